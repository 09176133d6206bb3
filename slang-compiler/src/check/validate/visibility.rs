//! A declaration may not be more visible than what holds it, or than the types that it shows.

use crate::base::Set;
use crate::check::declare::{Visibility, written_visibility};
use crate::check::{DeclId, DeclKind, Head, Program, Ty};
use crate::diagnostic::check as errors;

impl<'a> Program<'a> {
    pub(super) fn validate_visibility(&mut self, decl: DeclId) {
        let (Some(syntax), Some(module)) = (self.decls[decl].syntax, self.decls[decl].module) else { return };
        if !self.modules[module].has_access_control {
            return;
        }
        let (name, span, visibility) =
            (self.decls[decl].name, self.decls[decl].span, self.decls[decl].facts.visibility);
        match (written_visibility(syntax), self.container(decl)) {
            (Some(Visibility::Private), None) => return self.report(errors::private_outside_type(span, &name)),
            (Some(Visibility::Private), Some(_)) if self.is_requirement(decl) => {
                return self.report(errors::private_requirement(span, &name));
            }
            (Some(written), Some(owner))
                if self.decls[owner].kind != DeclKind::Extension && written > self.decls[owner].facts.visibility =>
            {
                return self.report(errors::more_visible_than_owner(span, &name, &self.decls[owner].name));
            }
            _ => {}
        }
        let shown: Vec<Ty> = match self.decls[decl].kind {
            _ if visibility != Visibility::Public => return,
            DeclKind::Global(_) | DeclKind::Field | DeclKind::Property | DeclKind::Alias => {
                vec![self.variable_type(decl)]
            }
            DeclKind::Function | DeclKind::Subscript | DeclKind::Constructor => {
                let signature = self.signature(decl);
                let result = (self.decls[decl].kind != DeclKind::Constructor).then_some(signature.result);
                signature.parameters.iter().map(|parameter| parameter.ty).chain(result).collect()
            }
            _ => return,
        };
        if let Some(hidden) = self.hidden_type(shown) {
            self.report(errors::shows_hidden_type(span, &name, &self.decls[hidden].name));
        }
    }

    fn hidden_type(&self, mut work: Vec<Ty>) -> Option<DeclId> {
        let mut seen = Set::default();
        while let Some(ty) = work.pop() {
            match self.types.view(ty) {
                (Head::Nominal(decl), _) if self.decls[decl].facts.visibility != Visibility::Public => {
                    return Some(decl);
                }
                (_, arguments) if seen.insert(ty) => work.extend(arguments),
                _ => {}
            }
        }
        None
    }
}
