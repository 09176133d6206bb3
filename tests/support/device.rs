//! A Vulkan device with every feature that it offers, under the validation layer. It is independent of the product's
//! runtime, so that a fault of one cannot hide a fault of the other.

use ash::{ext, vk};
use std::ffi::{CStr, c_void};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

const LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

/// The validation layer's errors.
static COMPLAINTS: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// It lasts as long as the process.
pub struct Device {
    pub raw: ash::Device,
    memory: vk::PhysicalDeviceMemoryProperties,
    queue: vk::Queue,
    pool: vk::CommandPool,
    _entry: ash::Entry,
}

/// A buffer in memory that the host has mapped.
pub struct Buffer {
    pub raw: vk::Buffer,
    memory: vk::DeviceMemory,
    mapped: *const u8,
    length: usize,
}

impl Device {
    /// The one device, for this thread alone. Panics if there is none: a test that needs a device fails without one.
    pub fn lock() -> MutexGuard<'static, Device> {
        static DEVICE: OnceLock<Mutex<Device>> = OnceLock::new();
        // SAFETY: the calls follow the specification, and the validation layer checks that they do.
        let open = || Mutex::new(unsafe { Device::open() }.expect("the tests need Vulkan; scripts/test installs it"));
        DEVICE.get_or_init(open).lock().unwrap_or_else(PoisonError::into_inner)
    }

    unsafe fn open() -> Result<Device, Box<dyn std::error::Error>> {
        unsafe {
            let entry = ash::Entry::load()?;
            let instance = instance(&entry)?;
            let mut physicals = instance.enumerate_physical_devices()?;
            // The expected results hold for lavapipe's subgroups and limits, so it comes first where it is installed.
            let kind = |physical: &_| instance.get_physical_device_properties(*physical).device_type;
            physicals.sort_by_key(|physical| kind(physical) != vk::PhysicalDeviceType::CPU);
            let physical = *physicals.first().ok_or("no device")?;
            let families = instance.get_physical_device_queue_family_properties(physical);
            let wanted = vk::QueueFlags::COMPUTE | vk::QueueFlags::GRAPHICS;
            let family =
                families.iter().position(|family| family.queue_flags.contains(wanted)).ok_or("no queue")? as u32;
            let raw = logical_device(&instance, physical, family)?;
            let pool =
                raw.create_command_pool(&vk::CommandPoolCreateInfo::default().queue_family_index(family), None)?;
            let memory = instance.get_physical_device_memory_properties(physical);
            Ok(Device { queue: raw.get_device_queue(family, 0), raw, memory, pool, _entry: entry })
        }
    }

    /// Memory of the first allowed type that has `flags`.
    pub fn allocate(&self, needs: vk::MemoryRequirements, flags: vk::MemoryPropertyFlags) -> vk::DeviceMemory {
        let mut types = self.memory.memory_types_as_slice().iter().zip(0..);
        let fits = |(ty, index): &(&vk::MemoryType, u32)| {
            needs.memory_type_bits >> index & 1 == 1 && ty.property_flags.contains(flags)
        };
        let (_, index) = types.find(fits).expect("a type of memory fits");
        let info = vk::MemoryAllocateInfo::default().allocation_size(needs.size).memory_type_index(index);
        // SAFETY: the type is one of the device's.
        unsafe { self.raw.allocate_memory(&info, None) }.expect("memory is free")
    }

    pub fn buffer(&self, bytes: &[u8], usage: vk::BufferUsageFlags) -> Buffer {
        let info = vk::BufferCreateInfo::default().size(bytes.len().max(4).next_multiple_of(4) as u64).usage(usage);
        let flags = vk::MemoryPropertyFlags::HOST_VISIBLE | vk::MemoryPropertyFlags::HOST_COHERENT;
        // SAFETY: the mapping is at least as long as `bytes`.
        unsafe {
            let raw = self.raw.create_buffer(&info, None).expect("a buffer");
            let memory = self.allocate(self.raw.get_buffer_memory_requirements(raw), flags);
            self.raw.bind_buffer_memory(raw, memory, 0).expect("the memory fits");
            let mapped =
                self.raw.map_memory(memory, 0, vk::WHOLE_SIZE, Default::default()).expect("a mapping").cast::<u8>();
            mapped.copy_from(bytes.as_ptr(), bytes.len());
            Buffer { raw, memory, mapped, length: bytes.len() }
        }
    }

    /// Frees the buffer, and gives what it held.
    pub fn take(&self, buffer: Buffer) -> Vec<u8> {
        // SAFETY: `submit` waits, so the device no longer uses the buffer, which is mapped until it is freed.
        unsafe {
            let bytes = std::slice::from_raw_parts(buffer.mapped, buffer.length).to_vec();
            self.raw.destroy_buffer(buffer.raw, None);
            self.raw.free_memory(buffer.memory, None);
            bytes
        }
    }

    /// Runs the commands that `record` writes, and waits until the host can read their results. Fails if the
    /// validation layer has complained since the last call.
    pub fn submit(&self, record: impl FnOnce(vk::CommandBuffer)) -> Result<(), String> {
        let (device, failed) = (&self.raw, |error: vk::Result| format!("the driver failed: {error}"));
        let info = vk::CommandBufferAllocateInfo::default().command_pool(self.pool).command_buffer_count(1);
        let to_host = vk::MemoryBarrier::default()
            .src_access_mask(vk::AccessFlags::MEMORY_WRITE)
            .dst_access_mask(vk::AccessFlags::HOST_READ);
        let (from, to) = (vk::PipelineStageFlags::ALL_COMMANDS, vk::PipelineStageFlags::HOST);
        // SAFETY: the lock on the device guards the pool and the queue.
        unsafe {
            let commands = device.allocate_command_buffers(&info).map_err(failed)?;
            device.begin_command_buffer(commands[0], &Default::default()).map_err(failed)?;
            record(commands[0]);
            device.cmd_pipeline_barrier(commands[0], from, to, Default::default(), &[to_host], &[], &[]);
            device.end_command_buffer(commands[0]).map_err(failed)?;
            complaints()?;
            let batch = vk::SubmitInfo::default().command_buffers(&commands);
            device.queue_submit(self.queue, &[batch], vk::Fence::null()).map_err(failed)?;
            device.queue_wait_idle(self.queue).map_err(failed)?;
            device.free_command_buffers(self.pool, &commands);
        }
        complaints()
    }
}

