//! What generic code may take for granted about its parameters.

use crate::check::declare::{Constraint, ConstraintKind};
use crate::check::{DeclId, DeclKind, Head, Program, Ty, limits};

impl<'a> Program<'a> {
    /// The constraints of everything round the current code, and those that an `if (T is X)` has shown.
    pub(in crate::check) fn assumptions(&mut self) -> &'a [Constraint] {
        if let Some(known) = self.frame.assumptions {
            return known;
        }
        let mut all = self.frame.narrowed.clone();
        let mut around = self.frame.context.decl;
        while let Some(decl) = around {
            if !self.decls[decl].generics.is_empty() {
                self.add_required(&mut all, decl);
            }
            around = self.decls[decl].parent;
        }
        let all = self.slice(&all);
        if self.pending.open_headers == 0 {
            self.frame.assumptions = Some(all);
        }
        all
    }

    fn add_required(&mut self, all: &mut Vec<Constraint>, decl: DeclId) {
        self.resolve_header(decl);
        for constraint in self.decls[decl].facts.constraints.as_slice() {
            if !constraint.is_optional {
                all.push(*constraint);
            }
        }
    }

    /// The constraints that may speak of this type: the assumptions, and what its own declaration says.
    fn constraints_on(&mut self, ty: Ty) -> Vec<Constraint> {
        let mut all = self.assumptions().to_vec();
        let mut inner = ty;
        loop {
            inner = match self.types.view(inner) {
                (Head::Parameter(decl, _), _) => {
                    if let Some(owner) = self.decls[decl].parent {
                        self.add_required(&mut all, owner);
                    }
                    return all;
                }
                (Head::Each | Head::Query(_), arguments) => arguments[0],
                (Head::Associated(decl), arguments) => {
                    let this = arguments[self.decls[decl].inherited - 1];
                    self.add_instantiated(&mut all, decl, arguments);
                    self.add_implied(&mut all, this);
                    this
                }
                _ => return all,
            };
        }
    }

    /// What the interfaces of `this` say about its associated types.
    fn add_implied(&mut self, all: &mut Vec<Constraint>, this: Ty) {
        for &interface in self.assumed_interfaces(this) {
            let (Head::Nominal(decl), arguments) = self.types.view(interface) else { continue };
            let arguments = [arguments, &[this]].concat();
            self.add_instantiated(all, decl, &arguments);
            for child in self.decls[decl].facts.children.clone() {
                let has_clauses = self.decls[child].syntax.is_some_and(|syntax| !syntax.generics.clauses.is_empty());
                if has_clauses
                    && self.decls[child].kind == DeclKind::AssociatedType
                    && self.own_generics(child).is_empty()
                {
                    self.add_instantiated(all, child, &arguments);
                }
            }
        }
    }

    fn add_instantiated(&mut self, all: &mut Vec<Constraint>, decl: DeclId, arguments: &[Ty]) {
        let start = all.len();
        self.add_required(all, decl);
        for constraint in &mut all[start..] {
            *constraint = self.instantiate_constraint(*constraint, arguments);
        }
    }

    /// The interfaces, with their bases, that a type conforms to by constraint or by being a variant of them.
    pub(in crate::check) fn assumed_interfaces(&mut self, ty: Ty) -> &'a [Ty] {
        if !self.is_open(ty) && !self.is_variant(ty) {
            return &[];
        }
        for &(known, interfaces) in self.frame.assumed.as_slice() {
            if known == ty {
                return interfaces;
            }
        }
        // Instantiating a constraint may ask again about the same type.
        self.frame.assumed.push((ty, &[]));
        let mut all = Vec::new();
        for interface in self.direct_interfaces(ty) {
            self.add_with_bases(&mut all, interface, ty);
        }
        let all = self.slice(&all);
        self.frame.assumed.retain(|entry| entry.0 != ty);
        if self.pending.open_headers == 0 {
            self.frame.assumed.push((ty, all));
        }
        all
    }

    fn direct_interfaces(&mut self, ty: Ty) -> Vec<Ty> {
        let mut direct = match self.types.view(ty) {
            _ if self.is_interface(ty) => return self.conjuncts(ty),
            (Head::Opened(_), arguments) => return self.direct_interfaces(arguments[0]),
            (Head::Parameter(decl, _), _) => {
                let owner = self.decls[decl].parent.filter(|&owner| self.decls[owner].kind == DeclKind::Interface);
                owner
                    .filter(|&owner| self.self_type(owner) == ty)
                    .map(|owner| self.declared_type(owner))
                    .into_iter()
                    .collect()
            }
            (Head::Query(_), &[pack]) => self.common_interfaces(self.pack_parts(pack)),
            (Head::Each, &[pack]) if !matches!(self.types.head(pack), Head::Parameter(..)) => {
                match self.types.view(pack) {
                    (Head::Query(_), &[whole]) => self.common_interfaces(self.pack_parts(whole)),
                    _ => self.common_interfaces(self.pack_parts(pack)),
                }
            }
            (Head::PackBranch, arguments) => self.common_interfaces(&arguments[1..]),
            _ => Vec::new(),
        };
        let constraints = self.constraints_on(ty);
        let equal = self.equal_types(ty, &constraints);
        for constraint in constraints {
            if constraint.kind == ConstraintKind::Conforms && equal.contains(&self.any_element(constraint.subject)) {
                direct.push(constraint.other);
            }
        }
        direct
    }

    fn common_interfaces(&mut self, parts: &[Ty]) -> Vec<Ty> {
        let Some((&first, rest)) = parts.split_first() else { return Vec::new() };
        let first = self.any_element(first);
        let mut common = self.interfaces_of(first);
        common.retain(|&interface| rest.iter().all(|&part| self.conforms(part, interface)));
        common
    }

    #[inline(always)]
    pub(in crate::check) fn same_type(&mut self, first: Ty, second: Ty) -> bool {
        first == second || (self.conformances.has_equalities && self.normalize(first) == self.normalize(second))
    }

    /// The one form of all the types that the equality constraints make the same as this one.
    #[inline(always)]
    pub(in crate::check) fn normalize(&mut self, ty: Ty) -> Ty {
        if self.conformances.has_equalities { self.rewrite(ty, &mut { limits::REWRITES }) } else { ty }
    }

    fn rewrite(&mut self, ty: Ty, fuel: &mut u32) -> Ty {
        if !self.is_open(ty) || *fuel == 0 {
            return ty;
        }
        if let Some(replacement) = self.replacement(ty) {
            *fuel -= 1;
            return self.rewrite(replacement, fuel);
        }
        let inner = self.map_arguments(ty, &mut |program, argument| program.rewrite(argument, fuel));
        if inner == ty || !self.is_abstract(inner) { inner } else { self.rewrite(inner, fuel) }
    }

    fn replacement(&mut self, ty: Ty) -> Option<Ty> {
        if !self.is_abstract(ty) {
            return None;
        }
        let element = match self.types.view(ty) {
            _ if self.is_pack(ty) => ty,
            (Head::Query(_), &[pack]) => self.any_element(pack),
            (Head::Each, &[pack]) if matches!(self.types.head(pack), Head::Query(_)) => {
                self.any_element(self.types.arguments(pack)[0])
            }
            _ => ty,
        };
        let constraints = self.constraints_on(ty);
        let mut equal = self.equal_types(element, &constraints);
        equal.retain(|&other| !self.mentions(other, element) || other == element);
        // Towards the concrete, then the shallow, then the earlier.
        let least = equal.into_iter().min_by_key(|&side| (self.is_abstract(side), self.types.depth(side), side));
        least.filter(|&least| least != element)
    }

    /// The type, and all that a chain of equalities makes the same as it.
    fn equal_types(&mut self, ty: Ty, constraints: &[Constraint]) -> Vec<Ty> {
        let mut pairs = Vec::new();
        for constraint in constraints.iter().filter(|constraint| constraint.kind == ConstraintKind::Equals) {
            let sides = [constraint.subject, constraint.other];
            pairs.push(if self.is_pack(sides[0]) == self.is_pack(sides[1]) {
                sides
            } else {
                sides.map(|side| self.any_element(side))
            });
        }
        let mut equal = vec![ty];
        while let Some(&[a, b]) = pairs.iter().find(|[a, b]| equal.contains(a) != equal.contains(b)) {
            equal.push(if equal.contains(&a) { b } else { a });
        }
        equal
    }
}
