//! The encoders and the Vulkan runtime of `inline-slang`, which is the crate to depend on.
//!
//! Without the feature `vulkan` this crate holds what generated code needs and what another runtime needs to drive
//! a shader. It knows nothing of the compiler.

#![warn(missing_docs, clippy::undocumented_unsafe_blocks)]

mod data;
mod error;
mod kernel;
mod resource;
pub mod texel;
#[cfg(feature = "vulkan")]
mod vulkan;

#[cfg(feature = "vulkan")]
pub use ash;
pub use data::{Address, Array, CLayout, Data, ScalarLayout, Std140Layout, Value, decode, encode, stride};
pub use error::{Error, ErrorKind, Result};
pub use half::f16;
pub use kernel::{
    Arguments, Binding, BindingKind, Description, Kernel, Safe, Shader, Stage, UsesPointers, VertexAttribute,
    VertexShader,
};
pub use resource::{Buffer, Bytes, External, Sampler, Texture, Texture2D, Texture3D};
#[cfg(feature = "vulkan")]
pub use vulkan::{DeviceInfo, DeviceKind, Filter, Gpu, GpuBuilder, Grid, Groups, RawDevice, Wrap};

/// What generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::data::layout::{Field, Layout, NATURAL};
    pub use crate::data::{Carries, InvalidValue, Laid, is_buffer, is_shaped};
    pub use crate::kernel::{PrintFormat, PrintedScalar, words};
}
