//! The bodies of functions, accessors and initialisers.

use super::flow::{can_finish, surely_can_finish};
use super::frame::Access;
use crate::base::Span;
use crate::check::declare::Lazy;
use crate::check::{Body, DeclId, DeclKind, Direction, Expr, Local, Program, Signature, Stmt, StmtKind, Storage, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self, AccessorKind, Modifier};

impl<'a> Program<'a> {
    /// None for an intrinsic, a prototype or a variable without an initialiser.
    pub fn body(&mut self, decl: DeclId) -> Option<&'a Body<'a>> {
        let body = self.checked_body(decl);
        // Only code that runs must return: a generic's `if`s may cover every instance.
        if let Some(span) = self.decls[decl].facts.missing_return.filter(|_| self.decls[decl].generics.is_empty()) {
            self.diagnostics.retain(|diagnostic| diagnostic.span != span || diagnostic.is_error());
            self.report(errors::missing_return(span, &self.decls[decl].name));
        }
        body
    }

    pub(in crate::check) fn checked_body(&mut self, decl: DeclId) -> Option<&'a Body<'a>> {
        if let Lazy::Done(body) = self.decls[decl].facts.body {
            return body;
        }
        if self.variable_syntax(decl).is_some() {
            // Inferring the type checks the initialiser too.
            self.variable_type(decl);
        }
        self.demand(decl, |facts| &mut facts.body, None, Self::compute_body)
    }

    fn compute_body(&mut self, decl: DeclId) -> Option<&'a Body<'a>> {
        let span = self.decls[decl].span;
        if let Some(variable) = self.variable_syntax(decl) {
            return self.initializer_body(decl, variable);
        }
        if self.decls[decl].syntax.is_none() && self.decls[decl].kind == DeclKind::Function {
            let ty = self.signature(decl).result;
            let value = self.all_defaults(ty, span);
            return Some(self.finish_returning(0, value));
        }
        let written = self.function_syntax(decl)?.body?;
        let signature = self.signature(decl);
        let inputs = self.declare_inputs(decl, signature).len();
        let initial =
            (self.decls[decl].kind == DeclKind::Constructor).then(|| self.begin_constructor(signature.result, span));
        let mut statements = vec![self.statement(written)];
        if let Some(result) = self.frame.constructed {
            statements.insert(0, Stmt { kind: StmtKind::Let(result, initial), span });
            statements.push(Stmt { kind: StmtKind::Return(Some(self.alloc(self.read_local(result, span)))), span });
        }
        let block = if let [only] = statements[..] { only } else { self.block_of(&statements, written.span) };
        if signature.result != Ty::VOID && !self.is_error(signature.result) && can_finish(&block) {
            self.decls[decl].facts.missing_return = surely_can_finish(&block).then_some(span);
            self.report(errors::may_not_return(span, &self.decls[decl].name));
        }
        let body = self.finish_body(inputs, block);
        self.check_constexpr(decl, body);
        Some(body)
    }

    /// Declares `this` and the parameters, and returns the expressions that read them.
    pub(super) fn declare_inputs(&mut self, decl: DeclId, signature: &Signature<'a>) -> Vec<Expr<'a>> {
        let span = self.decls[decl].span;
        (self.frame.result, self.frame.throws) = (Some(signature.result), signature.throws);
        self.frame.returns_place = self.decls[decl].kind == DeclKind::Accessor(AccessorKind::Ref);
        let mut inputs = Vec::with_capacity(signature.parameters.len() + 1);
        if let Some((direction, ty)) = signature.receiver {
            let name = self.name("this");
            inputs.push(self.declare_local(
                name,
                span,
                ty,
                if direction.writes() { Access::Writable } else { Access::Receiver },
            ));
        }
        for parameter in signature.parameters {
            let is_uncopied = parameter.direction == Direction::In && self.is_uncopyable(parameter.ty);
            let is_constant = is_uncopied
                || parameter.direction == Direction::ConstRef
                || parameter.decl.is_some_and(|decl| self.has_modifier(decl, Modifier::Const));
            let span = parameter.decl.map_or(span, |decl| self.decls[decl].span);
            // Two parameters of one name are reported with the signature.
            self.frame.block_start = self.frames.bindings.len();
            inputs.push(self.declare_local(
                parameter.name,
                span,
                parameter.ty,
                if is_constant { Access::Constant } else { Access::Writable },
            ));
        }
        inputs.into_iter().map(|local| self.read_local(local, span)).collect()
    }

    /// Declares `this`, and gives its first value.
    fn begin_constructor(&mut self, ty: Ty, span: Span) -> &'a Expr<'a> {
        let (name, value) = (self.name("this"), self.fresh_value(ty, span));
        self.frame.constructed = Some(self.declare_local(name, span, ty, Access::Writable));
        self.alloc(value)
    }

    /// `__return_val`: a variable that the function returns when it ends.
    pub(super) fn return_value(&mut self, span: Span) -> Expr<'a> {
        let is_function = self.frame.context.decl.is_some_and(|decl| self.has_body(decl));
        let Some(ty) = self.frame.result.filter(|&ty| ty != Ty::VOID && is_function) else {
            return self.fail(errors::undefined_name(span, &"__return_val"));
        };
        let local = self.frame.constructed.unwrap_or_else(|| self.temporary(ty, span).0);
        self.frame.constructed = Some(local);
        self.read_local(local, span)
    }

