//! Expressions, types as written, and statements.

mod assign;
mod call;
mod constant;
mod constexpr;
mod construct;
mod convert;
mod declared_operators;
mod defaults;
mod explain;
mod expr;
mod flow;
mod format;
mod frame;
mod function;
mod handle;
mod index;
mod initializer;
mod item;
mod lambda;
mod local;
mod lookup;
mod member;
mod operators;
mod overload;
mod packs;
mod place;
mod statement;
mod switch;
mod swizzle;
mod throws;
mod thunk;
mod types;
mod variants;
mod walk;

pub(super) use frame::{Frame, Frames};
pub(super) use item::Item;

use super::{Expr, ExprKind, Program, Stmt, StmtKind, Ty};
use crate::base::{Constant, Scalar, Span};
use crate::diagnostic::Diagnostic;

impl<'a> Expr<'a> {
    #[inline(always)]
    fn new(kind: ExprKind<'a>, ty: Ty, span: Span) -> Self {
        Expr { kind, ty, span }
    }

    fn error(span: Span) -> Self {
        Expr { kind: ExprKind::Error, ty: Ty::ERROR, span }
    }

    /// Any value of the type, to ask what converts to what. It never joins a body.
    fn placeholder(ty: Ty, span: Span) -> Self {
        Expr { kind: ExprKind::Error, ty, span }
    }

    fn constant(value: Constant, span: Span) -> Self {
        Expr { kind: ExprKind::Constant(value), ty: Ty::scalar(value.scalar()), span }
    }

    fn integer(value: i128, span: Span) -> Self {
        Expr::constant(Constant::integer(Scalar::I32, value), span)
    }

    fn zero(ty: Ty, span: Span) -> Self {
        Expr { kind: ExprKind::Zero, ty, span }
    }
}

impl<'a> Program<'a> {
    /// Reports a mistake, and gives the expression that stands for it.
    fn fail(&mut self, diagnostic: Diagnostic) -> Expr<'a> {
        let span = diagnostic.span;
        self.report(diagnostic);
        Expr::error(span)
    }

    fn field_of(&self, base: Expr<'a>, index: usize, ty: Ty) -> Expr<'a> {
        Expr::new(ExprKind::Field(self.alloc(base), index as u32), ty, base.span)
    }

    fn retyped(&self, value: Expr<'a>, ty: Ty) -> Expr<'a> {
        if value.ty == ty { value } else { Expr::new(ExprKind::Convert(self.alloc(value)), ty, value.span) }
    }

    fn assignment(&self, place: Expr<'a>, value: Expr<'a>, span: Span) -> Expr<'a> {
        Expr::new(ExprKind::Assign { place: self.alloc(place), value: self.alloc(value) }, place.ty, span)
    }

    fn statement_of(&self, value: Expr<'a>) -> Stmt<'a> {
        Stmt { kind: StmtKind::Expr(self.alloc(value)), span: value.span }
    }

    fn block_of(&self, statements: &[Stmt<'a>], span: Span) -> Stmt<'a> {
        Stmt { kind: StmtKind::Block(self.slice(statements)), span }
    }
}
