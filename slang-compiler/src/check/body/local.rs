//! Local variables and the other declarations that stand in a body.

use super::frame::{Access, Binding, Meaning};
use crate::base::{Constant, Span, Symbol};
use crate::check::declare::{Context, Lazy, ScopeKind};
use crate::check::{DeclKind, Expr, ExprKind, Head, Instance, LocalId, Program, Stmt, StmtKind, Storage, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self, Modifier};

impl<'a> Program<'a> {
    pub(super) fn local_value(&mut self, name: Symbol<'a>, span: Span) -> Option<Expr<'a>> {
        let index = self.scopes.facts(name).binding? as usize;
        let binding = self.frames.bindings[index];
        match binding.meaning {
            Meaning::Declared => None,
            Meaning::Local(local) if index >= self.frame.first_binding => Some(self.use_local(local, span)),
            Meaning::Step(value) if index >= self.frame.first_binding => Some(Expr::integer(value, span)),
            _ => self.capture(index, span),
        }
    }

    fn use_local(&mut self, local: LocalId, span: Span) -> Expr<'a> {
        if self.state(local).is_uninitialized && !self.frame.locals[local].is_written {
            let is_in_loop = self.loop_depth() > 0;
            self.state(local).early_use.get_or_insert((span, is_in_loop));
        }
        self.read_local(local, span)
    }

