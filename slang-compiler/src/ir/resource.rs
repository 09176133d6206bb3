//! The types of descriptors.

use super::TypeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Resource {
    Buffer(Buffer),
    /// Also texel buffers and subpass inputs: see [`Shape`].
    Texture(Texture),
    Sampler {
        comparison: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Buffer {
    pub kind: BufferKind,
    /// The type argument; `uint` for a byte-address buffer.
    pub element: TypeId,
    pub access: Access,
    pub layout: DataLayout,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BufferKind {
    Structured,
    ByteAddress,
    Append,
    Consume,
    /// `ConstantBuffer<T>` and `cbuffer`.
    Constant,
    ParameterBlock,
    /// One value in a storage buffer: `TextureBuffer<T>`, `tbuffer`, `GLSLShaderStorageBuffer<T>`.
    Storage,
}

impl BufferKind {
    /// Whether the contents are an unsized array of the element, rather than one element.
    pub fn holds_array(self) -> bool {
        matches!(self, BufferKind::Structured | BufferKind::ByteAddress | BufferKind::Append | BufferKind::Consume)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    Read,
    Write,
    ReadWrite,
    RasterizerOrdered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DataLayout {
    /// Whatever the kind of buffer and the options imply.
    Default,
    Std140,
    Std430,
    Scalar,
    C,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Texture {
    /// The texel: a scalar or a vector.
    pub element: TypeId,
    pub shape: Shape,
    pub arrayed: bool,
    pub multisampled: bool,
    pub access: Access,
    /// A texture and its sampler in one descriptor.
    pub combined: bool,
    /// Declared for depth comparison.
    pub shadow: bool,
    /// From the type's arguments; [`super::Attributes::format`] overrides it.
    pub format: Option<ImageFormat>,
}

impl Texture {
    /// The number of coordinates, but for the layer.
    pub fn axes(&self) -> u8 {
        match self.shape {
            Shape::D1 | Shape::Buffer => 1,
            Shape::D2 | Shape::SubpassInput => 2,
            Shape::D3 | Shape::Cube => 3,
        }
    }

    pub fn has_levels(&self) -> bool {
        self.access == Access::Read && !self.multisampled && !matches!(self.shape, Shape::Buffer | Shape::SubpassInput)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    D1,
    D2,
    D3,
    Cube,
    /// A texel buffer.
    Buffer,
    SubpassInput,
}

/// A storage image's format, numbered as SPIR-V numbers it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ImageFormat(u8);

impl ImageFormat {
    #[rustfmt::skip]
    const NAMES: [&'static str; 42] = [
        "unknown", "rgba32f", "rgba16f", "r32f", "rgba8", "rgba8_snorm", "rg32f", "rg16f", "r11f_g11f_b10f", "r16f",
        "rgba16", "rgb10_a2", "rg16", "rg8", "r16", "r8", "rgba16_snorm", "rg16_snorm", "rg8_snorm", "r16_snorm",
        "r8_snorm", "rgba32i", "rgba16i", "rgba8i", "r32i", "rg32i", "rg16i", "rg8i", "r16i", "r8i", "rgba32ui",
        "rgba16ui", "rgba8ui", "r32ui", "rgb10_a2ui", "rg32ui", "rg16ui", "rg8ui", "r16ui", "r8ui", "r64ui", "r64i",
    ];

    /// The format that `[format]` or `[vk::image_format]` names; the latter spells some differently.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = match name {
            "r11g11b10f" => "r11f_g11f_b10f",
            "bgra8" => "unknown",
            _ => name,
        };
        let letters = |text: &'_ str| text.replace('_', "");
        let name = letters(name);
        Self::NAMES.iter().position(|known| letters(known) == name).map(|index| ImageFormat(index as u8))
    }

    pub fn from_number(number: u32) -> Option<Self> {
        ((number as usize) < Self::NAMES.len()).then_some(ImageFormat(number as u8))
    }

    pub fn number(self) -> u32 {
        self.0 as u32
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self.0 as usize]
    }
}
