//! The members of a type: its own, its base's, its extensions' and its interfaces'.

use crate::base::Symbol;
use crate::check::{DeclId, DeclKind, Head, Instance, Program, Ty};

/// A declaration as a name found it.
#[derive(Clone, Copy, Debug)]
pub struct Member<'a> {
    pub decl: DeclId,
    /// The arguments of the generic parameters that it inherits.
    pub outer: &'a [Ty],
    /// The type that it is a member of; `void` if it is none's.
    pub owner: Ty,
    /// How far away it was found. Where nothing else decides between two, the lower wins.
    pub rank: u16,
}

impl Member<'_> {
    pub const OWN: u16 = 0;
    pub const ASSUMED: u16 = 1;
    pub const EXTENSION: u16 = 2;
    /// Added for each step to a base struct.
    pub const INHERITED: u16 = 3;
    pub const DEFAULT: u16 = 200;
    /// Added for each step to an outer scope.
    pub const OUTER: u16 = 256;
}

impl<'a> Program<'a> {
    /// Nearest first. Access control is left to the caller.
    pub(in crate::check) fn members(&mut self, ty: Ty, name: Symbol<'a>) -> Vec<Member<'a>> {
        let mut found = Vec::new();
        if !std::mem::replace(&mut self.scopes.facts(name).are_library_members_loaded, true) {
            self.load_library(&format!(".{name}"));
        }
        if let Head::Nominal(decl) = self.types.head(ty)
            && self.decls[decl].is_library()
            && self.conformances.loaded_members.insert((decl, name))
        {
            self.load_library(&format!("{}.{name}", self.decls[decl].name));
        }
        // This may bring in library interfaces, and with them names.
        self.assumed_interfaces(ty);
        if !self.scopes.facts(name).is_member {
            return found;
        }
        let (mut owner, mut rank) = (Some(ty), 0);
        while let Some(ty) = owner {
            self.add_declared_members(&mut found, ty, name, rank);
            owner = self.base_struct(ty).filter(|_| name.as_str() != "__init");
            rank = (rank + Member::INHERITED).min(Member::DEFAULT);
        }
        if self.scopes.facts(name).is_requirement {
            self.add_interface_members(&mut found, ty, name);
        }
        if found.len() > 1 {
            found.sort_by_key(|member| member.rank);
        }
        found
    }

    fn add_declared_members(&mut self, found: &mut Vec<Member<'a>>, ty: Ty, name: Symbol<'a>, rank: u16) {
        if let (Head::Nominal(decl), arguments) = self.types.view(ty)
            && self.decls[decl].kind != DeclKind::Interface
        {
            self.add_members(found, Instance { decl, arguments }, name, ty, rank);
        }
        if !self.scopes.facts(name).is_in_extension {
            return;
        }
        let mut candidates = self.user_candidates(ty);
        candidates.retain(|&extension| self.declares(extension, name));
        candidates.extend(&self.scopes.facts(name).library_providers);
        for extension in self.applicable(&candidates, ty) {
            self.add_members(found, extension, name, ty, rank + Member::EXTENSION);
        }
    }

    fn add_interface_members(&mut self, found: &mut Vec<Member<'a>>, ty: Ty, name: Symbol<'a>) {
        let assumed = self.assumed_interfaces(ty);
        let mut all = Vec::new();
        for interface in self.interfaces_of(ty) {
            if let (Head::Nominal(decl), arguments) = self.types.view(interface)
                && self.declares(decl, name)
            {
                let rank = if assumed.contains(&interface) { Member::ASSUMED } else { Member::DEFAULT };
                let arguments = self.slice(&[arguments, &[ty]].concat());
                self.add_members(&mut all, Instance { decl, arguments }, name, ty, rank);
            }
        }
        // A requirement that the type's own member meets adds nothing.
        let is_met = !found.is_empty();
        found.extend(
            all.into_iter().filter(|member| !is_met || member.rank == Member::ASSUMED || self.has_default(member.decl)),
        );
    }

    fn declares(&self, decl: DeclId, name: Symbol<'a>) -> bool {
        self.decls[decl].facts.member_scope.is_some_and(|scope| !self.scopes.entries(scope, name).is_empty())
    }

    pub(in crate::check) fn add_members(
        &self,
        found: &mut Vec<Member<'a>>,
        of: Instance<'a>,
        name: Symbol<'a>,
        owner: Ty,
        rank: u16,
    ) {
        let Some(scope) = self.decls[of.decl].facts.member_scope else { return };
        for &decl in self.scopes.entries(scope, name) {
            found.push(Member { decl, outer: of.arguments, owner, rank });
        }
    }

    /// Whether a requirement comes with an implementation.
    pub(in crate::check) fn has_default(&self, requirement: DeclId) -> bool {
        self.has_body(requirement)
            || self.decls[requirement].facts.children.iter().any(|&accessor| self.has_body(accessor))
    }

    /// For suggestions.
    pub(in crate::check) fn member_names(&mut self, ty: Ty) -> Vec<&'a str> {
        let mut holders = self.user_candidates(ty);
        for owner in [ty].into_iter().chain(self.base_struct(ty)).chain(self.interfaces_of(ty)) {
            if let Head::Nominal(decl) = self.types.head(owner) {
                holders.push(decl);
            }
        }
        holders
            .iter()
            .flat_map(|&holder| &self.decls[holder].facts.children)
            .map(|&child| self.decls[child].name.as_str())
            .collect()
    }
}