    #[inline(always)]
    pub(super) fn read_local(&self, local: LocalId, span: Span) -> Expr<'a> {
        Expr::new(ExprKind::Local(local), self.frame.locals[local].ty, span)
    }

    pub(super) fn this_value(&mut self, span: Span) -> Option<Expr<'a>> {
        let name = self.name("this");
        self.local_value(name, span)
    }

    /// The value of a suspended frame's local, if it is known at compile time.
    pub(super) fn outer_constant(&mut self, binding: Binding<'a>, span: Span) -> Option<Expr<'a>> {
        match binding.meaning {
            Meaning::Step(value) => Some(Expr::integer(value, span)),
            Meaning::Local(local) => {
                let value = self.frames.suspended.get(binding.frame)?.states[local.0 as usize].value?;
                matches!(value.kind, ExprKind::Constant(_) | ExprKind::Value(_)).then_some(Expr { span, ..*value })
            }
            Meaning::Declared => None,
        }
    }

    /// A local that has no name, and the expression that reads it.
    pub(super) fn temporary(&mut self, ty: Ty, span: Span) -> (LocalId, Expr<'a>) {
        let name = self.name("");
        let local = self.add_local(name, span, ty);
        (local, self.read_local(local, span))
    }

    pub(super) fn with_local(&self, local: LocalId, value: Expr<'a>, rest: Expr<'a>) -> Expr<'a> {
        Expr { kind: ExprKind::Let(local, self.alloc(value), self.alloc(rest)), ..rest }
    }

    pub(super) fn declare_local(&mut self, name: Symbol<'a>, span: Span, ty: Ty, access: Access) -> LocalId {
        let local = self.add_local(name, span, ty);
        self.state(local).access = access;
        self.bind_once(name, span, Meaning::Local(local));
        local
    }

    fn bind_once(&mut self, name: Symbol<'a>, span: Span, meaning: Meaning) {
        if let Some(index) = self.scopes.facts(name).binding.filter(|&index| index as usize >= self.frame.block_start) {
            self.report(
                errors::redeclared(span, &name)
                    .with_note(self.frames.bindings[index as usize].span, errors::FIRST_DECLARED),
            );
        }
        self.bind(name, span, meaning);
    }

    pub(super) fn local_declaration(&mut self, syntax: &'a ast::Decl<'a>) -> Option<Stmt<'a>> {
        match syntax.kind {
            ast::DeclKind::Variable(variable)
                if !syntax.has(Modifier::Static) && !syntax.has(Modifier::GroupShared) =>
            {
                Some(self.local_variable(syntax, variable))
            }
            ast::DeclKind::Variable(variable) => self.static_local(syntax, variable),
            ast::DeclKind::StaticAssert(arguments) => {
                let check = self.static_assert(arguments, syntax.span);
                Some(self.statement_of(check))
            }
            _ => {
                let context = self.open_local_scope();
                let decl = self.declare(syntax, context)?;
                self.bind_once(syntax.name.symbol, syntax.name.span, Meaning::Declared);
                self.validate(decl);
                None
            }
        }
    }

    /// A scope for a declaration, which the rest of the block sees.
    fn open_local_scope(&mut self) -> Context {
        let kind = ScopeKind::Local { frame: self.frames.suspended.len(), bindings: self.frames.bindings.len() };
        if !std::mem::replace(&mut self.frame.has_scope, true) {
            self.frame.context.scope = self.scopes.add(self.frame.context.scope, kind);
        }
        self.scopes.get(self.frame.context.scope).kind = kind;
        self.frame.context
    }

    fn local_variable(&mut self, syntax: &'a ast::Decl<'a>, variable: &'a ast::Variable<'a>) -> Stmt<'a> {
        let name = syntax.name;
        let is_constant = syntax.has(Modifier::Const) || syntax.has(Modifier::Let) || syntax.has(Modifier::Constexpr);
        let (mut ty, mut value) = self.typed_initializer(syntax, variable);
        self.validate_local(syntax, ty);
        let mut opening = None;
        // A variable that can be assigned may come to hold another type.
        if let (false, Head::Opened(id), Some(opened)) = (is_constant, self.types.head(ty), value) {
            ty = self.erase_openings(ty);
            (opening, value) = (Some((id, self.loop_depth())), Some(self.convert(opened, ty)));
        }

        let value = value
            .or_else(|| self.has_default_value(ty).then(|| self.default_value(ty, name.span)))
            .map(|value| self.alloc(value));
        let access = match is_constant {
            true if syntax.has(Modifier::Let) => Access::Let,
            true => Access::Constant,
            false => Access::Writable,
        };
        let local = self.declare_local(name.symbol, name.span, ty, access);
        self.state(local).opening = opening;
        self.state(local).is_uninitialized =
            value.is_none() && matches!(self.types.head(ty), Head::Scalar(_) | Head::Vector | Head::Matrix);
        if let Some(value) = value.filter(|_| is_constant) {
            self.state(local).value = Some(self.folded(value));
        }
        Stmt { kind: StmtKind::Let(local, value), span: syntax.span }
    }

    fn folded(&mut self, value: &'a Expr<'a>) -> &'a Expr<'a> {
        let is_scalar = self.storage_scalar(value.ty).is_some();
        match self.trial(|program| if is_scalar { program.evaluate(value) } else { None }).flatten() {
            Some(term) => {
                let folded = self.term_value(term, value.ty, value.span);
                self.alloc(folded)
            }
            None => value,
        }
    }

    /// A variable's type, which its initialiser may decide or complete, and that initialiser as a value of it.
    pub(super) fn typed_initializer(
        &mut self,
        syntax: &'a ast::Decl<'a>,
        variable: &'a ast::Variable<'a>,
    ) -> (Ty, Option<Expr<'a>>) {
        let written = variable.ty.map(|ty| self.resolve_type(ty));
        let value = variable.initializer.map(|initializer| self.value(initializer));
        let (ty, value) = match (written, value) {
            (Some(ty), Some(value)) if self.needs_length(ty) => {
                let value = self.complete_array(value, ty);
                (value.ty, Some(value))
            }
            (Some(ty), value) => (ty, value.map(|value| self.convert(value, ty))),
            (None, Some(value)) => {
                let value = self.require_typed(value);
                (value.ty, Some(value))
            }
            (None, None) => (self.fail(errors::needs_type(syntax.name.span, &syntax.name.symbol)).ty, None),
        };
        match ty {
            Ty::VOID => (self.fail(errors::void_variable(syntax.name.span, &syntax.name.symbol)).ty, None),
            _ if self.needs_length(ty) => {
                (self.fail(errors::needs_length(syntax.name.span, &syntax.name.symbol)).ty, None)
            }
            _ => (ty, value),
        }
    }

    pub(super) fn complete_array(&mut self, value: Expr<'a>, ty: Ty) -> Expr<'a> {
        match (self.types.view(value.ty), self.types.arguments(ty)) {
            ((Head::Array, &[_, length]), &[element, _]) => {
                let sized = self.make(Head::Array, &[element, length]);
                self.convert(value, sized)
            }
            _ => self.convert(value, ty),
        }
    }

    /// A global that only this block can name. An initialiser that is not constant runs when control first reaches it.
    fn static_local(&mut self, syntax: &'a ast::Decl<'a>, variable: &'a ast::Variable<'a>) -> Option<Stmt<'a>> {
        let is_constant = syntax.has(Modifier::Const) || syntax.has(Modifier::Let);
        let reads_locals = variable.initializer.is_some_and(|initializer| self.reads_locals(initializer, !is_constant));
        if reads_locals && is_constant {
            return Some(self.local_variable(syntax, variable));
        }
        let initial = reads_locals.then(|| self.typed_initializer(syntax, variable));
        let context = self.open_local_scope();
        let decl = self.declare(syntax, context)?;
        self.bind_once(syntax.name.symbol, syntax.name.span, Meaning::Declared);
        let Some((ty, Some(value))) = initial else {
            self.validate(decl);
            return None;
        };
        let (span, name) = (syntax.span, self.name("isInitialized"));
        let guard = self.add_decl(name, span, DeclKind::Global(Storage::Private), context);
        (self.decls[decl].facts.ty, self.decls[decl].facts.body) = (Lazy::Done(ty), Lazy::Done(None));
        self.decls[guard].facts.ty = Lazy::Done(Ty::BOOL);
        self.decls[guard].facts.body = Lazy::Done(Some(self.body_returning(&[], Expr::zero(Ty::BOOL, span))));
        let global =
            |decl, ty| Expr::new(ExprKind::Global(Instance { decl, arguments: self.decls[decl].generics }), ty, span);
        let (flag, done) = (global(guard, Ty::BOOL), Expr::constant(Constant::boolean(true), span));
        let first_time = [self.assignment(global(decl, ty), value, span), self.assignment(flag, done, span)]
            .map(|step| self.statement_of(step));
        let [nothing, first_time] = [&[][..], &first_time].map(|steps| self.alloc(self.block_of(steps, span)));
        Some(Stmt { kind: StmtKind::If(self.alloc(flag), nothing, Some(first_time)), span })
    }

    /// Whether the syntax names a local that is not a constant; or, if `counts_calls`, calls anything.
    fn reads_locals(&mut self, written: &'a ast::Expr<'a>, counts_calls: bool) -> bool {
        let mut work = vec![written];
        while let Some(next) = work.pop() {
            match next.kind {
                ast::ExprKind::This | ast::ExprKind::Lambda(_) => return true,
                ast::ExprKind::Call { .. } if counts_calls => return true,
                ast::ExprKind::Name(name) => {
                    let value = self.local_value(name, next.span);
                    if value.is_some_and(|value| self.trial(|program| program.evaluate(&value)).flatten().is_none()) {
                        return true;
                    }
                }
                _ => super::walk::each_operand(next, &mut |operand| work.push(operand)),
            }
        }
        false
    }
}
