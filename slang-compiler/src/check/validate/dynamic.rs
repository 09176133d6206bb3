//! The promises that `dyn interface` makes: every member can be dispatched, and every conforming type can be stored.

use crate::check::{DeclId, DeclKind, Head, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{LanguageVersion, Modifier};

impl<'a> Program<'a> {
    fn is_dyn(&self, ty: Ty) -> bool {
        matches!(self.types.head(ty), Head::Nominal(decl) if self.has_modifier(decl, Modifier::Dyn))
    }

    pub(super) fn validate_dyn_interface(&mut self, decl: DeclId) {
        if !self.has_modifier(decl, Modifier::Dyn) || self.language_version() < LanguageVersion::V2026 {
            return;
        }
        let facts = &self.decls[decl].facts;
        let mut faults = Vec::new();
        faults.extend((!self.own_generics(decl).is_empty()).then_some((decl, "generic parameters")));
        faults
            .extend(facts.bases.iter().any(|base| !self.is_dyn(base.0)).then_some((decl, "a base that is not `dyn`")));
        for &member in &facts.children {
            match self.decls[member].kind {
                DeclKind::AssociatedType => faults.push((member, "an associated type")),
                _ if !self.own_generics(member).is_empty() => faults.push((member, "a generic method")),
                _ if self.has_attribute(member, "mutating") => faults.push((member, "a `[mutating]` method")),
                _ => {}
            }
        }
        for (place, what) in faults {
            self.report(errors::dyn_interface(self.decls[place].span, &what));
        }
    }

    pub(super) fn validate_dyn_conformance(&mut self, decl: DeclId) {
        let Some(&interface) = self.provided_interfaces(decl).iter().find(|&&interface| self.is_dyn(interface)) else {
            return;
        };
        let (name, is_strict) = (self.show(interface), self.language_version() >= LanguageVersion::V2026);
        if self.decls[decl].kind == DeclKind::Extension || !self.decls[decl].generics.is_empty() {
            if is_strict {
                self.report(errors::dyn_conformer(self.decls[decl].span, &name));
            }
            return;
        }
        let cannot_be_stored =
            |program: &Self, ty: Ty| program.is_resource(ty) || program.needs_length(ty) || program.is_uncopyable(ty);
        for field in self.stored(decl).fields {
            if let Some(held) = self.find_held(field.ty, &cannot_be_stored) {
                self.report(errors::dyn_field(self.decls[field.decl.unwrap_or(decl)].span, &name, &self.show(held)));
            }
        }
    }
}
