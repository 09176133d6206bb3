//! Buffers, textures, samplers and atomics as Rust types.

use super::types::Position;
use super::{Describer, Fault, Result, Type};
use crate::base::Scalar;
use crate::check::{AttributeArgument, Head, Ty};
use crate::ir::{self, Access, BufferKind, DataLayout, Resource, TypeId};
use crate::specialize::lower_opaque;

impl Describer<'_, '_> {
    /// What one of the library's opaque types is in the IR, but for its element.
    pub(super) fn opaque(&mut self, ty: Ty) -> Result<Option<ir::Type>> {
        let (Head::Nominal(decl), arguments) = self.program.types.view(ty) else { return Ok(None) };
        let attribute = self.program.attribute(decl, "__opaque").filter(|_| self.program.decls[decl].module.is_none());
        let Some([AttributeArgument::Text(kind), written @ ..]) = attribute.map(|attribute| attribute.arguments) else {
            return Ok(None);
        };
        let mut constants = Vec::new();
        for argument in written {
            if let AttributeArgument::Term(term) = *argument {
                let term = self.program.instantiate(term, arguments);
                constants.push(self.program.types.as_integer(term).ok_or(Fault::Generic)? as i64);
            }
        }
        let lowered = lower_opaque(&mut self.scratch_types, kind, &constants, Some(TypeId::UINT));
        lowered.map(|id| Some(self.scratch_types[id])).ok_or(Fault::Unsupported(ty, "has no value in memory"))
    }

    pub(super) fn map_opaque(&mut self, opaque: ir::Type, arguments: &[Ty], position: Position) -> Result<Type> {
        let reference =
            |access, target| Type::Reference { is_mutable: access != Access::Read, target: Box::new(target) };
        let plain = |name| reference(Access::Read, Type::Runtime(name, Vec::new()));
        let ir::Type::Resource(resource) = opaque else { return self.map(arguments[0], position) };
        Ok(match resource {
            Resource::Sampler { comparison } => plain(if comparison { "External" } else { "Sampler" }),
            Resource::Buffer(buffer) => match buffer.kind {
                BufferKind::Constant | BufferKind::ParameterBlock => self.map(arguments[0], position)?,
                BufferKind::ByteAddress => reference(buffer.access, Type::Bytes),
                kind => {
                    let of = |element| reference(buffer.access, Type::Runtime("Buffer", vec![element]));
                    let elements = of(self.element(arguments[0], buffer.layout)?);
                    let is_counted = matches!(kind, BufferKind::Append | BufferKind::Consume);
                    if is_counted { Type::Tuple(vec![elements, of(Type::Scalar(Scalar::I32))]) } else { elements }
                }
            },
            Resource::Texture(texture) => {
                let image = match texture.shape {
                    ir::Shape::D2 | ir::Shape::D3 if !texture.arrayed && !texture.multisampled => {
                        let name = if texture.shape == ir::Shape::D2 { "Texture2D" } else { "Texture3D" };
                        reference(texture.access, Type::Runtime(name, vec![self.map(arguments[0], Position::Alone)?]))
                    }
                    _ => plain("External"),
                };
                if texture.combined { Type::Tuple(vec![image, plain("Sampler")]) } else { image }
            }
        })
    }

    /// The element of a buffer, whose Rust type must say which layout it has.
    pub(super) fn element(&mut self, ty: Ty, layout: DataLayout) -> Result<Type> {
        let element = self.map(ty, Position::Alone)?;
        let wrapper = match layout {
            DataLayout::Default | DataLayout::Std430 => return Ok(element),
            DataLayout::Std140 => "Std140Layout",
            _ if matches!(element, Type::Scalar(scalar) if scalar != Scalar::Bool) => return Ok(element),
            DataLayout::Scalar => "ScalarLayout",
            DataLayout::C => "CLayout",
        };
        Ok(Type::Runtime(wrapper, vec![element]))
    }
}
