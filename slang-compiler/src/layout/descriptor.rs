//! Descriptors, and the tree that leads to them from a shader parameter.

use super::Data;
use crate::base::{Scalar, Span, define_id};
use crate::ir::{Access, ImageFormat, Resource, Shape, Texture, Value};
use std::rc::Rc;

define_id!(DescriptorId => Descriptor);

/// One binding, or a block of push constants.
#[derive(Clone, Debug)]
pub struct Descriptor {
    /// The path from the parameter, such as `material.albedo`.
    pub name: String,
    pub span: Span,
    pub kind: DescriptorKind,
    /// Both are zero for push constants.
    pub set: u32,
    pub binding: u32,
    /// The arrays that enclose it, outermost first. They make one flat array of descriptors.
    pub dimensions: Vec<Count>,
    /// `None` for what the compiler adds: gathered uniforms, counters and the print buffer.
    pub resource: Option<Resource>,
    pub access: Access,
    /// What a buffer holds: an unsized array of this if `holds_array`, and otherwise one.
    pub element: Option<Rc<Data>>,
    pub holds_array: bool,
    /// The buffer of one `int` that counts the elements of an append or consume buffer.
    pub counter: Option<DescriptorId>,
    /// Of a storage image or storage texel buffer, where it is known.
    pub format: Option<ImageFormat>,
    /// Of a subpass input, or of the first in an array of them.
    pub input_attachment_index: Option<u32>,
    pub coherent: bool,
    pub volatile: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DescriptorKind {
    PushConstants,
    UniformBuffer,
    StorageBuffer,
    Sampler,
    SampledImage,
    CombinedImageSampler,
    StorageImage,
    UniformTexelBuffer,
    StorageTexelBuffer,
    InputAttachment,
}

/// The length of an array of descriptors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    Fixed(u32),
    /// Only ever the outermost.
    Unbounded,
    /// Only ever the sole dimension.
    Specialized(Value),
}

/// The descriptors in a type, in the shape of that type.
#[derive(Debug)]
pub enum Resources {
    /// Plain data only.
    None,
    /// One for each field.
    Struct(Vec<Resources>),
    /// All elements share the descriptors, which have a dimension for this array.
    Array(Box<Resources>),
    Descriptor(DescriptorId),
    /// A constant buffer or parameter block: the buffer of its plain data if it has any, and its own resources.
    Block {
        buffer: Option<DescriptorId>,
        contents: Box<Resources>,
        has_own_set: bool,
    },
}

impl Descriptor {
    pub(super) fn new(name: String, span: Span, kind: DescriptorKind) -> Self {
        Descriptor {
            name,
            span,
            kind,
            set: 0,
            binding: 0,
            dimensions: Vec::new(),
            resource: None,
            access: Access::Read,
            element: None,
            holds_array: false,
            counter: None,
            format: None,
            input_attachment_index: None,
            coherent: false,
            volatile: false,
        }
    }

    /// How many descriptors the binding has, if that is fixed.
    pub fn count(&self) -> Option<u32> {
        self.dimensions.iter().try_fold(1u32, |total, dimension| match *dimension {
            Count::Fixed(length) => Some(total.saturating_mul(length)),
            Count::Unbounded | Count::Specialized(_) => None,
        })
    }
}

impl DescriptorKind {
    pub(super) fn of_texture(texture: &Texture) -> Self {
        match (texture.shape, texture.access) {
            (Shape::SubpassInput, _) => DescriptorKind::InputAttachment,
            (Shape::Buffer, Access::Read) => DescriptorKind::UniformTexelBuffer,
            (Shape::Buffer, _) => DescriptorKind::StorageTexelBuffer,
            (_, Access::Read) if texture.combined => DescriptorKind::CombinedImageSampler,
            (_, Access::Read) => DescriptorKind::SampledImage,
            _ => DescriptorKind::StorageImage,
        }
    }
}

/// The format that a storage image's texel type implies. Texels of `float` and `half` imply none, since they are
/// also how normalised formats are read.
pub(super) fn implied_format(texture: &Texture) -> Option<ImageFormat> {
    let (scalar, count) = texture.element.components()?;
    let channels = ["r", "rg", "", "rgba"][count as usize - 1];
    let suffix = match scalar {
        Scalar::Bool | Scalar::F16 | Scalar::F32 | Scalar::F64 => return None,
        signed if signed.is_signed_integer() => "i",
        _ => "ui",
    };
    ImageFormat::from_name(&format!("{channels}{}{suffix}", scalar.bits()))
}
