//! Statements, with `defer` and errors as plain control flow.

use super::frame::Yield;
use super::place::{Place, Usage};
use super::{Operand, Result, Specializer};
use crate::base::{Constant, Scalar, Set};
use crate::check::{Attribute, Call, Case, Expr, Handler, Loop, Stmt, StmtKind, TargetId, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::{LoopHint, Value};

/// An enclosing construct that control may go to the end of.
#[derive(Clone, Copy)]
pub(super) struct Target {
    id: TargetId,
    label: Value,
    /// How many deferred statements stood outside it.
    defers: usize,
    /// For a handler, the variable that takes the error.
    error: Option<Operand>,
}

impl<'a> Specializer<'_, 'a> {
    pub(super) fn statement(&mut self, stmt: &'a Stmt<'a>) -> Result<()> {
        if !self.builder.is_reachable() {
            return Ok(());
        }
        self.at(stmt.span);
        self.spend(1)?;
        match stmt.kind {
            StmtKind::Block(statements) => self.block(statements),
            StmtKind::Let(local, Some(value)) => self.initialize(local, value),
            StmtKind::Let(local, None) => {
                let ty = self.stored(self.frame.locals[local.0 as usize].ty);
                self.declare_local(local, ty).map(drop)
            }
            StmtKind::Expr(expr) => self.effect(expr),
            StmtKind::If(condition, accept, reject) => self.branch(condition, accept, reject),
            StmtKind::Loop(repeated) => self.repeat_loop(repeated),
            StmtKind::Switch { target, value, cases } => self.switch(target, value, cases),
            StmtKind::Break(target) => {
                let label = self.leave_for(target)?.label;
                self.builder.exit(label, &[]);
                Ok(())
            }
            StmtKind::Continue(target) => {
                let label = self.leave_for(target)?.label;
                self.builder.continue_loop(label);
                Ok(())
            }
            StmtKind::Return(value) => self.return_value(value),
            StmtKind::Discard => {
                self.restrict(None);
                self.builder.discard();
                Ok(())
            }
            StmtKind::Defer(deferred) => {
                self.frame.defers.push(deferred);
                Ok(())
            }
            StmtKind::Throw(error, handler) => {
                let error = self.operand(error)?;
                self.throw(error, handler)
            }
            StmtKind::Catch { body, handlers } => self.catch(body, handlers),
        }
    }

    fn block(&mut self, statements: &'a [Stmt<'a>]) -> Result<()> {
        let outer = self.frame.defers.len();
        for stmt in statements {
            self.statement(stmt)?;
        }
        self.close_defers(outer)
    }

    /// A statement that is the whole of a construct's block, so that nothing after it sees its locals.
    fn nested(&mut self, stmt: &'a Stmt<'a>, shares_locals: bool) -> Result<()> {
        let (outer, defers) =
            (std::mem::replace(&mut self.frame.shares_locals, shares_locals), self.frame.defers.len());
        let tags = self.frame.tags.len();
        self.statement(stmt)?;
        self.close_defers(defers)?;
        self.frame.shares_locals = outer;
        self.frame.tags.truncate(tags);
        Ok(())
    }

    fn close_defers(&mut self, outer: usize) -> Result<()> {
        if self.frame.defers.len() > outer {
            self.run_defers(outer)?;
            self.frame.defers.truncate(outer);
        }
        Ok(())
    }

    /// Runs, the latest first, all but the first `outer` deferred statements. They stay for the other ways out.
    fn run_defers(&mut self, outer: usize) -> Result<()> {
        for index in (outer..self.frame.defers.len()).rev() {
            self.nested(self.frame.defers[index], false)?;
        }
        Ok(())
    }

    fn enter(&mut self, id: TargetId, label: Value, error: Option<Operand>) {
        self.frame.targets.push(Target { id, label, defers: self.frame.defers.len(), error });
    }

    fn target(&self, id: TargetId) -> Target {
        self.frame.targets.iter().rev().find(|target| target.id == id).copied().expect("a jump names what encloses it")
    }

    fn leave_for(&mut self, id: TargetId) -> Result<Target> {
        let target = self.target(id);
        self.run_defers(target.defers)?;
        Ok(target)
    }

    fn branch(&mut self, condition: &'a Expr<'a>, accept: &'a Stmt<'a>, reject: Option<&'a Stmt<'a>>) -> Result<()> {
        let condition = self.condition(condition)?;
        if let Some(constant) = self.builder.as_constant(condition) {
            let taken = if constant.is_true() { Some(accept) } else { reject };
            return taken.map_or(Ok(()), |arm| self.nested(arm, false));
        }
        self.builder.begin_if(condition, &[]);
        self.nested(accept, false)?;
        if let Some(reject) = reject {
            self.builder.begin_else();
            self.nested(reject, false)?;
        }
        self.builder.end_if();
        Ok(())
    }

    fn repeat_loop(&mut self, repeated: &'a Loop<'a>) -> Result<()> {
        let hint = self.loop_hint(repeated.attributes)?;
        let label = self.builder.begin_loop(hint);
        self.enter(repeated.target, label, None);
        let tags = self.frame.tags.len();
        if repeated.tests_first {
            self.test_loop(repeated.condition, label)?;
        }
        self.nested(&repeated.body, false)?;
        self.builder.begin_continuing();
        self.frame.tags.truncate(tags);
        if let Some(step) = repeated.step.filter(|_| self.builder.is_reachable()) {
            self.effect(step)?;
        }
        if !repeated.tests_first && self.builder.is_reachable() {
            self.test_loop(repeated.condition, label)?;
        }
        self.frame.targets.pop();
        self.frame.tags.truncate(tags);
        self.builder.end_loop();
        Ok(())
    }

    fn test_loop(&mut self, condition: Option<&'a Expr<'a>>, label: Value) -> Result<()> {
        let Some(condition) = condition else { return Ok(()) };
        match self.condition(condition)? {
            Value::TRUE => {}
            Value::FALSE => self.builder.exit(label, &[]),
            condition => self.builder.exit_unless(condition, label),
        }
        Ok(())
    }

    fn loop_hint(&mut self, attributes: &[Attribute<'a>]) -> Result<LoopHint> {
        let mut hint = LoopHint::None;
        for attribute in attributes {
            hint = match attribute.name.as_str() {
                "ForceUnroll" => {
                    let rounds = self.attribute_number(attribute, 0, 0, self.frame.arguments)?;
                    return Ok(LoopHint::ForceUnroll(rounds.unwrap_or(0)));
                }
                "unroll" => LoopHint::Unroll,
                "loop" => LoopHint::DontUnroll,
                _ => hint,
            };
        }
        Ok(hint)
    }

    fn switch(&mut self, target: TargetId, value: &'a Expr<'a>, cases: &'a [Case<'a>]) -> Result<()> {
        let value = self.operand(value)?;
        let written = self.scalar_of(value.ty)?;
        // Drivers are surest of selectors of 32 bits.
        let scalar = if written < Scalar::I32 { Scalar::I32 } else { written };
        let selector = self.builder.convert(value.value, scalar);
        let label = self.builder.begin_switch(selector, &[]);
        self.enter(target, label, None);
        let mut seen = Set::default();
        for case in cases {
            let mut labels = Vec::with_capacity(case.labels.len());
            for &(term, span) in case.labels {
                self.at(span);
                let term = self.substituted(term);
                let constant = Constant::integer(written, self.known_integer(term)?).convert(scalar);
                if !seen.insert(constant) {
                    return Err(self.report(errors::duplicate_case(self.span(), &constant.to_i128())));
                }
                labels.push(constant);
            }
            self.builder.begin_case(&labels, case.is_default);
            self.nested(&case.body, true)?;
        }
        self.frame.targets.pop();
        self.builder.end_switch();
        Ok(())
    }

    fn yields(&self) -> Yield {
        self.frame.yields.expect("statements stand in a body")
    }

    fn return_value(&mut self, value: Option<&'a Expr<'a>>) -> Result<()> {
        let yields = self.yields();
        let value = match value {
            Some(place) if yields.is_place => self.returned_reference(place, yields.ty)?,
            Some(value) => {
                let operand = self.operand(value)?;
                self.outcome(None, Some(operand))?
            }
            None => self.outcome(None, None)?,
        };
        self.run_defers(0)?;
        self.frame.returned = Some(value);
        self.builder.return_value(value);
        Ok(())
    }

    fn returned_reference(&mut self, expr: &'a Expr<'a>, ty: Ty) -> Result<Value> {
        let mark = self.frame.write_backs.len();
        match self.place(expr, Usage::Address)? {
            Place::Memory(reference) if reference.ty == ty && self.frame.write_backs.len() == mark => {
                Ok(reference.value)
            }
            place @ Place::Value(_) => Ok(self.temporary(Some(&place), ty)?.value),
            _ => Err(self.report(errors::no_address(self.span()))),
        }
    }

    /// What the function returns when it throws `error`, or else gives `value`.
    pub(super) fn outcome(&mut self, error: Option<Operand>, value: Option<Operand>) -> Result<Value> {
        let yields = self.yields();
        let value = match value {
            Some(value) if yields.ty != Ty::VOID => self.convert(value, yields.ty)?,
            _ if yields.ty == Ty::VOID => Operand::VOID,
            _ => self.zero(yields.ty)?,
        };
        let Some(thrown) = yields.throws else { return self.flow_out(value).map(|()| value.value) };
        let has_thrown = Operand { value: if error.is_some() { Value::TRUE } else { Value::FALSE }, ty: Ty::BOOL };
        let error = error.map_or_else(|| self.zero(thrown), Ok)?;
        let parts = Place::Parts(self.outcome_type(yields), [has_thrown, error, value].map(Place::Value).into());
        Ok(self.read(&parts)?.value)
    }

    fn throw(&mut self, error: Operand, handler: Option<TargetId>) -> Result<()> {
        let Some(handler) = handler else {
            let outcome = self.outcome(Some(error), None)?;
            self.run_defers(0)?;
            self.builder.return_value(outcome);
            return Ok(());
        };
        if let Some(variable) = self.target(handler).error {
            self.write(&Place::Memory(variable), error)?;
        }
        let label = self.leave_for(handler)?.label;
        self.builder.exit(label, &[]);
        Ok(())
    }

    pub(super) fn try_call(&mut self, call: &'a Call<'a>, handler: Option<TargetId>) -> Result<Operand> {
        let outcome = self.call(call)?;
        if self.program.signature(call.callee.decl).throws.is_none() {
            return Ok(outcome);
        }
        let parts = self.elements(&Place::Value(outcome))?;
        let (has_thrown, error) = (self.read(&parts[0])?, self.read(&parts[1])?);
        self.builder.begin_if(has_thrown.value, &[]);
        self.throw(error, handler)?;
        self.builder.end_if();
        self.read(&parts[2])
    }

    /// Each handler follows a scope that holds the body and the handlers before it; throwing exits that scope.
    fn catch(&mut self, body: &'a Stmt<'a>, handlers: &'a [Handler<'a>]) -> Result<()> {
        let done = self.builder.begin_scope(&[]);
        for handler in handlers.iter().rev() {
            let mut error = None;
            if let Some(local) = handler.error {
                let ty = self.stored(self.frame.locals[local.0 as usize].ty);
                error = Some(Operand { value: self.declare_local(local, ty)?, ty });
            }
            let label = self.builder.begin_scope(&[]);
            self.enter(handler.target, label, error);
        }
        self.nested(body, false)?;
        for handler in handlers {
            self.builder.exit(done, &[]);
            self.builder.end_scope();
            self.frame.targets.pop();
            self.nested(&handler.body, false)?;
        }
        self.builder.end_scope();
        Ok(())
    }
}
