//! Brackets: array types, elements of built-in types, and subscripts.

use super::Item;
use super::item::{Functions, Want};
use crate::base::{BinaryOp, Span};
use crate::check::terms::Shape;
use crate::check::{Expr, ExprKind, Head, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self};

impl<'a> Program<'a> {
    pub(super) fn index_item(
        &mut self,
        base: &'a ast::Expr<'a>,
        arguments: &'a [ast::Expr<'a>],
        span: Span,
        want: Want,
    ) -> Item<'a> {
        match self.wanted_item(base, if want == Want::Type { want } else { Want::Any }) {
            item if item.is_error() => Item::ERROR,
            item @ (Item::Type(_) | Item::Generic(_) | Item::Builtin(_)) => {
                let element = self.item_type(item, base.span);
                Item::Type(self.array_type(element, arguments, span))
            }
            item => {
                let base = self.item_value(item, base.span);
                let arguments = self.arguments(arguments);
                Item::Value(self.index(base, arguments, span))
            }
        }
    }

    pub(super) fn index(&mut self, mut base: Expr<'a>, arguments: Vec<Expr<'a>>, span: Span) -> Expr<'a> {
        let name = self.name("__subscript");
        loop {
            if self.is_error(base.ty) || arguments.iter().any(|argument| argument.ty == Ty::ERROR) {
                return Expr::error(span);
            }
            if let [index] = arguments[..]
                && let Some(element) = self.builtin_index(base, index, span)
            {
                return element;
            }
            base = self.open(base);
            let mut found = self.wanted_members(base.ty, name, Want::Any);
            found.retain(|member| self.is_accessible(member.decl));
            if !found.is_empty() {
                let functions = Functions {
                    name,
                    candidates: self.slice(&found),
                    generics: None,
                    receiver: Some(self.alloc(base)),
                };
                return self.call_functions(&functions, arguments, span);
            }
            match self.dereferenced_type(base.ty).and_then(|_| self.dereference(base)) {
                Some(inner) => base = inner,
                None => {
                    return self.fail(errors::not_indexable(
                        span,
                        &self.show(base.ty),
                        &errors::count(arguments.len(), "index value"),
                    ));
                }
            }
        }
    }

    fn builtin_index(&mut self, base: Expr<'a>, index: Expr<'a>, span: Span) -> Option<Expr<'a>> {
        let (element, length) = match self.types.view(base.ty) {
            (Head::Array | Head::Vector, arguments) => (arguments[0], arguments[1]),
            (Head::Matrix, arguments) => (self.shaped(arguments[0], Shape::Vector(arguments[2])), arguments[1]),
            (Head::Pointer, _) => {
                let offset = self.as_index(index)?;
                let moved =
                    Expr::new(ExprKind::Binary(BinaryOp::Add, self.alloc(base), self.alloc(offset)), base.ty, span);
                return self.dereference(moved);
            }
            (Head::Tuple, _) => return self.element_at(base, index, span),
            _ if self.is_pack(base.ty) => return self.element_at(base, index, span),
            _ => return None,
        };
        let index = self.as_index(index)?;
        if let Some(length) = self.types.as_integer(length)
            && let Some(position) = self.known_integer(&index)
            && !(0..length).contains(&position)
        {
            // Code that a constant rules out often indexes a vector past its end, and slangc lets it.
            let fault = if self.types.head(base.ty) == Head::Array {
                errors::index_out_of_range
            } else {
                errors::doubtful_index
            };
            self.report(fault(index.span, &position, &self.show(base.ty)));
        }
        Some(Expr::new(ExprKind::Index(self.alloc(base), self.alloc(index)), element, span))
    }

    /// The value as an integer of some width, if it converts to one.
    pub(super) fn as_index(&mut self, index: Expr<'a>) -> Option<Expr<'a>> {
        if self.numeric(index.ty).is_some_and(|numeric| numeric.shape == Shape::Scalar && numeric.is_integer()) {
            return Some(index);
        }
        match self.storage_scalar(index.ty) {
            Some(tag) if tag.is_integer() && self.conversion(&index, Ty::scalar(tag)).is_some() => {
                Some(self.convert(index, Ty::scalar(tag)))
            }
            _ => self.conversion(&index, Ty::INT).map(|_| self.convert(index, Ty::INT)),
        }
    }

    /// `pack[index]` or `tuple[index]`.
    pub(super) fn element_at(&mut self, base: Expr<'a>, index: Expr<'a>, span: Span) -> Option<Expr<'a>> {
        let parts = self.pack_parts(self.as_pack(base.ty)?);
        let Some(position) = self.known_integer(&index) else {
            return Some(self.fail(errors::not_constant(index.span)));
        };
        Some(match usize::try_from(position).ok().and_then(|position| parts.get(..=position)) {
            Some(leading @ &[.., ty]) if !leading.iter().any(|&part| self.is_pack(part)) => {
                Expr { span, ..self.field_of(base, leading.len() - 1, ty) }
            }
            _ => self.fail(errors::index_out_of_range(index.span, &position, &self.show(base.ty))),
        })
    }
}
