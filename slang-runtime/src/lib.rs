//! Encoders and the Vulkan runtime.
