//! Lists in braces, and the constructor that a struct has when it declares none.

use crate::base::{BinaryOp, Scalar, Span};
use crate::check::declare::Slot;
use crate::check::terms::{Numeric, Shape};
use crate::check::{DeclKind, Expr, ExprKind, Head, Program, Ty, limits};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{LanguageVersion, Modifier};

/// The values that are still to be used.
struct Reader<'r, 'a> {
    rest: &'r [Expr<'a>],
    /// As in C, an inner aggregate may take its values from the same list.
    may_flatten: bool,
    span: Span,
}

impl<'a> Reader<'_, 'a> {
    fn take(&mut self) -> Option<Expr<'a>> {
        let (first, rest) = self.rest.split_first()?;
        self.rest = rest;
        Some(*first)
    }
}

impl<'a> Program<'a> {
    /// An array, a tuple, or a struct whose fields a list may give.
    pub(super) fn is_aggregate(&self, ty: Ty) -> bool {
        match self.types.head(ty) {
            Head::Nominal(decl) => self.decls[decl].kind == DeclKind::Struct && !self.has_attribute(decl, "__opaque"),
            head => matches!(head, Head::Array | Head::Tuple),
        }
    }

    /// A constructor in an extension leaves the memberwise one in place.
    pub(super) fn declares_constructor(&self, ty: Ty) -> bool {
        matches!(self.types.head(ty), Head::Nominal(decl)
            if self.decls[decl].facts.children.iter().any(|&child| self.decls[child].kind == DeclKind::Constructor))
    }

    /// Gives a list its type. An array's missing length comes from the list.
    pub(super) fn initialize(&mut self, list: Expr<'a>, written: Ty) -> Expr<'a> {
        let (ExprKind::Construct(values), span) = (list.kind, list.span) else { return Expr::error(list.span) };
        let ty = self.normalize(written);
        if self.is_error(ty) || values.iter().any(|value| value.ty == Ty::ERROR) {
            return Expr::error(span);
        }
        let value = match (values, self.numeric(ty)) {
            ([], Some(_)) => Expr::zero(ty, span),
            ([], None) if self.is_interface(ty) => {
                self.report(errors::empty_variant(span, &self.show(ty)));
                Expr::zero(ty, span)
            }
            ([only], _) if only.ty == ty && self.types.head(ty) != Head::Tuple && !self.has_copy_constructor(only) => {
                *only
            }
            ([only], Some(numeric)) if numeric.shape == Shape::Scalar || only.ty.as_scalar().is_some() => {
                self.convert(*only, ty)
            }
            _ => self.initialize_composite(ty, values, span),
        };
        if ty == written { value } else { self.retyped(value, written) }
    }

    fn has_copy_constructor(&mut self, value: &Expr<'a>) -> bool {
        self.declares_constructor(value.ty) && self.has_exact_constructor(value.ty, &[*value])
    }

    fn has_exact_constructor(&mut self, ty: Ty, values: &[Expr<'a>]) -> bool {
        self.constructors(ty)
            .into_iter()
            .any(|member| self.attempt(member, None, values).is_ok_and(|chosen| chosen.cost == 0))
    }

    fn initialize_composite(&mut self, ty: Ty, values: &'a [Expr<'a>], span: Span) -> Expr<'a> {
        if let (Some(content), [first, rest @ ..]) = (self.optional_content(ty), values) {
            if rest.is_empty() && self.conversion(first, ty).is_some() {
                return self.convert(*first, ty);
            }
            let content = self.initialize(Expr::new(ExprKind::Construct(values), Ty::LIST, span), content);
            return self.some(content, ty);
        }
        let is_numeric = self.numeric(ty).is_some();
        if is_numeric
            && values.len() > 1
            && let Some(value) = self.trial(|program| program.construct_builtin(ty, values, span)).flatten()
        {
            return value;
        }
        let constructors = if is_numeric { Vec::new() } else { self.constructors(ty) };
        if self.constructor_fits(&constructors, values) && !self.is_memberwise(ty, values) {
            return self.call_members(&constructors, None, values.to_vec(), span);
        }
        match values {
            [] if self.is_from_library(ty) || (!self.is_aggregate(ty) && ty != Ty::VOID) => Expr::zero(ty, span),
            _ if is_numeric || (self.is_aggregate(ty) && !self.declares_constructor(ty)) => {
                // A struct takes one value for each field if it can.
                let is_flat = !self.is_struct(ty) || !self.takes_one_each(ty, values);
                self.initialize_members(ty, values, is_flat, span)
            }
            _ if !constructors.is_empty() => self.call_members(&constructors, None, values.to_vec(), span),
            [only] => self.convert(*only, ty),
            _ => self.fail(errors::not_from_list(span, &self.show(ty))),
        }
    }

