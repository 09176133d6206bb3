//! Types as they are written, and generic arguments.

use super::Item;
use super::item::Want;
use crate::base::Span;
use crate::check::conform::{GenericArgument, Member};
use crate::check::declare::{Builtin, Obligation};
use crate::check::{DeclId, DeclKind, Expr, ExprKind, Head, Instance, Program, Ty, limits};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self, Modifier};

impl<'a> Program<'a> {
    pub(in crate::check) fn resolve_type(&mut self, written: &'a ast::Expr<'a>) -> Ty {
        let item = self.wanted_item(written, Want::Type);
        self.item_type(item, written.span)
    }

    pub(super) fn item_type(&mut self, item: Item<'a>, span: Span) -> Ty {
        match item {
            Item::Type(ty) => ty,
            Item::Generic(member) => self.apply_type(member, &[], span),
            Item::Builtin(builtin @ (Builtin::Vector | Builtin::Matrix)) => self.apply_builtin(builtin, &[], span),
            _ if item.is_error() => Ty::ERROR,
            _ => {
                self.report(errors::not_a_type(span, &self.describe(&item)));
                Ty::ERROR
            }
        }
    }

    /// The type or extension that the current code is written in.
    pub(super) fn enclosing_type(&self) -> Option<DeclId> {
        std::iter::successors(self.frame.context.decl, |&inner| self.decls[inner].parent).find(|&outer| {
            self.decls[outer].syntax.is_some()
                && matches!(
                    self.decls[outer].kind,
                    DeclKind::Struct | DeclKind::Interface | DeclKind::Enum | DeclKind::Extension
                )
        })
    }

    pub(super) fn this_type(&mut self, span: Span) -> Ty {
        match self.enclosing_type() {
            Some(container) => self.self_type(container),
            None => self.fail(errors::this_type_outside(span)).ty,
        }
    }

