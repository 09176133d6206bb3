//! The real device, opened with no optional feature, behind functions that make it seem to be another or to fail.
//!
//! Vulkan's functions take no context, so the state is the test's thread's.

use crate::gpu::with_gpu;
use inline_slang::ash::vk::{self, Handle, MemoryPropertyFlags as Memory};
use inline_slang::{Gpu, RawDevice, Result, ash};
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ffi::{CStr, c_void};

/// The memory types of a discrete GPU: its own, then the host's without and with a cache.
const DISCRETE_TYPES: [Memory; 3] = [Memory::DEVICE_LOCAL, Memory::from_raw(0b0110), Memory::from_raw(0b1110)];

#[derive(Clone, Copy, Default)]
pub struct Disguise {
    pub is_discrete: bool,
    pub limits: Option<fn(&mut vk::PhysicalDeviceLimits)>,
    /// The bytes of memory that it has.
    pub budget: Option<u64>,
    pub lacks_robustness: bool,
}

thread_local! {
    /// What each submission returns instead of submitting, last first.
    pub static SUBMISSIONS: RefCell<Vec<vk::Result>> = const { RefCell::new(Vec::new()) };
    /// What each wait returns once it has waited.
    pub static WAITS: Cell<vk::Result> = const { Cell::new(vk::Result::SUCCESS) };
    /// Whether work seems unfinished until it is waited for, as on a device that is far behind.
    pub static IS_SLOW: Cell<bool> = const { Cell::new(false) };
    /// The offset of each descriptor of a buffer.
    pub static OFFSETS: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) };
    /// The size and the type of each allocation that is alive.
    pub static ALLOCATIONS: RefCell<HashMap<vk::DeviceMemory, (u64, u32)>> = RefCell::default();
    pub static PEAK_BYTES: Cell<u64> = const { Cell::new(0) };
    pub static COMMAND_POOLS: Cell<usize> = const { Cell::new(0) };
    static DISGUISE: Cell<Disguise> = Cell::default();
    static REAL: RefCell<Option<(ash::Instance, ash::Device)>> = const { RefCell::new(None) };
}

impl Disguise {
    pub fn run(self, test: impl FnOnce(&Gpu) -> Result<()>) {
        self.open(|gpu| test(&gpu?));
    }

    pub fn open(self, test: impl FnOnce(Result<Gpu>) -> Result<()>) {
        DISGUISE.set(self);
        with_gpu(|validated| {
            let RawDevice { instance, physical_device, queue_family, .. } = validated.raw().clone();
            let queue = vk::DeviceQueueCreateInfo::default().queue_family_index(queue_family).queue_priorities(&[1.0]);
            let (queues, robust) = ([queue], !self.lacks_robustness);
            let features = vk::PhysicalDeviceFeatures::default().robust_buffer_access(robust);
            let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues).enabled_features(&features);
            // SAFETY: the handles are valid, each hook has its function's signature, and the device outlives the test.
            unsafe {
                let (entry, device) =
                    (ash::Entry::load().unwrap(), instance.create_device(physical_device, &info, None));
                let (device, owner) = (device.unwrap(), instance.handle());
                let address = |name: &CStr| {
                    let real = || entry.get_instance_proc_addr(owner, name.as_ptr()).map(|it| it as *const c_void);
                    hook(name).or_else(real).unwrap_or(std::ptr::null())
                };
                let hooked =
                    (ash::Instance::load_with(address, owner), ash::Device::load_with(address, device.handle()));
                REAL.set(Some((instance, device.clone())));
                let raw = RawDevice::new(hooked.0, physical_device, hooked.1, queue_family, 0);
                let result = test(Gpu::builder().build_on(raw, &info));
                device.destroy_device(None);
                result
            }
        });
    }
}

fn instance() -> ash::Instance {
    REAL.with_borrow(|real| real.as_ref().unwrap().0.clone())
}

fn real() -> ash::DeviceFnV1_0 {
    REAL.with_borrow(|real| real.as_ref().unwrap().1.fp_v1_0().clone())
}

/// The real memory type behind all of a discrete disguise's.
fn host_type(physical: vk::PhysicalDevice) -> u32 {
    // SAFETY: the handle is valid.
    let memory = unsafe { instance().get_physical_device_memory_properties(physical) };
    memory.memory_types.iter().position(|ty| ty.property_flags.contains(DISCRETE_TYPES[1])).unwrap() as u32
}

thread_local!(static HOST_TYPE: Cell<u32> = const { Cell::new(0) });

fn disguise_requirements(requirements: &mut vk::MemoryRequirements) {
    if DISGUISE.get().is_discrete {
        requirements.memory_type_bits = 0b111;
    }
}

