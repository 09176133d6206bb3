//! Entry points: the traits that `slang!` implements for them.

mod arguments;
mod description;
mod inline;
mod print;

use crate::Data;
use crate::data::layout::Layout;
pub use arguments::Arguments;
#[cfg(feature = "vulkan")]
pub(crate) use arguments::Slot;
pub use description::{Binding, BindingKind, Description, Stage, VertexAttribute};
pub use print::{PrintFormat, PrintedScalar};

/// A compute entry point. A value of the type is the arguments of one dispatch.
///
/// A kernel that uses device pointers implements `Kernel<UsesPointers>` instead, which only an `unsafe` call runs.
///
/// # Safety
///
/// Only `slang!` implements it. The module must be valid, must match its description and its arguments, and unless
/// it is marked [`UsesPointers`] must touch no memory but its own, whatever the arguments are.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a kernel that can be run here",
    label = "not a compiled kernel",
    note = "a generic entry point is compiled only for the arguments that `slang!` lists: add `instantiate NAME<ARGUMENTS>;` there, in Slang's names",
    note = "a kernel that uses device pointers runs through `Gpu::run_unchecked`, and no other does"
)]
pub unsafe trait Kernel<Safety = Safe> {
    /// The module and what it binds.
    const DESCRIPTION: &'static Description;
    /// The SPIR-V module, whose entry point is named `main`.
    const SPIRV: &'static [u32] = Self::DESCRIPTION.spirv;
    /// The threads in a workgroup: `[numthreads]`.
    const WORKGROUP_SIZE: [u32; 3] = Self::DESCRIPTION.workgroup_size;

    /// The arguments, encoded and sorted by binding.
    fn arguments(&self) -> Arguments<'_>;
}

/// Marks a [`Kernel`] that safe Rust may run.
#[derive(Clone, Copy, Debug)]
pub enum Safe {}

/// Marks a [`Kernel`] that follows device pointers or uses `[vk::spirv_instruction]`, and so can reach any memory.
#[derive(Clone, Copy, Debug)]
pub enum UsesPointers {}

/// A vertex or fragment entry point, for a renderer of your own. A value of the type is its uniforms and resources.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a compiled vertex or fragment entry point",
    note = "a generic entry point is compiled only for the arguments that `slang!` lists: add `instantiate NAME<ARGUMENTS>;` there, in Slang's names"
)]
pub trait Shader {
    /// The module and what it binds.
    const DESCRIPTION: &'static Description;
    /// The SPIR-V module, whose entry point is named `main`.
    const SPIRV: &'static [u32] = Self::DESCRIPTION.spirv;

    /// The uniforms and resources, encoded and sorted by binding.
    fn arguments(&self) -> Arguments<'_>;
}

/// A vertex entry point and the vertices that it reads.
pub trait VertexShader: Shader {
    /// One vertex.
    type Vertex: Data;
    /// The attributes of the buffer that [`VertexShader::encode_vertices`] fills.
    const ATTRIBUTES: &'static [VertexAttribute];
    /// The distance in bytes between two vertices in that buffer.
    const STRIDE: u32;
    #[doc(hidden)]
    const LAYOUT: &'static Layout;

    /// The bytes of a vertex buffer.
    fn encode_vertices(vertices: &[Self::Vertex]) -> Vec<u8> {
        let mut bytes = vec![0; vertices.len() * Self::STRIDE as usize];
        crate::data::encode_each(vertices, Self::LAYOUT, Self::STRIDE as usize, &mut bytes);
        bytes
    }
}

/// A module's words from its little-endian bytes. One byte string costs rustc far less than a token for each word.
pub const fn words<const N: usize>(bytes: &[u8]) -> [u32; N] {
    assert!(bytes.len() == N * 4 && cfg!(target_endian = "little"), "inline-slang needs a little-endian target");
    // SAFETY: the length is checked, and any bytes are words.
    unsafe { bytes.as_ptr().cast::<[u32; N]>().read_unaligned() }
}
