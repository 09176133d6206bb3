//! The Vulkan runtime.

/// A resource on a device.
#[derive(Debug)]
pub(crate) enum Owned {}