    pub(super) fn finish_body(&mut self, inputs: usize, block: Stmt<'a>) -> &'a Body<'a> {
        for index in 0..self.frame.locals.len() {
            let Local { name, is_written, .. } = self.frame.locals.as_slice()[index];
            // In a loop, a write further on may come first.
            if let Some((span, is_in_loop)) = self.frame.states.as_slice()[index].early_use
                && !(is_in_loop && is_written)
                && !self.in_library()
            {
                self.report(errors::uninitialized(span, &name));
            }
        }
        self.alloc(Body { locals: self.slice(&self.frame.locals), inputs, block: self.alloc(block) })
    }

    pub(super) fn finish_returning(&mut self, inputs: usize, value: Expr<'a>) -> &'a Body<'a> {
        self.finish_body(inputs, Stmt { kind: StmtKind::Return(Some(self.alloc(value))), span: value.span })
    }

    pub(super) fn body_returning(&self, locals: &'a [Local<'a>], value: Expr<'a>) -> &'a Body<'a> {
        self.alloc(Body {
            locals,
            inputs: locals.len(),
            block: self.alloc(Stmt { kind: StmtKind::Return(Some(self.alloc(value))), span: value.span }),
        })
    }

    fn initializer_body(&mut self, decl: DeclId, variable: &'a ast::Variable<'a>) -> Option<&'a Body<'a>> {
        let (ty, span) = (self.variable_type(decl), self.decls[decl].span);
        let Some(written) = variable.initializer else {
            let is_defaulted =
                self.decls[decl].kind == DeclKind::Global(Storage::Private) && self.has_default_value(ty);
            let value = is_defaulted.then(|| self.default_value(ty, span))?;
            return Some(self.finish_returning(0, value));
        };
        let inputs = self.declare_field_receiver(decl);
        self.frame.result = Some(ty);
        let value = self.value(written);
        let value = self.convert(value, ty);
        Some(self.finish_returning(inputs, value))
    }

    fn declare_field_receiver(&mut self, decl: DeclId) -> usize {
        let is_needed = self.decls[decl].kind == DeclKind::Field && self.initializer_reads_this(decl);
        let Some(owner) = self.container(decl).filter(|_| is_needed) else { return 0 };
        let (name, ty) = (self.name("this"), self.self_type(owner));
        self.declare_local(name, self.decls[decl].span, ty, Access::Receiver);
        1
    }

    /// The type of a variable whose initialiser decides or completes it.
    pub(in crate::check) fn infer_from_initializer(&mut self, decl: DeclId) -> Ty {
        let (Some(syntax), Some(variable)) = (self.decls[decl].syntax, self.variable_syntax(decl)) else {
            return Ty::ERROR;
        };
        let inputs = self.declare_field_receiver(decl);
        let (ty, value) = self.typed_initializer(syntax, variable);
        self.decls[decl].facts.body = Lazy::Done(value.map(|value| self.finish_returning(inputs, value)));
        self.erase_openings(ty)
    }

    /// A variable's initialiser, if it needs no locals.
    pub(in crate::check) fn initial_value(&mut self, decl: DeclId) -> Option<&'a Expr<'a>> {
        match self.checked_body(decl)? {
            Body { locals: [], block: Stmt { kind: StmtKind::Return(value), .. }, .. } => *value,
            _ => None,
        }
    }
}
