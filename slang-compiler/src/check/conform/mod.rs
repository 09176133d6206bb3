//! Which types conform to which interfaces, and through which members.

mod associated;
mod assumptions;
mod conformers;
mod constraints;
mod extensions;
mod infer;
mod members;
mod witness;

pub(super) use infer::{Failure, GenericArgument, Solver};
pub(super) use members::Member;

use super::terms::{ScalarSet, Shape};
use super::{DeclId, DeclKind, Head, Instance, Program, Ty, limits};
use crate::base::{Map, Set, Symbol};

/// By type and interface.
pub type Answers<'a> = Map<(Ty, DeclId), &'a [Conformance<'a>]>;

#[derive(Default)]
pub(super) struct Cache<'a> {
    /// Of closed types.
    conformances: Answers<'a>,
    /// Those that rest on a cycle, until the outermost question is answered.
    provisional: Answers<'a>,
    /// Whether the first extension applies wherever the second does.
    covers: Map<(DeclId, DeclId), bool>,
    /// The questions being answered. One that is asked again meanwhile has no answer.
    asking: Vec<(Ty, DeclId)>,
    /// Whether an answer in progress rests on such a cycle, and so must not be kept.
    is_provisional: bool,
    provided: Map<DeclId, &'a [Ty]>,
    /// The user's extensions, by the head of their target.
    extensions: Map<Head, Vec<DeclId>>,
    /// Those whose target is a generic parameter.
    blankets: Vec<DeclId>,
    /// The library's extensions that list an interface.
    library_extensions: Map<DeclId, Vec<DeclId>>,
    /// The members of the library's structs whose extensions have been loaded.
    loaded_members: Set<(DeclId, Symbol<'a>)>,
    witnesses: Map<(DeclId, Ty, DeclId), Option<witness::Witness<'a>>>,
    /// The functions written for `__coerce`.
    conversions: Map<(Ty, Ty), Instance<'a>>,
    conforming: Map<Ty, &'a [Ty]>,
    /// Whether any constraint says that two types are equal.
    pub has_equalities: bool,
}

#[derive(Clone, Copy)]
pub struct Conformance<'a> {
    pub interface: Ty,
    /// The type or extension that declares it; none if it is assumed or holds by rule.
    pub provider: Option<Instance<'a>>,
}

impl<'a> Program<'a> {
    pub fn conforms(&mut self, ty: Ty, interface: Ty) -> bool {
        if self.is_error(ty) || self.is_error(interface) {
            return true;
        }
        if self.is_pack(ty) {
            return self.pack_parts(ty).iter().all(|&part| {
                let element = self.any_element(part);
                self.conforms(element, interface)
            });
        }
        match self.types.view(interface) {
            (Head::Conjunction, parts) => parts.iter().all(|&part| self.conforms(ty, part)),
            _ => self.conformance(ty, interface).is_some(),
        }
    }

