//! The member through which a type meets each requirement of an interface.

use super::{Conformance, Member};
use crate::base::Symbol;
use crate::check::{DeclId, DeclKind, Head, Instance, Program, Storage, Ty};

/// How a requirement is met, in terms of the generic parameters of the type or extension that meets it.
#[derive(Clone, Copy)]
pub struct Witness<'a> {
    /// What to call. The requirement's own generic arguments follow these.
    pub callee: Instance<'a>,
    /// The member that does the work.
    pub member: DeclId,
}

impl<'a> Program<'a> {
    /// What a use of a declaration runs or reads: a requirement's witness, a prototype's definition, or itself. None
    /// where that depends on a variant, or where a type has been reported not to conform.
    pub fn implementation(&mut self, instance: Instance<'a>) -> Option<Instance<'a>> {
        let Instance { decl, arguments } = instance;
        let Some(interface) =
            self.container(decl).filter(|&container| self.decls[container].kind == DeclKind::Interface)
        else {
            return Some(self.plain_implementation(instance));
        };
        let (outer, own) = arguments.split_at(self.decls[interface].generics.len());
        let (&this, interface_arguments) = outer.split_last()?;
        let interface = self.types.intern(Head::Nominal(interface), interface_arguments);
        let Conformance { provider: Some(provider), .. } = self.conformance(this, interface)? else { return None };
        let provided = self.provided_interfaces(provider.decl);
        let declared = *provided.iter().find(|&&declared| {
            self.types.head(declared) == self.types.head(interface)
                && self.instantiate(declared, provider.arguments) == interface
        })?;
        let callee = self.witness(provider.decl, declared, decl)?.callee;
        let leading = self.instantiate_all(callee.arguments, provider.arguments);
        let arguments = if own.is_empty() { leading } else { self.slice(&[leading, own].concat()) };
        Some(if callee.decl == decl {
            Instance { decl, arguments }
        } else {
            self.plain_implementation(Instance { decl: callee.decl, arguments })
        })
    }

    fn plain_implementation(&mut self, instance: Instance<'a>) -> Instance<'a> {
        let decl = &self.decls[instance.decl];
        if let (None, "__coerce", &[to, from]) = (decl.module, decl.name.as_str(), instance.arguments) {
            let known = self.conformances.conversions.get(&(from, to)).copied();
            let function = known.unwrap_or_else(|| self.conversion_function(from, to));
            return *self.conformances.conversions.entry((from, to)).or_insert(function);
        }
        Instance { decl: decl.facts.export.unwrap_or_else(|| self.definition(instance.decl)), ..instance }
    }

    /// `requirement` is a function, a constructor, an accessor or a constant of `interface`.
    pub(in crate::check) fn witness(
        &mut self,
        provider: DeclId,
        interface: Ty,
        requirement: DeclId,
    ) -> Option<Witness<'a>> {
        let key = (provider, interface, requirement);
        if let Some(&known) = self.conformances.witnesses.get(&key) {
            return known;
        }
        self.enter(self.context_of(provider));
        let witness = self.find_witness(provider, interface, requirement);
        self.leave();
        self.conformances.witnesses.insert(key, witness);
        witness
    }

    fn find_witness(&mut self, provider: DeclId, interface: Ty, requirement: DeclId) -> Option<Witness<'a>> {
        let this = self.self_type(provider);
        let outer = self.slice(&[self.types.arguments(interface), &[this]].concat());
        let [own, others, defaults] = self.witness_candidates(provider, requirement);
        let default = Witness { callee: Instance { decl: requirement, arguments: outer }, member: requirement };
        if let Some(member) = own
            .iter()
            .chain(&others)
            .find(|member| member.owner == this && self.matches_exactly(member, requirement, outer))
        {
            let decl = if let DeclKind::Accessor(kind) = self.decls[requirement].kind {
                self.accessor_of(member.decl, kind)?
            } else {
                member.decl
            };
            return Some(Witness { callee: Instance { decl, arguments: member.outer }, member: member.decl });
        }
        if self.decls[requirement].kind == DeclKind::Global(Storage::Constant) {
            return None;
        }
        let thunk = self.declare_thunk(provider, requirement, outer);
        let callee = Instance { decl: thunk, arguments: self.decls[provider].generics };
        let mut sets = [own, others, defaults].into_iter().filter(|members| !members.is_empty());
        // Last, what a built-in type or a memberwise constructor does without any declaration.
        let is_builtin = self.decls[requirement].kind == DeclKind::Constructor
            || (self.requirement_name(requirement).as_str() == "__subscript" && !self.is_struct(this));
        match sets.find_map(|members| self.forward(thunk, &members)) {
            Some(member) if member == self.requirement_holder(requirement) => Some(default),
            Some(member) => Some(Witness { callee, member }),
            None if is_builtin && !self.is_assumed_only(this, requirement) => {
                self.forward(thunk, &[]).map(|member| Witness { callee, member })
            }
            None => None,
        }
    }

