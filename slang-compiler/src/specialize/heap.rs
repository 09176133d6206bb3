//! The bindless set: one unbounded array of descriptors for each type that a handle is followed to.

use super::{Result, Specializer};
use crate::check::Ty;
use crate::ir::{Access, BufferKind, Global, GlobalId, GlobalKind, Length, Resource, Shape, Type, Value};

/// Where descriptors are mutable, this binding also holds those of every later one.
const MUTABLE_BINDING: u32 = 2;

impl Specializer<'_, '_> {
    pub(super) fn heap_descriptor(&mut self, descriptor: Ty, index: Value, is_mutable: bool) -> Result<Value> {
        let ty = self.lower_type(descriptor)?;
        let Type::Resource(resource) = self.builder.module.types[ty] else {
            return Err(self.no_representation(descriptor));
        };
        let binding = binding(resource).min(if is_mutable { MUTABLE_BINDING } else { u32::MAX });
        let array = self.builder.module.types.intern(Type::Array(ty, Length::Unsized));
        let is_wanted = |global: &Global| global.ty == array && global.attributes.heap_binding == Some(binding);
        let heap = match self.builder.module.globals.iter().position(is_wanted) {
            Some(position) => GlobalId(position as u32),
            None => {
                let mut heap = Global::new("descriptorHeap", self.span(), GlobalKind::Parameter { entry: None }, array);
                heap.attributes.heap_binding = Some(binding);
                self.builder.module.add_global(heap)
            }
        };
        let heap = self.builder.global(heap);
        let element = self.builder.element(heap, index);
        Ok(self.builder.load(element))
    }
}

/// As the library's `DefaultVkBindlessBindings` numbers them.
fn binding(resource: Resource) -> u32 {
    match resource {
        Resource::Sampler { .. } => 0,
        Resource::Texture(texture) if texture.combined => 1,
        Resource::Texture(texture) => {
            (if texture.shape == Shape::Buffer { 4 } else { 2 }) + u32::from(texture.access != Access::Read)
        }
        Resource::Buffer(buffer) if buffer.kind == BufferKind::Constant => 6,
        Resource::Buffer(_) => 7,
    }
}
