//! A logical device, its limits and its memory.

use super::builder::{DeviceInfo, DeviceKind};
use super::features::{self, Features};
use super::instance::{Instance, LIFECYCLE};
use super::{failed, lock};
use crate::{Error, ErrorKind, Result};
use ash::vk;
use gpu_allocator::vulkan::{Allocation, AllocationCreateDesc, AllocationScheme, Allocator, AllocatorCreateDesc};
use gpu_allocator::{AllocationError, AllocationSizes, MemoryLocation};
use std::fmt;
use std::sync::Mutex;
use std::sync::atomic::AtomicU64;

/// The Vulkan handles behind a [`Gpu`](super::Gpu).
#[derive(Clone)]
#[non_exhaustive]
pub struct RawDevice {
    /// The instance.
    pub instance: ash::Instance,
    /// The physical device.
    pub physical_device: vk::PhysicalDevice,
    /// The logical device.
    pub device: ash::Device,
    /// The family of the queue that runs kernels.
    pub queue_family: u32,
    /// That queue's index in its family.
    pub queue_index: u32,
}

impl RawDevice {
    /// Gathers the handles for [`GpuBuilder::build_on`](super::GpuBuilder::build_on).
    pub fn new(
        instance: ash::Instance,
        physical_device: vk::PhysicalDevice,
        device: ash::Device,
        queue_family: u32,
        queue_index: u32,
    ) -> Self {
        RawDevice { instance, physical_device, device, queue_family, queue_index }
    }
}

impl fmt::Debug for RawDevice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RawDevice").field("device", &self.device.handle()).finish_non_exhaustive()
    }
}

/// What memory is for, which decides where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// A user's buffer: device-local, and mapped too where that costs neither side anything.
    Storage,
    Image,
    /// Written by the host and read once by the device.
    Upload,
    /// Written by the device and read by the host.
    Download,
}

pub(super) struct Device {
    pub raw: RawDevice,
    pub info: DeviceInfo,
    pub limits: vk::PhysicalDeviceLimits,
    pub max_allocation: u64,
    pub timestamp_bits: u32,
    pub features: Features,
    /// The bytes of objects that their owners have dropped and that queued work still holds.
    pub orphaned: AtomicU64,
    /// The memory types for [`Purpose::Storage`] that the host can use directly, as bits.
    direct_types: u32,
    allocator: Mutex<Allocator>,
    /// Last, so that the allocator frees its memory first.
    _owner: Option<Owner>,
}

/// Destroys a device that we created, and then its instance.
struct Owner {
    device: ash::Device,
    _instance: Instance,
}

impl Drop for Owner {
    fn drop(&mut self) {
        let _lifecycle = lock(&LIFECYCLE);
        // SAFETY: every object holds the `Device`, so none is left, and the queue waited for its work.
        unsafe { self.device.destroy_device(None) };
    }
}

