//! Holding generic arguments to their constraints.

use crate::base::Span;
use crate::check::declare::{Constraint, ConstraintKind};
use crate::check::{Head, Instance, Program, Ty};
use crate::diagnostic::{Diagnostic, check as errors};

impl<'a> Program<'a> {
    pub(in crate::check) fn instantiate_constraint(&mut self, constraint: Constraint, arguments: &[Ty]) -> Constraint {
        let (subject, other) =
            (self.instantiate(constraint.subject, arguments), self.instantiate(constraint.other, arguments));
        Constraint { subject, other, ..constraint }
    }

    /// The first constraint of the declaration that its arguments do not meet, with them put in.
    pub(in crate::check) fn unmet_constraint(&mut self, instance: Instance<'_>) -> Option<Constraint> {
        self.resolve_header(instance.decl);
        for index in 0..self.decls[instance.decl].facts.constraints.len() {
            let written = self.decls[instance.decl].facts.constraints[index];
            if written.is_optional {
                continue;
            }
            let constraint = self.instantiate_constraint(written, instance.arguments);
            if !self.holds(constraint) {
                return Some(constraint);
            }
        }
        None
    }

    pub(in crate::check) fn holds(&mut self, constraint: Constraint) -> bool {
        let Constraint { kind, subject, other, .. } = constraint;
        match kind {
            _ if self.is_error(subject) || self.is_error(other) => true,
            ConstraintKind::NonEmpty => self.is_nonempty(subject),
            ConstraintKind::Count => {
                let count = self.make(Head::CountOf, &[subject]);
                self.known_count(count) == self.known_count(other)
            }
            ConstraintKind::Equals if self.is_pack(subject) && self.is_pack(other) => self.same_type(subject, other),
            _ if self.is_pack(subject) => self.failing_element(constraint).is_none(),
            _ if self.is_pack(other) => self.pack_parts(other).iter().all(|&part| {
                let other = self.any_element(part);
                self.holds(Constraint { other, ..constraint })
            }),
            ConstraintKind::Conforms => self.conforms(subject, other) && self.is_conformance_imported(subject, other),
            ConstraintKind::Equals => self.same_type(subject, other),
            ConstraintKind::Converts | ConstraintKind::Coerces => {
                self.converts(subject, other, kind == ConstraintKind::Coerces)
            }
        }
    }

    /// A count, with what `countof(pack) == count` constraints say put in.
    pub(in crate::check) fn known_count(&mut self, count: Ty) -> Ty {
        let mut known = count;
        for constraint in self.assumptions().iter().filter(|constraint| constraint.kind == ConstraintKind::Count) {
            let counted = self.make(Head::CountOf, &[constraint.subject]);
            known = self.replace(known, counted, constraint.other);
        }
        known
    }

    fn replace(&mut self, term: Ty, part: Ty, with: Ty) -> Ty {
        match term == part {
            true => with,
            false if !self.is_open(term) => term,
            false => self.map_arguments(term, &mut |program, inner| program.replace(inner, part, with)),
        }
    }

    pub(in crate::check) fn failing_element(&mut self, constraint: Constraint) -> Option<(usize, Ty)> {
        for (index, &part) in self.pack_parts(constraint.subject).iter().enumerate() {
            let subject = self.any_element(part);
            if !self.holds(Constraint { subject, ..constraint }) {
                return Some((index, subject));
            }
        }
        None
    }

    pub(in crate::check) fn explain_unmet(&mut self, constraint: Constraint, span: Span) -> Diagnostic {
        let is_on_types = !matches!(constraint.kind, ConstraintKind::NonEmpty | ConstraintKind::Count);
        let element =
            if is_on_types && self.is_pack(constraint.subject) { self.failing_element(constraint) } else { None };
        let ty = element.map_or(constraint.subject, |(_, element)| element);
        let (subject, other) = (self.show(ty), self.show(constraint.other));
        let mut diagnostic = match constraint.kind {
            ConstraintKind::Conforms => match self.family_description(constraint.other) {
                Some(description) => errors::not_in_family(span, &subject, &description),
                None if self.is_abstract(ty) => errors::not_known_to_conform(span, &subject, &other),
                None if self.is_struct(ty) && !self.is_from_library(ty) => {
                    errors::struct_does_not_conform(span, &subject, &other)
                }
                None => errors::does_not_conform(span, &subject, &other),
            },
            ConstraintKind::Equals => errors::not_equal(span, &subject, &other),
            ConstraintKind::Converts => errors::not_convertible(span, &subject, &other),
            ConstraintKind::Coerces => errors::not_coercible(span, &subject, &other),
            ConstraintKind::NonEmpty => errors::may_be_empty(span),
            ConstraintKind::Count => {
                let count = self.make(Head::CountOf, &[ty]);
                errors::wrong_count(span, &self.show(count), &other)
            }
        };
        if let Some((index, _)) = element.filter(|_| self.pack_length(constraint.subject).is_some()) {
            diagnostic = diagnostic.with_note(Span::NONE, errors::pack_element(index, &self.show(constraint.subject)));
        }
        self.with_place(diagnostic, constraint.span, errors::REQUIRED_HERE)
    }

    /// The library's marker interfaces have names that users never write.
    fn family_description(&self, interface: Ty) -> Option<String> {
        let Head::Nominal(decl) = self.types.head(interface) else { return None };
        let family = self.decls[decl].facts.family?;
        Some(errors::family(&family.scalars.names(), family.is_shaped))
    }
}