macro_rules! hooks {
    ($($name:ident($($parameter:ident: $ty:ty),*) $(-> $result:ty)? $body:block)*) => {
        fn hook(name: &CStr) -> Option<*const c_void> {
            $(
                #[allow(non_snake_case)]
                unsafe extern "system" fn $name($($parameter: $ty),*) $(-> $result)? {
                    // SAFETY: the caller keeps the Vulkan function's rules.
                    unsafe { $body }
                }
                if name.to_bytes() == stringify!($name).as_bytes() {
                    return Some($name as *const c_void);
                }
            )*
            None
        }
    };
}

type Callbacks<'a> = *const vk::AllocationCallbacks<'a>;

hooks! {
    vkGetPhysicalDeviceProperties2(physical: vk::PhysicalDevice, all: &mut vk::PhysicalDeviceProperties2) {
        instance().get_physical_device_properties2(physical, all);
        if DISGUISE.get().is_discrete {
            all.properties.device_type = vk::PhysicalDeviceType::DISCRETE_GPU;
        }
        DISGUISE.get().limits.inspect(|change| change(&mut all.properties.limits));
    }
    vkGetPhysicalDeviceMemoryProperties(physical: vk::PhysicalDevice, to: *mut vk::PhysicalDeviceMemoryProperties) {
        let mut memory = instance().get_physical_device_memory_properties(physical);
        if DISGUISE.get().is_discrete {
            HOST_TYPE.set(host_type(physical));
            let types = DISCRETE_TYPES.map(|property_flags| vk::MemoryType { property_flags, heap_index: 0 });
            memory = memory.memory_types(&types);
        }
        to.write(memory);
    }
    vkGetBufferMemoryRequirements(device: vk::Device, buffer: vk::Buffer, to: *mut vk::MemoryRequirements) {
        (real().get_buffer_memory_requirements)(device, buffer, to);
        disguise_requirements(&mut *to);
    }
    vkGetImageMemoryRequirements(device: vk::Device, image: vk::Image, to: *mut vk::MemoryRequirements) {
        (real().get_image_memory_requirements)(device, image, to);
        disguise_requirements(&mut *to);
    }
    vkAllocateMemory(
        device: vk::Device, info: &vk::MemoryAllocateInfo, callbacks: Callbacks, memory: *mut vk::DeviceMemory
    ) -> vk::Result {
        let total = info.allocation_size + ALLOCATIONS.with_borrow(|all| all.values().map(|it| it.0).sum::<u64>());
        if DISGUISE.get().budget.is_some_and(|budget| total > budget) {
            return vk::Result::ERROR_OUT_OF_DEVICE_MEMORY;
        }
        PEAK_BYTES.set(PEAK_BYTES.get().max(total));
        let ty = if DISGUISE.get().is_discrete { HOST_TYPE.get() } else { info.memory_type_index };
        let result = (real().allocate_memory)(device, &info.memory_type_index(ty), callbacks, memory);
        ALLOCATIONS.with_borrow_mut(|all| all.insert(*memory, (info.allocation_size, info.memory_type_index)));
        result
    }
    vkFreeMemory(device: vk::Device, memory: vk::DeviceMemory, callbacks: Callbacks) {
        ALLOCATIONS.with_borrow_mut(|all| all.remove(&memory));
        (real().free_memory)(device, memory, callbacks);
    }
    vkCreateCommandPool(
        device: vk::Device, info: &vk::CommandPoolCreateInfo, callbacks: Callbacks, pool: *mut vk::CommandPool
    ) -> vk::Result {
        COMMAND_POOLS.set(COMMAND_POOLS.get() + 1);
        (real().create_command_pool)(device, info, callbacks, pool)
    }
    vkUpdateDescriptorSets(
        device: vk::Device, count: u32, writes: *const vk::WriteDescriptorSet,
        copy_count: u32, copies: *const vk::CopyDescriptorSet
    ) {
        let buffers = std::slice::from_raw_parts(writes, count as usize).iter().map(|write| write.p_buffer_info.as_ref());
        let buffers = buffers.flatten().filter(|info| !info.buffer.is_null());
        OFFSETS.with_borrow_mut(|offsets| offsets.extend(buffers.map(|info| info.offset)));
        (real().update_descriptor_sets)(device, count, writes, copy_count, copies);
    }
    vkQueueSubmit(queue: vk::Queue, count: u32, infos: *const vk::SubmitInfo, fence: vk::Fence) -> vk::Result {
        SUBMISSIONS.with_borrow_mut(Vec::pop).unwrap_or_else(|| (real().queue_submit)(queue, count, infos, fence))
    }
    vkGetFenceStatus(device: vk::Device, fence: vk::Fence) -> vk::Result {
        if IS_SLOW.get() { vk::Result::NOT_READY } else { (real().get_fence_status)(device, fence) }
    }
    vkWaitForFences(device: vk::Device, count: u32, fences: *const vk::Fence, all: vk::Bool32, timeout: u64) -> vk::Result {
        (real().wait_for_fences)(device, count, fences, all, timeout).result().err().unwrap_or(WAITS.get())
    }
}
