//! The types of values, and of variables outside buffers.

use super::{Emitter, NONE, capability};
use crate::base::Scalar;
use crate::diagnostic::spirv as report;
use crate::ir::{Length, Module, Struct, Type, TypeId};
use rspirv::dr::Operand::{IdRef, LiteralBit32};
use rspirv::spirv::{Op, Word};

/// What a pointer is as a value.
pub(super) const ADDRESS: TypeId = TypeId::scalar(Scalar::U64);
/// Marks a type that has not been asked for.
const UNKNOWN: Word = Word::MAX;
/// SPIR-V's limit.
const MAX_MEMBERS: usize = 16_383;

pub(super) struct Cache {
    ids: Vec<Word>,
    /// For a struct with a field that has no data, each field's index among the others. Otherwise empty.
    positions: Vec<Vec<u32>>,
    void: Word,
}

impl Cache {
    pub fn new(module: &Module) -> Self {
        let count = module.types.count();
        let mut positions = Vec::new();
        positions.resize_with(count, Vec::new);
        Cache { ids: vec![UNKNOWN; count], positions, void: NONE }
    }
}

impl Emitter<'_> {
    /// [`NONE`] for a type without data.
    #[inline(always)]
    pub(super) fn ty(&mut self, ty: TypeId) -> Word {
        let known = self.types.ids.as_slice()[ty.0 as usize];
        if known != UNKNOWN { known } else { self.declare_type(ty) }
    }

    /// The type of a result, which must have an id even if it has no data.
    pub(super) fn result_type(&mut self, ty: TypeId) -> Word {
        let id = self.ty(ty);
        if id != NONE {
            return id;
        }
        if self.types.void == NONE {
            self.types.void = self.writer.declare(Op::TypeVoid, NONE, &[], &[]);
        }
        self.types.void
    }

    /// The index in SPIR-V of a member of a composite that has been declared.
    #[inline(always)]
    pub(super) fn position(&self, composite: TypeId, index: u32) -> u32 {
        match self.types.positions.as_slice()[composite.0 as usize].as_slice() {
            [] => index,
            positions => positions[index as usize],
        }
    }

    fn declare_type(&mut self, ty: TypeId) -> Word {
        let module = self.module;
        let id = match module.types[ty] {
            Type::Void | Type::Resource(_) | Type::String | Type::Reference(_) => NONE,
            Type::Scalar(scalar) => self.declare_scalar(scalar),
            Type::Vector(scalar, size) => {
                let component = self.ty(TypeId::scalar(scalar));
                self.writer.declare(Op::TypeVector, NONE, &[component], &[LiteralBit32(size as u32)])
            }
            matrix @ Type::Matrix { scalar, rows, columns } => {
                let row = self.ty(TypeId::vector(scalar, columns));
                if matrix.is_native_matrix() {
                    self.writer.declare(Op::TypeMatrix, NONE, &[row], &[LiteralBit32(rows as u32)])
                } else {
                    self.array_type(row, rows as u32)
                }
            }
            Type::Array(_, Length::Fixed(0)) => NONE,
            Type::Array(element, length) => match self.ty(element) {
                NONE => NONE,
                _ if length == Length::Unsized => self.fail(report::unsized_value(self.span)),
                element => self.declare_array(element, length),
            },
            Type::Struct(id) => self.declare_struct(ty, &module.types[id]),
            Type::Pointer(_) => self.ty(ADDRESS),
            Type::Atomic(inner) => self.ty(inner),
        };
        self.types.ids[ty.0 as usize] = id;
        id
    }

    fn declare_scalar(&mut self, scalar: Scalar) -> Word {
        if let Some(capability) = capability::of_scalar(scalar) {
            self.writer.require(capability);
        }
        let (width, sign) = (LiteralBit32(scalar.bits()), LiteralBit32(scalar.is_signed_integer() as u32));
        match scalar {
            Scalar::Bool => self.writer.declare(Op::TypeBool, NONE, &[], &[]),
            Scalar::F16 | Scalar::F32 | Scalar::F64 => self.writer.declare(Op::TypeFloat, NONE, &[], &[width]),
            _ => self.writer.declare(Op::TypeInt, NONE, &[], &[width, sign]),
        }
    }

    /// An array without a layout.
    pub(super) fn array_type(&mut self, element: Word, length: u32) -> Word {
        let length = self.uint(length);
        self.writer.intern(Op::TypeArray, NONE, vec![IdRef(element), IdRef(length)])
    }

    /// A new array type, which may be given a stride.
    pub(super) fn declare_array(&mut self, element: Word, length: Length) -> Word {
        let length = match length {
            Length::Fixed(length) => self.uint(length),
            Length::Specialized(length) => self.constant(length),
            Length::Unsized => return self.writer.declare(Op::TypeRuntimeArray, NONE, &[element], &[]),
        };
        self.writer.declare(Op::TypeArray, NONE, &[element, length], &[])
    }

    fn declare_struct(&mut self, ty: TypeId, definition: &Struct) -> Word {
        let (mut members, mut names, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        for field in &definition.fields {
            positions.push(members.len() as u32);
            let member = self.ty(field.ty);
            if member != NONE {
                members.push(member);
                names.push(field.name.as_str());
            }
        }
        if members.len() < positions.len() {
            self.types.positions[ty.0 as usize] = positions;
        }
        if members.is_empty() { NONE } else { self.named_struct(&definition.name, &members, &names) }
    }

    pub(super) fn named_struct(&mut self, name: &str, members: &[Word], names: &[&str]) -> Word {
        if members.len() > MAX_MEMBERS {
            self.fail(report::too_many_fields(self.span, &name, &MAX_MEMBERS));
        }
        let id = self.writer.declare(Op::TypeStruct, NONE, members, &[]);
        self.writer.name(id, name);
        for (index, name) in names.iter().enumerate() {
            self.writer.name_member(id, index as u32, name);
        }
        id
    }

    /// The struct in which an instruction gives two results.
    pub(super) fn pair_type(&mut self, first: TypeId, second: TypeId) -> Word {
        let members = vec![IdRef(self.ty(first)), IdRef(self.ty(second))];
        self.writer.intern(Op::TypeStruct, NONE, members)
    }

    /// The element and size of a scalar or vector, or of the integer that stands for a pointer.
    #[inline(always)]
    pub(super) fn components(&self, ty: TypeId) -> (Scalar, u8) {
        match self.module.types[ty] {
            Type::Scalar(scalar) => (scalar, 1),
            Type::Vector(scalar, size) => (scalar, size),
            Type::Atomic(inner) => self.components(inner),
            Type::Pointer(_) => (Scalar::U64, 1),
            other => panic!("{other:?} has no components"),
        }
    }
}
