//! Simplifying an operation as it is made.

use super::{Builder, ConstantKind, Op, Type, TypeId, Value};

impl Builder {
    /// A value that equals `op` and is simpler, if there is one.
    pub(super) fn fold(&mut self, op: Op, ty: TypeId) -> Option<Value> {
        let constant = match op {
            Op::Unary(op, operand) => self.as_constant(operand)?.unary(op)?,
            Op::Binary(op, left, right) => self.as_constant(left)?.binary(op, self.as_constant(right)?)?,
            Op::Convert(operand) => self.as_constant(operand)?.convert(ty.components()?.0),
            Op::Construct(parts) => {
                let parts = &self.draft.function[parts];
                let whole = !matches!(self.module.types[ty], Type::Vector(_, size) if size as usize != parts.len());
                let constant = whole && parts.iter().all(|part| part.is_constant());
                return constant.then(|| self.module.constants.intern(ty, ConstantKind::Composite(parts.into())));
            }
            _ => return None,
        };
        Some(self.constant(constant))
    }
}
