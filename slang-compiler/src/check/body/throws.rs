//! `try` and `catch`: which handler takes an error.

use super::frame::{Access, Target};
use crate::base::Span;
use crate::check::{Expr, ExprKind, Program, TargetId, Ty};
use crate::check::{Handler, StmtKind};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

impl<'a> Program<'a> {
    pub(super) fn try_call(&mut self, written: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        self.frame.is_trying = matches!(written.kind, ast::ExprKind::Call { .. });
        let value = self.value(written);
        self.tried(value, span)
    }

    pub(super) fn tried(&mut self, value: Expr<'a>, span: Span) -> Expr<'a> {
        match value.kind {
            ExprKind::Error => value,
            ExprKind::Sequence(&[receiver, call]) => {
                let call = self.tried(call, span);
                Expr { kind: ExprKind::Sequence(self.slice(&[receiver, call])), ..value }
            }
            ExprKind::Call(call) => match self.signature(call.callee.decl).throws {
                Some(thrown) => {
                    let thrown = self.instantiate(thrown, call.callee.arguments);
                    Expr { kind: ExprKind::Try(call, self.handler_for(thrown, span)), ..value }
                }
                None => self.fail(errors::try_without_throw(span)),
            },
            _ => self.fail(errors::try_without_throw(span)),
        }
    }

    /// The `catch` that takes an error of this type; none if it leaves the function.
    pub(super) fn handler_for(&mut self, thrown: Ty, span: Span) -> Option<TargetId> {
        for target in self.frame.targets.clone().into_iter().rev() {
            match target {
                Target::Handler(id, caught)
                    if caught.is_none_or(|caught| self.same_type(caught, thrown) || self.is_error(caught)) =>
                {
                    return Some(id);
                }
                Target::Defer => {
                    self.report(errors::leaves_defer(span, &"an error"));
                    return None;
                }
                _ => {}
            }
        }
        let declared = self.frame.throws;
        match declared {
            _ if self.is_error(thrown) => {}
            Some(declared) if self.same_type(declared, thrown) || self.is_error(declared) => {}
            Some(declared) => self.report(errors::throws_other(span, &self.show(thrown), &self.show(declared))),
            None => self.report(errors::uncaught(span, &self.show(thrown))),
        }
        None
    }

    pub(super) fn do_catch(&mut self, body: &'a ast::Stmt<'a>, written: &'a [ast::Handler<'a>]) -> StmtKind<'a> {
        let mut caught = Vec::with_capacity(written.len());
        for handler in written {
            let ty = handler.error.map(|error| match error.kind {
                ast::DeclKind::Variable(&ast::Variable { ty: Some(ty), .. }) => self.resolve_type(ty),
                _ => self.fail(errors::needs_type(error.name.span, &error.name.symbol)).ty,
            });
            caught.push((self.new_target(), ty));
        }
        let outer = self.frame.targets.len();
        self.frame.targets.extend(caught.iter().rev().map(|&(target, ty)| Target::Handler(target, ty)));
        let body = self.nested(body);
        self.frame.targets.truncate(outer);
        let mut handlers = Vec::with_capacity(written.len());
        for (handler, (target, ty)) in written.iter().zip(caught) {
            handlers.push(self.scoped(|program| {
                let error = handler
                    .error
                    .zip(ty)
                    .map(|(error, ty)| program.declare_local(error.name.symbol, error.name.span, ty, Access::Writable));
                Handler { target, error, body: program.statement(handler.body) }
            }));
        }
        StmtKind::Catch { body, handlers: self.slice(&handlers) }
    }
}
