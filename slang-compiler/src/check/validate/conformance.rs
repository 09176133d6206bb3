//! Holds a type or an extension to the interfaces that it lists.

use crate::base::Span;
use crate::check::conform::Member;
use crate::check::declare::Constraint;
use crate::check::{DeclId, DeclKind, Head, Instance, Program, Storage, Ty};
use crate::diagnostic::{Diagnostic, check as errors};
use crate::syntax::ast::{self, Modifier};

/// One interface that a type or an extension must implement.
#[derive(Clone, Copy)]
struct Claim<'a> {
    provider: DeclId,
    this: Ty,
    interface: Ty,
    /// The interface's arguments, then `this`.
    outer: &'a [Ty],
    span: Span,
}

impl<'a> Program<'a> {
    pub(super) fn validate_conformances(&mut self, provider: DeclId) {
        let this = self.self_type(provider);
        let mut missing: Vec<(Claim<'a>, DeclId)> = Vec::new();
        for &interface in self.provided_interfaces(provider) {
            let (Head::Nominal(decl), arguments) = self.types.view(interface) else { continue };
            let is_extension = self.decls[provider].kind == DeclKind::Extension;
            let listed = self.decls[provider].facts.bases.iter().find(|base| base.0 == interface && is_extension);
            let span = listed.map_or(self.decls[provider].span, |base| base.1);
            let claim = Claim { provider, this, interface, outer: self.slice(&[arguments, &[this]].concat()), span };
            if self.is_provided_elsewhere(claim) {
                continue;
            }
            for requirement in self.decls[decl].facts.children.clone() {
                if !self.validate_requirement(claim, requirement) {
                    missing.push((claim, requirement));
                }
            }
            if missing.is_empty() {
                self.validate_clauses(claim, decl);
            }
        }
        if let Some(diagnostic) = self.explain_missing(&missing) {
            self.report(diagnostic);
        }
    }

    /// An extension need not implement again an interface that the type has without it.
    fn is_provided_elsewhere(&mut self, claim: Claim<'a>) -> bool {
        let Head::Nominal(decl) = self.types.head(claim.interface) else { return false };
        self.decls[claim.provider].kind == DeclKind::Extension
            && self.conformances_to(claim.this, decl).iter().any(|conformance| {
                conformance.interface == claim.interface
                    && conformance.provider.is_none_or(|other| other.decl != claim.provider)
            })
    }

    /// Returns false if there is no member of its name to blame.
    fn validate_requirement(&mut self, claim: Claim<'a>, requirement: DeclId) -> bool {
        let parts = match self.decls[requirement].kind {
            DeclKind::AssociatedType => return self.validate_associated_type(claim, requirement),
            DeclKind::Property | DeclKind::Subscript => self.decls[requirement].facts.children.clone(),
            DeclKind::Function | DeclKind::Constructor | DeclKind::Global(Storage::Constant) => vec![requirement],
            _ => return true,
        };
        let mut members = Vec::with_capacity(parts.len());
        for part in parts {
            match self.witness(claim.provider, claim.interface, part) {
                Some(witness) => members.push(witness.member),
                None => return self.report_mismatch(claim, requirement, part),
            }
        }
        members.into_iter().for_each(|member| self.validate_witness(member, requirement));
        true
    }

    fn validate_witness(&mut self, member: DeclId, requirement: DeclId) {
        let (name, span) = (self.decls[member].name, self.decls[member].span);
        if self.is_requirement(member) || self.decls[member].syntax.is_none() || self.decls[member].is_library() {
            return;
        }
        self.decls[member].facts.meets_requirement = true;
        if self.has_body(requirement) && !self.has_modifier(member, Modifier::Override) {
            self.report(self.with_place(
                errors::needs_override(span, &name),
                self.decls[requirement].span,
                errors::DECLARED_HERE,
            ));
        }
        let written = self.decls[member].syntax.and_then(crate::check::declare::written_visibility);
        if written.is_some_and(|visibility| visibility > self.decls[requirement].facts.visibility) {
            self.report(errors::more_visible_than_requirement(span, &name));
        }
    }

    /// Whether `override` on this member has a meaning.
    pub(super) fn overrides_something(&mut self, decl: DeclId) -> bool {
        let holder = self.requirement_holder(decl);
        let Some(container) = self.container(holder) else { return false };
        if self.decls[container].kind == DeclKind::Struct {
            return self.decls[holder].facts.meets_requirement
                || self.decls[container].facts.bases.iter().any(|base| self.is_error(base.0));
        }
        let this = self.self_type(container);
        self.members(this, self.decls[holder].name)
            .iter()
            .any(|member| member.decl != holder && self.is_requirement(member.decl))
    }

    fn report_mismatch(&mut self, claim: Claim<'a>, requirement: DeclId, part: DeclId) -> bool {
        let name = self.decls[requirement].name;
        let mut namesakes = Vec::new();
        self.add_members(&mut namesakes, Instance { decl: claim.provider, arguments: &[] }, name, claim.this, 0);
        let [member] = namesakes[..] else { return false };
        let wanted = self.show_requirement(requirement, claim.outer);
        if wanted.contains('?') || self.decls[member.decl].facts.meets_requirement {
            return wanted.contains('?');
        }
        let mut diagnostic =
            errors::requirement_mismatch(self.decls[member.decl].span, &name, &self.show(claim.interface), &wanted);
        if self.has_attribute(member.decl, "mutating") && !self.has_attribute(part, "mutating") {
            diagnostic = diagnostic.with_note(Span::NONE, errors::NOT_MUTATING);
        }
        self.report(self.with_place(diagnostic, self.decls[part].span, errors::REQUIRED_HERE));
        true
    }

    fn validate_associated_type(&mut self, claim: Claim<'a>, associated: DeclId) -> bool {
        if matches!(self.decls[associated].syntax.map(|syntax| syntax.kind), Some(ast::DeclKind::Constraint)) {
            self.validate_clauses(claim, associated);
            return true;
        }
        let provider = Instance { decl: claim.provider, arguments: self.decls[claim.provider].generics };
        let Some(member) = self.associated_member(provider, claim.this, associated) else { return false };
        if self.own_generics(associated).is_empty() {
            self.validate_overlap(claim, associated, member);
            self.validate_clauses(
                Claim {
                    span: if !self.decls[member.decl].is_library() { self.decls[member.decl].span } else { claim.span },
                    ..claim
                },
                associated,
            );
        }
        true
    }

    /// Generic code is checked against the general extension, so a more specific one must keep its associated types.
    fn validate_overlap(&mut self, claim: Claim<'a>, associated: DeclId, member: Member<'a>) {
        let (DeclKind::Extension, Some(interface)) = (self.decls[claim.provider].kind, self.decls[associated].parent)
        else {
            return;
        };
        let ours = self.type_of_decl(member.decl, member.outer);
        for other in self.extensions_providing(claim.this, interface) {
            let is_rival = other.decl != claim.provider
                && self
                    .provided_interfaces(other.decl)
                    .iter()
                    .any(|&declared| self.instantiate(declared, other.arguments) == claim.interface);
            let Some(theirs) = self.associated_member(other, claim.this, associated).filter(|_| is_rival) else {
                continue;
            };
            let ty = self.type_of_decl(theirs.decl, theirs.outer);
            if !self.same_type(ours, ty) && !self.is_error(ours) && !self.is_error(ty) {
                let diagnostic =
                    errors::overlap_differs(self.decls[member.decl].span, &self.decls[associated].name, &self.show(ty));
                self.report(self.with_place(diagnostic, self.decls[theirs.decl].span, errors::DECLARED_HERE));
            }
        }
    }

    /// The constraints of an interface or of its associated type.
    fn validate_clauses(&mut self, claim: Claim<'a>, decl: DeclId) {
        let unmet: Option<Constraint> = self.unmet_constraint(Instance { decl, arguments: claim.outer });
        // An interface's constraints on its own parameters are checked where its arguments are written.
        let is_on_this = |constraint: &Constraint| {
            let written = self.decls[decl].facts.constraints.iter().find(|written| written.span == constraint.span);
            let this = self.decls[decl].generics[claim.outer.len() - 1];
            self.decls[decl].kind != DeclKind::Interface
                || written
                    .is_some_and(|written| self.mentions(written.subject, this) || self.mentions(written.other, this))
        };
        if let Some(constraint) = unmet.filter(is_on_this) {
            let diagnostic = self.explain_unmet(constraint, claim.span);
            self.report(diagnostic);
        }
    }

    fn show_requirement(&mut self, requirement: DeclId, outer: &[Ty]) -> String {
        if self.decls[requirement].kind == DeclKind::AssociatedType {
            return format!("typealias {} = ...;", self.decls[requirement].name);
        }
        // An associated type that is itself missing goes by its name.
        let mut text = self.show_declaration(requirement, outer);
        if text.contains('?') {
            text = self.show_declaration(requirement, &[]);
        }
        let accessors: String = self.decls[requirement]
            .facts
            .children
            .iter()
            .map(|&accessor| format!("{}; ", self.decls[accessor].name))
            .collect();
        if accessors.is_empty() { text } else { format!("{text} {{ {accessors}}}") }
    }

    /// A requirement as the start of its implementation.
    fn show_stub(&mut self, requirement: DeclId, outer: &[Ty]) -> String {
        let text = self.show_requirement(requirement, outer);
        match self.decls[requirement].kind {
            DeclKind::Function | DeclKind::Constructor => format!("{text} {{ ... }}"),
            DeclKind::Global(_) => format!("{text} = ...;"),
            DeclKind::AssociatedType => text,
            _ => text.replace(';', " { ... }"),
        }
    }

    fn explain_missing(&mut self, missing: &[(Claim<'a>, DeclId)]) -> Option<Diagnostic> {
        let (first, _) = *missing.first()?;
        let names: Vec<String> =
            missing.iter().map(|&(_, requirement)| format!("`{}`", self.decls[requirement].name)).collect();
        let lines: Vec<String> = missing
            .iter()
            .map(|&(claim, requirement)| format!("    {}", self.show_stub(requirement, claim.outer)))
            .collect();
        Some(errors::missing_requirements(
            first.span,
            &self.show(first.this),
            &self.show(first.interface),
            &names.join(", "),
            &lines.join("\n"),
        ))
    }
}
