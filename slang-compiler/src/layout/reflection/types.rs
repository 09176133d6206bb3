//! What reflection says of a type whatever its layout.

use super::Reflector;
use super::json::{Json, Object};
use crate::base::Scalar;
use crate::ir::{Access, Length, Shape, Texture, Type, TypeId};
use crate::layout::default_value;

impl Reflector<'_> {
    /// All of a type without members, and the start of any other.
    pub(super) fn head(&self, ty: TypeId) -> Object {
        let kind = |kind| Object::of("kind", kind);
        self.budget.set(self.budget.get().saturating_sub(1));
        match self.module.types[ty] {
            Type::Scalar(scalar) => scalar_type(scalar),
            Type::Atomic(inner) => self.head(inner),
            Type::Vector(scalar, size) => {
                kind("vector").with("elementCount", size as u32).with("elementType", scalar_type(scalar))
            }
            Type::Matrix { scalar, rows, columns } => kind("matrix")
                .with("rowCount", rows as u32)
                .with("columnCount", columns as u32)
                .with("elementType", scalar_type(scalar)),
            Type::Array(_, length) => kind("array").with("elementCount", self.length(length)),
            Type::Struct(id) => {
                kind("struct").with_any("name", Some(&*self.module.types[id].name).filter(|name| !name.is_empty()))
            }
            Type::Pointer(target) => kind("pointer").with("valueType", self.short_name(target)),
            Type::Void | Type::String | Type::Reference(_) | Type::Resource(_) => kind("None"),
        }
    }

    /// Whether there is room to describe members.
    pub(super) fn has_budget(&self) -> bool {
        self.budget.get() > 0
    }

    fn length(&self, length: Length) -> u32 {
        match length {
            Length::Fixed(length) => length,
            Length::Unsized => 0,
            Length::Specialized(length) => default_value(self.module, length).map_or(0, |length| length.bits() as u32),
        }
    }

    fn short_name(&self, ty: TypeId) -> &str {
        match self.module.types[ty] {
            Type::Scalar(scalar) => scalar.name(),
            Type::Struct(id) => &self.module.types[id].name,
            Type::Vector(..) => "vector",
            Type::Matrix { .. } => "matrix",
            Type::Array(..) => "Array",
            Type::Pointer(_) => "Ptr",
            Type::Atomic(_) => "Atomic",
            Type::Void | Type::String | Type::Reference(_) | Type::Resource(_) => "void",
        }
    }

    pub(super) fn texture(&self, texture: &Texture) -> Object {
        let shape = match texture.shape {
            Shape::D1 => "texture1D",
            Shape::D2 => "texture2D",
            Shape::D3 => "texture3D",
            Shape::Cube => "textureCube",
            Shape::Buffer => "textureBuffer",
            Shape::SubpassInput => "subpassInput",
        };
        resource(shape)
            .with_any("array", texture.arrayed.then_some(Json::True))
            .with_any("multisample", texture.multisampled.then_some(Json::True))
            .with_any("combined", texture.combined.then_some(Json::True))
            .with_any("access", access(texture.access))
            .with("resultType", self.head(texture.element))
    }
}

pub(super) fn resource(shape: &str) -> Object {
    Object::of("kind", "resource").with("baseShape", shape)
}

pub(super) fn access(access: Access) -> Option<&'static str> {
    match access {
        Access::Read => None,
        Access::Write => Some("write"),
        Access::ReadWrite => Some("readWrite"),
        Access::RasterizerOrdered => Some("rasterOrdered"),
    }
}

fn scalar_type(scalar: Scalar) -> Object {
    let name = match scalar {
        Scalar::Bool => "bool".to_owned(),
        _ if scalar.is_float() => format!("float{}", scalar.bits()),
        _ if scalar.is_signed_integer() => format!("int{}", scalar.bits()),
        _ => format!("uint{}", scalar.bits()),
    };
    Object::of("kind", "scalar").with("scalarType", &*name)
}
