//! The layout that casts of bits and interface values use, as slangc does.
//!
//! Each scalar is aligned to its own size, and a `bool` takes four bytes. What follows a struct may use its tail
//! padding, except in an array.

use crate::base::Map;
use crate::ir::{Length, Type, TypeId, Types};

const POINTER_BYTES: u64 = 8;

/// Remembers the structs that it has measured, which must not change afterwards.
#[derive(Default)]
pub struct Natural {
    structs: Map<TypeId, Option<Measure>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measure {
    pub size: u64,
    pub alignment: u64,
}

impl Measure {
    pub fn stride(self) -> u64 {
        self.size.next_multiple_of(self.alignment)
    }
}

impl Natural {
    /// None for a type that holds a resource, an atomic, a string or an array of no fixed length, or has 4 GiB.
    pub fn measure(&mut self, types: &Types, ty: TypeId) -> Option<Measure> {
        let scalars = |bits: u32, count: u8| {
            let alignment = u64::from(bits / 8);
            Measure { size: alignment * u64::from(count), alignment }
        };
        let measure = match types[ty] {
            Type::Scalar(scalar) => scalars(scalar.bits(), 1),
            Type::Vector(scalar, size) => scalars(scalar.bits(), size),
            Type::Matrix { scalar, rows, columns } => scalars(scalar.bits(), rows * columns),
            Type::Pointer(_) => Measure { size: POINTER_BYTES, alignment: POINTER_BYTES },
            Type::Array(element, Length::Fixed(count)) => {
                let element = self.measure(types, element)?;
                let size = count.checked_sub(1).map_or(0, |others| u64::from(others) * element.stride() + element.size);
                Measure { size, ..element }
            }
            Type::Struct(_) => {
                if let Some(&known) = self.structs.get(&ty) {
                    return known;
                }
                let measure = self.place_fields(types, ty, &mut Vec::new());
                self.structs.insert(ty, measure);
                measure?
            }
            _ => return None,
        };
        (measure.size < 1 << 32).then_some(measure)
    }

    /// Of the fields of a struct that has a measure.
    pub fn offsets(&mut self, types: &Types, ty: TypeId) -> Vec<u64> {
        let mut offsets = Vec::new();
        self.place_fields(types, ty, &mut offsets);
        offsets
    }

    fn place_fields(&mut self, types: &Types, ty: TypeId, offsets: &mut Vec<u64>) -> Option<Measure> {
        let mut whole = Measure { size: 0, alignment: 1 };
        for field in types.fields(ty) {
            let Measure { size, alignment } = self.measure(types, field.ty)?;
            let offset = whole.size.next_multiple_of(alignment);
            offsets.push(offset);
            whole = Measure { size: offset + size, alignment: whole.alignment.max(alignment) };
        }
        Some(whole)
    }
}
