//! Calls, with their arguments and their receivers.

use super::Item;
use super::item::{Functions, Want};
use super::overload::{Chosen, Unresolved};
use crate::base::Span;
use crate::check::conform::Member;
use crate::check::declare::Builtin;
use crate::check::{Call, DeclKind, Direction, Expr, ExprKind, Head, Instance, Parameter, Program, Ty};
use crate::diagnostic::{Note, check as errors};
use crate::syntax::ast;

impl<'a> Program<'a> {
    /// A pack of known length gives one argument for each element.
    pub(super) fn arguments(&mut self, written: &'a [ast::Expr<'a>]) -> Vec<Expr<'a>> {
        let mut arguments = Vec::with_capacity(written.len());
        for argument in written {
            let item = self.item(argument);
            let value = self.item_place(item, argument.span);
            if self.is_pack(value.ty) { self.spread(value, &mut arguments) } else { arguments.push(value) }
        }
        arguments
    }

    pub(super) fn call(&mut self, callee: &'a ast::Expr<'a>, written: &'a [ast::Expr<'a>], span: Span) -> Item<'a> {
        let is_tried = std::mem::take(&mut self.frame.is_trying);
        if let Some(count) = self.array_count(callee, written) {
            return Item::Value(Expr { span, ..count });
        }
        let item = self.wanted_item(callee, Want::Callee);
        if let Item::Builtin(builtin) = item
            && let Some(result) = self.builtin_call(builtin, written, span)
        {
            return result;
        }
        let arguments = self.arguments(written);
        self.location = span;
        let result = match item {
            Item::Functions(functions) => self.call_functions(&functions, arguments, span),
            Item::Value(value) => self.call_value(value, arguments, span),
            _ => {
                let ty = self.item_type(item, callee.span);
                self.construct(ty, arguments, span)
            }
        };
        if !is_tried
            && let Some(call) = innermost_call(&result)
            && self.signature(call.callee.decl).throws.is_some()
        {
            self.report(errors::needs_try(span, &self.decls[call.callee.decl].name));
        }
        Item::Value(result)
    }

    /// `array.getCount()` is a constant even where the array is not.
    fn array_count(&mut self, callee: &'a ast::Expr<'a>, arguments: &[ast::Expr<'a>]) -> Option<Expr<'a>> {
        let ast::ExprKind::Member { base: base @ ast::Expr { kind: ast::ExprKind::Name(_), .. }, name, .. } =
            callee.kind
        else {
            return None;
        };
        if !arguments.is_empty() || name.as_str() != "getCount" {
            return None;
        }
        let ty = self.trial(|program| program.type_of_operand(base))?;
        match self.types.view(ty) {
            (Head::Array, &[_, length]) if length != Ty::UNSIZED => Some(self.term_value(length, Ty::INT, callee.span)),
            _ => None,
        }
    }

    fn builtin_call(&mut self, builtin: Builtin, written: &'a [ast::Expr<'a>], span: Span) -> Option<Item<'a>> {
        Some(match (builtin, written) {
            (Builtin::StaticAssert, _) => Item::Value(self.static_assert(written, span)),
            (Builtin::Query(query), [operand]) => self.query(query, operand, span),
            (Builtin::PackBranch, [pack, empty, otherwise]) => self.pack_branch(pack, [empty, otherwise]),
            (Builtin::GetAddress, [operand]) => Item::Value(self.address_of(operand, false, span)),
            (Builtin::FloatAsInt, [operand]) => Item::Value(self.float_bits(operand, span)),
            (Builtin::Query(_) | Builtin::PackBranch | Builtin::GetAddress | Builtin::FloatAsInt, _) => {
                self.fail_item(errors::builtin_argument_count(span, &errors::count(written.len(), "argument")))
            }
            _ => return None,
        })
    }

    fn call_value(&mut self, callee: Expr<'a>, arguments: Vec<Expr<'a>>, span: Span) -> Expr<'a> {
        if self.is_error(callee.ty) {
            return callee;
        }
        let (name, receiver) = (self.name("operator()"), self.open(callee));
        let found = self.wanted_members(receiver.ty, name, Want::Callee);
        match self.dereferenced_type(callee.ty).and_then(|_| self.dereference(callee)) {
            _ if !found.is_empty() => self.call_members(&found, Some(receiver), arguments, span),
            Some(inner) => self.call_value(inner, arguments, span),
            None => self.fail(errors::not_callable(callee.span, &self.show(callee.ty))),
        }
    }

    pub(super) fn call_members(
        &mut self,
        members: &[Member<'a>],
        receiver: Option<Expr<'a>>,
        arguments: Vec<Expr<'a>>,
        span: Span,
    ) -> Expr<'a> {
        let (name, receiver) = (self.decls[members[0].decl].name, receiver.map(|receiver| self.alloc(receiver)));
        self.call_functions(
            &Functions { name, candidates: self.slice(members), generics: None, receiver },
            arguments,
            span,
        )
    }

    pub(super) fn call_functions(
        &mut self,
        functions: &Functions<'a>,
        mut arguments: Vec<Expr<'a>>,
        span: Span,
    ) -> Expr<'a> {
        self.location = span;
        let is_broken = arguments.iter().any(|argument| self.is_error(argument.ty));
        let diagnostic = match self.choose(functions, &mut arguments) {
            Ok(chosen) if !is_broken || functions.candidates.len() == 1 => {
                return self.finish_call(&chosen, functions.receiver.copied(), span);
            }
            _ if is_broken => return self.abandon(&arguments, span),
            Err(Unresolved::Ambiguous(members)) => self.explain_ambiguity(functions, members, &arguments, span),
            _ if !self.check_availability(functions.candidates[0].decl, span) => return Expr::error(span),
            _ => self.explain_no_fit(functions, &arguments, span),
        };
        self.report(diagnostic);
        self.abandon(&arguments, span)
    }

    /// A call that has failed might have written any of its arguments.
    fn abandon(&mut self, arguments: &[Expr<'a>], span: Span) -> Expr<'a> {
        for argument in arguments {
            self.trial(|program| program.require_assignable(argument));
        }
        Expr::error(span)
    }

    pub(super) fn finish_call(&mut self, chosen: &Chosen<'a>, written: Option<Expr<'a>>, span: Span) -> Expr<'a> {
        let Chosen { member, generics, .. } = *chosen;
        let (callee, signature) = (Instance { decl: member.decl, arguments: generics }, self.signature(member.decl));
        if !self.check_availability(member.decl, span) {
            return Expr::error(span);
        }
        let mut arguments = Vec::with_capacity(signature.parameters.len());
        for (index, parameter) in signature.parameters.iter().enumerate() {
            let ty = self.instantiate(parameter.ty, generics);
            arguments.push(match chosen.arguments.get(index) {
                Some(&argument) => self.pass(argument, ty, parameter),
                None => self.default_argument(parameter, generics, ty, span),
            });
        }
        let (arguments, ty) = (self.slice(&arguments), self.instantiate(signature.result, generics));
        if self.decls[member.decl].kind == DeclKind::Subscript {
            return self.accessor(&member, callee, written, arguments, Expr::zero(ty, span));
        }
        self.note_constexpr(signature.parameters, arguments);
        if self.decls[member.decl].is_library() && self.decls[member.decl].name.as_str() == "printf" {
            self.check_format(arguments);
        }
        let receiver = signature.receiver.map(|(direction, _)| {
            let receiver = self.receiver_for(&member, written, span);
            self.pass_receiver(&receiver, direction, member.decl);
            self.alloc(receiver)
        });
        let call = Expr::new(ExprKind::Call(self.alloc(Call { callee, receiver, arguments })), ty, span);
        if receiver.is_none() { self.after_receiver(written, call) } else { call }
    }

    fn default_argument(&mut self, parameter: &Parameter<'a>, generics: &'a [Ty], ty: Ty, span: Span) -> Expr<'a> {
        match parameter.decl {
            Some(decl) if parameter.has_default => {
                self.call_instance(Instance { decl, arguments: generics }, &[], ty, span)
            }
            _ => self.pack_of(&[], span),
        }
    }

    /// A call with no receiver, whose arguments already have their parameters' types.
    pub(super) fn call_instance(&self, callee: Instance<'a>, arguments: &[Expr<'a>], ty: Ty, span: Span) -> Expr<'a> {
        Expr::new(
            ExprKind::Call(self.alloc(Call { callee, receiver: None, arguments: self.slice(arguments) })),
            ty,
            span,
        )
    }

    fn pass(&mut self, argument: Expr<'a>, ty: Ty, parameter: &Parameter<'a>) -> Expr<'a> {
        if parameter.direction != Direction::Out {
            self.require_readable(&argument);
        }
        self.require_qualifiers(&argument, parameter);
        if !parameter.direction.writes() {
            return self.convert(argument, ty);
        }
        let reported = self.diagnostics.len();
        let place = self.pass_place(argument, ty);
        if let Some(fault) = self.diagnostics.get_mut(reported) {
            let direction = if parameter.direction == Direction::Out { "out" } else { "inout" };
            fault.notes.push(Note { span: Span::NONE, message: errors::passed_as(direction, parameter.name.as_str()) });
        }
        place
    }

    /// A user's function must not forget how a texture's memory is to be treated.
    fn require_qualifiers(&mut self, argument: &Expr<'a>, parameter: &Parameter<'a>) {
        use ast::Modifier::{GloballyCoherent, ReadOnly, WriteOnly};
        let (ExprKind::Global(global), Some(decl)) = (argument.kind, parameter.decl) else { return };
        let is_lost =
            |&modifier: &ast::Modifier| self.has_modifier(global.decl, modifier) && !self.has_modifier(decl, modifier);
        if let Some(modifier) = [GloballyCoherent, ReadOnly, WriteOnly].into_iter().find(is_lost)
            && !self.decls[decl].is_library()
            && self.is_resource(argument.ty)
        {
            self.report(errors::lost_qualifier(argument.span, &self.decls[global.decl].name, &modifier.text()));
        }
    }

    /// The one function that a name and its generic arguments stand for.
    pub(in crate::check) fn single_function(&mut self, functions: &Functions<'a>, span: Span) -> Option<Instance<'a>> {
        let (mut found, mut failures) = (Vec::new(), Vec::new());
        for member in functions.candidates {
            let mut solver = self.solver(member.decl, member.outer);
            match self
                .bind_explicit(&mut solver, functions.generics.unwrap_or_default())
                .and_then(|()| self.solve(solver))
            {
                Ok(arguments) => found.push((member.rank, Instance { decl: self.definition(member.decl), arguments })),
                Err(failure) => failures.push((member.decl, failure)),
            }
        }
        let diagnostic = match (found.first(), failures.first()) {
            (Some(&(rank, first)), _)
                if found.iter().all(|&(other_rank, other)| other == first || other_rank > rank) =>
            {
                return Some(first);
            }
            (None, Some(&(decl, failure))) => {
                self.explain_type_failure(decl, failure, functions.generics.map_or(0, <[_]>::len), span)
            }
            _ => errors::overloaded_value(span, &functions.name),
        };
        self.report(diagnostic);
        None
    }
}

fn innermost_call<'a>(value: &Expr<'a>) -> Option<&'a Call<'a>> {
    match value.kind {
        ExprKind::Call(call) => Some(call),
        ExprKind::Sequence([_, last]) => innermost_call(last),
        _ => None,
    }
}
