//! Evaluating expressions at compile time, to terms.

use crate::base::{Constant, Scalar, Span};
use crate::check::{Contents, DeclKind, Expr, ExprKind, Head, Instance, LocalId, Program, Storage, Ty, limits};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

impl<'a> Program<'a> {
    /// Of any integer type, `bool` or an enum.
    pub(in crate::check) fn constant_integer(&mut self, written: &'a ast::Expr<'a>) -> Ty {
        let value = self.value(written);
        match self.storage_scalar(value.ty) {
            _ if self.is_error(value.ty) => Ty::ERROR,
            Some(scalar) if !scalar.is_float() => self.require_constant(&value),
            Some(_) => {
                let whole = self.convert(value, Ty::INT);
                self.require_constant(&whole)
            }
            None if self.is_abstract(value.ty) => self.require_constant(&value),
            _ => self.fail(errors::needs_integer(written.span, &self.show(value.ty))).ty,
        }
    }

    pub(in crate::check) fn constant_as(&mut self, written: &'a ast::Expr<'a>, ty: Ty) -> Ty {
        let value = self.value(written);
        // An enum's cases, and the labels of a switch, are freely given as other cases or as numbers.
        let is_tag = self.is_enum(value.ty) && ty.as_scalar().is_some();
        let value = if is_tag { self.numeric_cast(value, ty) } else { self.convert(value, ty) };
        self.require_constant(&value)
    }

    /// Checks that the syntax is a value of this type.
    pub(in crate::check) fn check_as(&mut self, written: &'a ast::Expr<'a>, ty: Ty) {
        let value = self.value(written);
        self.convert(value, ty);
    }

    pub(in crate::check) fn require_constant(&mut self, value: &Expr<'a>) -> Ty {
        self.location = value.span;
        self.evaluate(value).unwrap_or_else(|| self.fail(errors::not_constant(value.span)).ty)
    }

    pub(super) fn known_integer(&mut self, value: &Expr<'a>) -> Option<i128> {
        let term = self.trial(|program| program.evaluate(value)).flatten()?;
        self.types.as_integer(term)
    }

