//! The types of images, and the capabilities that each needs.

use super::opcode::by_kind;
use super::{Emitter, NONE, capability};
use crate::base::Scalar;
use crate::ir::{Access, ImageFormat, Shape, Texture, TypeId};
use rspirv::dr::Operand::{self, IdRef, LiteralBit32};
use rspirv::spirv::{self, Capability, Dim, Op, Word};

impl Emitter<'_> {
    pub(super) fn sampled_type(&mut self, image: Word) -> Word {
        self.writer.intern(Op::TypeSampledImage, NONE, vec![IdRef(image)])
    }

    pub(super) fn image_type(&mut self, texture: &Texture, format: Option<ImageFormat>) -> Word {
        let is_storage = texture.access != Access::Read;
        let either = |sampled, storage| if is_storage { storage } else { sampled };
        let (dimension, capability) = match texture.shape {
            Shape::D1 => (Dim::Dim1D, either(Capability::Sampled1D, Capability::Image1D)),
            Shape::D2 if texture.multisampled => {
                (Dim::Dim2D, either(Capability::Shader, Capability::StorageImageMultisample))
            }
            Shape::D2 => (Dim::Dim2D, Capability::Shader),
            Shape::D3 => (Dim::Dim3D, Capability::Shader),
            Shape::Cube if texture.arrayed => {
                (Dim::DimCube, either(Capability::SampledCubeArray, Capability::ImageCubeArray))
            }
            Shape::Cube => (Dim::DimCube, Capability::Shader),
            Shape::Buffer => (Dim::DimBuffer, either(Capability::SampledBuffer, Capability::ImageBuffer)),
            Shape::SubpassInput => (Dim::DimSubpassData, Capability::InputAttachment),
        };
        let scalar = sampled_scalar(texture);
        for (applies, capability) in [
            (true, capability),
            (is_storage && texture.multisampled && texture.arrayed, Capability::ImageMSArray),
            (scalar.bits() == 64, Capability::Int64ImageEXT),
            (true, format.map_or(Capability::Shader, capability::of_format)),
        ] {
            if applies {
                self.writer.require(capability);
            }
        }
        let format = format.and_then(|format| spirv::ImageFormat::from_u32(format.number()));
        let operands = vec![
            IdRef(self.ty(TypeId::scalar(scalar))),
            Operand::Dim(dimension),
            // Whether it is a depth image is left open: the instruction decides.
            LiteralBit32(2),
            LiteralBit32(texture.arrayed as u32),
            LiteralBit32(texture.multisampled as u32),
            LiteralBit32(if is_storage || texture.shape == Shape::SubpassInput { 2 } else { 1 }),
            Operand::ImageFormat(format.unwrap_or(spirv::ImageFormat::Unknown)),
        ];
        self.writer.intern(Op::TypeImage, NONE, operands)
    }
}

/// The format of one channel of a 32-bit or 64-bit scalar.
pub(super) fn single_channel(scalar: Scalar) -> Option<ImageFormat> {
    ImageFormat::from_name(&format!("r{}{}", scalar.bits(), by_kind(scalar, "f", "i", "ui")))
}

/// Images hold 32-bit or 64-bit scalars, whatever their texels are read as.
pub(super) fn sampled_scalar(texture: &Texture) -> Scalar {
    match texture.element.components().map_or(Scalar::F32, |(scalar, _)| scalar) {
        wide @ (Scalar::I64 | Scalar::U64) => wide,
        narrow => by_kind(narrow, Scalar::F32, Scalar::I32, Scalar::U32),
    }
}
