//! The type that an associated type stands for, once `This` is known.

use super::{Conformance, Member};
use crate::check::{DeclId, DeclKind, Head, Instance, Program, Ty, limits};

impl<'a> Program<'a> {
    pub(in crate::check) fn make_associated(&mut self, decl: DeclId, arguments: &[Ty]) -> Ty {
        let waiting = self.types.intern(Head::Associated(decl), arguments);
        let Some(interface) = self.decls[decl].parent else { return waiting };
        let count = self.decls[interface].generics.len();
        let this = arguments[count - 1];
        if self.decls[interface].facts.family.is_some() {
            return self.storage_scalar(this).map_or(waiting, Ty::scalar);
        }
        let interface = self.types.intern(Head::Nominal(interface), &arguments[..count - 1]);
        if self.is_variant(this) {
            return waiting;
        }
        let Some(Conformance { provider: Some(provider), .. }) = self.conformance(this, interface) else {
            return waiting;
        };
        if self.depth > limits::DEPENDENCY_DEPTH {
            return self.past_limit("a chain of associated types that need each other", &limits::DEPENDENCY_DEPTH);
        }
        // A type that lacks it is reported where it claims to conform.
        let Some(member) = self.associated_member(provider, this, decl) else { return Ty::ERROR };
        self.depth += 1;
        let ty = self.type_of_decl(member.decl, &[member.outer, &arguments[count..]].concat());
        self.depth -= 1;
        ty
    }

    /// The nested type or alias that meets an associated type.
    pub(in crate::check) fn associated_member(
        &mut self,
        provider: Instance<'a>,
        this: Ty,
        associated: DeclId,
    ) -> Option<Member<'a>> {
        let (name, arity) = (self.decls[associated].name, self.own_generics(associated).len());
        let fits = |program: &Self, member: &Member<'a>| {
            matches!(program.decls[member.decl].kind, DeclKind::Struct | DeclKind::Enum | DeclKind::Alias)
                && program.own_generics(member.decl).len() == arity
        };
        let mut members = Vec::new();
        self.add_members(&mut members, provider, name, this, Member::OWN);
        if !members.iter().any(|member| fits(self, member)) {
            members = self.members(this, name);
        }
        members.into_iter().find(|member| fits(self, member))
    }
}
