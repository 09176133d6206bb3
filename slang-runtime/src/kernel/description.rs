//! What a runtime must know of a module to make its pipeline.

use super::PrintFormat;

/// An entry point's module and its interface.
#[derive(Debug)]
#[non_exhaustive]
pub struct Description {
    /// The name in Slang, with any generic arguments.
    pub name: &'static str,
    /// The pipeline stage.
    pub stage: Stage,
    /// The SPIR-V module, whose entry point is named `main`.
    pub spirv: &'static [u32],
    /// The threads in a workgroup of a compute entry point.
    pub workgroup_size: [u32; 3],
    /// For each side of the workgroup, the specialisation constant that overrides it, if any.
    pub workgroup_size_constants: [Option<u32>; 3],
    /// The descriptors, ordered by set and binding.
    pub bindings: &'static [Binding],
    /// The size in bytes of the push constants, a multiple of four. They start at offset zero.
    pub push_constant_size: u32,
    /// The first of six `uint` specialisation constants with which a compute dispatch can be made in parts: a
    /// part's first workgroup in x, y and z, then the workgroups of the whole. Left alone, they do nothing.
    pub group_offset_constant: Option<u32>,
    /// Whether a buffer has a layout that needs the device feature `scalarBlockLayout`.
    pub uses_scalar_layout: bool,
    #[doc(hidden)]
    pub print_formats: &'static [PrintFormat],
}

impl Description {
    /// A description for generated code to fill in.
    #[doc(hidden)]
    pub const fn new(name: &'static str, stage: Stage, spirv: &'static [u32]) -> Self {
        Description {
            name,
            stage,
            spirv,
            workgroup_size: [1; 3],
            workgroup_size_constants: [None; 3],
            bindings: &[],
            push_constant_size: 0,
            group_offset_constant: None,
            uses_scalar_layout: false,
            print_formats: &[],
        }
    }

    /// The binding of the Slang parameter `name`; a part of one is named like `material.albedo`.
    pub fn binding(&self, name: &str) -> Option<&'static Binding> {
        self.bindings.iter().find(|binding| binding.name == name)
    }

    /// What `printf` wrote, given the words of the [`BindingKind::PrintBuffer`] after a dispatch.
    pub fn printed(&self, words: &[u32]) -> String {
        super::print::render(self.print_formats, words)
    }
}

/// A pipeline stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// `[shader("compute")]`
    Compute,
    /// `[shader("vertex")]`
    Vertex,
    /// `[shader("fragment")]`
    Fragment,
}

/// A descriptor binding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Binding {
    /// The parameter's name in Slang. What the compiler adds is `globalParams`, `entryPointParams` or `printBuffer`.
    pub name: &'static str,
    /// The descriptor set.
    pub set: u32,
    /// The binding number.
    pub binding: u32,
    /// The number of descriptors: more than one for an array, and zero for an array without a length.
    pub count: u32,
    /// What is bound.
    pub kind: BindingKind,
    /// Whether the shader may write it.
    pub is_written: bool,
    /// The size of a block whose bytes [`Arguments::bytes`](crate::Arguments::bytes) gives, and otherwise zero.
    pub size: u32,
    /// The format that a storage texture is declared with, as SPIR-V names it: `Rgba8`, `R32f`.
    pub format: Option<&'static str>,
}

impl Binding {
    #[doc(hidden)]
    pub const fn new(
        name: &'static str,
        [set, binding, count, size]: [u32; 4],
        kind: BindingKind,
        is_written: bool,
        format: Option<&'static str>,
    ) -> Self {
        Binding { name, set, binding, count, kind, is_written, size, format }
    }
}

/// What a [`Binding`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BindingKind {
    /// A uniform buffer of arguments passed by value.
    UniformBuffer,
    /// A read-only storage buffer of arguments passed by value: those too large for push constants.
    SpilledArguments,
    /// A storage buffer.
    StorageBuffer,
    /// A storage buffer for `printf`, which must start as zeros. See [`Description::printed`].
    PrintBuffer,
    /// A sampled image.
    SampledTexture,
    /// A storage image.
    StorageTexture,
    /// A sampler.
    Sampler,
    /// A combined image and sampler.
    CombinedTextureSampler,
    /// A uniform texel buffer.
    UniformTexelBuffer,
    /// A storage texel buffer.
    StorageTexelBuffer,
    /// An input attachment.
    InputAttachment,
}

/// One location of a vertex shader's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VertexAttribute {
    /// The input's name in Slang.
    pub name: &'static str,
    /// The location.
    pub location: u32,
    /// The offset in bytes within a vertex.
    pub offset: u32,
    /// The `VkFormat`, as a number.
    pub format: i32,
}

impl VertexAttribute {
    #[doc(hidden)]
    pub const fn new(name: &'static str, location: u32, offset: u32, format: i32) -> Self {
        VertexAttribute { name, location, offset, format }
    }
}
