//! Finding generic arguments by matching a declaration's types against the types at a use.

use crate::base::{Scalar, Span};
use crate::check::declare::{Constraint, ConstraintKind};
use crate::check::terms::Shape;
use crate::check::{Contents, DeclId, Head, Instance, Program, Ty};

/// As written between angle brackets.
#[derive(Clone, Copy, Debug)]
pub struct GenericArgument {
    pub term: Ty,
    /// The type of a value, or of each value in a pack; none for a type.
    pub ty: Option<Ty>,
    pub span: Span,
}

/// Why a declaration does not fit a use.
#[derive(Clone, Copy, Debug)]
pub enum Failure {
    ArgumentCount,
    GenericCount,
    UnevenPacks,
    /// A type for a value or the reverse, or a value of the wrong type.
    GenericKind(Ty, GenericArgument),
    Uninferred(Ty),
    /// The parameter, and the two arguments that disagree, each with its index.
    Conflict(Ty, [(Ty, usize); 2]),
    Unmet(Constraint),
    /// The argument at this index does not convert to this type.
    Argument(usize, Ty),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    Free,
    /// From an argument that could be converted to another type.
    Loose(Ty),
    /// From an argument that could not.
    Exact(Ty),
    Given(Ty),
}

#[derive(Clone)]
pub struct Solver {
    decl: DeclId,
    /// Each with the argument that set it.
    slots: Vec<(Slot, usize)>,
    /// While an expansion's pattern is matched, what each of its packs has at the current element.
    elements: Vec<(Ty, Option<Ty>)>,
    /// The argument being matched.
    pub argument: usize,
    /// The first disagreement. It matters only if the arguments then fail to convert.
    pub conflict: Option<Failure>,
}

impl Solver {
    fn value(&self, index: usize) -> Option<Ty> {
        match self.slots[index].0 {
            Slot::Free => None,
            Slot::Loose(ty) | Slot::Exact(ty) | Slot::Given(ty) => Some(ty),
        }
    }
}

impl<'a> Program<'a> {
    pub(in crate::check) fn solver(&mut self, decl: DeclId, outer: &[Ty]) -> Solver {
        self.resolve_header(decl);
        let mut slots = vec![(Slot::Free, 0); self.decls[decl].inherited + self.own_generics(decl).len()];
        for (slot, &argument) in slots.iter_mut().zip(outer) {
            slot.0 = Slot::Given(argument);
        }
        Solver { decl, slots, elements: Vec::new(), argument: 0, conflict: None }
    }

    /// Binds the leftmost parameters. Packs share what is left evenly.
    pub(in crate::check) fn bind_explicit(
        &mut self,
        solver: &mut Solver,
        mut written: &[GenericArgument],
    ) -> Result<(), Failure> {
        let (own, inherited) = (self.own_generics(solver.decl), self.decls[solver.decl].inherited);
        let own = &own[..self.decls[solver.decl].syntax.map_or(own.len(), |syntax| syntax.generics.parameters.len())];
        for (index, &parameter) in own.iter().enumerate() {
            if written.is_empty() {
                break;
            }
            let is_pack = self.is_pack(parameter);
            let sharers = if is_pack { own.len() - index } else { written.len() };
            if !written.len().is_multiple_of(sharers) {
                return Err(Failure::UnevenPacks);
            }
            let (taken, rest) = written.split_at(written.len() / sharers);
            let mut terms = Vec::with_capacity(taken.len());
            for &argument in taken {
                let term =
                    self.generic_term_for(solver, parameter, argument).filter(|&term| is_pack || !self.is_pack(term));
                terms.push(term.ok_or(Failure::GenericKind(parameter, argument))?);
            }
            solver.slots[inherited + index].0 =
                Slot::Given(if is_pack { self.make(Head::Pack, &terms) } else { terms[0] });
            written = rest;
        }
        if written.iter().all(|argument| self.pack_length(argument.term) == Some(0)) {
            Ok(())
        } else {
            Err(Failure::GenericCount)
        }
    }

    fn generic_term_for(&mut self, solver: &Solver, parameter: Ty, argument: GenericArgument) -> Option<Ty> {
        match (self.value_parameter_type(parameter), argument.ty) {
            _ if self.is_error(argument.term) => Some(Ty::ERROR),
            _ if self.pack_length(argument.term) == Some(0) => Some(argument.term),
            (None, None) => Some(argument.term),
            (Some(wanted), Some(found)) => {
                let wanted = self.apply(solver, wanted).unwrap_or(found);
                if wanted == found || self.is_error(wanted) || self.is_abstract(wanted) || self.is_abstract(found) {
                    return Some(argument.term);
                }
                let (from, to) = (self.storage_scalar(found)?, wanted.as_scalar()?);
                Some(if self.is_pack(argument.term) {
                    argument.term
                } else {
                    self.make(Head::Convert(from, to), &[argument.term])
                })
            }
            _ => None,
        }
    }

