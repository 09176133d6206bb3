//! Statements.

use super::frame::{Access, Meaning, Target};
use crate::base::{Span, Symbol};
use crate::check::validate::Sites;
use crate::check::{Expr, ExprKind, Loop, Program, Stmt, StmtKind, Ty, limits};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::check as errors;
use crate::syntax::ast;

/// The parts of a loop's syntax.
struct LoopSyntax<'a> {
    condition: Option<&'a ast::Expr<'a>>,
    step: Option<&'a ast::Expr<'a>>,
    body: &'a ast::Stmt<'a>,
    tests_first: bool,
}

impl<'a> Program<'a> {
    /// A statement that is its own scope.
    pub(super) fn statement(&mut self, written: &'a ast::Stmt<'a>) -> Stmt<'a> {
        match written.kind {
            ast::StmtKind::Block(statements) => self.block(statements, written.span),
            _ => self.block(std::slice::from_ref(written), written.span),
        }
    }

    fn block(&mut self, written: &'a [ast::Stmt<'a>], span: Span) -> Stmt<'a> {
        let mut statements = Vec::with_capacity(written.len());
        self.scoped(|program| written.iter().for_each(|statement| program.add_statement(statement, &mut statements)));
        match statements[..] {
            [only] if !matches!(only.kind, StmtKind::Let(..) | StmtKind::Defer(_)) => only,
            _ => self.block_of(&statements, span),
        }
    }

    /// What it declares joins the current scope.
    pub(super) fn add_statement(&mut self, written: &'a ast::Stmt<'a>, into: &mut Vec<Stmt<'a>>) {
        let (start, earlier) = (into.len(), self.frame.opened_for_types.len());
        match written.kind {
            ast::StmtKind::Decls(decls) => decls.iter().for_each(|decl| into.extend(self.local_declaration(decl))),
            ast::StmtKind::Empty => {}
            _ => into.push(self.simple_statement(written, None)),
        }
        while self.frame.opened_for_types.len() > earlier
            && let Some(opened) = self.frame.opened_for_types.pop()
        {
            into.insert(start, self.statement_of(opened));
        }
    }

    fn simple_statement(&mut self, written: &'a ast::Stmt<'a>, label: Option<Symbol<'a>>) -> Stmt<'a> {
        use ast::StmtKind as Syntax;
        let span = written.span;
        if !written.attributes.is_empty() {
            self.validate_attributes(written.attributes, Sites::of_statement(written));
        }
        let kind = match written.kind {
            Syntax::Expr(value) => {
                let value = self.typed_value(value);
                if let ExprKind::Call(call) = value.kind
                    && self.has_attribute(call.callee.decl, "NoDiscard")
                {
                    self.report(errors::discarded(span, &self.decls[call.callee.decl].name));
                }
                StmtKind::Expr(self.alloc(value))
            }
            Syntax::Block(_) | Syntax::Decls(_) => return self.statement(written),
            Syntax::If { condition, then, otherwise } => self.if_statement(condition, then, otherwise),
            Syntax::IfLet { name, value, then, otherwise } => self.if_let(name, value, then, otherwise),
            Syntax::For { init, condition, step, body } => self.scoped(|program| {
                let mut statements = Vec::new();
                init.into_iter().for_each(|init| program.add_statement(init, &mut statements));
                statements.push(Stmt {
                    kind: program.repeat(written, LoopSyntax { condition, step, body, tests_first: true }, label),
                    span,
                });
                StmtKind::Block(program.slice(&statements))
            }),
            Syntax::While { condition, body } | Syntax::DoWhile { body, condition } => {
                let tests_first = matches!(written.kind, Syntax::While { .. });
                self.repeat(written, LoopSyntax { condition: Some(condition), step: None, body, tests_first }, label)
            }
            Syntax::CompileTimeFor { variable, start, end, body } => self.compile_time_for(variable, start, end, body),
            Syntax::Switch { value, body } => self.switch(value, body, label),
            Syntax::Labeled { label, body } => return self.simple_statement(body, Some(label.symbol)),
            Syntax::Break(label) => self.jump(label, false, span),
            Syntax::Continue => self.jump(None, true, span),
            Syntax::Return(value) => self.return_statement(value, span),
            Syntax::Discard => StmtKind::Discard,
            Syntax::Defer(body) => StmtKind::Defer(self.within(Target::Defer, body)),
            Syntax::Throw(error) => {
                let error = self.typed_value(error);
                StmtKind::Throw(self.alloc(error), self.handler_for(error.ty, span))
            }
            Syntax::DoCatch { body, handlers } => self.do_catch(body, handlers),
            Syntax::Case(_) | Syntax::Default => self.failed(errors::label_outside_switch(span)),
            Syntax::Empty => StmtKind::Block(&[]),
            Syntax::Error => StmtKind::Expr(self.alloc(Expr::error(span))),
        };
        Stmt { kind, span }
    }

    fn failed(&mut self, diagnostic: Diagnostic) -> StmtKind<'a> {
        let error = self.fail(diagnostic);
        StmtKind::Expr(self.alloc(error))
    }

    pub(super) fn nested(&mut self, written: &'a ast::Stmt<'a>) -> &'a Stmt<'a> {
        let statement = self.statement(written);
        self.alloc(statement)
    }

    fn within(&mut self, target: Target<'a>, written: &'a ast::Stmt<'a>) -> &'a Stmt<'a> {
        self.frame.targets.push(target);
        let statement = self.nested(written);
        self.frame.targets.pop();
        statement
    }

    fn if_statement(
        &mut self,
        condition: &'a ast::Expr<'a>,
        then: &'a ast::Stmt<'a>,
        otherwise: Option<&'a ast::Stmt<'a>>,
    ) -> StmtKind<'a> {
        let condition = self.condition(condition);
        let shown = self.shown_by(&condition);
        let then = self.assuming(&shown, |program| program.nested(then));
        StmtKind::If(self.alloc(condition), then, otherwise.map(|otherwise| self.nested(otherwise)))
    }

    fn if_let(
        &mut self,
        name: ast::Name<'a>,
        value: &'a ast::Expr<'a>,
        then: &'a ast::Stmt<'a>,
        otherwise: Option<&'a ast::Stmt<'a>>,
    ) -> StmtKind<'a> {
        let (mut optional, span) = (self.typed_value(value), value.span);
        if self.is_library_type(optional.ty, "Conditional") {
            let ty = self.library_type("Optional", &self.types.arguments(optional.ty)[..1]);
            optional = self.convert(optional, ty);
        }
        let content = match self.optional_content(optional.ty) {
            None if !self.is_error(optional.ty) => {
                self.fail(errors::if_let_needs_optional(span, &self.show(optional.ty))).ty
            }
            content => content.unwrap_or(Ty::ERROR),
        };
        let (held, read) = self.temporary(optional.ty, span);
        let then = self.scoped(|program| {
            let local = program.declare_local(name.symbol, name.span, content, Access::Let);
            let unwrap =
                Stmt { kind: StmtKind::Let(local, Some(program.alloc(program.field_of(read, 0, content)))), span };
            let body = program.statement(then);
            program.alloc(program.block_of(&[unwrap, body], then.span))
        });
        let test =
            StmtKind::If(self.alloc(self.has_value(read)), then, otherwise.map(|otherwise| self.nested(otherwise)));
        StmtKind::Block(
            self.slice(&[StmtKind::Let(held, Some(self.alloc(optional))), test].map(|kind| Stmt { kind, span })),
        )
    }

    fn repeat(
        &mut self,
        written: &'a ast::Stmt<'a>,
        syntax: LoopSyntax<'a>,
        label: Option<Symbol<'a>>,
    ) -> StmtKind<'a> {
        let (target, attributes) = (self.new_target(), self.evaluate_attributes(written.attributes));
        self.reopen_variants(written);
        self.frame.targets.push(Target::Loop(target, label));
        let test = |program: &mut Self, is_now: bool| {
            syntax.condition.filter(|_| is_now).map(|condition| program.condition(condition))
        };
        let before = test(self, syntax.tests_first);
        let body = self.statement(syntax.body);
        let condition = before.or(test(self, !syntax.tests_first)).map(|condition| self.alloc(condition));
        let step = syntax.step.map(|step| self.typed_value(step)).map(|step| self.alloc(step));
        self.frame.targets.pop();
        StmtKind::Loop(self.alloc(Loop { target, condition, tests_first: syntax.tests_first, step, body, attributes }))
    }

    fn compile_time_for(
        &mut self,
        variable: ast::Name<'a>,
        start: Option<&'a ast::Expr<'a>>,
        end: &'a ast::Expr<'a>,
        body: &'a ast::Stmt<'a>,
    ) -> StmtKind<'a> {
        let bounds = [start.map_or(Ty::ZERO, |start| self.constant_integer(start)), self.constant_integer(end)];
        let [Some(start), Some(stop)] = bounds.map(|bound| self.types.as_integer(bound)) else {
            return if bounds.contains(&Ty::ERROR) {
                StmtKind::Block(&[])
            } else {
                self.failed(errors::not_constant(end.span))
            };
        };
        if stop - start > limits::COMPILE_TIME_STEPS {
            return self.failed(errors::limit(end.span, &"the length of a `$for`", &limits::COMPILE_TIME_STEPS));
        }
        let mut steps = Vec::new();
        for value in start..stop {
            if self.may_repeat() {
                steps.push(self.scoped(|program| {
                    program.bind(variable.symbol, variable.span, Meaning::Step(value));
                    program.statement(body)
                }));
            }
        }
        StmtKind::Block(self.slice(&steps))
    }

    fn jump(&mut self, label: Option<ast::Name<'a>>, is_continue: bool, span: Span) -> StmtKind<'a> {
        let keyword = if is_continue { "`continue`" } else { "`break`" };
        let is_named = |own: Option<Symbol<'a>>| label.is_none_or(|label| own == Some(label.symbol));
        for target in self.frame.targets.clone().into_iter().rev() {
            match target {
                Target::Loop(id, _) if is_continue => return StmtKind::Continue(id),
                Target::Loop(id, own) | Target::Switch(id, own) if !is_continue && is_named(own) => {
                    return StmtKind::Break(id);
                }
                Target::Defer => return self.failed(errors::leaves_defer(span, &keyword)),
                _ => {}
            }
        }
        self.failed(match label {
            Some(label) => errors::no_such_label(label.span, &label.symbol),
            None => errors::jump_outside(span, &keyword, &if is_continue { "a loop" } else { "a loop or a `switch`" }),
        })
    }

    pub(super) fn return_statement(&mut self, written: Option<&'a ast::Expr<'a>>, span: Span) -> StmtKind<'a> {
        let value = written.map(|written| self.value(written));
        if self.frame.targets.iter().any(|target| matches!(target, Target::Defer)) {
            return self.failed(errors::leaves_defer(span, &"`return`"));
        }
        let result = match (self.frame.result, value) {
            (Some(result), Some(value))
                if self.frame.captures.is_some()
                    && !self.is_error(value.ty)
                    && !self.is_error(result)
                    && self.erase_openings(value.ty) != result =>
            {
                return self.failed(errors::returns_differ(value.span, &self.show(result), &self.show(value.ty)));
            }
            (Some(result), _) => result,
            (None, value) => {
                let ty = value.map_or(Ty::VOID, |value| self.require_typed(value).ty);
                let ty = self.erase_openings(ty);
                *self.frame.result.insert(ty)
            }
        };
        let value = match (value, self.frame.constructed) {
            (None, Some(this)) => self.read_local(this, span),
            (None, None) if result == Ty::VOID || self.is_error(result) => return StmtKind::Return(None),
            (None, None) => return self.failed(errors::return_needs_value(span, &self.show(result))),
            (Some(value), _) if result == Ty::VOID => return self.return_nothing(value, span),
            (Some(value), _) if self.frame.returns_place => self.pass_place(value, result),
            (Some(value), _) => self.convert(value, result),
        };
        StmtKind::Return(Some(self.alloc(value)))
    }

    /// `return f();`, in a function that returns `void`.
    fn return_nothing(&mut self, value: Expr<'a>, span: Span) -> StmtKind<'a> {
        if value.ty != Ty::VOID && !matches!(value.kind, ExprKind::Error) {
            return self.failed(errors::return_in_void(value.span, &self.show(value.ty)));
        }
        StmtKind::Block(self.slice(&[self.statement_of(value), Stmt { kind: StmtKind::Return(None), span }]))
    }
}
