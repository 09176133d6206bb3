//! The types that a value of an interface may hold.

use crate::base::Set;
use crate::check::{DeclId, DeclKind, Program, Ty};

impl<'a> Program<'a> {
    /// The user's types that conform and that need no more arguments than the interface gives, in source order.
    pub fn conforming_types(&mut self, interface: Ty) -> &'a [Ty] {
        if let Some(&known) = self.conformances.conforming.get(&interface) {
            return known;
        }
        let required = if self.is_interface(interface) { &[interface][..] } else { self.assumed_interfaces(interface) };
        let (mut found, mut seen) = (Vec::new(), Set::default());
        for decl in (0..self.decls.len() as u32).map(DeclId) {
            let is_type = matches!(self.decls[decl].kind, DeclKind::Struct | DeclKind::Enum | DeclKind::Extension);
            let is_ours = !self.decls[decl].is_library() && self.decls[decl].facts.export.is_none();
            if !is_type || !is_ours || self.decls[decl].syntax.is_none() {
                continue;
            }
            if let Some(ty) = self.instance_for(decl, interface)
                && !required.is_empty()
                && required.iter().all(|&part| self.conforms(ty, part))
                && seen.insert(ty)
            {
                found.push(ty);
            }
        }
        let found = self.slice(&found);
        self.conformances.conforming.insert(interface, found);
        found
    }

    /// The one instance of a type, or of an extension's target, that could conform to the interface.
    fn instance_for(&mut self, decl: DeclId, interface: Ty) -> Option<Ty> {
        let ty = self.self_type(decl);
        if !self.is_open(ty) {
            return Some(ty);
        }
        let head = self.types.head(interface);
        let declared = *self.provided_interfaces(decl).iter().find(|&&declared| self.types.head(declared) == head)?;
        if !self.is_open(declared) || self.decls[decl].inherited > 0 {
            return None;
        }
        let mut solver = self.solver(decl, &[]);
        self.unify(&mut solver, declared, interface, false);
        let arguments = self.solve(solver).ok()?;
        Some(self.instantiate(ty, arguments))
    }
}