/// Fails with what the validation layer has said since the last call.
pub fn complaints() -> Result<(), String> {
    let complaints = std::mem::take(&mut *COMPLAINTS.lock().unwrap_or_else(PoisonError::into_inner));
    if complaints.is_empty() { Ok(()) } else { Err(complaints.join("\n")) }
}

unsafe fn instance(entry: &ash::Entry) -> Result<ash::Instance, vk::Result> {
    let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_2);
    let (layers, extensions) = ([LAYER.as_ptr()], [ext::debug_utils::NAME.as_ptr()]);
    let info = vk::InstanceCreateInfo::default()
        .application_info(&application)
        .enabled_layer_names(&layers)
        .enabled_extension_names(&extensions);
    let messenger = vk::DebugUtilsMessengerCreateInfoEXT::default()
        .message_severity(vk::DebugUtilsMessageSeverityFlagsEXT::ERROR)
        .message_type(vk::DebugUtilsMessageTypeFlagsEXT::VALIDATION)
        .pfn_user_callback(Some(complain));
    unsafe {
        let instance = entry.create_instance(&info, None)?;
        ext::debug_utils::Instance::new(entry, &instance).create_debug_utils_messenger(&messenger, None)?;
        Ok(instance)
    }
}

unsafe fn logical_device(
    instance: &ash::Instance,
    physical: vk::PhysicalDevice,
    family: u32,
) -> Result<ash::Device, vk::Result> {
    let offered = unsafe { instance.enumerate_device_extension_properties(physical) }?;
    let has = |name: &CStr| offered.iter().any(|extension| extension.extension_name_as_c_str() == Ok(name));
    let mut version_1_1 = vk::PhysicalDeviceVulkan11Features::default();
    let mut version_1_2 = vk::PhysicalDeviceVulkan12Features::default();
    let mut atomics = vk::PhysicalDeviceShaderAtomicFloatFeaturesEXT::default();
    let mut demote = vk::PhysicalDeviceShaderDemoteToHelperInvocationFeatures::default();
    let mut features = vk::PhysicalDeviceFeatures2::default().push_next(&mut version_1_1).push_next(&mut version_1_2);
    if has(ext::shader_atomic_float::NAME) {
        features = features.push_next(&mut atomics);
    }
    if has(ext::shader_demote_to_helper_invocation::NAME) {
        features = features.push_next(&mut demote);
    }
    unsafe { instance.get_physical_device_features2(physical, &mut features) };
    let wanted = [
        ext::shader_atomic_float::NAME,
        ext::shader_demote_to_helper_invocation::NAME,
        ash::khr::shader_non_semantic_info::NAME,
    ];
    let extensions: Vec<_> = wanted.into_iter().filter(|name| has(name)).map(CStr::as_ptr).collect();
    let queues = [vk::DeviceQueueCreateInfo::default().queue_family_index(family).queue_priorities(&[1.0])];
    let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues).enabled_extension_names(&extensions);
    unsafe { instance.create_device(physical, &info.push_next(&mut features), None) }
}

unsafe extern "system" fn complain(
    _: vk::DebugUtilsMessageSeverityFlagsEXT,
    _: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    _: *mut c_void,
) -> vk::Bool32 {
    // SAFETY: the layer passes a valid structure.
    let message = unsafe { (*data).message_as_c_str() }.unwrap_or_default().to_string_lossy();
    COMPLAINTS.lock().unwrap_or_else(PoisonError::into_inner).push(message.into_owned());
    vk::FALSE
}