    pub(super) fn generic_parameter(&mut self, decl: DeclId, span: Span) -> Item<'a> {
        let term = self.generic_term(decl);
        match self.value_parameter_type(term) {
            None => Item::Type(term),
            Some(ty) => Item::Value(self.term_value(term, ty, span)),
        }
    }

    pub(in crate::check) fn generic_argument(&mut self, written: &'a ast::Expr<'a>) -> GenericArgument {
        let span = written.span;
        match self.item(written) {
            Item::Value(value) if value.ty != Ty::ERROR => {
                let term = self.require_constant(&value);
                let element = self.pack_parts(value.ty).first().map_or(Ty::INT, |&part| self.any_element(part));
                GenericArgument { term, ty: Some(element), span }
            }
            item => GenericArgument { term: self.item_type(item, span), ty: None, span },
        }
    }

    pub(super) fn generic_application(
        &mut self,
        base: &'a ast::Expr<'a>,
        written: &'a [ast::Expr<'a>],
        span: Span,
        want: Want,
    ) -> Item<'a> {
        let item = self.wanted_item(base, if want == Want::Type { want } else { Want::Callee });
        if item.is_error() {
            return Item::ERROR;
        }
        let arguments: Vec<GenericArgument> = written.iter().map(|argument| self.generic_argument(argument)).collect();
        self.location = span;
        match item {
            _ if arguments.iter().any(|argument| argument.term == Ty::ERROR) => Item::ERROR,
            Item::Generic(member) => Item::Type(self.apply_type(member, &arguments, span)),
            Item::Builtin(builtin) => Item::Type(self.apply_builtin(builtin, &arguments, span)),
            Item::Functions(mut functions) if functions.generics.is_none() => {
                functions.generics = Some(self.slice(&arguments));
                Item::Functions(functions)
            }
            _ => self.fail_item(errors::not_generic(base.span, &self.describe(&item))),
        }
    }

    fn apply_type(&mut self, member: Member<'a>, written: &[GenericArgument], span: Span) -> Ty {
        let mut solver = self.solver(member.decl, member.outer);
        let arguments = match self.bind_explicit(&mut solver, written).and_then(|()| self.complete(solver)) {
            Ok(arguments) => arguments,
            Err(failure) => {
                let diagnostic = self.explain_type_failure(member.decl, failure, written.len(), span);
                return self.fail(diagnostic).ty;
            }
        };
        let instance = Instance { decl: member.decl, arguments };
        // In a body everything that a constraint needs can be worked out. Elsewhere that might close a cycle.
        if self.frame.result.is_some() || self.frame.captures.is_some() {
            if let Some(constraint) = self.unmet_constraint(instance) {
                let diagnostic = self.explain_unmet(constraint, span);
                return self.fail(diagnostic).ty;
            }
        } else if !self.in_library() {
            self.pending.obligations.push(Obligation {
                context: self.frame.context,
                narrowed: self.slice(&self.frame.narrowed),
                instance,
                span,
            });
        }
        self.location = span;
        self.type_of_decl(member.decl, arguments)
    }

    fn apply_builtin(&mut self, builtin: Builtin, written: &[GenericArgument], span: Span) -> Ty {
        let four = Some(self.types.integer(4));
        // For each parameter: whether it is a value, and its default.
        let (head, parameters): (Head, &[(bool, Option<Ty>)]) = match builtin {
            Builtin::Vector => (Head::Vector, &[(false, Some(Ty::FLOAT)), (true, four)]),
            Builtin::Matrix => {
                (Head::Matrix, &[(false, Some(Ty::FLOAT)), (true, four), (true, four), (true, Some(Ty::ZERO))])
            }
            Builtin::Array => (Head::Array, &[(false, None), (true, Some(Ty::UNSIZED))]),
            Builtin::Pointer => (Head::Pointer, &[(false, None), (true, Some(Ty::ZERO)), (true, Some(Ty::ZERO))]),
            Builtin::Element => (Head::Element, &[(false, None)]),
            Builtin::Reshape => (Head::Reshape, &[(false, None), (false, None)]),
            Builtin::Tuple => return self.apply_tuple(written),
            _ => return self.fail(errors::not_generic(span, &self.describe(&Item::Builtin(builtin)))).ty,
        };
        let written = if head == Head::Pointer { self.without_layout(written) } else { written };
        if written.len() > parameters.len() || parameters[written.len()..].iter().any(|parameter| parameter.1.is_none())
        {
            return self
                .fail(errors::builtin_generic_count(
                    span,
                    &errors::count(parameters.len(), "generic argument"),
                    &written.len(),
                ))
                .ty;
        }
        let mut arguments = Vec::with_capacity(parameters.len());
        for (index, &(is_value, default)) in parameters.iter().enumerate() {
            arguments.push(match written.get(index) {
                Some(argument)
                    if argument.ty.is_some() != is_value
                        || argument.ty.and_then(Ty::as_scalar).is_some_and(|scalar| scalar.is_float())
                        || self.is_pack(argument.term) =>
                {
                    return self
                        .fail(errors::builtin_generic_kind(
                            argument.span,
                            &if is_value { "an integer" } else { "a type" },
                        ))
                        .ty;
                }
                Some(argument) => argument.term,
                None => default.unwrap_or(Ty::ERROR),
            });
        }
        match head {
            Head::Array => self.array_of(arguments[0], arguments[1], span),
            Head::Vector | Head::Matrix if !self.is_valid_shape(&arguments, span) => Ty::ERROR,
            _ => self.make(head, &arguments),
        }
    }

    /// A pointer's pointee always has the natural layout, which its last argument may say.
    fn without_layout<'w>(&mut self, written: &'w [GenericArgument]) -> &'w [GenericArgument] {
        match written {
            [rest @ .., layout] if rest.len() == 3 => {
                if !["DefaultDataLayout", "ScalarDataLayout"].iter().any(|name| self.is_library_type(layout.term, name))
                {
                    self.report(errors::unsupported(layout.span, &"a pointer with a data layout of its own"));
                }
                rest
            }
            _ => written,
        }
    }

    fn is_valid_shape(&mut self, arguments: &[Ty], span: Span) -> bool {
        let element = arguments[0];
        if element.as_scalar().is_none() && !self.is_open(element) {
            self.report(errors::bad_element(span, &self.show(element)));
            return false;
        }
        let counts = arguments[1..arguments.len().min(3)].iter().filter_map(|&count| self.types.as_integer(count));
        let Some(count) = counts.into_iter().find(|count| !(1..=4).contains(count)) else { return true };
        self.report(errors::bad_vector_length(span, &count));
        false
    }

    fn apply_tuple(&mut self, written: &[GenericArgument]) -> Ty {
        match written.iter().find(|argument| argument.ty.is_some()) {
            Some(value) => self.fail(errors::builtin_generic_kind(value.span, &"a type")).ty,
            None => self.tuple_type(&written.iter().map(|argument| argument.term).collect::<Vec<Ty>>()),
        }
    }

    pub(super) fn tuple_type(&mut self, elements: &[Ty]) -> Ty {
        let pack = self.make(Head::Pack, elements);
        self.make(Head::Tuple, &[pack])
    }

    pub(super) fn tuple(&mut self, elements: &'a [ast::Expr<'a>], span: Span, want: Want) -> Item<'a> {
        if want == Want::Type {
            let types: Vec<Ty> = elements.iter().map(|element| self.resolve_type(element)).collect();
            return Item::Type(self.tuple_type(&types));
        }
        let values: Vec<_> = self.arguments(elements).into_iter().map(|value| self.require_typed(value)).collect();
        let ty = self.tuple_type(&values.iter().map(|value| value.ty).collect::<Vec<Ty>>());
        Item::Value(Expr::new(ExprKind::Construct(self.slice(&values)), ty, span))
    }

    pub(super) fn array_type(&mut self, element: Ty, lengths: &'a [ast::Expr<'a>], span: Span) -> Ty {
        match lengths {
            [] => self.array_of(element, Ty::UNSIZED, span),
            [length] => {
                let term = self.constant_integer(length);
                self.array_of(element, term, length.span)
            }
            [_, extra, ..] => self.fail(errors::array_dimensions(extra.span)).ty,
        }
    }

    pub(super) fn array_of(&mut self, element: Ty, length: Ty, span: Span) -> Ty {
        self.location = span;
        match self.types.as_integer(length) {
            _ if element == Ty::VOID || self.is_pack(element) => {
                self.fail(errors::bad_array_element(span, &self.show(element))).ty
            }
            Some(..0) => self.fail(errors::negative_length(span, &self.show(length))).ty,
            Some(length) if length >= limits::ARRAY_LENGTH => {
                self.past_limit("the length of an array", &(limits::ARRAY_LENGTH - 1))
            }
            _ => self.make(Head::Array, &[element, length]),
        }
    }

    pub(super) fn function_type(&mut self, parameters: &'a [ast::Expr<'a>], result: &'a ast::Expr<'a>) -> Ty {
        let mut types = Vec::with_capacity(parameters.len());
        for parameter in parameters {
            if let ast::ExprKind::Modified { modifiers, .. } = parameter.kind
                && (modifiers.has(Modifier::Out) || modifiers.has(Modifier::InOut))
            {
                return self
                    .fail(errors::unsupported(parameter.span, &"a function type with an `out` or `inout` parameter"))
                    .ty;
            }
            types.push(self.resolve_type(parameter));
        }
        let arguments = [self.resolve_type(result), self.make(Head::Pack, &types)];
        self.library_type("IFunc", &arguments)
    }

    /// A matrix, or an array of them, with the order that `row_major` or `column_major` gives.
    pub(in crate::check) fn with_major(&mut self, ty: Ty, modifiers: &ast::Modifiers<'_>) -> Ty {
        let major = match () {
            _ if modifiers.has(Modifier::RowMajor) => Ty::ONE,
            _ if modifiers.has(Modifier::ColumnMajor) => self.types.integer(2),
            _ => return ty,
        };
        self.set_major(ty, major)
    }
}
