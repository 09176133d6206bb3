//! Listing devices, and choosing one.

use super::device::{Device, RawDevice};
use super::instance::{Instance, Sink, no_device};
use super::{Gpu, failed};
use crate::{Error, ErrorKind, Result};
use ash::vk;
use std::fmt;

const DEVICE_VARIABLE: &str = "INLINE_SLANG_DEVICE";

/// A device that can run kernels: one with Vulkan 1.2 and a compute queue.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DeviceInfo {
    /// The name that its driver gives it.
    pub name: String,
    /// What sort of hardware it is.
    pub kind: DeviceKind,
}

/// What sort of hardware a device is, in the order that [`Gpu::new`] prefers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum DeviceKind {
    /// A GPU with memory of its own.
    Discrete,
    /// A GPU that shares the host's memory.
    Integrated,
    /// A virtual machine's GPU, or a device that does not say.
    Other,
    /// A driver that runs on the host's processors, such as lavapipe.
    Cpu,
}

impl DeviceInfo {
    pub(super) fn of(properties: &vk::PhysicalDeviceProperties) -> Self {
        let kind = match properties.device_type {
            vk::PhysicalDeviceType::DISCRETE_GPU => DeviceKind::Discrete,
            vk::PhysicalDeviceType::INTEGRATED_GPU => DeviceKind::Integrated,
            vk::PhysicalDeviceType::CPU => DeviceKind::Cpu,
            _ => DeviceKind::Other,
        };
        DeviceInfo { name: properties.device_name_as_c_str().unwrap_or_default().to_string_lossy().into_owned(), kind }
    }
}

/// Options for making a [`Gpu`].
#[derive(Default)]
#[must_use]
pub struct GpuBuilder {
    device: Option<String>,
    staging: bool,
    validation: Option<Sink>,
    print: Option<Sink>,
}

impl GpuBuilder {
    /// Chooses a device by its index in [`Gpu::devices`], or by a part of its name in any case.
    ///
    /// Without this, the environment variable `INLINE_SLANG_DEVICE` chooses in the same way.
    pub fn device(mut self, index_or_name: impl ToString) -> Self {
        self.device = Some(index_or_name.to_string());
        self
    }

    /// Moves all data through staging buffers, as on a discrete GPU, even where the host could reach it directly.
    pub fn force_staging(mut self, force: bool) -> Self {
        self.staging = force;
        self
    }

    /// Turns on the Khronos validation layer, with synchronisation validation, and gives each message to `report`.
    ///
    /// It is called inside the driver, where a panic aborts the process.
    pub fn validation(mut self, report: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.validation = Some(Box::new(report));
        self
    }

    /// Gives what kernels print with `printf` to `print`, instead of to standard output.
    pub fn on_print(mut self, print: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.print = Some(Box::new(print));
        self
    }

    /// Opens the device.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoDevice`], with what to install or which devices there are, if none fits.
    pub fn build(self) -> Result<Gpu> {
        let instance = Instance::new(self.validation)?;
        let candidates = candidates(&instance)?;
        let wanted = self.device.or_else(|| std::env::var(DEVICE_VARIABLE).ok().filter(|name| !name.is_empty()));
        let chosen = choose(&candidates, wanted.as_deref())?;
        Ok(Gpu::on(Device::open(instance, chosen.handle, chosen.family, self.staging)?, self.print))
    }

    /// Runs on a device of your own. `created_with` is what you passed to `vkCreateDevice`: kernels may use the
    /// features and extensions that it enables. The options `device` and `validation` do not apply.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unsupported`] if `robustBufferAccess` is not enabled, since safe Rust may run any kernel.
    ///
    /// # Safety
    ///
    /// The handles must be valid and belong together, with Vulkan 1.2 or later and a queue that can compute. They
    /// must outlive the `Gpu`, its clones and its resources, none of which destroys them. Until then, use the queue
    /// only within [`Gpu::with_queue`].
    pub unsafe fn build_on(self, raw: RawDevice, created_with: &vk::DeviceCreateInfo<'_>) -> Result<Gpu> {
        // SAFETY: the caller's promise is the same.
        Ok(Gpu::on(unsafe { Device::adopt(raw, created_with, self.staging) }?, self.print))
    }
}

impl fmt::Debug for GpuBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("GpuBuilder");
        fields.field("device", &self.device).field("staging", &self.staging).finish_non_exhaustive()
    }
}

struct Candidate {
    info: DeviceInfo,
    handle: vk::PhysicalDevice,
    family: u32,
}

pub(super) fn devices() -> Result<Vec<DeviceInfo>> {
    Ok(candidates(&Instance::new(None)?)?.into_iter().map(|candidate| candidate.info).collect())
}

/// The usable devices, best first.
fn candidates(instance: &Instance) -> Result<Vec<Candidate>> {
    // SAFETY: the instance is valid.
    let handles = match unsafe { instance.raw.enumerate_physical_devices() } {
        // This is how the loader says that its drivers found no hardware.
        Err(vk::Result::ERROR_INITIALIZATION_FAILED) => Vec::new(),
        handles => handles.map_err(failed("list devices"))?,
    };
    let mut candidates = Vec::new();
    for handle in handles {
        // SAFETY: the instance has just listed the handle.
        let (properties, families) = unsafe {
            let families = instance.raw.get_physical_device_queue_family_properties(handle);
            (instance.raw.get_physical_device_properties(handle), families)
        };
        let family = families.iter().position(|family| family.queue_flags.contains(vk::QueueFlags::COMPUTE));
        if let Some(family) = family.filter(|_| properties.api_version >= vk::API_VERSION_1_2) {
            candidates.push(Candidate { info: DeviceInfo::of(&properties), handle, family: family as u32 });
        }
    }
    candidates.sort_by_key(|candidate| candidate.info.kind);
    Ok(candidates)
}

fn choose<'a>(candidates: &'a [Candidate], wanted: Option<&str>) -> Result<&'a Candidate> {
    let best = candidates.first().ok_or_else(|| no_device("no device supports compute with Vulkan 1.2"))?;
    let Some(wanted) = wanted else { return Ok(best) };
    let by_index = wanted.parse().ok().and_then(|index: usize| candidates.get(index));
    // A number past the list may be a model, such as 4090, but a digit alone is part of too many names.
    let is_named = |candidate: &&Candidate| {
        wanted.len() > 1 && candidate.info.name.to_lowercase().contains(&wanted.to_lowercase())
    };
    by_index.or_else(|| candidates.iter().find(is_named)).ok_or_else(|| {
        let names: Vec<_> = candidates.iter().enumerate().map(|(at, it)| format!("{at}: {}", it.info.name)).collect();
        Error::new(ErrorKind::NoDevice, format!("no device is `{wanted}`; there are {}", names.join(", ")))
    })
}
