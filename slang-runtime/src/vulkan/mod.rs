//! The Vulkan runtime.
//!
//! Ownership runs one way, so any order of drops is safe: a [`Gpu`] and each resource hold the queue, the queue's
//! batches hold the objects that their commands use, and every object holds the device.

mod batch;
mod buffer;
mod builder;
mod clock;
mod descriptors;
mod device;
mod dispatch;
mod features;
mod fitness;
mod gpu;
mod grid;
mod instance;
mod module;
mod object;
mod pipeline;
mod queue;
mod sets;
mod texture;

use crate::{Error, ErrorKind};
use ash::vk;
pub use builder::{DeviceInfo, DeviceKind, GpuBuilder};
pub use device::RawDevice;
pub use gpu::Gpu;
pub use grid::{Grid, Groups};
pub(crate) use object::Owned;
pub use texture::{Filter, Wrap};

/// Turns the driver's code into an error that says what was being attempted.
fn failed(action: &'static str) -> impl FnOnce(vk::Result) -> Error {
    move |code| {
        let (kind, cause) = match code {
            vk::Result::ERROR_OUT_OF_HOST_MEMORY => (ErrorKind::OutOfMemory, "the host is out of memory"),
            vk::Result::ERROR_OUT_OF_DEVICE_MEMORY => (ErrorKind::OutOfMemory, "the device is out of memory"),
            vk::Result::ERROR_DEVICE_LOST => (ErrorKind::DeviceLost, "the device was lost"),
            _ => (ErrorKind::Driver, "the driver failed"),
        };
        Error::new(kind, format!("cannot {action}: {cause} (VK_{code:?})"))
    }
}

/// No panic leaves the state behind these locks half changed, so poisoning says nothing.
fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}

/// An error unless `wanted` is within the device's `limit`, which Vulkan calls `name`.
fn check_limit(what: impl FnOnce() -> String, wanted: u64, name: &str, limit: impl Into<u64>) -> crate::Result<()> {
    let limit = limit.into();
    if wanted <= limit {
        return Ok(());
    }
    Err(Error::new(ErrorKind::LimitExceeded, format!("{} is {wanted}, but the device's `{name}` is {limit}", what())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drivers_code_becomes_its_kind_and_names_the_action() {
        let error = failed("submit work")(vk::Result::ERROR_DEVICE_LOST);
        assert_eq!(error.kind(), ErrorKind::DeviceLost);
        assert_eq!(error.to_string(), "cannot submit work: the device was lost (VK_ERROR_DEVICE_LOST)");
    }
}
