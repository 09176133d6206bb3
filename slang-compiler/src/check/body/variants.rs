//! Values of interface type: opening them, and `is` and `as`.

use super::Item;
use crate::base::Span;
use crate::check::declare::{Constraint, ConstraintKind};
use crate::check::{Expr, ExprKind, Head, LocalId, OpeningId, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

impl<'a> Program<'a> {
    pub(super) fn is_opened(&self, ty: Ty) -> bool {
        matches!(self.types.head(ty), Head::Opened(_))
    }

    /// A variant as a value of the type that it holds. A local keeps one name for that type until it is replaced.
    #[inline(always)]
    pub(super) fn open(&mut self, value: Expr<'a>) -> Expr<'a> {
        if self.is_variant(value.ty) { self.open_variant(value) } else { value }
    }

    fn open_variant(&mut self, value: Expr<'a>) -> Expr<'a> {
        self.require_readable(&value);
        self.openings += 1;
        let fresh = (OpeningId(self.openings), self.loop_depth());
        let (id, _) = if let ExprKind::Local(local) = value.kind {
            *self.state(local).opening.get_or_insert(fresh)
        } else {
            fresh
        };
        let ty = self.make(Head::Opened(id), &[value.ty]);
        Expr::new(ExprKind::Open(self.alloc(value), id), ty, value.span)
    }

    /// A variant that a loop assigns may hold another type in each turn, so it gets a new name for it.
    pub(super) fn reopen_variants(&mut self, repeated: &'a ast::Stmt<'a>) {
        if self.frame.states.iter().all(|state| state.opening.is_none()) {
            return;
        }
        let (assigned, depth) = (super::walk::assigned_names(repeated), self.loop_depth());
        for (state, local) in self.frame.states.iter_mut().zip(&self.frame.locals) {
            state.opening =
                state.opening.filter(|_| !assigned.contains(&local.name)).map(|(id, first)| (id, first.min(depth)));
        }
    }

    pub(super) fn replace_variant(&mut self, local: LocalId, span: Span) {
        self.frame.locals[local].is_replaced = true;
        let Some((id, depth)) = self.state(local).opening.take() else { return };
        // Replaced in a way that `reopen_variants` cannot see, as through `inout`.
        // The next turn of the loop would take the new contents for the type that another variable still has.
        let opened = self.make(Head::Opened(id), &[self.frame.locals[local].ty]);
        if depth < self.loop_depth()
            && let Some(holder) = self
                .frame
                .locals
                .iter()
                .find(|other| !other.name.as_str().is_empty() && self.mentions(other.ty, opened))
        {
            self.report(errors::replaced_while_held(span, &self.frame.locals[local].name, &holder.name.clone()));
        }
    }

    pub(super) fn is(&mut self, operand: &'a ast::Expr<'a>, written: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let (item, target) = (self.item(operand), self.resolve_type(written));
        let subject = match item {
            Item::Value(value) if self.is_error(value.ty) => Ty::ERROR,
            Item::Value(value) if !self.is_interface(target) && !self.is_error(target) => {
                let value = self.require_typed(value);
                self.require_testable(value.ty, target, value.span);
                return Expr::new(ExprKind::Is(self.alloc(value), target), Ty::BOOL, span);
            }
            Item::Value(value) => value.ty,
            item => self.item_type(item, operand.span),
        };
        let is_declared = self.in_library()
            || self.is_error(subject)
            || (matches!(item, Item::Type(_)) && !self.is_open(subject))
            || self.is_optional_constraint(subject, target)
            || (self.is_interface(target) && self.conforms(subject, target));
        if self.is_interface(target) && !is_declared {
            return self.fail(errors::test_for_interface(written.span, &"is", &self.show(target)));
        }
        self.require_testable(subject, target, operand.span);
        let term = self.make(Head::Is, &[subject, target]);
        self.term_value(term, Ty::BOOL, span)
    }

    pub(super) fn downcast(&mut self, operand: &'a ast::Expr<'a>, written: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let (value, target) = (self.typed_value(operand), self.resolve_type(written));
        if self.is_error(value.ty) || self.is_error(target) {
            return Expr::error(span);
        }
        if self.is_interface(target) {
            return self.fail(errors::test_for_interface(written.span, &"as", &self.show(target)));
        }
        self.require_testable(value.ty, target, value.span);
        let ty = self.library_type("Optional", &[target]);
        let (local, read) = self.temporary(value.ty, value.span);
        let read = self.alloc(read);
        let test = Expr::new(ExprKind::Is(read, target), Ty::BOOL, span);
        self.with_local(local, value, self.some_if(test, Expr::new(ExprKind::Downcast(read), target, span), ty))
    }

    fn require_testable(&mut self, ty: Ty, target: Ty, span: Span) {
        let is_unknown = [ty, target].iter().any(|&ty| self.is_open(ty) || self.is_variant(ty) || self.is_error(ty));
        // Inside an `expand`, the type is one of several.
        if !is_unknown && ty != target && self.frame.elements.is_empty() {
            self.report(errors::test_of_concrete(span, &self.show(ty), &self.show(target)));
        }
    }

    /// The optional constraints that hold wherever this condition does.
    pub(super) fn shown_by(&mut self, condition: &Expr<'a>) -> Vec<Constraint> {
        let (subject, other) = match condition.kind {
            ExprKind::Conditional(first, second, Expr { kind: ExprKind::Constant(constant), .. })
                if !constant.is_true() =>
            {
                return [self.shown_by(first), self.shown_by(second)].concat();
            }
            ExprKind::Value(term) if self.types.head(term) == Head::Is => {
                (self.types.arguments(term)[0], self.types.arguments(term)[1])
            }
            ExprKind::Is(value, ty) => (value.ty, ty),
            _ => return Vec::new(),
        };
        let kind = if self.is_interface(other) { ConstraintKind::Conforms } else { ConstraintKind::Equals };
        if !self.is_abstract(subject) || !(self.in_library() || self.is_optional_constraint(subject, other)) {
            return Vec::new();
        }
        self.conformances.has_equalities |= kind == ConstraintKind::Equals;
        let shown = |other| Constraint { kind, subject, other, is_optional: false, span: condition.span };
        self.conjuncts(other).into_iter().map(shown).collect()
    }

    fn is_optional_constraint(&mut self, subject: Ty, other: Ty) -> bool {
        let around = std::iter::successors(self.frame.context.decl, |&inner| self.decls[inner].parent);
        let optional: Vec<Constraint> = around
            .flat_map(|decl| &self.decls[decl].facts.constraints)
            .filter(|constraint| constraint.is_optional)
            .copied()
            .collect();
        optional.into_iter().any(|constraint| {
            let is_about = self.any_element(constraint.subject) == subject;
            is_about
                && (self.conjuncts(other).contains(&constraint.other)
                    || (self.is_interface(other) && self.conforms(constraint.other, other)))
        })
    }
}
