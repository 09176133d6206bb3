//! Arguments for `constexpr` parameters. Whether one is constant may show only once loops are unrolled and calls
//! inlined, so only what can never be is reported: a value that comes straight from a uniform or a stage's input.

use crate::base::Span;
use crate::check::{Body, DeclId, DeclKind, Expr, ExprKind, LocalId, Parameter, Program, Stmt, StmtKind, Storage};
use crate::diagnostic::check as errors;
use crate::syntax::ast::Modifier;

/// A function that has been checked.
struct Caller<'a> {
    body: &'a Body<'a>,
    is_entry_point: bool,
}

impl<'a> Program<'a> {
    pub(super) fn note_constexpr(&mut self, parameters: &[Parameter<'a>], arguments: &'a [Expr<'a>]) {
        for (parameter, argument) in parameters.iter().zip(arguments) {
            if parameter.decl.is_some_and(|decl| self.has_modifier(decl, Modifier::Constexpr))
                && self.frame.trial.is_none()
            {
                self.frame.constexpr_arguments.push(argument);
            }
        }
    }

    pub(super) fn check_constexpr(&mut self, decl: DeclId, body: &'a Body<'a>) {
        for argument in std::mem::take(&mut self.frame.constexpr_arguments) {
            let caller = Caller { body, is_entry_point: self.is_marked_entry_point(decl) };
            if let Some(source) = self.run_time_source(&caller, argument, true) {
                self.report(
                    errors::not_constexpr(source).with_note(argument.span, "the parameter for this is `constexpr`"),
                );
            }
        }
    }

    /// Unless `is_whole`, only some part of the value counts.
    fn run_time_source(&self, caller: &Caller<'a>, value: &Expr<'a>, is_whole: bool) -> Option<Span> {
        let of = |operand, is_whole| self.run_time_source(caller, operand, is_whole);
        match value.kind {
            ExprKind::Global(global) => {
                let kind = self.decls[global.decl].kind;
                matches!(kind, DeclKind::Global(Storage::ShaderParameter | Storage::Input)).then_some(value.span)
            }
            ExprKind::Local(local) if caller.body.locals[local.0 as usize].is_written => None,
            ExprKind::Local(local) if (local.0 as usize) < caller.body.inputs => {
                caller.is_entry_point.then_some(value.span)
            }
            ExprKind::Local(local) => of(initializer(caller.body.block, local)?, is_whole),
            ExprKind::Field(base, _) | ExprKind::Swizzle(base, _) | ExprKind::Dereference(base) => of(base, false),
            ExprKind::Index(base, index) => of(base, false).or_else(|| of(index, true)),
            ExprKind::Convert(base) | ExprKind::Unary(_, base) | ExprKind::Repeat(base) => of(base, is_whole),
            ExprKind::Binary(_, left, right) => of(left, is_whole).or_else(|| of(right, is_whole)),
            ExprKind::Construct(parts) if is_whole => parts.iter().find_map(|part| of(part, true)),
            _ => None,
        }
    }
}

fn initializer<'a>(statement: &'a Stmt<'a>, local: LocalId) -> Option<&'a Expr<'a>> {
    let of = |statement| initializer(statement, local);
    match statement.kind {
        StmtKind::Let(declared, value) => value.filter(|_| declared == local),
        StmtKind::Block(statements) => statements.iter().find_map(of),
        StmtKind::If(_, then, otherwise) => of(then).or_else(|| of(otherwise?)),
        StmtKind::Loop(repeated) => of(&repeated.body),
        StmtKind::Switch { cases, .. } => cases.iter().find_map(|case| of(&case.body)),
        _ => None,
    }
}
