//! Folds of operators, conversions and selections.

use crate::base::{BinaryOp, Constant, Scalar, UnaryOp};
use crate::ir::{Builder, ConstantKind, Op, TypeId, Value};

impl Builder {
    pub(super) fn fold_unary(&mut self, op: &mut Op, operator: UnaryOp, operand: Value, ty: TypeId) -> Option<Value> {
        if operand.is_constant() {
            return self
                .evaluate(ty, operand, operand, &|x, _| x.unary(operator))
                .or_else(|| self.specialized(ty, &[operand], ConstantKind::Unary(operator, operand)));
        }
        match self.definition(operand) {
            Op::Unary(inner, value) if inner == operator => return Some(value),
            Op::Binary(BinaryOp::Equal, left, right) => *op = Op::Binary(BinaryOp::NotEqual, left, right),
            Op::Binary(BinaryOp::NotEqual, left, right) => *op = Op::Binary(BinaryOp::Equal, left, right),
            _ => {}
        }
        None
    }

    pub(super) fn fold_binary(&mut self, operator: BinaryOp, left: Value, right: Value, ty: TypeId) -> Option<Value> {
        use BinaryOp::*;
        match (left.is_constant(), right.is_constant()) {
            (false, false) if left.0 != right.0 => None,
            (false, false) => self.fold_equal_operands(operator, left, ty),
            (false, true) => self.fold_identity(operator, left, right),
            (true, false) => match operator {
                Add | Multiply | BitAnd | BitOr | BitXor | And | Or | Equal | NotEqual => {
                    self.fold_identity(operator, right, left)
                }
                _ => None,
            },
            (true, true) => self
                .evaluate(ty, left, right, &|x, y| x.binary(operator, y))
                .or_else(|| self.specialized(ty, &[left, right], ConstantKind::Binary(operator, left, right))),
        }
    }

    /// One over a floating-point constant that is a power of two, and is so near one that even a `half` holds both.
    pub(super) fn exact_reciprocal(&mut self, divisor: Value, ty: TypeId) -> Option<Value> {
        divisor.is_constant().then_some(())?;
        self.evaluate(ty, divisor, divisor, &|x, _| {
            let is_exact = x.to_f64().to_bits() << 12 == 0 && (1.0 / 16384.0..=16384.0).contains(&x.to_f64().abs());
            (x.scalar().is_float() && is_exact).then(|| Constant::float(x.scalar(), x.to_f64().recip()))
        })
    }

    fn fold_equal_operands(&mut self, operator: BinaryOp, operand: Value, ty: TypeId) -> Option<Value> {
        use BinaryOp::*;
        if self.type_of(operand).components()?.0.is_float() {
            return None;
        }
        match operator {
            BitAnd | BitOr | And | Or => Some(operand),
            Subtract | BitXor | NotEqual | Less | Greater => Some(self.zero(ty)),
            Equal | LessEqual | GreaterEqual => Some(self.splat(ty, Value::TRUE)),
            _ => None,
        }
    }

    /// `value operator constant`, where the constant leaves the value as it is, or decides the result.
    fn fold_identity(&mut self, operator: BinaryOp, value: Value, constant: Value) -> Option<Value> {
        use BinaryOp::*;
        let number = self.uniform_component(constant)?;
        if number.scalar().is_float() {
            let keeps = match operator {
                Multiply | Divide => number.to_f64() == 1.0,
                Subtract => number.bits() == 0,
                _ => false,
            };
            return keeps.then_some(value);
        }
        match (operator, number.bits()) {
            (Add | Subtract | ShiftLeft | ShiftRight | BitOr | BitXor | Or, 0) => Some(value),
            (Multiply | Divide | And, 1) => Some(value),
            (Multiply | BitAnd | And, 0) | (Or, 1) => Some(constant),
            (Equal, 1) | (NotEqual, 0) if number.scalar() == Scalar::Bool => Some(value),
            _ => None,
        }
    }