    /// Whether constructing or indexing `this` could only come back to the requirement itself.
    fn is_assumed_only(&mut self, this: Ty, requirement: DeclId) -> bool {
        self.is_abstract(this)
            && self.numeric(this).is_none()
            && !self.is_enum(this)
            && self.decls[requirement].kind != DeclKind::Constructor
    }

    /// The function, or the property or subscript of an accessor.
    pub(in crate::check) fn requirement_holder(&self, requirement: DeclId) -> DeclId {
        match self.decls[requirement].kind {
            DeclKind::Accessor(_) => self.decls[requirement].parent.unwrap_or(requirement),
            _ => requirement,
        }
    }

    fn requirement_name(&self, requirement: DeclId) -> Symbol<'a> {
        self.decls[self.requirement_holder(requirement)].name
    }

    /// The provider's own members, the type's others, and the defaults; each of a kind that could meet the requirement.
    pub(in crate::check) fn witness_candidates(
        &mut self,
        provider: DeclId,
        requirement: DeclId,
    ) -> [Vec<Member<'a>>; 3] {
        let (this, holder) = (self.self_type(provider), self.requirement_holder(requirement));
        let (name, interface) = (self.decls[holder].name, self.decls[holder].parent);
        let mut own = Vec::new();
        self.add_members(
            &mut own,
            Instance { decl: provider, arguments: self.decls[provider].generics },
            name,
            this,
            Member::OWN,
        );
        let (mut others, mut defaults) = (Vec::new(), Vec::new());
        for member in self.members(this, name) {
            let parent = self.decls[member.decl].parent;
            match parent {
                Some(parent) if parent == provider => {}
                _ if member.rank < Member::DEFAULT => others.push(member),
                // Another interface's default stands in only for a requirement that has none, or that it inherits.
                Some(parent)
                    if self.has_default(member.decl)
                        && (!self.has_body(requirement)
                            || interface.is_some_and(|base| self.inherits_from(parent, base))) =>
                {
                    defaults.push(member)
                }
                _ => {}
            }
        }
        if self.has_body(requirement) && defaults.iter().all(|member| member.decl != holder) {
            let declared = self
                .provided_interfaces(provider)
                .iter()
                .find(|&&declared| interface.map(Head::Nominal) == Some(self.types.head(declared)));
            let outer =
                self.slice(&[declared.map_or(&[][..], |&declared| self.types.arguments(declared)), &[this]].concat());
            defaults.push(Member { decl: holder, outer, owner: this, rank: Member::DEFAULT });
        }
        defaults.retain(|member| member.decl != holder || self.has_body(requirement));
        let mut sets = [own, others, defaults];
        for members in &mut sets {
            members.retain(|member| self.could_meet(member.decl, holder));
        }
        sets
    }

    fn could_meet(&self, member: DeclId, holder: DeclId) -> bool {
        let (kind, is_static) = (self.decls[member].kind, self.decls[member].facts.is_static);
        let is_usable = is_static || !self.decls[holder].facts.is_static;
        is_usable
            && match self.decls[holder].kind {
                DeclKind::Property => matches!(kind, DeclKind::Property | DeclKind::Field | DeclKind::Global(_)),
                wanted => kind == wanted,
            }
    }

    /// Whether the member can be called in the requirement's place with nothing between.
    fn matches_exactly(&mut self, member: &Member<'a>, requirement: DeclId, outer: &[Ty]) -> bool {
        let decl = match self.decls[requirement].kind {
            DeclKind::Accessor(kind) => self.accessor_of(member.decl, kind),
            _ => Some(member.decl),
        };
        let is_plain =
            |decl: &DeclId| self.decls[*decl].generics.len() == member.outer.len() && !self.is_requirement(*decl);
        let Some(decl) = decl.filter(is_plain).filter(|_| self.decls[requirement].generics.len() == outer.len()) else {
            return false;
        };
        let (wanted, found) = (self.signature(requirement), self.signature(decl));
        let mut agree = |wanted: Ty, found: Ty| {
            let (wanted, found) = (self.instantiate(wanted, outer), self.instantiate(found, member.outer));
            self.same_type(wanted, found) || self.is_error(wanted) || self.is_error(found)
        };
        wanted.parameters.len() == found.parameters.len()
            && wanted.receiver.map(|receiver| receiver.0) == found.receiver.map(|receiver| receiver.0)
            && wanted.throws.is_some() == found.throws.is_some()
            && wanted.throws.zip(found.throws).is_none_or(|(a, b)| agree(a, b))
            && agree(wanted.result, found.result)
            && wanted
                .parameters
                .iter()
                .zip(found.parameters)
                .all(|(a, b)| a.direction == b.direction && agree(a.ty, b.ty))
            && self.unmet_constraint(Instance { decl, arguments: member.outer }).is_none()
    }
}
