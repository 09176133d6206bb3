//! Turning the facts about a failed call or conversion into a diagnostic.

use super::item::Functions;
use crate::base::Span;
use crate::check::conform::{Failure, Member};
use crate::check::declare::{Constraint, ConstraintKind};
use crate::check::terms::Shape;
use crate::check::{DeclId, DeclKind, Expr, ExprKind, Program, Ty};
use crate::diagnostic::{Diagnostic, check as errors};

/// How many overloads an error lists.
const LISTED: usize = 3;

impl<'a> Program<'a> {
    /// Adds a note, unless its place is in the library, which users cannot open.
    pub(in crate::check) fn with_place(&self, diagnostic: Diagnostic, span: Span, note: &str) -> Diagnostic {
        if span == Span::NONE || self.session.is_library(span) { diagnostic } else { diagnostic.with_note(span, note) }
    }

    pub(super) fn show_arguments(&mut self, arguments: &[Expr<'a>]) -> String {
        let types: Vec<Ty> = arguments.iter().map(|argument| self.erase_openings(argument.ty)).collect();
        self.show_all(&types)
    }

    pub(super) fn explain_mismatch(&mut self, value: &Expr<'a>, to: Ty) -> Diagnostic {
        let (span, from) = (value.span, self.erase_openings(value.ty));
        if self.is_interface(to) && !self.is_pack(from) && from != Ty::VOID {
            return self.explain_unmet(
                Constraint {
                    kind: ConstraintKind::Conforms,
                    subject: from,
                    other: to,
                    is_optional: false,
                    span: Span::NONE,
                },
                span,
            );
        }
        if self.is_opened(to) {
            return errors::unknown_variant_type(span, &self.show(self.types.arguments(to)[0]));
        }
        let (wanted, found) = (self.show(to), self.show(from));
        let diagnostic = errors::mismatched_types(span, &wanted, &found);
        match (self.numeric(from).map(|numeric| numeric.shape), self.numeric(to).map(|numeric| numeric.shape)) {
            _ if self.optional_content(from).is_some() && self.optional_content(to).is_none() => {
                diagnostic.with_help(errors::UNWRAP_OPTIONAL)
            }
            (Some(Shape::Vector(_)), _) if to == Ty::BOOL => diagnostic.with_help(errors::USE_ANY_OR_ALL),
            _ if self.frame.trial.is_none() && !self.is_aggregate(to) && self.converts(from, to, false) => {
                diagnostic.with_help(errors::use_cast(&wanted))
            }
            _ => diagnostic,
        }
    }

    fn show_member(&mut self, member: &Member<'a>) -> String {
        let text = self.show_declaration(member.decl, member.outer);
        if self.decls[member.decl].kind == DeclKind::Constructor {
            text.replacen("__init", &self.show(member.owner), 1)
        } else {
            text
        }
    }

    fn callee_name(&self, functions: &Functions<'a>) -> String {
        let first = &functions.candidates[0];
        match self.decls[first.decl].kind {
            DeclKind::Constructor => self.show(first.owner),
            DeclKind::Subscript => format!("{}[]", self.show(first.owner)),
            _ => functions.name.to_string(),
        }
    }

    fn with_candidate(&self, diagnostic: Diagnostic, decl: DeclId, note: String) -> Diagnostic {
        diagnostic.with_note(if !self.decls[decl].is_library() { self.decls[decl].span } else { Span::NONE }, note)
    }

    pub(super) fn explain_ambiguity(
        &mut self,
        functions: &Functions<'a>,
        members: [Member<'a>; 2],
        arguments: &[Expr<'a>],
        span: Span,
    ) -> Diagnostic {
        let mut diagnostic =
            errors::ambiguous_call(span, &self.callee_name(functions), &self.show_arguments(arguments));
        for member in members {
            let note = errors::could_call(&self.show_member(&member));
            diagnostic = self.with_candidate(diagnostic, member.decl, note);
        }
        diagnostic
    }

    pub(super) fn explain_no_fit(
        &mut self,
        functions: &Functions<'a>,
        arguments: &[Expr<'a>],
        span: Span,
    ) -> Diagnostic {
        let name = self.callee_name(functions);
        let mut failures: Vec<(Member<'a>, Failure)> = Vec::new();
        for &member in functions.candidates {
            let is_new =
                failures.iter().all(|(earlier, _)| self.definition(earlier.decl) != self.definition(member.decl));
            failures.extend(
                self.attempt(member, functions.generics, arguments)
                    .err()
                    .filter(|_| is_new)
                    .map(|failure| (member, failure)),
            );
        }
        // The closest first: those that got furthest.
        failures.sort_by_key(|(_, failure)| match failure {
            Failure::Argument(index, _) => usize::MAX / 2 - index,
            Failure::Conflict(..) | Failure::Unmet(_) => usize::MAX / 2,
            Failure::ArgumentCount => usize::MAX,
            _ => usize::MAX - 1,
        });
        let generics = functions.generics.map_or(0, <[_]>::len);
        if let [(member, failure)] = failures[..] {
            let diagnostic = self.explain_failure(&member, &name, failure, arguments, generics, span);
            let note = errors::declared_as(&self.show_member(&member));
            return if matches!(failure, Failure::Unmet(_)) {
                diagnostic
            } else {
                self.with_candidate(diagnostic, member.decl, note)
            };
        }
        let mut diagnostic = errors::no_overload(span, &name, &self.show_arguments(arguments));
        for &(member, failure) in failures.iter().take(LISTED) {
            let reason = self.explain_failure(&member, &name, failure, arguments, generics, span).message;
            let note = errors::does_not_fit(&self.show_member(&member), &reason);
            diagnostic = self.with_candidate(diagnostic, member.decl, note);
        }
        if failures.len() > LISTED {
            diagnostic.with_note(Span::NONE, errors::more_overloads(failures.len() - LISTED))
        } else {
            diagnostic
        }
    }

    fn explain_failure(
        &mut self,
        member: &Member<'a>,
        name: &str,
        failure: Failure,
        arguments: &[Expr<'a>],
        generics: usize,
        span: Span,
    ) -> Diagnostic {
        let parameters = self.signature(member.decl).parameters;
        match failure {
            Failure::ArgumentCount => {
                let required =
                    parameters.iter().filter(|parameter| !parameter.has_default && !self.is_pack(parameter.ty)).count();
                let expected = match () {
                    _ if required == parameters.len() => errors::count(required, "argument"),
                    _ if arguments.len() < required => format!("at least {}", errors::count(required, "argument")),
                    _ if parameters.iter().any(|parameter| self.is_pack(parameter.ty)) => {
                        "one argument for each element of its pack".into()
                    }
                    _ => format!("at most {}", errors::count(parameters.len(), "argument")),
                };
                errors::argument_count(span, &name, &expected, &arguments.len())
            }
            Failure::Argument(index, ty) => match arguments.get(index).filter(|_| !self.is_pack(ty)) {
                Some(argument) if argument.ty == Ty::LIST => errors::list_does_not_fit(argument.span, &self.show(ty)),
                Some(argument) if self.conversion(argument, ty).is_some() => {
                    errors::place_type(argument.span, &self.show(ty), &self.show(argument.ty))
                }
                Some(argument) => self.explain_mismatch(argument, ty),
                None => errors::mismatched_types(
                    span,
                    &format!("({})", self.show(ty)),
                    &format!("({})", self.show_arguments(&arguments[index.min(arguments.len())..])),
                ),
            },
            Failure::Conflict(parameter, [(first, one), (second, other)]) => {
                let at = |index: usize| {
                    arguments
                        .get(index)
                        .filter(|argument| !matches!(argument.kind, ExprKind::Pack(_)))
                        .map_or(span, |argument| argument.span)
                };
                let [first, second] = [first, second].map(|ty| self.erase_openings(ty));
                errors::conflict(
                    at(other),
                    &self.show(parameter),
                    &(one + 1),
                    &self.show(first),
                    &(other + 1),
                    &self.show(second),
                )
            }
            Failure::Unmet(constraint) => {
                // The argument that gave the type is the one to change.
                let subject = self.failing_element(constraint).map_or(constraint.subject, |(_, element)| element);
                let argument = arguments
                    .iter()
                    .find(|argument| argument.ty == subject)
                    .filter(|_| generics == 0 && self.is_pack(constraint.subject));
                self.explain_unmet(constraint, argument.map_or(span, |argument| argument.span))
            }
            _ => self.explain_type_failure(member.decl, failure, generics, span),
        }
    }

    /// Why generic arguments do not fit a declaration.
    pub(super) fn explain_type_failure(
        &mut self,
        decl: DeclId,
        failure: Failure,
        given: usize,
        span: Span,
    ) -> Diagnostic {
        let (name, own) = (self.decls[decl].name, self.own_generics(decl));
        let is_function =
            matches!(self.decls[decl].kind, DeclKind::Function | DeclKind::Constructor | DeclKind::Subscript);
        match failure {
            Failure::Unmet(constraint) => self.explain_unmet(constraint, span),
            Failure::UnevenPacks => errors::uneven_packs(span, &name),
            Failure::GenericKind(parameter, argument) => match self.value_parameter_type(parameter) {
                _ if self.is_pack(argument.term) && !self.is_pack(parameter) => {
                    errors::pack_for_single(argument.span, &self.show(parameter))
                }
                Some(ty) => errors::needs_value_argument(argument.span, &self.show(parameter), &self.show(ty)),
                None => errors::needs_type_argument(argument.span, &self.show(parameter)),
            },
            Failure::Uninferred(parameter) if is_function => {
                let example = if self.value_parameter_type(parameter).is_some() { "4" } else { "float" };
                errors::uninferred(span, &self.show(parameter), &name, &example)
            }
            _ => errors::generic_count(span, &name, &errors::count(own.len(), "generic argument"), &given),
        }
    }
}