    /// The pattern with what is known put in, if that is all that it needs.
    pub(in crate::check) fn apply(&mut self, solver: &Solver, pattern: Ty) -> Option<Ty> {
        if self.needs_free(solver, pattern) {
            return None;
        }
        let arguments: Vec<Ty> =
            (0..solver.slots.len()).map(|index| solver.value(index).unwrap_or(Ty::ERROR)).collect();
        Some(self.instantiate(pattern, &arguments))
    }

    fn needs_free(&self, solver: &Solver, pattern: Ty) -> bool {
        match self.types.view(pattern) {
            (Head::Parameter(_, index), _) => matches!(solver.slots.get(index as usize), Some((Slot::Free, _))),
            (_, parts) => {
                self.types.contains(pattern, Contents::PARAMETER)
                    && parts.iter().any(|&part| self.needs_free(solver, part))
            }
        }
    }

    /// Learns what it can from `actual` standing where `pattern` is wanted. Whether they then agree is for the caller
    /// to check. `is_loose` if a conversion may come between them.
    pub(in crate::check) fn unify(&mut self, solver: &mut Solver, pattern: Ty, actual: Ty, is_loose: bool) {
        if !self.types.contains(pattern, Contents::PARAMETER) || actual == Ty::LIST || actual == Ty::NONE {
            return;
        }
        let ((head, parts), (actual_head, actual_parts)) = (self.types.view(pattern), self.types.view(actual));
        match head {
            Head::Parameter(_, index) => self.bind_parameter(solver, pattern, index as usize, actual, is_loose),
            Head::Each => {
                if let Some(entry) = solver.elements.iter_mut().rev().find(|entry| entry.0 == parts[0]) {
                    entry.1.get_or_insert(actual);
                }
            }
            _ if actual == Ty::ERROR => parts.iter().for_each(|&part| self.unify(solver, part, actual, false)),
            Head::Pack => self.unify_packs(solver, parts, self.pack_parts(actual), is_loose),
            Head::Expand => self.unify_expansion(solver, parts[0], &parts[1..], actual, is_loose),
            Head::Vector | Head::Matrix | Head::Array | Head::Tuple | Head::Pointer | Head::Nominal(_)
                if head == actual_head =>
            {
                for (index, (&part, &actual)) in parts.iter().zip(actual_parts).enumerate() {
                    self.unify(
                        solver,
                        part,
                        actual,
                        is_loose && index == 0 && matches!(head, Head::Vector | Head::Matrix),
                    );
                }
            }
            Head::Convert(..) => {
                self.unify(solver, parts[0], if actual_head == head { actual_parts[0] } else { actual }, false)
            }
            Head::Sum => self.unify_sum(solver, parts, actual),
            _ if is_loose => self.unify_through_conversion(solver, pattern, actual),
            _ => {}
        }
    }

    fn unify_through_conversion(&mut self, solver: &mut Solver, pattern: Ty, actual: Ty) {
        let (head, parts) = self.types.view(pattern);
        if self.is_interface(pattern) {
            for interface in self.conjuncts(pattern) {
                self.unify_conformance(solver, interface, actual);
            }
        } else if let Some(inner) = self.dereferenced_type(actual).or_else(|| self.base_struct(actual)) {
            self.unify(solver, pattern, inner, true);
        } else if self.optional_content(pattern).is_some() {
            self.unify(solver, parts[0], actual, true);
        } else if matches!(head, Head::Vector | Head::Matrix)
            && self.numeric(actual).is_some_and(|numeric| numeric.shape == Shape::Scalar)
        {
            self.unify(solver, parts[0], actual, true);
            // A scalar is a vector of one, unless another argument gives the length.
            if head == Head::Vector && self.needs_free(solver, parts[1]) {
                self.unify(solver, parts[1], Ty::ONE, true);
            }
        }
    }

    fn unify_conformance(&mut self, solver: &mut Solver, interface: Ty, subject: Ty) {
        let Head::Nominal(decl) = self.types.head(interface) else { return };
        // Of several instances of a generic interface, the one that agrees with what is known already.
        let conformances = self.conformances_to(subject, decl);
        for conformance in conformances {
            let mut attempt = solver.clone();
            self.unify(&mut attempt, interface, conformance.interface, false);
            if conformances.len() == 1 || self.apply(&attempt, interface) == Some(conformance.interface) {
                *solver = attempt;
                return;
            }
        }
    }

