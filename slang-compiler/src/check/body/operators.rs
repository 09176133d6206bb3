//! The operators of built-in types, which follow a rule.

use crate::base::{BinaryOp, Constant, Scalar, Span, UnaryOp};
use crate::check::terms::{Numeric, ScalarSet};
use crate::check::{DeclKind, Expr, ExprKind, Head, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self};

/// The types that a built-in operator takes and gives.
#[derive(Clone, Copy)]
struct Rule {
    operands: [Ty; 2],
    result: Ty,
}

impl<'a> Program<'a> {
    pub(super) fn binary(&mut self, op: BinaryOp, mut operands: [Expr<'a>; 2], op_span: Span, span: Span) -> Expr<'a> {
        if self.is_error(operands[0].ty) || self.is_error(operands[1].ty) {
            return Expr::error(span);
        }
        if let Some(rule) = self.binary_rule(op, &operands) {
            return match self.overriding_operator(op.text(), &operands, &rule.operands, span) {
                Some(call) => call,
                None => self.apply_rule(op, operands, rule, span),
            };
        }
        if let Some(result) = self.pointer_operation(op, operands, span).or_else(|| self.none_test(op, operands, span))
        {
            return result;
        }
        // A constant buffer of a number stands for the number.
        let inner = operands.map(|operand| {
            self.dereferenced_type(operand.ty)
                .filter(|_| !self.is_handle(operand.ty))
                .and_then(|_| self.dereference(operand))
        });
        if inner.iter().any(Option::is_some) {
            operands = [inner[0].unwrap_or(operands[0]), inner[1].unwrap_or(operands[1])];
            return self.binary(op, operands, op_span, span);
        }
        self.overloaded_operator(op.text(), &operands, op_span, span)
    }

    fn binary_rule(&mut self, op: BinaryOp, operands: &[Expr<'a>; 2]) -> Option<Rule> {
        let (first, second) = (operands[0].ty, operands[1].ty);
        if first == second
            && first.as_scalar().is_none()
            && (op.is_comparison() || op.is_bitwise())
            && self.is_enum(first)
        {
            return Some(Rule { operands: [first; 2], result: if op.is_comparison() { Ty::BOOL } else { first } });
        }
        let (left, right) = (self.operand(first)?, self.operand(second)?);
        let (mut element, shape) = self.join_numeric(left, right)?;
        if op.is_logical() {
            element = Ty::BOOL;
        } else if op.is_shift() || op.is_bitwise() {
            if !left.scalars.is_within(ScalarSet::BITS) || !right.scalars.is_within(ScalarSet::BITS) {
                return None;
            }
        } else if element == Ty::BOOL && !matches!(op, BinaryOp::Equal | BinaryOp::NotEqual) {
            element = Ty::INT;
        }
        if op.is_shift() {
            let [value, count] = [left, right]
                .map(|side| self.shaped(if side.element == Ty::BOOL { Ty::INT } else { side.element }, shape));
            return Some(Rule { operands: [value, count], result: value });
        }
        // A number is no value of a generic type, whichever scalar that may be.
        if left.element != right.element && element.as_scalar().is_none() {
            return None;
        }
        let ty = self.shaped(element, shape);
        Some(Rule { operands: [ty; 2], result: if op.is_comparison() { self.shaped(Ty::BOOL, shape) } else { ty } })
    }

    /// An enum counts as its tag.
    pub(super) fn operand(&mut self, ty: Ty) -> Option<Numeric> {
        match self.builtin_numeric(ty) {
            Some(numeric) => Some(numeric),
            None => self.storage_scalar(ty).and_then(|tag| self.numeric(Ty::scalar(tag))),
        }
    }

    pub(super) fn is_scoped_enum(&self, ty: Ty) -> bool {
        matches!(self.types.head(ty), Head::Nominal(decl) if self.decls[decl].kind == DeclKind::Enum && !self.is_unscoped_enum(decl))
    }

    fn apply_rule(&mut self, op: BinaryOp, operands: [Expr<'a>; 2], rule: Rule, span: Span) -> Expr<'a> {
        let (left, right) =
            (self.numeric_cast(operands[0], rule.operands[0]), self.numeric_cast(operands[1], rule.operands[1]));
        if let (BinaryOp::Divide | BinaryOp::Remainder, ExprKind::Constant(divisor)) = (op, right.kind)
            && divisor.scalar().is_integer()
            && divisor.bits() == 0
        {
            return self.fail(errors::division_by_zero(span));
        }
        if let (ExprKind::Constant(a), ExprKind::Constant(b)) = (left.kind, right.kind)
            && let Some(folded) = a.binary(op, b)
        {
            return Expr::new(ExprKind::Constant(folded), rule.result, span);
        }
        let (left, right) = (self.alloc(left), self.alloc(right));
        let kind = match op {
            BinaryOp::And | BinaryOp::Or if rule.result == Ty::BOOL => {
                let decided = self.alloc(Expr::constant(Constant::boolean(op == BinaryOp::Or), span));
                if op == BinaryOp::And {
                    ExprKind::Conditional(left, right, decided)
                } else {
                    ExprKind::Conditional(left, decided, right)
                }
            }
            _ => ExprKind::Binary(op, left, right),
        };
        Expr::new(kind, rule.result, span)
    }

    fn pointer_operation(&mut self, op: BinaryOp, [left, right]: [Expr<'a>; 2], span: Span) -> Option<Expr<'a>> {
        let is_pointer = [left, right].map(|operand| self.types.head(operand.ty) == Head::Pointer);
        let (left, right, ty) = match (op, is_pointer) {
            (_, [false, false]) => return None,
            (BinaryOp::Add | BinaryOp::Subtract, [true, false]) => (left, self.as_index(right)?, left.ty),
            (BinaryOp::Add, [false, true]) => (right, self.as_index(left)?, right.ty),
            (BinaryOp::And | BinaryOp::Or, _) => {
                let operands = [self.convert(left, Ty::BOOL), self.convert(right, Ty::BOOL)];
                return Some(self.binary(op, operands, span, span));
            }
            _ if op.is_comparison() => {
                let ty = self.common_type(&left, &right).filter(|&ty| self.types.head(ty) == Head::Pointer)?;
                (self.convert(left, ty), self.convert(right, ty), Ty::BOOL)
            }
            _ => return None,
        };
        Some(Expr::new(ExprKind::Binary(op, self.alloc(left), self.alloc(right)), ty, span))
    }

    /// `optional == none`
    fn none_test(&mut self, op: BinaryOp, [left, right]: [Expr<'a>; 2], span: Span) -> Option<Expr<'a>> {
        let optional = if left.ty == Ty::NONE { right } else { Some(left).filter(|_| right.ty == Ty::NONE)? };
        self.optional_content(optional.ty)?;
        let has_value = Expr { span, ..self.has_value(optional) };
        match op {
            BinaryOp::NotEqual => Some(has_value),
            BinaryOp::Equal => Some(Expr::new(ExprKind::Unary(UnaryOp::Not, self.alloc(has_value)), Ty::BOOL, span)),
            _ => None,
        }
    }

    pub(super) fn unary(&mut self, op: UnaryOp, operand: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let value = self.value(operand);
        if self.is_error(value.ty) {
            return value;
        }
        let Some(ty) = self.unary_rule(op, value.ty) else {
            return self.overloaded_operator(op.text(), &[value], span, span);
        };
        if let Some(call) = self.overriding_operator(op.text(), &[value], &[ty], span) {
            return call;
        }
        let converted = self.numeric_cast(value, ty);
        let ExprKind::Constant(constant) = converted.kind else {
            return Expr::new(ExprKind::Unary(op, self.alloc(converted)), ty, span);
        };
        // The least integer of a type is written as the negation of a number that the type does not hold.
        if let (UnaryOp::Negate, ast::ExprKind::Integer(ast::IntegerLiteral { value, suffix, is_decimal: true })) =
            (op, operand.kind)
        {
            match (value, suffix) {
                (0x8000_0000, None) => return Expr::integer(i32::MIN.into(), span),
                (0x8000_0000_0000_0000, None | Some(Scalar::I64)) => {
                    return Expr::constant(Constant::integer(Scalar::I64, i64::MIN.into()), span);
                }
                _ => {}
            }
        }
        Expr::new(constant.unary(op).map_or(ExprKind::Unary(op, self.alloc(converted)), ExprKind::Constant), ty, span)
    }

    fn unary_rule(&mut self, op: UnaryOp, ty: Ty) -> Option<Ty> {
        if op == UnaryOp::BitNot && self.is_enum(ty) {
            return Some(ty);
        }
        if op == UnaryOp::Not && self.types.head(ty) == Head::Pointer {
            return Some(Ty::BOOL);
        }
        let numeric = self.operand(ty)?;
        let element = match op {
            UnaryOp::Not => Ty::BOOL,
            UnaryOp::Negate if numeric.element == Ty::BOOL => Ty::INT,
            UnaryOp::BitNot if !numeric.scalars.is_within(ScalarSet::BITS) => return None,
            _ => numeric.element,
        };
        Some(self.shaped(element, numeric.shape))
    }

    pub(super) fn plus(&mut self, operand: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let value = self.value(operand);
        match self.unary_rule(UnaryOp::Negate, value.ty) {
            Some(ty) => self.numeric_cast(value, ty),
            None if self.is_error(value.ty) => value,
            None => self.overloaded_operator("+", &[value], span, span),
        }
    }
}