    /// Whether the values are exactly the fields, which no constructor in an extension can better.
    pub(super) fn is_memberwise(&mut self, ty: Ty, values: &[Expr<'a>]) -> bool {
        self.is_struct(ty)
            && self.is_aggregate(ty)
            && !self.declares_constructor(ty)
            && self.fields(ty).iter().map(|field| field.ty).eq(values.iter().map(|value| value.ty))
            && !self.has_exact_constructor(ty, values)
    }

    fn takes_one_each(&mut self, ty: Ty, values: &[Expr<'a>]) -> bool {
        // Only a scalar can be read in two ways, so nested lists are not tried twice.
        if !values.iter().any(|value| value.ty.as_scalar().is_some()) {
            return false;
        }
        let plain: Vec<Expr<'a>> =
            values.iter().map(|&value| if value.ty == Ty::LIST { Expr::error(value.span) } else { value }).collect();
        self.trial(|program| program.initialize_members(ty, &plain, false, values[0].span)).is_some()
    }

    pub(super) fn initialize_members(
        &mut self,
        ty: Ty,
        values: &[Expr<'a>],
        may_flatten: bool,
        span: Span,
    ) -> Expr<'a> {
        let mut reader = Reader { rest: values, may_flatten, span };
        let value = self.read_parts(ty, &mut reader);
        match reader.rest.first() {
            Some(extra) => self.fail(errors::too_many_values(
                extra.span,
                &self.show(ty),
                &errors::count(values.len() - reader.rest.len(), "value"),
                &values.len(),
            )),
            None => value,
        }
    }

    fn read_value(&mut self, ty: Ty, reader: &mut Reader<'_, 'a>) -> Option<Expr<'a>> {
        let next = *reader.rest.first()?;
        let has_parts = (self.is_aggregate(ty) && !self.declares_constructor(ty))
            || self.numeric(ty).is_some_and(|numeric| numeric.shape != Shape::Scalar);
        if next.ty != ty
            && next.ty != Ty::LIST
            && reader.may_flatten
            && has_parts
            && (next.ty.as_scalar().is_some() || self.conversion(&next, ty).is_none())
        {
            let before = reader.rest.len();
            let value = self.read_parts(ty, reader);
            if reader.rest.len() < before {
                return Some(value);
            }
        }
        reader.take();
        self.require_readable(&next);
        Some(self.convert(next, ty))
    }

    fn read_parts(&mut self, ty: Ty, reader: &mut Reader<'_, 'a>) -> Expr<'a> {
        if self.frames.nesting > limits::NESTING {
            return Expr::new(
                ExprKind::Error,
                self.past_limit("the nesting of what a list fills", &limits::NESTING),
                reader.span,
            );
        }
        self.frames.nesting += 1;
        let value = match (self.types.view(ty), self.numeric(ty)) {
            (_, Some(numeric)) => self.read_components(ty, numeric, reader),
            ((Head::Array, &[element, length]), _) => self.read_array(element, length, reader),
            ((Head::Tuple, &[pack]), _) => self.read_tuple(ty, pack, reader),
            _ => self.read_struct(ty, reader),
        };
        self.frames.nesting -= 1;
        value
    }

