//! Simplifying an operation as it is made.
//!
//! A fold adds no instruction. Floating-point results never change, not even in the sign of a zero.

mod arithmetic;
mod composite;

use super::{Builder, ConstantKind, Op, TypeId, Value};
use crate::base::BinaryOp;

impl Builder {
    /// A value that exists and equals `op`, if there is one. Otherwise `op` may have become a simpler operation.
    pub(super) fn fold(&mut self, op: &mut Op, ty: TypeId) -> Option<Value> {
        match *op {
            Op::Unary(operator, operand) => self.fold_unary(op, operator, operand, ty),
            Op::Binary(operator, left, right) => {
                let folded = self.fold_binary(operator, left, right, ty);
                if matches!((folded, operator), (None, BinaryOp::Divide))
                    && let Some(reciprocal) = self.exact_reciprocal(right, ty)
                {
                    *op = Op::Binary(BinaryOp::Multiply, left, reciprocal);
                }
                folded
            }
            Op::Convert(operand) => self.fold_convert(operand, ty),
            Op::Bitcast(operand) => self.fold_bitcast(op, operand, ty),
            Op::Select(condition, accept, reject) => self.fold_select(op, [condition, accept, reject], ty),
            Op::Construct(parts) => self.fold_construct(op, parts, ty),
            Op::Extract(composite, index) => self.fold_extract(op, composite, index, ty),
            Op::ExtractDynamic(composite, index) => {
                let index = self.index_in_range(self.type_of(composite), index)?;
                self.fold_extract(op, composite, index, ty)
            }
            Op::Insert(composite, index, member) => self.fold_insert(op, composite, index, member, ty),
            Op::Swizzle(vector, pattern) => self.fold_swizzle(op, vector, pattern, ty),
            Op::Dereference(pointer) => match self.definition(pointer) {
                Op::AddressOf(reference) => Some(reference),
                _ => None,
            },
            Op::AddressOf(reference) => match self.definition(reference) {
                Op::Dereference(pointer) => Some(pointer),
                _ => None,
            },
            Op::Offset(pointer, elements) => (self.as_constant(elements)?.bits() == 0).then_some(pointer),
            Op::Intrinsic(intrinsic, operands, _) => {
                let operands = &self.draft.function[operands];
                if !matches!(operands, [first, ..] if first.is_constant()) {
                    return None;
                }
                let operands = operands.to_vec();
                self.fold_intrinsic(intrinsic, ty, &operands)
            }
            _ => None,
        }
    }

    /// The operation that gives `value`; a constant is as opaque as a parameter.
    #[inline(always)]
    pub(super) fn definition(&self, value: Value) -> Op {
        if value.is_constant() { Op::Parameter } else { self.draft.function[value].op }
    }

    #[inline(always)]
    pub(super) fn is_undefined(&self, value: Value) -> bool {
        value.is_constant() && matches!(self.module.constants[value], ConstantKind::Undefined)
    }

    /// The member of `composite` that `index` picks, if it is a constant. One out of range picks the last, as it
    /// would when clamped.
    pub(super) fn index_in_range(&self, composite: TypeId, index: Value) -> Option<u32> {
        let index = self.as_constant(index)?.to_i128() as u64;
        let last = self.module.types.member_count(composite)?.checked_sub(1)?;
        Some(index.min(last as u64) as u32)
    }
}