    /// `N + 1` against `4` gives `N`.
    fn unify_sum(&mut self, solver: &mut Solver, terms: &[Ty], actual: Ty) {
        if let [constant, unknown] = *terms
            && let Some(value) = self.types.as_integer(constant)
        {
            let negated = self.types.integer(-value);
            let rest = self.make(Head::Sum, &[actual, negated]);
            if self.needs_free(solver, unknown) {
                self.unify(solver, unknown, rest, false);
            }
        }
    }

    fn unify_packs(&mut self, solver: &mut Solver, patterns: &[Ty], mut actual: &[Ty], is_loose: bool) {
        let packs = patterns.iter().filter(|&&pattern| self.is_pack(pattern)).count();
        let Some(spare) = actual.len().checked_sub(patterns.len() - packs) else { return };
        for &pattern in patterns {
            let (taken, rest) = actual.split_at(if self.is_pack(pattern) { spare / packs } else { 1 });
            let part = if self.is_pack(pattern) { self.make(Head::Pack, taken) } else { taken[0] };
            if self.is_pack(pattern) == self.is_pack(part) {
                self.unify(solver, pattern, part, is_loose);
            }
            actual = rest;
        }
    }

    fn unify_expansion(&mut self, solver: &mut Solver, pattern: Ty, packs: &[Ty], actual: Ty, is_loose: bool) {
        let mut results: Vec<Option<Vec<Ty>>> = vec![Some(Vec::new()); packs.len()];
        let base = solver.elements.len();
        for &part in self.pack_parts(actual) {
            solver.elements.extend(packs.iter().map(|&pack| (pack, None)));
            let element = self.any_element(part);
            self.unify(solver, pattern, element, is_loose);
            for (result, (_, found)) in results.iter_mut().zip(solver.elements.split_off(base)) {
                match (result.as_mut(), found) {
                    (Some(result), Some(found)) => {
                        result.push(if self.is_pack(part) { self.expand_over(found, part) } else { found })
                    }
                    _ => *result = None,
                }
            }
        }
        for (&pack, result) in packs.iter().zip(results) {
            if let Some(elements) = result {
                let found = self.make(Head::Pack, &elements);
                self.unify(solver, pack, found, false);
            }
        }
    }

    fn bind_parameter(&mut self, solver: &mut Solver, parameter: Ty, index: usize, mut actual: Ty, is_loose: bool) {
        let Some(&(slot, source)) = solver.slots.get(index) else { return };
        if is_loose {
            actual = self.without_major(actual);
        }
        if is_loose
            && self.types.contains(actual, Contents::OPENED)
            && self.bounds_of(solver.decl, parameter).is_empty()
        {
            actual = self.close(actual);
        }
        let joined = match slot {
            Slot::Given(_) => return,
            Slot::Free if is_loose => Some(Slot::Loose(actual)),
            Slot::Free => Some(Slot::Exact(actual)),
            Slot::Loose(earlier) | Slot::Exact(earlier) if earlier == actual && is_loose => return,
            Slot::Loose(earlier) if is_loose => self.join_arguments(earlier, actual).map(Slot::Loose),
            Slot::Loose(_) => Some(Slot::Exact(actual)),
            Slot::Exact(earlier) if self.same_type(earlier, actual) => return,
            Slot::Exact(_) => None,
        };
        match (joined, solver.value(index)) {
            (Some(joined), _) => solver.slots[index] = (joined, solver.argument),
            (None, Some(earlier)) => {
                solver
                    .conflict
                    .get_or_insert(Failure::Conflict(parameter, [(earlier, source), (actual, solver.argument)]));
            }
            (None, None) => {}
        }
    }

    /// An opened variant, alone or in a pack, as the variant that it is.
    fn close(&mut self, ty: Ty) -> Ty {
        match self.types.view(ty) {
            (Head::Opened(_), arguments) => arguments[0],
            (Head::Pack, _) => self.map_arguments(ty, &mut Self::close),
            _ => ty,
        }
    }

    /// The type that two arguments for one parameter both become.
    fn join_arguments(&mut self, first: Ty, second: Ty) -> Option<Ty> {
        if let (Some(left), Some(right)) = (self.numeric(first), self.numeric(second)) {
            let (element, shape) = self.join_numeric(left, right)?;
            return Some(self.shaped(element, shape));
        }
        if let (Some(left), Some(right)) = (self.pack_elements(first), self.pack_elements(second))
            && left.len() == right.len()
        {
            let joined: Option<Vec<Ty>> = left.iter().zip(right).map(|(&a, &b)| self.join_arguments(a, b)).collect();
            return Some(self.make(Head::Pack, &joined?));
        }
        let (first, second) = (self.close(first), self.close(second));
        match () {
            _ if first == second || self.converts(second, first, true) => Some(first),
            _ if self.converts(first, second, true) => Some(second),
            _ => None,
        }
    }

