//! What a piece of syntax names: a value, a type, a namespace or a set of functions.

use crate::base::{BinaryOp, Span, Symbol};
use crate::check::conform::{GenericArgument, Member};
use crate::check::declare::{Builtin, ScopeId};
use crate::check::{Expr, Head, Program, Ty, limits};
use crate::diagnostic::{Diagnostic, check as errors};
use crate::syntax::ast;

#[derive(Clone, Copy)]
pub enum Item<'a> {
    Value(Expr<'a>),
    Type(Ty),
    /// A generic type, not yet given its arguments.
    Generic(Member<'a>),
    /// One that needs arguments.
    Builtin(Builtin),
    Namespace(ScopeId),
    Functions(Functions<'a>),
}

#[derive(Clone, Copy)]
pub struct Functions<'a> {
    pub name: Symbol<'a>,
    pub candidates: &'a [Member<'a>],
    pub generics: Option<&'a [GenericArgument]>,
    /// What stands before the dot, if that is a value.
    pub receiver: Option<&'a Expr<'a>>,
}

/// Decides between things of one name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Want {
    Any,
    Callee,
    Type,
}

impl Item<'_> {
    pub const ERROR: Self = Item::Type(Ty::ERROR);

    pub fn is_error(&self) -> bool {
        matches!(self, Item::Type(Ty::ERROR) | Item::Value(Expr { ty: Ty::ERROR, .. }))
    }
}

impl<'a> Program<'a> {
    pub(in crate::check) fn item(&mut self, written: &'a ast::Expr<'a>) -> Item<'a> {
        self.wanted_item(written, Want::Any)
    }

    pub(super) fn wanted_item(&mut self, written: &'a ast::Expr<'a>, want: Want) -> Item<'a> {
        if self.frames.nesting > limits::NESTING {
            return Item::Type(
                self.past_limit("the nesting of expressions and of the declarations that they need", &limits::NESTING),
            );
        }
        self.location = written.span;
        self.frames.nesting += 1;
        let item = self.dispatch_item(written, want);
        self.frames.nesting -= 1;
        item
    }

    fn dispatch_item(&mut self, written: &'a ast::Expr<'a>, want: Want) -> Item<'a> {
        use ast::ExprKind as Syntax;
        let span = written.span;
        match written.kind {
            Syntax::Name(name) => self.lookup(name, span, want),
            Syntax::GlobalName(name) => self.lookup_from(ScopeId::ROOT, name.symbol, name.span, want),
            Syntax::Member { base, access, name } => self.member_access(base, access, name, span, want),
            Syntax::Call { callee, arguments } => self.call(callee, arguments, span),
            Syntax::Index { base, arguments } => self.index_item(base, arguments, span, want),
            Syntax::Generic { base, arguments } => self.generic_application(base, arguments, span, want),
            Syntax::Binary { op: BinaryOp::BitAnd, op_span, left, right } => {
                self.conjunction_or_and(left, right, op_span, span)
            }
            Syntax::Parenthesized(inner) => self.wanted_item(inner, want),
            Syntax::ThisType => Item::Type(self.this_type(span)),
            Syntax::Pointer(pointee) => {
                let pointee = self.resolve_type(pointee);
                Item::Type(self.make(Head::Pointer, &[pointee, Ty::ZERO, Ty::ZERO]))
            }
            Syntax::FunctionType { parameters, result } => Item::Type(self.function_type(parameters, result)),
            Syntax::Modified { modifiers, base } => match self.wanted_item(base, want) {
                Item::Type(_) if modifiers.has(ast::Modifier::Const) => self.fail_item(errors::const_in_type(span)),
                Item::Type(ty) => Item::Type(self.with_major(ty, modifiers)),
                item => item,
            },
            Syntax::Tuple(elements) => self.tuple(elements, span, want),
            Syntax::Expand(pattern) => self.expansion(pattern, span, want),
            Syntax::Each(_) => self.each(written),
            _ => Item::Value(self.operation(written)),
        }
    }

    fn conjunction_or_and(
        &mut self,
        left: &'a ast::Expr<'a>,
        right: &'a ast::Expr<'a>,
        op_span: Span,
        span: Span,
    ) -> Item<'a> {
        match self.item(left) {
            Item::Type(first) => {
                let second = if first == Ty::ERROR { first } else { self.resolve_type(right) };
                for (ty, span) in [(first, left.span), (second, right.span)] {
                    if !self.is_error(ty) && !self.is_interface(ty) {
                        return self.fail_item(errors::conjunction_of_types(span, &self.show(ty)));
                    }
                }
                Item::Type(self.make(Head::Conjunction, &[first, second]))
            }
            item => {
                let operands = [self.item_value(item, left.span), self.value(right)];
                Item::Value(self.binary(BinaryOp::BitAnd, operands, op_span, span))
            }
        }
    }

    pub(super) fn fail_item(&mut self, diagnostic: Diagnostic) -> Item<'a> {
        self.report(diagnostic);
        Item::ERROR
    }

    /// An expression whose value is read.
    pub(super) fn value(&mut self, written: &'a ast::Expr<'a>) -> Expr<'a> {
        let item = self.wanted_item(written, Want::Any);
        self.item_value(item, written.span)
    }

    pub(in crate::check) fn item_value(&mut self, item: Item<'a>, span: Span) -> Expr<'a> {
        let value = self.item_place(item, span);
        self.require_readable(&value);
        value
    }

    /// An expression that may only be written.
    pub(super) fn item_place(&mut self, item: Item<'a>, span: Span) -> Expr<'a> {
        match item {
            Item::Value(value) if !self.conformances.has_equalities => value,
            Item::Value(value) => {
                let ty = self.normalize(value.ty);
                if self.is_pack(ty) { value } else { self.retyped(value, ty) }
            }
            Item::Functions(functions) => self.function_value(&functions, span),
            _ if item.is_error() => Expr::error(span),
            _ => self.fail(errors::not_a_value(span, &self.describe(&item))),
        }
    }

    pub(super) fn describe(&self, item: &Item<'a>) -> String {
        match item {
            Item::Value(value) => format!("a value of type `{}`", self.show(value.ty)),
            Item::Type(ty) => format!("the type `{}`", self.show(*ty)),
            Item::Generic(member) => format!("the generic type `{}`", self.decls[member.decl].name),
            Item::Builtin(_) => "a built-in name that needs arguments".into(),
            Item::Namespace(_) => "a namespace".into(),
            Item::Functions(functions) => format!("the function `{}`", functions.name),
        }
    }
}
