//! `=`, compound assignments, `++` and `--`.

use crate::base::{BinaryOp, Span};
use crate::check::{Expr, ExprKind, Head, Program, Ty, Update};
use crate::syntax::ast::{self, Modifier};

impl<'a> Program<'a> {
    pub(super) fn assign(
        &mut self,
        op: Option<BinaryOp>,
        target: &'a ast::Expr<'a>,
        value: &'a ast::Expr<'a>,
        op_span: Span,
        span: Span,
    ) -> Expr<'a> {
        // The value is checked first, so that it sees a variable as it was before the write.
        let value = self.value(value);
        let item = self.item(target);
        let Some(op) = op else {
            let place = self.item_place(item, target.span);
            if let (ExprKind::Zero, ast::ExprKind::Member { .. }) = (place.kind, target.kind) {
                // A bit-field of no width keeps nothing.
                return self.convert(value, place.ty);
            }
            self.require_assignable(&place);
            let value = self.convert(value, place.ty);
            return self.assignment(place, value, span);
        };
        let place = self.item_value(item, target.span);
        if self.may_overload(&place)
            && let Some(call) = self.declared_operator(&format!("{}=", op.text()), &[place, value], None, span)
        {
            return call;
        }
        self.update(op, place, value, false, op_span, span)
    }

    fn may_overload(&self, place: &Expr<'a>) -> bool {
        self.has_user_operators || self.is_struct(place.ty)
    }

    pub(super) fn step(&mut self, op: BinaryOp, is_prefix: bool, operand: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let place = self.value(operand);
        let text = if op == BinaryOp::Add { "++" } else { "--" };
        let other_form = if is_prefix { Modifier::Postfix } else { Modifier::Prefix };
        if self.may_overload(&place)
            && let Some(call) = self.declared_operator(text, &[place], Some(other_form), span)
        {
            return call;
        }
        let one = match self.builtin_numeric(place.ty) {
            Some(numeric) if numeric.element != Ty::BOOL => self.numeric_cast(Expr::integer(1, span), numeric.element),
            None if self.is_error(place.ty) || self.types.head(place.ty) == Head::Pointer => Expr::integer(1, span),
            _ => return self.no_operator(text, &[place], span),
        };
        self.update(op, place, one, !is_prefix, span, span)
    }

    fn update(
        &mut self,
        op: BinaryOp,
        place: Expr<'a>,
        mut value: Expr<'a>,
        yields_old: bool,
        op_span: Span,
        span: Span,
    ) -> Expr<'a> {
        if self.is_error(place.ty) || self.is_error(value.ty) || !self.require_writable(&place) {
            return Expr::error(span);
        }
        if value.ty == Ty::LIST {
            value = self.convert(value, place.ty);
        }
        if let (Some(left), Some(right)) = (self.builtin_numeric(place.ty), self.builtin_numeric(value.ty))
            && !op.is_shift()
            && left.element != Ty::BOOL
        {
            let ty = self.shaped(left.element, right.shape);
            value =
                if self.conversion(&value, ty).is_some() && !op.is_bitwise() { self.convert(value, ty) } else { value };
        }
        let mut operand = None;
        if !matches!(value.kind, ExprKind::Constant(_)) {
            let value_now = self.require_typed(value);
            let (local, read) = self.temporary(value_now.ty, value.span);
            (operand, value) = (Some((local, value_now)), read);
        }
        let (current, old) = self.temporary(place.ty, place.span);
        let result = self.binary(op, [old, value], op_span, span);
        let is_same_shape =
            self.operand(result.ty).map(|numeric| numeric.shape) == self.numeric(place.ty).map(|numeric| numeric.shape);
        let value = match is_same_shape && self.builtin_numeric(place.ty).is_some() {
            true => self.numeric_cast(result, place.ty),
            false => self.convert(result, place.ty),
        };
        Expr::new(ExprKind::Update(self.alloc(Update { place, operand, current, value, yields_old })), place.ty, span)
    }
}