impl Device {
    pub fn open(instance: Instance, physical: vk::PhysicalDevice, family: u32, force_staging: bool) -> Result<Self> {
        let raw_instance = instance.raw.clone();
        let create = |info: &vk::DeviceCreateInfo<'_>| {
            let lifecycle = lock(&LIFECYCLE);
            // SAFETY: the request asks only for what the device offers.
            let device = unsafe { raw_instance.create_device(physical, info, None) };
            drop(lifecycle);
            let owner = Owner { device: device.map_err(failed("open the device"))?, _instance: instance };
            let raw = RawDevice::new(raw_instance.clone(), physical, owner.device.clone(), family, 0);
            // SAFETY: the device was just made from `info`, and its owner goes with it.
            Ok(Device { _owner: Some(owner), ..unsafe { Device::adopt(raw, info, force_staging) }? })
        };
        // SAFETY: the builder chose among the instance's devices that have Vulkan 1.2.
        unsafe { features::request(&raw_instance, physical, family, create) }
    }

    /// # Safety
    ///
    /// As for [`GpuBuilder::build_on`](super::GpuBuilder::build_on).
    pub unsafe fn adopt(raw: RawDevice, created_with: &vk::DeviceCreateInfo<'_>, force_staging: bool) -> Result<Self> {
        // SAFETY: the device was created with it.
        let mut features = unsafe { Features::enabled_by(created_with) };
        if !features.has("robustBufferAccess") {
            let message = "the device must be created with `robustBufferAccess`, which keeps kernels in their buffers";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let mut version_1_1 = vk::PhysicalDeviceVulkan11Properties::default();
        let mut all = vk::PhysicalDeviceProperties2::default().push_next(&mut version_1_1);
        // SAFETY: the handle is valid, and the device knows each structure of the chain.
        let families = unsafe {
            raw.instance.get_physical_device_properties2(raw.physical_device, &mut all);
            raw.instance.get_physical_device_queue_family_properties(raw.physical_device)
        };
        let (info, limits) = (DeviceInfo::of(&all.properties), all.properties.limits);
        features.note_subgroups(version_1_1.subgroup_supported_operations);
        Ok(Device {
            limits,
            max_allocation: version_1_1.max_memory_allocation_size,
            timestamp_bits: families[raw.queue_family as usize].timestamp_valid_bits,
            orphaned: AtomicU64::new(0),
            direct_types: if force_staging || info.kind == DeviceKind::Discrete { 0 } else { direct_types(&raw) },
            allocator: Mutex::new(allocator(&raw, &features)?),
            _owner: None,
            features,
            info,
            raw,
        })
    }

    /// Memory for a resource, and whether the host may use its mapping, which is then coherent.
    /// `alone` is the scheme that dedicates memory to the resource.
    pub fn allocate(
        &self,
        mut requirements: vk::MemoryRequirements,
        purpose: Purpose,
        alone: AllocationScheme,
    ) -> Result<(Allocation, bool)> {
        let direct_types = requirements.memory_type_bits & self.direct_types;
        let location = match purpose {
            Purpose::Storage if direct_types != 0 => {
                requirements.memory_type_bits = direct_types;
                MemoryLocation::GpuToCpu
            }
            Purpose::Storage | Purpose::Image => MemoryLocation::GpuOnly,
            Purpose::Upload => MemoryLocation::CpuToGpu,
            Purpose::Download => MemoryLocation::GpuToCpu,
        };
        let linear = purpose != Purpose::Image;
        let attempt = |allocation_scheme| {
            let request = AllocationCreateDesc { name: "", requirements, location, linear, allocation_scheme };
            lock(&self.allocator).allocate(&request)
        };
        // A device that has no room for another shared block may still have room for the resource.
        let allocation = attempt(AllocationScheme::GpuAllocatorManaged).or_else(|_| attempt(alone));
        let allocation = allocation.map_err(|error| no_memory(requirements.size, &error))?;
        Ok((allocation, location != MemoryLocation::GpuOnly))
    }

    pub fn free(&self, allocation: Allocation) {
        // It fails only for an allocation that is not the allocator's.
        _ = lock(&self.allocator).free(allocation);
    }
}

fn direct_types(raw: &RawDevice) -> u32 {
    use vk::MemoryPropertyFlags as Flags;
    // Reading memory that the host does not cache is many times slower than a copy through staging.
    let wanted = Flags::DEVICE_LOCAL | Flags::HOST_VISIBLE | Flags::HOST_COHERENT | Flags::HOST_CACHED;
    // SAFETY: the handle is valid.
    let memory = unsafe { raw.instance.get_physical_device_memory_properties(raw.physical_device) };
    let types = memory.memory_types_as_slice().iter().enumerate();
    types.map(|(index, ty)| u32::from(ty.property_flags.contains(wanted)) << index).sum()
}

fn allocator(raw: &RawDevice, features: &Features) -> Result<Allocator> {
    const MIB: u64 = 1 << 20;
    let allocator = Allocator::new(&AllocatorCreateDesc {
        instance: raw.instance.clone(),
        device: raw.device.clone(),
        physical_device: raw.physical_device,
        debug_settings: Default::default(),
        buffer_device_address: features.has("bufferDeviceAddress"),
        allocation_sizes: AllocationSizes::new(128 * MIB, 64 * MIB),
    });
    allocator.map_err(|error| Error::new(ErrorKind::Driver, format!("cannot set up the device's memory: {error}")))
}

fn no_memory(size: u64, error: &AllocationError) -> Error {
    let host = match error {
        AllocationError::OutOfMemory | AllocationError::FailedToMap(_) => false,
        // The allocator passes on the driver's other codes only as text.
        AllocationError::Internal(text) if text.contains("TOO_MANY_OBJECTS") => false,
        AllocationError::Internal(text) if text.contains("OUT_OF_HOST_MEMORY") => true,
        error => return Error::new(ErrorKind::Driver, format!("cannot allocate {size} bytes: {error}")),
    };
    let side = if host { "host" } else { "device" };
    Error::new(ErrorKind::OutOfMemory, format!("the {side} has no memory for {size} more bytes"))
}