    fn conformance(&mut self, ty: Ty, interface: Ty) -> Option<Conformance<'a>> {
        let Head::Nominal(decl) = self.types.head(interface) else { return None };
        let mut all = self.conformances_to(ty, decl).iter().copied();
        all.find(|conformance| self.same_type(conformance.interface, interface) || self.is_error(conformance.interface))
    }

    /// Code cannot rely on an extension in a module that it does not import, though generic code that it calls can.
    fn is_conformance_imported(&mut self, ty: Ty, interface: Ty) -> bool {
        if self.modules.len() == 1 || self.in_library() || !self.conformances.asking.is_empty() {
            return true;
        }
        let provider = self.conformance(ty, interface).and_then(|conformance| conformance.provider);
        provider.is_none_or(|provider| {
            self.decls[provider.decl].kind != DeclKind::Extension || self.is_imported(provider.decl)
        })
    }

    /// Every instance of an interface that the type conforms to.
    pub(super) fn conformances_to(&mut self, ty: Ty, interface: DeclId) -> &'a [Conformance<'a>] {
        let key = (ty, interface);
        if let Some(&known) = self.answers(ty).get(&key) {
            return known;
        }
        let provisional = self.conformances.provisional.get(&key).copied();
        if provisional.is_some() || self.conformances.asking.contains(&key) {
            self.conformances.is_provisional = true;
            return provisional.unwrap_or_default();
        }
        if self.conformances.asking.len() > limits::CONFORMANCE_DEPTH {
            self.past_limit("a chain of conformances that need each other", &limits::CONFORMANCE_DEPTH);
            return &[Conformance { interface: Ty::ERROR, provider: None }];
        }
        self.conformances.asking.push(key);
        let found = self.find_conformances(ty, interface);
        let found = self.slice(&found);
        self.conformances.asking.pop();
        if self.conformances.asking.is_empty() && std::mem::take(&mut self.conformances.is_provisional) {
            self.conformances.provisional.clear();
        }
        if self.conformances.is_provisional {
            self.conformances.provisional.insert(key, found);
        } else if self.pending.open_headers == 0 {
            self.answers(ty).insert(key, found);
        }
        found
    }

    /// What is known of an open type depends on the constraints in force.
    fn answers(&mut self, ty: Ty) -> &mut Answers<'a> {
        if self.is_open(ty) { &mut self.frame.conformances } else { &mut self.conformances.conformances }
    }

    fn find_conformances(&mut self, written: Ty, wanted: DeclId) -> Vec<Conformance<'a>> {
        let ty = self.normalize(written);
        if self.belongs_by_rule(ty, wanted) {
            return vec![Conformance { interface: self.declared_type(wanted), provider: None }];
        }
        let mut found = Vec::new();
        let mut assumed = self.assumed_interfaces(ty).to_vec();
        if written != ty {
            assumed.extend(self.assumed_interfaces(written));
        }
        for interface in assumed {
            if self.is_error(interface) || self.types.head(interface) == Head::Nominal(wanted) {
                found.push(Conformance { interface, provider: None });
            }
        }
        if let (Head::Nominal(decl), arguments) = self.types.view(ty)
            && self.decls[decl].kind != DeclKind::Interface
        {
            self.add_provided(&mut found, Instance { decl, arguments }, wanted);
        }
        if !found.is_empty() && self.own_generics(wanted).is_empty() {
            return found;
        }
        for provider in self.extensions_providing(ty, wanted) {
            self.add_provided(&mut found, provider, wanted);
        }
        found
    }

    fn add_provided(&mut self, found: &mut Vec<Conformance<'a>>, provider: Instance<'a>, wanted: DeclId) {
        for &declared in self.provided_interfaces(provider.decl) {
            if self.types.head(declared) == Head::Nominal(wanted) || declared == Ty::ERROR {
                let interface = self.instantiate(declared, provider.arguments);
                if found.iter().all(|earlier| earlier.interface != interface) {
                    found.push(Conformance { interface, provider: Some(provider) });
                }
            }
        }
    }

    /// The interfaces that a type or an extension must implement, in terms of its own parameters.
    pub(super) fn provided_interfaces(&mut self, decl: DeclId) -> &'a [Ty] {
        if let Some(&known) = self.conformances.provided.get(&decl) {
            return known;
        }
        let mut all = self.declared_interfaces(decl);
        if self.decls[decl].kind == DeclKind::Struct {
            let this = self.declared_type(decl);
            if let Some(base) = self.base_struct(this)
                && let (Head::Nominal(base), arguments) = self.types.view(base)
            {
                for &inherited in self.provided_interfaces(base) {
                    let interface = self.instantiate(inherited, arguments);
                    self.add_with_bases(&mut all, interface, this);
                }
            }
        }
        let all = self.slice(&all);
        if self.pending.open_headers == 0 {
            self.conformances.provided.insert(decl, all);
        }
        all
    }

    /// The built-in types belong to the library's marker interfaces without saying so.
    fn belongs_by_rule(&mut self, ty: Ty, interface: DeclId) -> bool {
        let Some(family) = self.decls[interface].facts.family else { return false };
        if family.scalars == ScalarSet::EMPTY {
            return self.nominal_kind(ty) == Some(DeclKind::Enum);
        }
        self.numeric(ty).is_some_and(|numeric| {
            numeric.scalars.is_within(family.scalars) && (family.is_shaped || numeric.shape == Shape::Scalar)
        })
    }

    /// An enum, or a generic type that is known to be one.
    pub(super) fn is_enum(&mut self, ty: Ty) -> bool {
        if !self.is_abstract(ty) {
            return matches!(self.nominal_kind(ty), Some(DeclKind::Enum));
        }
        self.assumed_interfaces(ty).iter().any(|&interface| self.is_library_type(interface, "__EnumType"))
    }

    /// What a type is assumed or declared to conform to, but for what the library's extensions add.
    pub(super) fn interfaces_of(&mut self, ty: Ty) -> Vec<Ty> {
        let mut all = self.assumed_interfaces(ty).to_vec();
        let mut providers = self.user_extensions(ty);
        if let (Head::Nominal(decl), arguments) = self.types.view(ty)
            && self.decls[decl].kind != DeclKind::Interface
        {
            providers.insert(0, Instance { decl, arguments });
        }
        for provider in providers {
            for &declared in self.provided_interfaces(provider.decl) {
                let interface = self.instantiate(declared, provider.arguments);
                if !all.contains(&interface) {
                    all.push(interface);
                }
            }
        }
        all
    }
}