    fn bounds_of(&self, decl: DeclId, parameter: Ty) -> Vec<Ty> {
        let is_bound = |constraint: &&Constraint| {
            constraint.kind == ConstraintKind::Conforms && constraint.subject == parameter && !constraint.is_optional
        };
        self.decls[decl].facts.constraints.iter().filter(is_bound).map(|constraint| constraint.other).collect()
    }

    /// Every argument, from what has been matched, from the constraints and from the defaults.
    pub(in crate::check) fn complete(&mut self, mut solver: Solver) -> Result<&'a [Ty], Failure> {
        let (decl, generics) = (solver.decl, self.decls[solver.decl].generics);
        for (index, &parameter) in generics.iter().enumerate().take(solver.slots.len()) {
            if let Slot::Loose(ty) = solver.slots[index].0 {
                solver.slots[index].0 = Slot::Loose(self.promote(decl, parameter, ty));
            }
        }
        let mut arguments = Vec::with_capacity(solver.slots.len());
        for (index, &parameter) in generics.iter().enumerate().take(solver.slots.len()) {
            while solver.value(index).is_none() && self.learn_from_constraints(&mut solver) {}
            let argument = match (solver.value(index), self.is_pack(parameter)) {
                (Some(argument), _) => argument,
                (None, true) => self.make(Head::Pack, &[]),
                (None, false) => {
                    let default = self
                        .generic_default(parameter)
                        .ok_or(solver.conflict.unwrap_or(Failure::Uninferred(parameter)))?;
                    self.instantiate(default, &arguments)
                }
            };
            solver.slots[index].0 = Slot::Given(argument);
            arguments.push(argument);
        }
        Ok(self.slice(&arguments))
    }

    /// The same, held to the constraints.
    pub(in crate::check) fn solve(&mut self, solver: Solver) -> Result<&'a [Ty], Failure> {
        let decl = solver.decl;
        let arguments = self.complete(solver)?;
        match self.unmet_constraint(Instance { decl, arguments }) {
            Some(constraint) => Err(Failure::Unmet(constraint)),
            None => Ok(arguments),
        }
    }

    /// Returns whether anything was learnt.
    fn learn_from_constraints(&mut self, solver: &mut Solver) -> bool {
        let count_free = |solver: &Solver| solver.slots.iter().filter(|slot| slot.0 == Slot::Free).count();
        let before = count_free(solver);
        for Constraint { kind, subject, other, .. } in self.decls[solver.decl].facts.constraints.clone() {
            match (kind, self.apply(solver, subject), self.apply(solver, other)) {
                (ConstraintKind::Conforms, Some(subject), None) => {
                    if let Some(&first) = self.pack_parts(subject).first() {
                        let element = self.any_element(first);
                        self.unify_conformance(solver, other, element);
                    }
                }
                (ConstraintKind::Equals, Some(known), None) if self.is_pack(known) == self.is_pack(other) => {
                    self.unify(solver, other, known, false)
                }
                (ConstraintKind::Equals, None, Some(known)) if self.is_pack(known) == self.is_pack(subject) => {
                    self.unify(solver, subject, known, false)
                }
                (ConstraintKind::Count, Some(pack), None) => {
                    let count = self.make(Head::CountOf, &[pack]);
                    self.unify(solver, other, count, false);
                }
                _ => {}
            }
        }
        count_free(solver) < before
    }

    /// A number that fails a parameter's constraints becomes the nearest that meets them, so `sqrt(2)` is a `float`.
    fn promote(&mut self, decl: DeclId, parameter: Ty, ty: Ty) -> Ty {
        let mut bounds = self.bounds_of(decl, parameter);
        bounds.retain(|&bound| !self.is_open(bound));
        if bounds.iter().all(|&bound| self.conforms(ty, bound)) {
            return ty;
        }
        if let Some(inner) = self.dereferenced_type(ty) {
            let promoted = self.promote(decl, parameter, inner);
            return if bounds.iter().all(|&bound| self.conforms(promoted, bound)) { promoted } else { ty };
        }
        let Some((from, shape)) =
            self.numeric(ty).and_then(|numeric| Some((numeric.element.as_scalar()?, numeric.shape)))
        else {
            return ty;
        };
        let mut wider: Vec<(u32, Scalar)> = Scalar::ALL
            .iter()
            .map(|&to| (from.conversion_cost(to), to))
            .filter(|&(cost, _)| cost < Scalar::LOSSY)
            .collect();
        wider.sort();
        for (_, scalar) in wider {
            let promoted = self.shaped(Ty::scalar(scalar), shape);
            if bounds.iter().all(|&bound| self.conforms(promoted, bound)) {
                return promoted;
            }
        }
        ty
    }
}