    pub(super) fn fold_convert(&mut self, operand: Value, ty: TypeId) -> Option<Value> {
        let to = ty.components()?.0;
        if operand.is_constant() {
            return self
                .evaluate(ty, operand, operand, &|x, _| Some(x.convert(to)))
                .or_else(|| self.specialized(ty, &[operand], ConstantKind::Convert(operand)));
        }
        let Op::Convert(first) = self.definition(operand) else { return None };
        let through = self.type_of(operand).components()?.0;
        let is_lossless = to == Scalar::Bool || to.is_integer() && through.is_integer() && through.bits() >= to.bits();
        (is_lossless && self.type_of(first) == ty).then_some(first)
    }

    pub(super) fn fold_bitcast(&mut self, op: &mut Op, mut operand: Value, ty: TypeId) -> Option<Value> {
        if let Op::Bitcast(first) = self.definition(operand) {
            // SPIR-V casts a pointer to and from integers only.
            let from = self.type_of(first);
            if from == ty || from.components().is_some() && ty.components().is_some() {
                operand = first;
                *op = Op::Bitcast(first);
            }
        }
        let from = self.type_of(operand);
        if from == ty {
            return Some(operand);
        }
        let (to, size) = ty.components()?;
        if !operand.is_constant() || from.components()?.1 != size {
            return None;
        }
        self.evaluate(ty, operand, operand, &|x, _| Some(Constant::new(to, x.bits())))
    }

    pub(super) fn fold_select(&mut self, op: &mut Op, operands: [Value; 3], ty: TypeId) -> Option<Value> {
        let [condition, accept, reject] = operands;
        if accept == reject || self.is_undefined(reject) {
            return Some(accept);
        }
        if self.is_undefined(accept) {
            return Some(reject);
        }
        if condition.is_constant() {
            return match self.uniform_component(condition) {
                Some(truth) => Some(if truth.is_true() { accept } else { reject }),
                None => self.specialized(ty, &operands, ConstantKind::Select(condition, accept, reject)),
            };
        }
        match (accept, reject) {
            (Value::TRUE, Value::FALSE) => return Some(condition),
            (Value::FALSE, Value::TRUE) => *op = Op::Unary(UnaryOp::Not, condition),
            (Value::TRUE, _) => *op = Op::Binary(BinaryOp::Or, condition, reject),
            (_, Value::FALSE) => *op = Op::Binary(BinaryOp::And, condition, accept),
            _ => {}
        }
        None
    }

    /// Applies `compute` to the components of two constants.
    fn evaluate(
        &mut self,
        ty: TypeId,
        left: Value,
        right: Value,
        compute: &dyn Fn(Constant, Constant) -> Option<Constant>,
    ) -> Option<Value> {
        let size = ty.components()?.1 as usize;
        let mut parts = [Value::VOID; 4];
        for (index, part) in parts[..size].iter_mut().enumerate() {
            *part = self.constant(compute(self.component(left, index)?, self.component(right, index)?)?);
        }
        Some(if size == 1 { parts[0] } else { self.constant_composite(ty, &parts[..size]) })
    }

    /// A component of a constant scalar or vector, if it is a number.
    fn component(&self, constant: Value, index: usize) -> Option<Constant> {
        match &self.module.constants[constant] {
            ConstantKind::Scalar(number) => Some(*number),
            ConstantKind::Composite(parts) => self.as_constant(parts[index]),
            ConstantKind::Zero => Some(Constant::new(self.type_of(constant).components()?.0, 0)),
            _ => None,
        }
    }

    /// The number that every component of a constant is.
    fn uniform_component(&self, constant: Value) -> Option<Constant> {
        match &self.module.constants[constant] {
            ConstantKind::Composite(parts) if parts.iter().any(|&part| part != parts[0]) => None,
            _ => self.component(constant, 0),
        }
    }

    /// The constant `kind`, if its operands are constants that SPIR-V can compute with when they are specialised.
    fn specialized(&mut self, ty: TypeId, operands: &[Value], kind: ConstantKind) -> Option<Value> {
        let is_integral = |ty: TypeId| matches!(ty.components(), Some((scalar, 1)) if !scalar.is_float());
        let suits =
            |&value: &Value| value.is_constant() && !self.is_undefined(value) && is_integral(self.type_of(value));
        let depends = operands.iter().any(|&operand| self.as_constant(operand).is_none());
        (depends && is_integral(ty) && operands.iter().all(suits)).then(|| self.module.constants.intern(ty, kind))
    }
}
