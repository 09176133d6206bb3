//! Lambdas, and functions used as values. Each is a struct of what it captures, with an `operator()`.

use super::frame::{Access, Capture, Meaning};
use super::item::Functions;
use crate::base::Span;
use crate::check::declare::{Context, Lazy, ScopeKind, Stored};
use crate::check::{
    Contents, DeclId, DeclKind, Direction, Expr, ExprKind, Field, Head, LocalId, Parameter, Program, Signature, Stmt,
    Ty,
};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

/// The struct and its one method.
#[derive(Clone, Copy)]
struct Closure {
    decl: DeclId,
    method: DeclId,
    ty: Ty,
}

impl<'a> Program<'a> {
    pub(super) fn lambda(&mut self, lambda: &'a ast::Lambda<'a>, span: Span) -> Expr<'a> {
        let closure = self.begin_closure("lambda", span);
        let parameters = self.declare_parameters(closure.method, lambda.parameters);
        let inputs = self.closure_inputs(closure, parameters).len() + 1;
        let block = match lambda.body {
            ast::LambdaBody::Block(block) => self.statement(block),
            ast::LambdaBody::Expr(value) => {
                Stmt { kind: self.return_statement(Some(value), value.span), span: value.span }
            }
        };
        if self.frame.result.is_some_and(|result| result != Ty::VOID && result != Ty::ERROR)
            && super::flow::can_finish(&block)
        {
            self.report(errors::missing_return(span, &"lambda"));
        }
        self.finish_closure(closure, parameters, inputs, block, span)
    }

    pub(super) fn function_value(&mut self, functions: &Functions<'a>, span: Span) -> Expr<'a> {
        let Some(instance) = self.single_function(functions, span) else { return Expr::error(span) };
        let signature = self.signature(instance.decl);
        if signature.receiver.is_some() || signature.throws.is_some() {
            return self.fail(errors::method_as_value(span, &functions.name));
        }
        let closure = self.begin_closure(functions.name.as_str(), span);
        let instantiate = |parameter: &Parameter<'a>| Parameter {
            ty: self.instantiate(parameter.ty, instance.arguments),
            decl: None,
            has_default: false,
            ..*parameter
        };
        let parameters: Vec<Parameter<'a>> = signature.parameters.iter().map(instantiate).collect();
        let (parameters, result) = (self.slice(&parameters), self.instantiate(signature.result, instance.arguments));
        let arguments = self.closure_inputs(closure, parameters);
        self.frame.result = Some(result);
        let call = self.call_instance(instance, &arguments, result, span);
        let block = self.forward_result(call);
        self.finish_closure(closure, parameters, arguments.len() + 1, block, span)
    }

    /// Declares the struct, and enters its method.
    fn begin_closure(&mut self, name: &str, span: Span) -> Closure {
        let (outer, name, operator) = (self.frame.context, self.name(name), self.name("operator()"));
        let decl = self.add_decl(name, span, DeclKind::Struct, outer);
        let members = self.scopes.add(outer.scope, ScopeKind::Members(decl));
        self.decls[decl].facts.member_scope = Some(members);
        let method = self.add_decl(operator, span, DeclKind::Function, Context { decl: Some(decl), ..outer });
        self.publish(method, Context { decl: Some(decl), scope: members, ..outer });
        self.decls[decl].facts.children.push(method);
        let (ty, narrowed, trial) = (self.declared_type(decl), self.frame.narrowed.clone(), self.frame.trial);
        self.enter(self.context_of(method));
        (self.frame.captures, self.frame.narrowed, self.frame.trial) = (Some(Vec::new()), narrowed, trial);
        Closure { decl, method, ty }
    }

    /// Declares the closure itself and the parameters, and returns the expressions that read the parameters.
    fn closure_inputs(&mut self, closure: Closure, parameters: &[Parameter<'a>]) -> Vec<Expr<'a>> {
        let span = self.decls[closure.decl].span;
        let (this, _) = self.temporary(closure.ty, span);
        self.state(this).access = Access::Captured;
        let declare = |parameter: &Parameter<'a>| {
            let local = self.declare_local(
                parameter.name,
                parameter.decl.map_or(span, |decl| self.decls[decl].span),
                parameter.ty,
                Access::Writable,
            );
            self.frame.locals[local].is_written |= parameter.direction.writes();
            self.read_local(local, span)
        };
        parameters.iter().map(declare).collect()
    }

    fn finish_closure(
        &mut self,
        closure: Closure,
        parameters: &'a [Parameter<'a>],
        inputs: usize,
        block: Stmt<'a>,
        span: Span,
    ) -> Expr<'a> {
        let result = self.frame.result.unwrap_or(Ty::VOID);
        let signature = Signature { receiver: Some((Direction::In, closure.ty)), parameters, result, throws: None };
        self.decls[closure.method].facts.signature = Lazy::Done(Some(self.alloc(signature)));
        self.decls[closure.method].facts.body = Lazy::Done(Some(self.finish_body(inputs, block)));
        let (captures, trial) = (self.frame.captures.take().unwrap_or_default(), self.frame.trial);
        self.leave();
        self.frame.trial = trial;
        let fields: Vec<Field<'a>> =
            captures.iter().map(|capture| Field { name: capture.name, decl: None, ty: capture.value.ty }).collect();
        self.decls[closure.decl].facts.stored = Lazy::Done(Stored { fields: self.slice(&fields), slots: &[] });
        let types: Vec<Ty> = parameters.iter().map(|parameter| parameter.ty).collect();
        let pack = self.make(Head::Pack, &types);
        if self.is_error(pack) || self.is_error(result) {
            return Expr::error(span);
        }
        if parameters.iter().all(|parameter| !parameter.direction.writes()) {
            let interface = self.library_type("IFunc", &[result, pack]);
            self.decls[closure.decl].facts.bases.push((interface, span));
        }
        let values: Vec<Expr<'a>> = captures.iter().map(|capture| capture.value).collect();
        Expr::new(ExprKind::Construct(self.slice(&values)), closure.ty, span)
    }

    /// A local of the function round the current lambda, through each lambda between.
    pub(super) fn capture(&mut self, index: usize, span: Span) -> Option<Expr<'a>> {
        let binding = self.frames.bindings[index];
        let between = self.frames.suspended.get(binding.frame + 1..)?;
        if self.frame.captures.is_none() || between.iter().any(|frame| frame.captures.is_none()) {
            return None;
        }
        let (None, Meaning::Local(local)) = (self.outer_constant(binding, span), binding.meaning) else {
            return self.outer_constant(binding, span);
        };
        let mut value = Expr::new(ExprKind::Local(local), self.frames.suspended[binding.frame].locals[local].ty, span);
        if self.is_uncopyable(value.ty) {
            return Some(self.fail(errors::uncopyable_capture(span, &binding.name)));
        }
        if self.types.contains(value.ty, Contents::OPENED) {
            let ty = self.erase_openings(value.ty);
            value = if self.is_abstract(value.ty) {
                Expr::new(ExprKind::Erase(self.alloc(value)), ty, span)
            } else {
                self.retyped(value, ty)
            };
        }
        // A field holds one value, so a pack goes in as a tuple.
        if self.is_pack(value.ty) {
            value = Expr::new(ExprKind::Construct(self.slice(&[value])), self.make(Head::Tuple, &[value.ty]), span);
        }
        for depth in binding.frame + 1..=self.frames.suspended.len() {
            let frame = self.frames.suspended.get_mut(depth).unwrap_or(&mut self.frame);
            let (this, captures) =
                (Expr::new(ExprKind::Local(LocalId(0)), frame.locals[0].ty, span), frame.captures.as_mut()?);
            let field = captures.iter().position(|capture| capture.binding == index).unwrap_or_else(|| {
                captures.push(Capture { binding: index, name: binding.name, value });
                captures.len() - 1
            });
            value = self.field_of(this, field, value.ty);
        }
        Some(value)
    }
}
