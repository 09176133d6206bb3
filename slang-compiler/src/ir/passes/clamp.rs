//! Clamps the indices that are not provably in range, so that no kernel reaches memory that is not its own.
//!
//! Robust buffer access guards the contents of storage buffers, and nothing can guard what a pointer reaches.

use crate::base::{BinaryOp, Constant, Map, Scalar};
use crate::ir::{
    BlockId, Buffer, BufferKind, Builder, Function, Intrinsic, Length, Op, Resource, Terminator, Type, TypeId, Value,
};

pub(super) fn clamp_indices(builder: &mut Builder, function: &mut Function) {
    std::mem::swap(&mut builder.draft.function, function);
    Clamp { builder, bounds: Map::default() }.block(Function::BODY);
    std::mem::swap(&mut builder.draft.function, function);
}

struct Clamp<'a> {
    builder: &'a mut Builder,
    /// For each loop counter that has passed its test, a number that it is below.
    bounds: Map<Value, u64>,
}

impl Clamp<'_> {
    fn block(&mut self, block: BlockId) {
        for value in std::mem::take(&mut self.builder.draft.function[block].instructions) {
            let op = self.builder.draft.function[value].op;
            match op {
                Op::Element(base, index) if self.is_unguarded(base) => {
                    let index = self.clamped(block, value, self.builder.pointee(base), index);
                    self.builder.draft.function[value].op = Op::Element(base, index);
                }
                Op::ExtractDynamic(vector, index) => {
                    let index = self.clamped(block, value, self.builder.type_of(vector), index);
                    self.builder.draft.function[value].op = Op::ExtractDynamic(vector, index);
                }
                _ if op.is_construct() => {
                    self.builder.draft.function.children(op).into_iter().for_each(|child| self.block(child));
                    self.bounds.extend(self.counter_bound(block, value));
                }
                _ => {}
            }
            self.builder.draft.function[block].instructions.push(value);
        }
    }

    fn is_unguarded(&self, reference: Value) -> bool {
        let root = self.builder.draft.function.root(reference);
        match self.builder.definition(root) {
            // These may be push constants, and the resources in them are descriptors of their own.
            Op::Contents(buffer) => matches!(
                self.builder.module.types[self.builder.type_of(buffer)],
                Type::Resource(Resource::Buffer(Buffer {
                    kind: BufferKind::Constant | BufferKind::ParameterBlock,
                    ..
                }))
            ),
            op => !matches!(op, Op::Dereference(_)),
        }
    }

    fn clamped(&mut self, block: BlockId, user: Value, composite: TypeId, index: Value) -> Value {
        let length = match self.builder.module.types[composite] {
            Type::Array(_, Length::Unsized | Length::Fixed(0)) => return index,
            Type::Array(_, Length::Specialized(length)) => length,
            _ => {
                let count = self.builder.module.types.member_count(composite).unwrap_or(1);
                if self.bound(index, 0) <= count as u64 {
                    return index;
                }
                self.builder.uint(count)
            }
        };
        let builder = &mut *self.builder;
        (builder.draft.block, builder.span) = (Some(block), builder.draft.function[user].span);
        let marked = match builder.definition(index) {
            Op::Intrinsic(Intrinsic::NonUniform, operands, _) => Some(builder.draft.function[operands][0]),
            _ => None,
        };
        // As an unsigned number, a negative index is a large one.
        let (index, length) =
            (builder.convert(marked.unwrap_or(index), Scalar::U32), builder.convert(length, Scalar::U32));
        let one = builder.uint(1);
        let last = builder.binary(BinaryOp::Subtract, length, one);
        let index = builder.intrinsic(Intrinsic::Min, TypeId::UINT, &[index, last], &[]);
        if marked.is_some() { builder.intrinsic(Intrinsic::NonUniform, TypeId::UINT, &[index], &[]) } else { index }
    }

    /// A number that `value` is below, if it is also known not to be negative; otherwise `u64::MAX`.
    fn bound(&self, value: Value, depth: u32) -> u64 {
        const UNKNOWN: u64 = u64::MAX;
        let Some((scalar @ (Scalar::I32 | Scalar::U32), 1)) = self.builder.type_of(value).components() else {
            return UNKNOWN;
        };
        if let Some(constant) = self.builder.as_constant(value) {
            return if constant.bits() < 1 << 31 { constant.bits() + 1 } else { UNKNOWN };
        }
        let of = |operand| if depth < 4 { self.bound(operand, depth + 1) } else { UNKNOWN };
        let is_positive = |operand| self.builder.as_constant(operand).is_some_and(Constant::is_true);
        let bound = match self.builder.definition(value) {
            Op::Parameter => self.bounds.get(&value).copied().unwrap_or(UNKNOWN),
            Op::Convert(operand) => of(operand),
            Op::Binary(BinaryOp::BitAnd, left, right) => of(left).min(of(right)),
            Op::Binary(BinaryOp::Add, left, right) => of(left).saturating_add(of(right)) - 1,
            Op::Binary(BinaryOp::Multiply, left, right) => {
                (of(left) - 1).saturating_mul(of(right) - 1).saturating_add(1)
            }
            Op::Binary(BinaryOp::Remainder, _, right) if scalar == Scalar::U32 && is_positive(right) => of(right) - 1,
            _ => UNKNOWN,
        };
        if bound <= 1 << 31 { bound } else { UNKNOWN }
    }

    /// If `test` in the loop's `body` is `if (!(counter < limit)) break;`, the counter and its bound from there on.
    fn counter_bound(&self, body: BlockId, test: Value) -> Option<(Value, u64)> {
        let (builder, function) = (&*self.builder, &self.builder.draft.function);
        let Terminator::Repeat(next) = function[body].terminator else { return None };
        let Op::If { condition, reject, .. } = function[test].op else { return None };
        let Terminator::Exit(label, _) = function[reject].terminator else { return None };
        let Op::Loop { initial, body: left, .. } = function[label].op else { return None };
        let Op::Binary(BinaryOp::Less, counter, limit) = builder.definition(condition) else { return None };
        let position = function[function[body].parameters].iter().position(|&parameter| parameter == counter)?;
        let Op::Binary(BinaryOp::Add, base, step) = builder.definition(function[next][position]) else { return None };
        // Small enough that the counter never wraps.
        let small = |value| Some(self.bound(value, 0)).filter(|&bound| bound < 1 << 30);
        (left == body && base == counter).then_some(())?;
        small(function[initial][position]).and(small(step))?;
        Some((counter, (small(limit)? - 1).max(1)))
    }
}
