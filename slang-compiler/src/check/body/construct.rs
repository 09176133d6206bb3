//! `T(arguments)` and `(T) value`.

use super::item::{Functions, Want};
use crate::base::Span;
use crate::check::conform::Member;
use crate::check::terms::{Numeric, Shape};
use crate::check::{Expr, ExprKind, Head, Program, Ty};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::check as errors;
use crate::syntax::ast::LanguageVersion;

impl<'a> Program<'a> {
    /// Those that are written, and that the current code may use.
    pub(super) fn constructors(&mut self, ty: Ty) -> Vec<Member<'a>> {
        let name = self.name("__init");
        let mut found = self.wanted_members(ty, name, Want::Any);
        // A type's own constructors meet the requirements of its interfaces, so those add nothing.
        found.retain(|member| member.rank < Member::DEFAULT && self.is_accessible(member.decl));
        found
    }

    pub(super) fn constructor_fits(&mut self, constructors: &[Member<'a>], arguments: &[Expr<'a>]) -> bool {
        let Some(first) = constructors.first() else { return false };
        let functions = Functions {
            name: self.decls[first.decl].name,
            candidates: self.slice(constructors),
            generics: None,
            receiver: None,
        };
        self.is_applicable(&functions, arguments)
    }

    pub(super) fn construct(&mut self, ty: Ty, arguments: Vec<Expr<'a>>, span: Span) -> Expr<'a> {
        if self.is_error(ty) {
            return Expr::error(span);
        }
        let normal = self.normalize(ty);
        if normal != ty {
            let value = self.construct(normal, arguments, span);
            return self.retyped(value, ty);
        }
        if arguments.iter().any(|argument| self.is_error(argument.ty)) {
            return Expr::new(ExprKind::Error, ty, span);
        }
        if let Some(value) = self.construct_builtin(ty, &arguments, span) {
            return Expr { span, ..value };
        }
        if let (Some(_), &[list @ Expr { ty: Ty::LIST, .. }]) = (self.optional_content(ty), &arguments[..]) {
            return self.initialize(list, ty);
        }
        let constructors = self.constructors(ty);
        let is_copy = matches!(arguments[..], [only] if only.ty == ty);
        if !is_copy && self.constructor_fits(&constructors, &arguments) && !self.is_memberwise(ty, &arguments) {
            return self.call_members(&constructors, None, arguments, span);
        }
        if let [only] = arguments[..] {
            if self.is_promised(only.ty, ty, false) {
                return self.promised_conversion(only, ty);
            }
            if only.ty != Ty::LIST && self.conversion(&only, ty).is_some() {
                return as_value(self, only, ty, span);
            }
        }
        self.construct_aggregate(ty, &constructors, arguments, span)
    }

    fn construct_aggregate(
        &mut self,
        ty: Ty,
        constructors: &[Member<'a>],
        arguments: Vec<Expr<'a>>,
        span: Span,
    ) -> Expr<'a> {
        if self.is_aggregate(ty) && !self.declares_constructor(ty) {
            return self.initialize_members(ty, &arguments, false, span);
        }
        let is_builtin = self.numeric(ty).is_some() || self.is_enum(ty) || self.types.head(ty) == Head::Pointer;
        if arguments.is_empty()
            && (is_builtin
                || self.is_variant(ty)
                || (self.is_abstract(ty) && constructors.is_empty())
                || self.is_from_library(ty))
        {
            return Expr::zero(ty, span);
        }
        if let [only] = arguments[..]
            && only.ty == Ty::LIST
        {
            return self.initialize(only, ty);
        }
        if !constructors.is_empty() && !is_builtin {
            return self.call_members(constructors, None, arguments, span);
        }
        let diagnostic = self.explain_construction(ty, &arguments, span);
        self.fail(diagnostic)
    }

    pub(super) fn cast(&mut self, value: Expr<'a>, ty: Ty, span: Span) -> Expr<'a> {
        match value.kind {
            _ if value.ty == Ty::LIST => self.initialize(value, ty),
            _ if value.ty == ty => value,
            _ if ty == Ty::VOID => Expr::new(ExprKind::Sequence(self.slice(&[value, Expr::zero(ty, span)])), ty, span),
            // HLSL's way to clear a struct.
            ExprKind::Constant(constant)
                if constant.bits() == 0 && self.is_aggregate(ty) && !self.declares_constructor(ty) =>
            {
                self.default_value(ty, span)
            }
            ExprKind::Constant(constant)
                if constant.bits() == 0
                    && self.is_abstract(ty)
                    && self.numeric(ty).is_none()
                    && self.constructors(ty).is_empty() =>
            {
                Expr::zero(ty, span)
            }
            _ => self.construct(ty, vec![value], span),
        }
    }

    /// A conversion that a constraint promises. Which one it is depends on the instance.
    pub(super) fn promised_conversion(&mut self, value: Expr<'a>, to: Ty) -> Expr<'a> {
        self.call_library("__coerce", &[to, value.ty], value)
    }

    pub(super) fn construct_builtin(&mut self, ty: Ty, arguments: &[Expr<'a>], span: Span) -> Option<Expr<'a>> {
        if let [value] = *arguments {
            if let Some(bits) = self.handle_bits(value, ty) {
                return Some(bits);
            }
            let value = if self.dereferenced_type(value.ty).is_some() { self.dereference(value)? } else { value };
            self.require_readable(&value);
            return self
                .is_castable(value.ty, ty)
                .then(|| if value.ty == ty { as_value(self, value, ty, span) } else { self.numeric_cast(value, ty) });
        }
        let target = self.numeric(ty).filter(|_| !arguments.is_empty())?;
        let arguments = &self.fill_parts(target, arguments)[..];
        let (mut parts, mut count) = (Vec::with_capacity(arguments.len()), Vec::with_capacity(arguments.len()));
        for &argument in arguments {
            let (part, components) = self.component(argument, target)?;
            parts.push(part);
            count.push(components);
        }
        let wanted = match target.shape {
            Shape::Vector(length) => length,
            Shape::Matrix(rows, columns) => self.make(Head::Product, &[rows, columns]),
            Shape::Scalar | Shape::Like(_) => return None,
        };
        (self.make(Head::Sum, &count) == wanted).then(|| Expr::new(ExprKind::Construct(self.slice(&parts)), ty, span))
    }

    /// A scalar fills a row where there is one argument for each row. Before language version 2026 it also fills half of
    /// a vector of four whose other half is given.
    fn fill_parts(&mut self, target: Numeric, arguments: &[Expr<'a>]) -> Vec<Expr<'a>> {
        let (given, two) = (self.types.integer(arguments.len() as i128), self.types.integer(2));
        let has_pair = arguments
            .iter()
            .any(|argument| matches!(self.types.view(argument.ty), (Head::Vector, &[_, length]) if length == two));
        let is_legacy = self.language_version() < LanguageVersion::V2026;
        let length = match target.shape {
            Shape::Matrix(rows, columns) if rows == given => columns,
            Shape::Vector(length)
                if given == two && has_pair && is_legacy && self.types.as_integer(length) == Some(4) =>
            {
                two
            }
            _ => return arguments.to_vec(),
        };
        let part = self.shaped(target.element, Shape::Vector(length));
        arguments
            .iter()
            .map(|&argument| if argument.ty.as_scalar().is_some() { self.retyped(argument, part) } else { argument })
            .collect()
    }

    /// An argument of a vector's or a matrix's constructor, with the target's element type; and how many it gives.
    pub(super) fn component(&mut self, argument: Expr<'a>, target: Numeric) -> Option<(Expr<'a>, Ty)> {
        self.require_readable(&argument);
        if argument.ty == Ty::LIST {
            let Shape::Matrix(_, columns) = target.shape else { return None };
            let row = self.shaped(target.element, Shape::Vector(columns));
            return Some((self.initialize(argument, row), columns));
        }
        if self.is_pack(argument.ty) {
            let ty = self.expand_over(target.element, argument.ty);
            self.conversion(&argument, ty)?;
            return Some((self.convert(argument, ty), self.make(Head::CountOf, &[ty])));
        }
        let shape = self.numeric(argument.ty).map_or(Shape::Scalar, |numeric| numeric.shape);
        let count = match shape {
            Shape::Scalar => Ty::ONE,
            Shape::Vector(length) => length,
            Shape::Matrix(rows, columns) if matches!(target.shape, Shape::Matrix(..)) => {
                self.make(Head::Product, &[rows, columns])
            }
            Shape::Matrix(..) | Shape::Like(_) => return None,
        };
        let ty = self.shaped(target.element, shape);
        match self.is_castable(argument.ty, ty) {
            true => Some((self.numeric_cast(argument, ty), count)),
            false => self.conversion(&argument, ty).map(|_| (self.convert(argument, ty), count)),
        }
    }

    /// Whether a `Convert` goes between them.
    fn is_castable(&mut self, from: Ty, to: Ty) -> bool {
        let is_pointer = [from, to].map(|ty| self.types.head(ty) == Head::Pointer);
        let mut side = |ty| if self.is_enum(ty) { self.numeric(Ty::INT) } else { self.numeric(ty) };
        let (source, target) = match (side(from), side(to), is_pointer) {
            (Some(source), Some(target), _) => (source, target),
            (_, _, [true, true]) => return true,
            (Some(other), _, [_, true]) | (_, Some(other), [true, _]) => {
                return other.shape == Shape::Scalar && (other.is_integer() || to == Ty::BOOL);
            }
            _ => return false,
        };
        let at_least = |a: Ty, b: Ty| {
            a == b || matches!((self.types.as_integer(a), self.types.as_integer(b)), (Some(a), Some(b)) if a >= b)
        };
        let shapes_fit = match (source.shape, target.shape) {
            (Shape::Scalar | Shape::Vector(Ty::ONE), _) | (_, Shape::Scalar) => true,
            (Shape::Vector(a), Shape::Vector(b)) => at_least(a, b),
            (Shape::Matrix(a, b), Shape::Matrix(c, d)) => at_least(a, c) && at_least(b, d),
            (a, b) => a == b || self.component_count(a).is_some_and(|count| Some(count) == self.component_count(b)),
        };
        shapes_fit && (source.element == target.element || (source.is_builtin() && target.is_builtin()))
    }

    fn explain_construction(&mut self, ty: Ty, arguments: &[Expr<'a>], span: Span) -> Diagnostic {
        let mut count = |ty| self.numeric(ty).and_then(|numeric| self.component_count(numeric.shape));
        let (wanted, given) = (count(ty), arguments.iter().map(|argument| count(argument.ty)).sum::<Option<i128>>());
        match (wanted, given, arguments) {
            (Some(wanted), Some(given), _) if wanted != given => {
                errors::component_count(span, &self.show(ty), &wanted, &given)
            }
            _ if self.is_abstract(ty) => {
                errors::no_generic_constructor(span, &self.show(ty), &self.show_arguments(arguments))
            }
            (_, _, [only]) => errors::no_cast(span, &self.show(only.ty), &self.show(ty)),
            _ => errors::no_constructor(span, &self.show(ty), &self.show_arguments(arguments)),
        }
    }
}

/// The converted value, which is never a place.
fn as_value<'a>(program: &mut Program<'a>, value: Expr<'a>, ty: Ty, span: Span) -> Expr<'a> {
    let converted = program.convert(value, ty);
    match converted.kind {
        ExprKind::Constant(_) => converted,
        _ => Expr::new(ExprKind::Sequence(program.slice(&[converted])), ty, span),
    }
}
