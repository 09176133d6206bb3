//! The values of constants, enum cases and default generic arguments.

use crate::base::{BinaryOp, Scalar};
use crate::check::{DeclId, DeclKind, Head, Instance, Program, Ty};
use crate::syntax::ast;

impl<'a> Program<'a> {
    pub fn enum_tag(&mut self, decl: DeclId) -> Scalar {
        self.resolve_header(decl);
        self.decls[decl].facts.bases.first().and_then(|base| base.0.as_scalar()).unwrap_or(Scalar::I32)
    }

    pub fn enum_cases(&mut self, ty: Ty) -> Vec<(DeclId, i128)> {
        let (Head::Nominal(decl), arguments) = self.types.view(ty) else { return Vec::new() };
        let tag = self.enum_tag(decl);
        let cases = self.decls[decl].facts.children.clone();
        let value = |case| {
            let term = self.enum_case_value(case);
            let term = self.instantiate(term, arguments);
            Some((case, self.constant_of(term, tag)?.to_i128()))
        };
        cases.into_iter().filter_map(value).collect()
    }

    pub(in crate::check) fn enum_case_value(&mut self, case: DeclId) -> Ty {
        if let Some(known) = self.decls[case].facts.value.known() {
            return known.unwrap_or(Ty::ERROR);
        }
        // Cases follow one another in the table. Taking those before it in order keeps a long enum off the stack.
        let mut first = case;
        while self.follows_a_case(first) && self.decls[DeclId(first.0 - 1)].facts.value.known().is_none() {
            first.0 -= 1;
        }
        let mut value = None;
        for next in first.0..=case.0 {
            value = self.demand(DeclId(next), |facts| &mut facts.value, None, Self::compute_enum_case);
        }
        value.unwrap_or(Ty::ERROR)
    }

    /// Whether its value comes from the case before it.
    fn follows_a_case(&self, case: DeclId) -> bool {
        matches!(self.decls[case].syntax.map(|syntax| syntax.kind), Some(ast::DeclKind::EnumCase { value: None }))
            && self.decls[DeclId(case.0 - 1)].kind == DeclKind::EnumCase
    }

    fn compute_enum_case(&mut self, case: DeclId) -> Option<Ty> {
        let parent = self.decls[case].parent?;
        let tag = self.enum_tag(parent);
        if let ast::DeclKind::EnumCase { value: Some(written) } = self.decls[case].syntax?.kind {
            return Some(self.constant_as(written, Ty::scalar(tag)));
        }
        let is_flags = self.has_attribute(parent, "Flags");
        if !self.follows_a_case(case) {
            return Some(if is_flags { Ty::ONE } else { Ty::ZERO });
        }
        let previous = self.enum_case_value(DeclId(case.0 - 1));
        let op = if is_flags && previous != Ty::ZERO { BinaryOp::ShiftLeft } else { BinaryOp::Add };
        Some(if tag == Scalar::Bool { Ty::ONE } else { self.make(Head::Binary(op, tag), &[previous, Ty::ONE]) })
    }

    /// A scalar constant's value in terms of its generic parameters, if its initialiser can be evaluated.
    pub(in crate::check) fn constant_value(&mut self, decl: DeclId) -> Option<Ty> {
        let compute = |program: &mut Self, decl| {
            let value = program.initial_value(decl)?;
            program.evaluate(value)
        };
        self.demand(decl, |facts| &mut facts.value, Some(Ty::ERROR), compute)
    }

    pub(in crate::check) fn is_being_evaluated(&self, decl: DeclId) -> bool {
        let facts = &self.decls[decl].facts;
        facts.value.is_running() || facts.body.is_running()
    }

    /// What `Head::Constant` stands for, unless it must go on waiting.
    pub(in crate::check) fn reduce_constant(&mut self, decl: DeclId, arguments: &'a [Ty]) -> Option<Ty> {
        let is_open = arguments.iter().any(|&argument| self.is_open(argument));
        let instance = self.implementation(Instance { decl, arguments })?;
        if self.is_being_evaluated(instance.decl) {
            return None;
        }
        let value = self.constant_value(instance.decl)?;
        // A constant that is defined by other instances of itself has no end until its arguments are known.
        if is_open && self.mentions_constant(value, instance.decl) {
            return None;
        }
        Some(self.instantiate(value, instance.arguments))
    }

    fn mentions_constant(&self, term: Ty, decl: DeclId) -> bool {
        let (head, arguments) = self.types.view(term);
        matches!(head, Head::Constant(other) if other == decl || !self.is_requirement(other))
            || (self.is_open(term) && arguments.iter().any(|&inner| self.mentions_constant(inner, decl)))
    }

    /// In terms of the parameters before it.
    pub(in crate::check) fn generic_default(&mut self, parameter: Ty) -> Option<Ty> {
        let Head::Parameter(decl, _) = self.types.head(parameter) else { return None };
        self.decls[decl].facts.generic?.default?;
        let compute = |program: &mut Self, decl: DeclId| {
            let written = program.decls[decl].facts.generic?.default?;
            let parameter = program.generic_term(decl);
            Some(match program.value_parameter_type(parameter) {
                Some(ty) => program.constant_as(written, ty),
                None => program.resolve_type(written),
            })
        };
        self.demand(decl, |facts| &mut facts.value, Some(Ty::ERROR), compute)
    }

    /// The leading arguments of a declaration, followed by the defaults of the rest.
    pub(in crate::check) fn with_defaults(&mut self, decl: DeclId, leading: &[Ty]) -> &'a [Ty] {
        let mut arguments = leading.to_vec();
        for &parameter in self.own_generics(decl).iter().skip(leading.len() - self.decls[decl].inherited) {
            let default = self.generic_default(parameter).unwrap_or(Ty::ERROR);
            arguments.push(self.instantiate(default, &arguments));
        }
        self.slice(&arguments)
    }
}
