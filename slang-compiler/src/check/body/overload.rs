//! Choosing among the functions of one name.

use super::item::Functions;
use crate::check::conform::{Failure, GenericArgument, Member, Solver};
use crate::check::{DeclId, DeclKind, Direction, Expr, ExprKind, Head, Parameter, Program, Ty};
use crate::syntax::ast::{self, GenericParameterKind};
use std::cmp::Ordering;

/// A function that fits a call.
#[derive(Clone, Copy)]
pub(super) struct Chosen<'a> {
    pub member: Member<'a>,
    pub generics: &'a [Ty],
    /// One for each parameter that is given; not yet converted.
    pub arguments: &'a [Expr<'a>],
    pub cost: u32,
}

pub(super) enum Unresolved<'a> {
    NoneFits,
    Ambiguous([Member<'a>; 2]),
}

impl<'a> Program<'a> {
    pub(super) fn is_applicable(&mut self, functions: &Functions<'a>, arguments: &[Expr<'a>]) -> bool {
        !matches!(self.choose(functions, &mut arguments.to_vec()), Err(Unresolved::NoneFits))
    }

    /// Variants among the arguments are opened, so that a generic parameter can take the type that each holds.
    pub(super) fn choose(
        &mut self,
        functions: &Functions<'a>,
        arguments: &mut [Expr<'a>],
    ) -> Result<Chosen<'a>, Unresolved<'a>> {
        for argument in arguments.iter_mut() {
            *argument = self.open(*argument);
        }
        let mut fitting: Vec<Chosen<'a>> = Vec::new();
        let mut fallbacks = Vec::new();
        for &member in functions.candidates {
            if functions.candidates.len() > 1 && self.is_fallback(member.decl) {
                fallbacks.push(member);
            } else if self.may_take(member.decl, arguments.len()) {
                fitting.extend(self.attempt(member, functions.generics, arguments));
            }
        }
        if fitting.is_empty() {
            fitting.extend(
                fallbacks.into_iter().filter_map(|member| self.attempt(member, functions.generics, arguments).ok()),
            );
        }
        let mut best = *fitting.first().ok_or(Unresolved::NoneFits)?;
        if fitting.len() == 1 {
            return Ok(best);
        }
        for other in &fitting[1..] {
            if self.compare(other, &best) == Ordering::Less {
                best = *other;
            }
        }
        for other in &fitting {
            if other.cost == best.cost
                && !self.is_interchangeable(&best, other)
                && self.compare(&best, other) != Ordering::Less
            {
                return Err(Unresolved::Ambiguous([best.member, other.member]));
            }
        }
        Ok(best)
    }

    /// A library function of negative rank is tried only if no other fits.
    fn is_fallback(&mut self, decl: DeclId) -> bool {
        self.decls[decl].is_library() && self.overload_rank(decl) < 0
    }

    pub(in crate::check) fn overload_rank(&mut self, decl: DeclId) -> i128 {
        if self.has_attribute(decl, "OverloadRank") {
            self.attribute_integer(decl, "OverloadRank").unwrap_or(0)
        } else {
            0
        }
    }

    /// Rules out a library function by its syntax, before its signature is resolved.
    fn may_take(&self, decl: DeclId, count: usize) -> bool {
        let (None, Some(syntax), Some(function)) =
            (self.decls[decl].module, self.decls[decl].syntax, self.function_syntax(decl))
        else {
            return true;
        };
        let is_optional = |parameter: &ast::Decl<'_>| matches!(parameter.kind, ast::DeclKind::Variable(variable) if variable.initializer.is_some());
        function.parameters.len() == count
            || function.parameters.get(count).is_some_and(|next| is_optional(next))
            || syntax.generics.parameters.iter().any(|parameter| parameter.kind == GenericParameterKind::TypePack)
            || self.decls[decl].generics.iter().any(|&parameter| self.is_pack(parameter))
    }

    pub(super) fn attempt(
        &mut self,
        member: Member<'a>,
        written: Option<&[GenericArgument]>,
        arguments: &[Expr<'a>],
    ) -> Result<Chosen<'a>, Failure> {
        let parameters = self.signature(member.decl).parameters;
        let is_generic = self.decls[member.decl].generics.len() > member.outer.len();
        let mut solver = None;
        if is_generic || written.is_some() || !self.decls[member.decl].facts.constraints.is_empty() {
            let solver = solver.insert(self.solver(member.decl, member.outer));
            self.bind_explicit(solver, written.unwrap_or_default())?;
        }
        let arguments = self.group_arguments(&member, solver.as_ref(), parameters, arguments)?;
        let (mut generics, mut conflict) = (member.outer, None);
        if let Some(mut solver) = solver {
            for (index, argument) in arguments.iter().enumerate() {
                solver.argument = index;
                self.infer_from(&mut solver, &parameters[index], argument);
            }
            conflict = solver.conflict;
            generics = self.solve(solver).map_err(|failure| conflict.unwrap_or(failure))?;
        }
        let mut cost = 0;
        for (index, argument) in arguments.iter().enumerate() {
            let ty = self.instantiate(parameters[index].ty, generics);
            cost += self
                .passing_cost(argument, ty, parameters[index].direction)
                .ok_or(conflict.unwrap_or(Failure::Argument(index, ty)))?;
        }
        Ok(Chosen { member, generics, arguments, cost })
    }

    fn infer_from(&mut self, solver: &mut Solver, parameter: &Parameter<'a>, argument: &Expr<'a>) {
        match (argument.kind, self.types.view(parameter.ty)) {
            (ExprKind::Construct(elements), (Head::Array | Head::Vector, &[element, length]))
                if argument.ty == Ty::LIST =>
            {
                let count = self.types.integer(elements.len() as i128);
                self.unify(solver, length, count, false);
                elements.iter().for_each(|given| self.unify(solver, element, given.ty, true));
            }
            // A place keeps its type, unless it holds a variant or is written through a conversion.
            _ => {
                let is_bare = matches!(self.types.head(parameter.ty), Head::Parameter(..));
                let is_exact = (parameter.direction == Direction::Ref || (is_bare && parameter.direction.writes()))
                    && !self.is_opened(argument.ty);
                let actual = if is_bare { self.without_major(argument.ty) } else { argument.ty };
                self.unify(solver, parameter.ty, actual, !is_exact);
            }
        }
    }

    /// One argument for each parameter that is given: a pack of them for a pack.
    fn group_arguments(
        &mut self,
        member: &Member<'a>,
        solver: Option<&Solver>,
        parameters: &[Parameter<'a>],
        arguments: &[Expr<'a>],
    ) -> Result<&'a [Expr<'a>], Failure> {
        if !parameters.iter().any(|parameter| self.is_pack(parameter.ty)) {
            let fits = arguments.len() <= parameters.len()
                && parameters[arguments.len()..].iter().all(|parameter| parameter.has_default);
            return if fits { Ok(self.slice(arguments)) } else { Err(Failure::ArgumentCount) };
        }
        // How many each parameter takes, where that is known.
        let mut counts = Vec::with_capacity(parameters.len());
        for parameter in parameters {
            let known = match solver {
                Some(solver) => self.apply(solver, parameter.ty),
                None => Some(self.instantiate(parameter.ty, member.outer)),
            };
            counts.push(if self.is_pack(parameter.ty) {
                known.map(|pack| self.pack_parts(pack).len())
            } else {
                Some(1)
            });
        }
        let (fixed, open) =
            (counts.iter().flatten().sum::<usize>(), counts.iter().filter(|count| count.is_none()).count());
        let spare = arguments.len().saturating_sub(fixed);
        if !spare.is_multiple_of(open) {
            return Err(if open == 0 { Failure::ArgumentCount } else { Failure::UnevenPacks });
        }
        let (mut grouped, mut rest) = (Vec::with_capacity(parameters.len()), arguments);
        for (parameter, count) in parameters.iter().zip(counts) {
            match rest.split_at_checked(count.unwrap_or_else(|| spare / open)) {
                Some((taken, later)) => {
                    grouped.push(if self.is_pack(parameter.ty) {
                        self.pack_of(taken, self.location)
                    } else {
                        taken[0]
                    });
                    rest = later;
                }
                None if parameter.has_default => return self.with_empty_packs(grouped, parameters),
                None => return Err(Failure::ArgumentCount),
            }
        }
        Ok(self.slice(&grouped))
    }

    /// The arguments so far, if each parameter that is left has a default or is a pack.
    fn with_empty_packs(
        &self,
        grouped: Vec<Expr<'a>>,
        parameters: &[Parameter<'a>],
    ) -> Result<&'a [Expr<'a>], Failure> {
        let can_omit =
            parameters[grouped.len()..].iter().all(|parameter| parameter.has_default || self.is_pack(parameter.ty));
        if can_omit { Ok(self.slice(&grouped)) } else { Err(Failure::ArgumentCount) }
    }

    fn passing_cost(&mut self, argument: &Expr<'a>, ty: Ty, direction: Direction) -> Option<u32> {
        let cost = self.conversion(argument, ty)?.cost;
        (cost == 0 || !direction.writes() || self.converts_as_place(argument.ty, ty, direction)).then_some(cost)
    }

    /// Whether it makes no difference which is called.
    fn is_interchangeable(&mut self, first: &Chosen<'a>, second: &Chosen<'a>) -> bool {
        let (a, b) = (first.member.decl, second.member.decl);
        let is_same = a == b || self.definition(a) == self.definition(b);
        // Two functions with one signature are reported where they are declared; one member meets two requirements.
        let is_twin = self.is_requirement(a) && self.is_requirement(b) && !self.has_body(a) && !self.has_body(b);
        // The library's overloads for `int` and `uint` do the same, so either takes a `float`.
        let is_alike =
            [a, b].iter().all(|&decl| self.decls[decl].is_library() && self.decls[decl].kind == DeclKind::Subscript);
        is_alike
            || (is_same && first.generics == second.generics)
            || (is_twin && self.parameter_types(first) == self.parameter_types(second))
            || (!is_same
                && self.decls[a].parent == self.decls[b].parent
                && self.decls[a].module == self.decls[b].module
                && self.same_signature(a, b))
    }

    fn parameter_types(&mut self, chosen: &Chosen<'a>) -> Vec<Ty> {
        self.signature(chosen.member.decl)
            .parameters
            .iter()
            .map(|parameter| self.instantiate(parameter.ty, chosen.generics))
            .collect()
    }

    /// `Less` if the first is the better.
    fn compare(&mut self, first: &Chosen<'a>, second: &Chosen<'a>) -> Ordering {
        let (a, b) = (first.member.decl, second.member.decl);
        let tests: [&dyn Fn(&mut Self) -> Ordering; 7] = [
            &|_| first.cost.cmp(&second.cost),
            &|program| program.decls[a].is_library().cmp(&program.decls[b].is_library()),
            &|program| program.compare_generality(first, second),
            &|program| program.omitted(first).cmp(&program.omitted(second)),
            &|_| first.member.rank.cmp(&second.member.rank),
            &|program| program.overload_rank(b).cmp(&program.overload_rank(a)),
            &|program| {
                program.is_nearer(&second.member, &first.member).cmp(&program.is_nearer(&first.member, &second.member))
            },
        ];
        tests.iter().map(|test| test(self)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// How many parameters a call leaves out, where that counts: as in slangc, it does not between plain functions.
    fn omitted(&mut self, chosen: &Chosen<'a>) -> usize {
        let decl = chosen.member.decl;
        let counts = self.decls[decl].is_library() || self.decls[decl].kind == DeclKind::Constructor;
        if counts { self.signature(decl).parameters.len() - chosen.arguments.len() } else { 0 }
    }

    fn compare_generality(&mut self, first: &Chosen<'a>, second: &Chosen<'a>) -> Ordering {
        let is_generic = |chosen: &Chosen<'a>| chosen.generics.len() > chosen.member.outer.len();
        match (is_generic(first), is_generic(second)) {
            (true, true) => self.takes_all_of(&first.member, second).cmp(&self.takes_all_of(&second.member, first)),
            (false, false) => {
                let (ours, theirs) = (self.parameter_types(first), self.parameter_types(second));
                // Of two interfaces, the derived one says more.
                let mut is_narrower = |a: &[Ty], b: &[Ty]| {
                    a.iter().zip(b).all(|(&a, &b)| a == b || (self.is_interface(b) && self.conforms(a, b)))
                };
                is_narrower(&theirs, &ours).cmp(&is_narrower(&ours, &theirs))
            }
            (a, b) => a.cmp(&b),
        }
    }

    /// Whether `general` could be called, with no conversion, with any arguments that `special` takes.
    fn takes_all_of(&mut self, general: &Member<'a>, special: &Chosen<'a>) -> bool {
        let Member { decl, outer: arguments, .. } = special.member;
        let span = self.location;
        let given = &self.signature(decl).parameters[..special.arguments.len()];
        let arguments: Vec<Expr<'a>> =
            given.iter().map(|parameter| Expr::placeholder(self.instantiate(parameter.ty, arguments), span)).collect();
        // Where no argument tells them apart, their constraints may.
        let written: Vec<GenericArgument> = self
            .own_generics(decl)
            .iter()
            .map(|&term| GenericArgument { term, ty: self.value_parameter_type(term), span })
            .collect();
        let mut fits = |written| {
            self.trial(|program| program.attempt(*general, written, &arguments))
                .is_some_and(|attempt| attempt.is_ok_and(|chosen| chosen.cost == 0))
        };
        fits(None) || fits(Some(&written))
    }
}
