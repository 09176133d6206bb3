//! What the passes need to know about types.

use crate::ir::{Length, Type, TypeId, Types};

/// An aggregate with more members, or more leaves, than this is not taken apart unless it must be.
pub(super) const SMALL: u32 = 64;

#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    /// It is or holds a resource, a string or a reference, none of which SPIR-V can keep in a variable.
    pub is_opaque: bool,
    pub has_array: bool,
    /// How many members remain when all its structs and arrays are taken apart.
    pub leaves: u32,
}

impl Shape {
    const PLAIN: Shape = Shape { is_opaque: false, has_array: false, leaves: 1 };
}

#[derive(Debug, Default)]
pub(super) struct Shapes {
    known: Vec<Option<Shape>>,
}

impl Shapes {
    #[inline(always)]
    pub fn of(&mut self, types: &Types, ty: TypeId) -> Shape {
        if ty.0 <= TypeId::VOID.0 { Shape::PLAIN } else { self.look_up(types, ty) }
    }

    /// The shape of `ty` or, if that is a reference, of its target.
    #[inline(always)]
    pub fn of_target(&mut self, types: &Types, ty: TypeId) -> Shape {
        self.of(types, if let Type::Reference(target) = types[ty] { target } else { ty })
    }

    fn look_up(&mut self, types: &Types, ty: TypeId) -> Shape {
        if self.known.len() <= ty.0 as usize {
            self.known.resize(types.count(), None);
        }
        if let Some(shape) = self.known.as_slice()[ty.0 as usize] {
            return shape;
        }
        let shape = match types[ty] {
            Type::Resource(_) | Type::String | Type::Reference(_) => Shape { is_opaque: true, ..Shape::PLAIN },
            Type::Array(element, length) => {
                let element = self.of(types, element);
                let length = if let Length::Fixed(length) = length { length } else { u32::MAX };
                Shape { has_array: true, leaves: element.leaves.saturating_mul(length).max(1), ..element }
            }
            Type::Struct(id) => {
                let mut shape = Shape { leaves: 0, ..Shape::PLAIN };
                for field in &types[id].fields {
                    let field = self.of(types, field.ty);
                    shape.is_opaque |= field.is_opaque;
                    shape.has_array |= field.has_array;
                    shape.leaves = shape.leaves.saturating_add(field.leaves);
                }
                Shape { leaves: shape.leaves.max(1), ..shape }
            }
            _ => Shape::PLAIN,
        };
        self.known[ty.0 as usize] = Some(shape);
        shape
    }
}
