//! Interned types.

use super::{Attributes, Resource, Value};
use crate::base::{Map, Scalar, Span, define_id};
use std::ops::Index;

define_id!(
    /// Equal types have equal ids. `module.types[id]` is the [`Type`].
    TypeId => Type
);
define_id!(
    /// `module.types[id]` is the [`Struct`].
    StructId => Struct
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Void,
    Scalar(Scalar),
    /// Of two to four components.
    Vector(Scalar, u8),
    /// One to four rows, as Slang indexes them; a row of one column is a scalar.
    Matrix {
        scalar: Scalar,
        rows: u8,
        columns: u8,
    },
    Array(TypeId, Length),
    Struct(StructId),
    /// A device address: a 64-bit value that can be stored.
    Pointer(TypeId),
    /// A place in any memory.
    Reference(TypeId),
    /// Only intrinsics act on one, through a reference, and a store of a plain value.
    Atomic(TypeId),
    Resource(Resource),
    String,
}

impl Type {
    /// SPIR-V's matrices are of floats, and at least two by two. The others are arrays of their rows.
    pub fn is_native_matrix(self) -> bool {
        matches!(self, Type::Matrix { scalar, rows, columns } if scalar.is_float() && rows > 1 && columns > 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Length {
    /// May be zero.
    Fixed(u32),
    Unsized,
    /// An integer constant that depends on a specialisation constant.
    Specialized(Value),
}

#[derive(Clone, Debug)]
pub struct Struct {
    pub name: String,
    pub span: Span,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub ty: TypeId,
    pub span: Span,
    pub attributes: Attributes,
}

impl Field {
    /// A field with no place in the source and no attributes.
    pub fn new(name: impl Into<String>, ty: TypeId) -> Self {
        Field { name: name.into(), ty, span: Span::NONE, attributes: Attributes::default() }
    }
}

const SCALARS: u32 = Scalar::ALL.len() as u32;

/// Scalars and vectors have fixed ids, which spares the commonest types a look-up.
impl TypeId {
    pub const BOOL: TypeId = TypeId::scalar(Scalar::Bool);
    pub const INT: TypeId = TypeId::scalar(Scalar::I32);
    pub const UINT: TypeId = TypeId::scalar(Scalar::U32);
    pub const FLOAT: TypeId = TypeId::scalar(Scalar::F32);
    pub const VOID: TypeId = TypeId(4 * SCALARS);
    pub const STRING: TypeId = TypeId(4 * SCALARS + 1);

    #[inline(always)]
    pub const fn scalar(scalar: Scalar) -> TypeId {
        TypeId(scalar as u32)
    }

    /// The vector of one to four components, which for one is the scalar.
    #[inline(always)]
    pub const fn vector(scalar: Scalar, size: u8) -> TypeId {
        assert!(size >= 1 && size <= 4);
        TypeId((size as u32 - 1) * SCALARS + scalar as u32)
    }

    /// The element and number of components of a scalar or vector.
    #[inline(always)]
    pub const fn components(self) -> Option<(Scalar, u8)> {
        if self.0 >= 4 * SCALARS {
            return None;
        }
        Some((Scalar::ALL[(self.0 % SCALARS) as usize], (self.0 / SCALARS) as u8 + 1))
    }
}

#[derive(Clone, Debug)]
pub struct Types {
    types: Vec<Type>,
    /// For each type, the reference to it, once made.
    references: Vec<Option<TypeId>>,
    table: Map<Type, TypeId>,
    structs: Vec<Struct>,
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Vec::with_capacity(128);
        for size in 1..5 {
            for scalar in Scalar::ALL {
                types.push(if size == 1 { Type::Scalar(scalar) } else { Type::Vector(scalar, size) });
            }
        }
        types.extend([Type::Void, Type::String]);
        Types { references: vec![None; types.len()], types, table: Map::default(), structs: Vec::new() }
    }
}

impl Types {
    pub fn intern(&mut self, ty: Type) -> TypeId {
        match ty {
            Type::Void => TypeId::VOID,
            Type::String => TypeId::STRING,
            Type::Scalar(scalar) => TypeId::scalar(scalar),
            Type::Vector(scalar, size) => TypeId::vector(scalar, size),
            Type::Reference(target) => self.reference(target),
            _ => self.table.get(&ty).copied().unwrap_or_else(|| {
                let id = self.push(ty);
                self.table.insert(ty, id);
                id
            }),
        }
    }

    fn push(&mut self, ty: Type) -> TypeId {
        self.types.push(ty);
        self.references.push(None);
        TypeId(self.types.len() as u32 - 1)
    }

    pub fn reference(&mut self, target: TypeId) -> TypeId {
        if let Some(id) = self.references.as_slice()[target.0 as usize] {
            return id;
        }
        let id = self.push(Type::Reference(target));
        self.references[target.0 as usize] = Some(id);
        id
    }

    pub fn array(&mut self, element: TypeId, length: u32) -> TypeId {
        self.intern(Type::Array(element, Length::Fixed(length)))
    }

    pub fn matrix(&mut self, scalar: Scalar, rows: u8, columns: u8) -> TypeId {
        self.intern(Type::Matrix { scalar, rows, columns })
    }

    /// A new struct type. Its fields may be added later, through [`Types::fields_mut`], even once values of it exist.
    pub fn add_struct(&mut self, name: impl Into<String>, span: Span, fields: Vec<Field>) -> TypeId {
        self.structs.push(Struct { name: name.into(), span, fields });
        self.intern(Type::Struct(StructId(self.structs.len() as u32 - 1)))
    }

    /// The fields of `ty`, which must be a struct.
    pub fn fields_mut(&mut self, ty: TypeId) -> &mut Vec<Field> {
        let Type::Struct(id) = self[ty] else { panic!("{:?} is not a struct", self[ty]) };
        &mut self.structs[id].fields
    }

    /// The fields of a struct; none for any other type.
    pub fn fields(&self, ty: TypeId) -> &[Field] {
        if let Type::Struct(id) = self[ty] { &self.structs[id].fields } else { &[] }
    }

    /// One more than the largest id.
    pub fn count(&self) -> usize {
        self.types.len()
    }

    /// The element of a scalar, vector or matrix.
    pub fn scalar_of(&self, ty: TypeId) -> Option<Scalar> {
        match self[ty] {
            Type::Scalar(scalar) | Type::Vector(scalar, _) | Type::Matrix { scalar, .. } => Some(scalar),
            _ => None,
        }
    }

    /// The shape of the scalar, vector or matrix `ty`, with another element.
    pub fn with_scalar(&mut self, ty: TypeId, scalar: Scalar) -> TypeId {
        match self[ty] {
            Type::Vector(_, size) => TypeId::vector(scalar, size),
            Type::Matrix { rows, columns, .. } => self.matrix(scalar, rows, columns),
            _ => TypeId::scalar(scalar),
        }
    }

    /// What `ty`, which must be a reference or a pointer, refers to.
    pub fn pointee(&self, ty: TypeId) -> TypeId {
        match self[ty] {
            Type::Reference(target) | Type::Pointer(target) => target,
            other => panic!("{other:?} refers to nothing"),
        }
    }

    /// How many components, rows, elements or fields `ty` has, if it is a composite and the number is fixed.
    pub fn member_count(&self, ty: TypeId) -> Option<u32> {
        match self[ty] {
            Type::Vector(_, count) | Type::Matrix { rows: count, .. } => Some(count as u32),
            Type::Array(_, Length::Fixed(count)) => Some(count),
            Type::Struct(id) => Some(self.structs[id].fields.len() as u32),
            _ => None,
        }
    }

    /// The type of a component, row, element or field of `ty`, which must be a composite.
    pub fn member(&self, ty: TypeId, index: u32) -> TypeId {
        match self[ty] {
            Type::Vector(scalar, _) => TypeId::scalar(scalar),
            Type::Matrix { scalar, columns, .. } => TypeId::vector(scalar, columns),
            Type::Array(element, _) => element,
            Type::Struct(id) => self.structs[id].fields.as_slice()[index as usize].ty,
            other => panic!("{other:?} has no members"),
        }
    }
}

impl Index<TypeId> for Types {
    type Output = Type;

    #[inline(always)]
    fn index(&self, id: TypeId) -> &Type {
        &self.types[id]
    }
}

impl Index<StructId> for Types {
    type Output = Struct;

    #[inline(always)]
    fn index(&self, id: StructId) -> &Struct {
        &self.structs[id]
    }
}