    fn read_components(&mut self, ty: Ty, target: Numeric, reader: &mut Reader<'_, 'a>) -> Expr<'a> {
        let (mut parts, mut count) = (Vec::new(), 0);
        let Some(wanted) = self.component_count(target.shape) else {
            let values = std::mem::take(&mut reader.rest).to_vec();
            return self.construct(ty, values, reader.span);
        };
        while count < wanted
            && let Some(next) = reader.take()
        {
            let next = if next.ty == Ty::LIST && !matches!(target.shape, Shape::Matrix(..)) {
                self.convert(next, target.element)
            } else {
                next
            };
            let part = self.component(next, target).and_then(|(part, size)| Some((part, self.types.as_integer(size)?)));
            let Some((part, size)) = part.filter(|(_, size)| count + size <= wanted) else {
                return self.convert(next, target.element);
            };
            parts.push(part);
            count += size;
        }
        let kind = if target.shape == Shape::Scalar {
            parts.first().map_or(ExprKind::Zero, |part| part.kind)
        } else {
            ExprKind::Construct(self.slice(&parts))
        };
        Expr::new(kind, ty, reader.span)
    }

    fn read_array(&mut self, element: Ty, mut length: Ty, reader: &mut Reader<'_, 'a>) -> Expr<'a> {
        let (span, known) = (reader.span, self.types.as_integer(length));
        let (mut parts, mut counts) = (Vec::with_capacity(reader.rest.len()), Vec::new());
        while known.is_none_or(|known| (parts.len() as i128) < known)
            && let Some(&next) = reader.rest.first()
        {
            let ty = if self.is_pack(next.ty) { self.expand_over(element, next.ty) } else { element };
            counts.extend(self.is_pack(ty).then(|| self.make(Head::CountOf, &[ty])));
            parts.extend(self.read_value(ty, reader));
        }
        let singles = self.types.integer((parts.len() - counts.len()) as i128);
        counts.push(singles);
        let given = self.make(Head::Sum, &counts);
        if length == Ty::UNSIZED {
            length = given;
        }
        let ty = self.make(Head::Array, &[element, length]);
        if parts.is_empty() {
            return self.default_value(ty, span);
        }
        if known.is_none() && given != length {
            let fits = self.make(Head::Binary(BinaryOp::LessEqual, Scalar::I32), &[given, length]);
            let check = Expr::new(ExprKind::StaticAssert(fits, errors::LIST_TOO_LONG), Ty::VOID, span);
            let value = Expr::new(ExprKind::Construct(self.slice(&parts)), ty, span);
            return Expr::new(ExprKind::Sequence(self.slice(&[check, value])), ty, span);
        }
        let missing = known.map_or(0, |known| known - parts.len() as i128);
        if missing > 0 && self.has_default_value(element) {
            if missing > limits::DEFAULTED_ELEMENTS {
                return Expr::new(
                    ExprKind::Error,
                    self.past_limit(
                        "the number of elements that a list leaves to their defaults",
                        &limits::DEFAULTED_ELEMENTS,
                    ),
                    span,
                );
            }
            let default = self.default_value(element, span);
            parts.resize(parts.len() + missing as usize, default);
        }
        Expr::new(ExprKind::Construct(self.slice(&parts)), ty, span)
    }

    fn read_tuple(&mut self, ty: Ty, pack: Ty, reader: &mut Reader<'_, 'a>) -> Expr<'a> {
        let types = self.pack_parts(pack);
        let read = |&part: &Ty| self.read_value(part, reader).unwrap_or_else(|| self.default_value(part, reader.span));
        let parts: Vec<Expr<'a>> = types.iter().map(read).collect();
        Expr::new(ExprKind::Construct(self.slice(&parts)), ty, reader.span)
    }

    fn lacks_default(&mut self, ty: Ty) -> bool {
        match self.types.view(ty) {
            (Head::Array, &[element, length]) => length == Ty::UNSIZED || self.lacks_default(element),
            _ if self.declares_constructor(ty) && !self.is_from_library(ty) => {
                let constructors = self.constructors(ty);
                !self.constructor_fits(&constructors, &[])
            }
            _ => self.is_resource(ty) || (self.is_interface(ty) && self.language_version() >= LanguageVersion::V2026),
        }
    }

    fn read_struct(&mut self, ty: Ty, reader: &mut Reader<'_, 'a>) -> Expr<'a> {
        let (Head::Nominal(decl), arguments) = self.types.view(ty) else { return Expr::error(reader.span) };
        if self.decls[decl].facts.stored.is_running() {
            return self.fail(errors::cycle(reader.span, &self.decls[decl].name));
        }
        let base = self.base_struct(ty).and_then(|base| {
            let may_flatten = std::mem::replace(&mut reader.may_flatten, true);
            let value = self.read_value(base, reader);
            reader.may_flatten = may_flatten;
            value
        });
        let mut given: Vec<(Slot, Option<Expr<'a>>)> = Vec::new();
        for &slot in self.stored(decl).slots {
            let field = self.variable_type(slot.decl);
            let field = self.instantiate(field, arguments);
            let has_initializer = self.has_initializer(slot.decl);
            let is_parameter = self.decls[slot.decl].facts.visibility >= self.decls[decl].facts.visibility
                && !(has_initializer && self.has_modifier(slot.decl, Modifier::Const));
            let is_passed_over = reader.may_flatten
                && self.is_struct(field)
                && !self.is_from_library(field)
                && reader.rest.first().is_some_and(|next| next.ty.as_scalar().is_some())
                && self.fields(field).is_empty();
            let value = if is_parameter && !is_passed_over { self.read_value(field, reader) } else { None };
            if value.is_none() && !has_initializer && !self.in_library() && self.lacks_default(field) {
                return self.fail(errors::field_needs_value(reader.span, &self.decls[slot.decl].name, &self.show(ty)));
            }
            given.push((slot, value));
        }
        self.build_struct(ty, base, &given, reader.span)
    }
}