    /// The expression for a term of this type; for a pack of values, `ty` is that of each.
    pub(super) fn term_value(&mut self, term: Ty, ty: Ty, span: Span) -> Expr<'a> {
        if self.is_pack(term) {
            return self.value_pack(term, ty, span);
        }
        match self.storage_scalar(ty).and_then(|scalar| self.constant_of(term, scalar)) {
            Some(constant) => Expr::new(ExprKind::Constant(constant), ty, span),
            None if term == Ty::ERROR => Expr::error(span),
            None => Expr::new(ExprKind::Value(term), ty, span),
        }
    }

    /// None if the value is not known until run time.
    pub(in crate::check) fn evaluate(&mut self, value: &Expr<'a>) -> Option<Ty> {
        match value.kind {
            ExprKind::Error => Some(Ty::ERROR),
            ExprKind::Constant(constant) => Some(self.term_of(constant)),
            ExprKind::Value(term) => Some(term),
            ExprKind::Zero => self.storage_scalar(value.ty).map(|scalar| self.term_of(Constant::integer(scalar, 0))),
            ExprKind::Global(instance) => self.evaluate_global(instance, value),
            ExprKind::Local(local) => self.evaluate_local(local),
            ExprKind::Convert(operand) => match (self.storage_scalar(operand.ty), self.storage_scalar(value.ty)) {
                (Some(from), Some(to)) => self.evaluate_operation(Head::Convert(from, to), &[operand]),
                // Every scalar type holds zero and one.
                _ if self.is_abstract(operand.ty) || self.is_abstract(value.ty) => self
                    .evaluate(operand)
                    .filter(|&term| term == Ty::ZERO || term == Ty::ONE || self.same_type(operand.ty, value.ty)),
                _ => None,
            },
            ExprKind::Unary(op, operand) => {
                let scalar = self.storage_scalar(operand.ty)?;
                self.evaluate_operation(Head::Unary(op, scalar), &[operand])
            }
            ExprKind::Binary(op, left, right) => {
                let scalar = self.storage_scalar(left.ty)?;
                self.evaluate_operation(Head::Binary(op, scalar), &[left, right])
            }
            ExprKind::Conditional(condition, then, otherwise) => {
                let subject = self.evaluate(condition)?;
                match self.types.as_integer(subject) {
                    Some(holds) => self.evaluate(if holds != 0 { then } else { otherwise }),
                    None => {
                        let arms = [self.evaluate(then)?, self.evaluate(otherwise)?];
                        Some(self.make(Head::Select, &[subject, arms[0], arms[1]]))
                    }
                }
            }
            ExprKind::Is(operand, ty) if !self.is_variant(operand.ty) && !self.is_opened(operand.ty) => {
                Some(self.make(Head::Is, &[operand.ty, ty]))
            }
            ExprKind::Sequence([only]) => self.evaluate(only),
            ExprKind::Pack(elements) => self.evaluate_operation(Head::Pack, &elements.iter().collect::<Vec<_>>()),
            ExprKind::Expand(expand) if expand.operands.is_empty() => {
                let pattern = self.evaluate(&expand.pattern)?;
                Some(self.make(Head::Expand, &[&[pattern], expand.packs].concat()))
            }
            ExprKind::Query(query, operand) => self.evaluate_operation(Head::Query(query), &[operand]),
            ExprKind::Field(..) | ExprKind::Index(..) | ExprKind::Swizzle(..) => {
                let (part, arguments) = self.constant_part(*value, 0)?;
                let term = self.evaluate(&part)?;
                Some(self.instantiate(term, arguments))
            }
            _ => None,
        }
    }

    fn evaluate_operation(&mut self, head: Head, operands: &[&Expr<'a>]) -> Option<Ty> {
        let terms: Vec<Ty> = operands.iter().map(|operand| self.evaluate(operand)).collect::<Option<_>>()?;
        Some(self.make(head, &terms))
    }

    /// Its value is kept as a constant expression, so that a chain of constants is not walked again at each link.
    fn evaluate_local(&mut self, local: LocalId) -> Option<Ty> {
        match self.frame.states.get(local.0 as usize)?.value? {
            value @ Expr { kind: ExprKind::Constant(_) | ExprKind::Value(_), .. } => self.evaluate(value),
            _ => None,
        }
    }

    fn evaluate_global(&mut self, instance: Instance<'a>, value: &Expr<'a>) -> Option<Ty> {
        let kind = self.decls[instance.decl].kind;
        match kind {
            DeclKind::Global(Storage::SpecializationConstant) => {
                Some(self.types.intern(Head::SpecializationConstant(instance.decl), &[]))
            }
            DeclKind::Global(Storage::Constant)
                if self.storage_scalar(value.ty).is_some() || self.is_abstract(value.ty) =>
            {
                if self.is_being_evaluated(instance.decl) && instance.arguments == self.decls[instance.decl].generics {
                    return Some(self.fail(errors::cycle(value.span, &self.decls[instance.decl].name)).ty);
                }
                let term = self.make(Head::Constant(instance.decl), instance.arguments);
                let is_stuck = matches!(self.types.head(term), Head::Constant(_)) && !self.is_open(term);
                let is_dynamic = self.types.contains(term, Contents::OPENED);
                ((!is_stuck || self.is_being_evaluated(instance.decl)) && !is_dynamic).then_some(term)
            }
            _ => None,
        }
    }

    /// The expression that gives a constant aggregate, or a part of one, its value; with the generic arguments of the
    /// declaration that it stands in.
    fn constant_part(&mut self, value: Expr<'a>, depth: u32) -> Option<(Expr<'a>, &'a [Ty])> {
        if depth > limits::DEPENDENCY_DEPTH {
            return None;
        }
        let (base, index) = match value.kind {
            ExprKind::Global(Instance { decl, arguments })
                if self.decls[decl].kind == DeclKind::Global(Storage::Constant) =>
            {
                let initial = if self.is_being_evaluated(decl) { None } else { self.initial_value(decl) };
                let (part, inner) = self.constant_part(*initial?, depth + 1)?;
                return Some((part, if inner.is_empty() { arguments } else { self.instantiate_all(inner, arguments) }));
            }
            ExprKind::Local(local) => {
                let initial = *self.frame.states.get(local.0 as usize)?.value?;
                return self.constant_part(initial, depth + 1);
            }
            ExprKind::Field(base, index) | ExprKind::Swizzle(base, &[index]) => (base, index as usize),
            ExprKind::Index(base, index) => (base, usize::try_from(self.known_integer(index)?).ok()?),
            _ => return Some((value, &[])),
        };
        let (whole, arguments) = self.constant_part(*base, depth + 1)?;
        let part = match whole.kind {
            _ if whole.ty.as_scalar().is_some() => whole,
            ExprKind::Zero => Expr::zero(value.ty, value.span),
            ExprKind::Convert(scalar) if scalar.ty.as_scalar().is_some() => self.retyped(*scalar, value.ty),
            ExprKind::Construct(parts) if self.is_one_for_one(whole.ty, parts) => {
                parts.get(index).copied().unwrap_or(Expr::zero(value.ty, value.span))
            }
            ExprKind::Pack(parts) if self.is_one_for_one(whole.ty, parts) => *parts.get(index)?,
            _ => return None,
        };
        let (part, inner) = self.constant_part(part, depth + 1)?;
        Some((part, if inner.is_empty() { arguments } else { self.instantiate_all(inner, arguments) }))
    }

    /// Whether each operand of a construction is one part of the result.
    fn is_one_for_one(&self, ty: Ty, parts: &[Expr<'a>]) -> bool {
        match self.types.head(ty) {
            Head::Vector => parts.iter().all(|part| part.ty.as_scalar().is_some()),
            Head::Matrix => false,
            _ => parts.iter().all(|part| !self.is_pack(part.ty)),
        }
    }

    /// `__floatAsInt`
    pub(super) fn float_bits(&mut self, operand: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let value = self.value(operand);
        let (scalar, result) = match value.ty.as_scalar() {
            Some(Scalar::F16) => (Scalar::F16, Scalar::I16),
            Some(Scalar::F32) => (Scalar::F32, Scalar::I32),
            Some(Scalar::F64) => (Scalar::F64, Scalar::I64),
            _ if self.is_error(value.ty) => return value,
            _ => return self.fail(errors::mismatched_types(operand.span, &"float", &self.show(value.ty))),
        };
        match self.evaluate(&value).and_then(|term| self.constant_of(term, scalar)) {
            Some(constant) => Expr::constant(Constant::integer(result, constant.bits().into()), span),
            None => self.fail(errors::not_constant(operand.span)),
        }
    }

    pub(in crate::check) fn static_assert(&mut self, arguments: &'a [ast::Expr<'a>], span: Span) -> Expr<'a> {
        let (condition, message) = match arguments {
            [condition] => (condition, ""),
            [condition, ast::Expr { kind: ast::ExprKind::String(message), .. }] => (condition, *message),
            _ => return self.fail(errors::static_assert_form(span)),
        };
        let term = self.constant_as(condition, Ty::scalar(Scalar::Bool));
        // In a body it counts only if it is reached, which depends on the instance.
        if term == Ty::ZERO && self.frame.result.is_none() {
            return self.fail(errors::static_assert_failed(condition.span, &message));
        }
        Expr::new(ExprKind::StaticAssert(term, message), Ty::VOID, span)
    }
}
