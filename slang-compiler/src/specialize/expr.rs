//! Expressions that are not places.

use super::place::{Place, Usage};
use super::{Operand, Result, Specializer};
use crate::base::{BinaryOp, Scalar, UnaryOp};
use crate::check::{Expr, ExprKind, Ty, Update};
use crate::diagnostic::specialize as errors;
use crate::ir::{Type, TypeId, Value};

impl<'a> Specializer<'_, 'a> {
    /// An expression's value, which may be narrow.
    pub(super) fn operand(&mut self, expr: &'a Expr<'a>) -> Result<Operand> {
        match self.place(expr, Usage::Read)? {
            Place::Value(operand) => Ok(operand),
            place => {
                self.at(expr.span);
                self.read(&place)
            }
        }
    }

    fn value_as(&mut self, expr: &'a Expr<'a>, ty: Ty) -> Result<Value> {
        let operand = self.operand(expr)?;
        Ok(self.convert(operand, ty)?.value)
    }

    /// Evaluates an expression whose value is not wanted.
    pub(super) fn effect(&mut self, expr: &'a Expr<'a>) -> Result<()> {
        self.at(expr.span);
        match expr.kind {
            ExprKind::Assign { place, value } => self.assign(place, value, false).map(drop),
            ExprKind::Update(update) => self.update(update, false).map(drop),
            ExprKind::Sequence(parts) => parts.iter().try_for_each(|part| self.effect(part)),
            ExprKind::Let(local, value, rest) => self.initialize(local, value).and_then(|()| self.effect(rest)),
            _ => self.place(expr, Usage::Read).map(drop),
        }
    }

    pub(super) fn condition(&mut self, expr: &'a Expr<'a>) -> Result<Value> {
        self.value_as(expr, Ty::BOOL)
    }

    pub(super) fn compute(&mut self, expr: &'a Expr<'a>) -> Result<Operand> {
        self.spend(1)?;
        match expr.kind {
            ExprKind::Constant(constant) => Ok(self.typed(expr, |this| this.builder.constant(constant))),
            ExprKind::String(text) => Ok(self.typed(expr, |this| this.builder.string(text))),
            ExprKind::Value(term) => {
                let (term, ty) = (self.substituted(term), self.stored(expr.ty));
                let scalar = self.scalar_of(ty)?;
                Ok(Operand { value: self.term_value(term, scalar)?, ty })
            }
            ExprKind::Zero => {
                let ty = self.stored(expr.ty);
                self.zero(ty)
            }
            ExprKind::Convert(operand) | ExprKind::Erase(operand) | ExprKind::Downcast(operand) => {
                self.cast(expr, operand)
            }
            ExprKind::Is(subject, target) => self.test_type(expr, subject, target),
            ExprKind::Construct(parts) => self.construct(expr, parts),
            ExprKind::Repeat(element) => self.repeat(expr, element),
            ExprKind::Unary(op, operand) => {
                let operand = self.operand(operand)?.value;
                Ok(self.typed(expr, |this| this.builder.unary(op, operand)))
            }
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.operand(left)?.value, self.operand(right)?.value);
                Ok(self.typed(expr, |this| this.binary(op, left, right)))
            }
            ExprKind::Conditional(condition, accept, reject) => self.conditional(expr, condition, [accept, reject]),
            ExprKind::Assign { place, value } => self.assign(place, value, true),
            ExprKind::Update(update) => self.update(update, true),
            ExprKind::Call(call) => self.call(call),
            ExprKind::Try(call, handler) => self.try_call(call, handler),
            ExprKind::AddressOf(place) => self.address_of(expr, place),
            ExprKind::StaticAssert(condition, message) => self.static_assert(condition, message),
            ExprKind::Sequence(_) => Ok(Operand::VOID),
            // Places never come here, and the checker has reported an `Error`.
            _ => Err(self.no_representation(Ty::ERROR)),
        }
    }

    #[inline(always)]
    fn typed(&mut self, expr: &Expr<'a>, make: impl FnOnce(&mut Self) -> Value) -> Operand {
        self.at(expr.span);
        Operand { value: make(self), ty: self.stored(expr.ty) }
    }

    pub(super) fn zero(&mut self, ty: Ty) -> Result<Operand> {
        let lowered = self.lower_value_type(ty)?;
        Ok(Operand { value: self.builder.zero(lowered), ty })
    }

    fn cast(&mut self, expr: &Expr<'a>, written: &'a Expr<'a>) -> Result<Operand> {
        let operand = self.operand(written)?;
        self.at(expr.span);
        let (real, ty) = (self.substituted(written.ty), self.stored(expr.ty));
        if operand.ty == ty {
            return Ok(operand);
        }
        match expr.kind {
            _ if self.program.is_variant(operand.ty) => self.convert(operand, ty),
            ExprKind::Downcast(_) if !self.program.is_variant(ty) || !self.program.conforms(operand.ty, ty) => {
                self.zero(ty)
            }
            _ if self.program.is_variant(ty) && self.is_opened(real) => self.erase_opened(operand, real, ty),
            _ if self.program.is_variant(ty) => Ok(operand),
            _ => self.convert(operand, ty),
        }
    }

    fn test_type(&mut self, expr: &Expr<'a>, subject: &'a Expr<'a>, target: Ty) -> Result<Operand> {
        let place = self.place(subject, Usage::Read)?;
        self.at(expr.span);
        let (real, target) = (self.substituted(subject.ty), self.substituted(target));
        let value = match self.is_opened(real) && !self.program.is_variant(place.ty()) {
            true => self.is_type(real, target)?,
            false => self.is(&place, target)?,
        };
        Ok(Operand { value, ty: Ty::BOOL })
    }

    fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        let builder = &mut self.builder;
        if !matches!(builder.module.types[builder.type_of(left)], Type::Pointer(_)) {
            return builder.binary(op, left, right);
        }
        if op.is_comparison() {
            let address = TypeId::scalar(Scalar::U64);
            let (left, right) = (builder.bitcast(left, address), builder.bitcast(right, address));
            return builder.binary(op, left, right);
        }
        if op == BinaryOp::Add {
            return builder.offset(left, right);
        }
        let steps = builder.convert(right, Scalar::I64);
        let steps = builder.unary(UnaryOp::Negate, steps);
        builder.offset(left, steps)
    }

    fn conditional(&mut self, expr: &Expr<'a>, condition: &'a Expr<'a>, arms: [&'a Expr<'a>; 2]) -> Result<Operand> {
        let condition = self.operand(condition)?;
        if condition.ty != Ty::BOOL {
            let (accept, reject) = (self.operand(arms[0])?.value, self.operand(arms[1])?.value);
            return Ok(self.typed(expr, |this| this.builder.select(condition.value, accept, reject)));
        }
        if let Some(constant) = self.builder.as_constant(condition.value) {
            return self.operand(arms[usize::from(!constant.is_true())]);
        }
        self.at(expr.span);
        let ty = self.stored(expr.ty);
        let results = [self.lower_type(ty)?];
        let count = usize::from(ty != Ty::VOID);
        let label = self.builder.begin_if(condition.value, &results[..count]);
        let (tags, source) = (self.frame.tags.len(), self.is_followed(ty).then(|| self.new_source()));
        for (index, arm) in arms.into_iter().enumerate() {
            if index == 1 {
                self.builder.begin_else();
            }
            let value = [self.value_as(arm, ty)?];
            if let Some(source) = source {
                self.flow_into(Operand { value: value[0], ty }, source)?;
            }
            self.builder.exit(label, &value[..count]);
            self.frame.tags.truncate(tags);
        }
        self.builder.end_if();
        let value = if count == 0 { Value::VOID } else { self.builder.result(label, 0) };
        if let Some(source) = source {
            self.follow(value, source);
        }
        Ok(Operand { value, ty })
    }

    fn assign(&mut self, place: &'a Expr<'a>, value: &'a Expr<'a>, is_used: bool) -> Result<Operand> {
        let (span, mark) = (self.span(), self.frame.write_backs.len());
        let place = self.place(place, Usage::Assign)?;
        let value = self.operand(value)?;
        self.at(span);
        self.fill(mark)?;
        self.commit(&place, value, mark, is_used)
    }

    fn update(&mut self, update: &'a Update<'a>, is_used: bool) -> Result<Operand> {
        let (span, mark) = (self.span(), self.frame.write_backs.len());
        let place = self.place(&update.place, Usage::Modify)?;
        self.fill(mark)?;
        if let Some((local, operand)) = &update.operand {
            self.initialize(*local, operand)?;
        }
        self.at(span);
        let old = self.read(&place)?;
        self.bind(update.current, old)?;
        let new = self.operand(&update.value)?;
        self.at(span);
        let new = self.commit(&place, new, mark, is_used && !update.yields_old)?;
        Ok(if update.yields_old { old } else { new })
    }

    fn address_of(&mut self, expr: &Expr<'a>, place: &'a Expr<'a>) -> Result<Operand> {
        let mark = self.frame.write_backs.len();
        let place = self.place(place, Usage::Address)?;
        self.at(expr.span);
        let reference = match place {
            _ if self.frame.write_backs.len() > mark => return Err(self.report(errors::no_address(self.span()))),
            Place::Memory(reference) => reference,
            _ => self.temporary(Some(&place), place.ty())?,
        };
        let ty = self.stored(expr.ty);
        if self.program.types.arguments(ty)[0] != reference.ty
            && self.program.is_variant(self.program.types.arguments(ty)[0])
        {
            return Err(self.report(errors::no_address(self.span())));
        }
        self.escape(reference)?;
        Ok(Operand { value: self.builder.address_of(reference.value), ty })
    }

    fn static_assert(&mut self, condition: Ty, message: &str) -> Result<Operand> {
        let condition = self.substituted(condition);
        if self.known_integer(condition)? == 0 {
            return Err(self.report(errors::assertion_failed(self.span(), &message)));
        }
        Ok(Operand::VOID)
    }
}
