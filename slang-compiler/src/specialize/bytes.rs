//! Taking a value apart into its bytes in natural layout, and making another from them.

use super::natural::Natural;
use crate::base::{BinaryOp, Scalar};
use crate::ir::{Builder, MatrixLayout, Type, TypeId, Value};

/// The bytes of `value`, cut or padded with zeros, as a `ty`; and how many members were visited.
pub(super) fn recast_bytes(
    builder: &mut Builder,
    natural: &mut Natural,
    value: Value,
    ty: TypeId,
    major: Major,
) -> (Value, u64) {
    let mut bits = Bits { builder, natural, pieces: Vec::new(), work: 0 };
    bits.take_apart(value, 0, major);
    bits.pieces.sort_by_key(|piece| piece.offset);
    (bits.put_together(ty, 0, major), bits.work)
}

/// A scalar or a pointer at a place among the bytes.
#[derive(Clone, Copy)]
struct Piece {
    offset: u64,
    size: u64,
    value: Value,
}

struct Bits<'s> {
    builder: &'s mut Builder,
    natural: &'s mut Natural,
    pieces: Vec<Piece>,
    work: u64,
}

/// None where every matrix goes by rows.
type Major = Option<MatrixLayout>;

/// Where a member starts, or none if it has no bits.
type Member = Option<(u64, Major)>;

const WORDS: TypeId = TypeId::vector(Scalar::U32, 2);

impl Bits<'_> {
    /// The members of a struct or an array; none for any other type.
    fn members(&mut self, ty: TypeId, offset: u64, major: Major) -> Option<Vec<Member>> {
        let types = &self.builder.module.types;
        let mut members = Vec::new();
        match types[ty] {
            Type::Array(element, _) => {
                let stride = self.natural.measure(types, element)?.stride();
                members.extend(
                    (0..types.member_count(ty)?).map(|index| Some((offset + stride * u64::from(index), major))),
                );
            }
            Type::Struct(_) => {
                let offsets = self.natural.offsets(types, ty);
                members.extend(types.fields(ty).iter().enumerate().map(|(index, field)| {
                    Some((
                        offset + offsets.get(index)?,
                        major.map(|outer| field.attributes.matrix_layout.unwrap_or(outer)),
                    ))
                }));
            }
            _ => return None,
        }
        self.work += members.len() as u64;
        Some(members)
    }

    fn size_of(&self, leaf: TypeId) -> u64 {
        self.builder.module.types.scalar_of(leaf).map_or(8, |scalar| (scalar.bits() / 8).into())
    }

    /// The distances between a matrix's rows and between a row's components, in scalars.
    fn steps(&self, ty: TypeId, major: Major) -> (u64, u64) {
        match (self.builder.module.types[ty], major) {
            (Type::Matrix { rows, .. }, Some(MatrixLayout::ColumnMajor)) => (1, rows.into()),
            (Type::Matrix { columns, .. }, _) => (columns.into(), 1),
            _ => (1, 0),
        }
    }

    fn take_apart(&mut self, value: Value, offset: u64, major: Major) {
        let ty = self.builder.type_of(value);
        let Some(members) = self.members(ty, offset, major) else {
            return self.take_numbers(value, offset, self.steps(ty, major));
        };
        for (index, member) in members.into_iter().enumerate() {
            if let Some((offset, major)) = member {
                let member = self.builder.extract(value, index as u32);
                self.take_apart(member, offset, major);
            }
        }
    }

    fn take_numbers(&mut self, value: Value, offset: u64, (step, inner): (u64, u64)) {
        let ty = self.builder.type_of(value);
        let size = self.size_of(ty);
        let Some(count) = self.builder.module.types.member_count(ty) else {
            let value = if ty == TypeId::BOOL { self.builder.convert(value, Scalar::U32) } else { value };
            return self.pieces.push(Piece { offset, size, value });
        };
        for index in 0..count {
            let member = self.builder.extract(value, index);
            self.take_numbers(member, offset + u64::from(index) * step * size, (inner, 0));
        }
    }

    fn put_together(&mut self, ty: TypeId, offset: u64, major: Major) -> Value {
        let Some(members) = self.members(ty, offset, major) else {
            return self.put_numbers(ty, offset, self.steps(ty, major));
        };
        let mut values = Vec::with_capacity(members.len());
        for (index, member) in members.into_iter().enumerate() {
            let ty = self.builder.module.types.member(ty, index as u32);
            values.push(match member {
                Some((offset, major)) => self.put_together(ty, offset, major),
                None => self.builder.zero(ty),
            });
        }
        self.builder.construct(ty, &values)
    }

    fn put_numbers(&mut self, ty: TypeId, offset: u64, (step, inner): (u64, u64)) -> Value {
        let size = self.size_of(ty);
        let Some(count) = self.builder.module.types.member_count(ty) else { return self.leaf(ty, offset, size) };
        let member = self.builder.module.types.member(ty, 0);
        let members: Vec<Value> = (0..count)
            .map(|index| self.put_numbers(member, offset + u64::from(index) * step * size, (inner, 0)))
            .collect();
        self.builder.construct(ty, &members)
    }

    fn leaf(&mut self, ty: TypeId, offset: u64, size: u64) -> Value {
        let first = self.pieces.partition_point(|piece| piece.offset + piece.size <= offset);
        let bits = match self.pieces.get(first) {
            Some(piece) if (piece.offset, piece.size) == (offset, size) && ty != TypeId::BOOL => piece.value,
            _ if size == 8 => {
                let words = [offset, offset + 4].map(|offset| self.leaf(TypeId::UINT, offset, 4));
                self.builder.construct(WORDS, &words)
            }
            _ => {
                let word = self.gather(first, offset, size);
                self.builder.convert(word, if ty == TypeId::BOOL { Scalar::Bool } else { unsigned(size) })
            }
        };
        self.recast(bits, ty)
    }

    /// A `uint` whose low bytes are the `size` at `offset`. Pieces are aligned, so none straddles a word.
    fn gather(&mut self, first: usize, offset: u64, size: u64) -> Value {
        let mut word = None;
        for index in first..self.pieces.len() {
            let Piece { offset: mut start, size: length, mut value } = self.pieces[index];
            if start >= offset + size {
                break;
            }
            if length == 8 {
                let (half, words) = ((offset - start) / 4, self.recast(value, WORDS));
                (start, value) = (start + 4 * half, self.builder.extract(words, half as u32));
            }
            value = self.recast(value, TypeId::scalar(unsigned(length)));
            value = self.builder.convert(value, Scalar::U32);
            if start != offset {
                let op = if start > offset { BinaryOp::ShiftLeft } else { BinaryOp::ShiftRight };
                let distance = self.builder.uint(8 * start.abs_diff(offset) as u32);
                value = self.builder.binary(op, value, distance);
            }
            word = Some(word.map_or(value, |word| self.builder.binary(BinaryOp::BitOr, word, value)));
        }
        word.unwrap_or_else(|| self.builder.uint(0))
    }

    fn recast(&mut self, value: Value, ty: TypeId) -> Value {
        if self.builder.type_of(value) == ty { value } else { self.builder.bitcast(value, ty) }
    }
}

/// The unsigned type of this many bytes, or `uint` if that is smaller.
fn unsigned(size: u64) -> Scalar {
    match size {
        1 => Scalar::U8,
        2 => Scalar::U16,
        _ => Scalar::U32,
    }
}
