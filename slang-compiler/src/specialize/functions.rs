//! Instances of functions: what a call leads to, and the list of bodies that wait to be lowered.

use super::flow::Port;
use super::frame::{Frame, Yield};
use super::place::Place;
use super::primitive::Primitive;
use super::{Operand, Reported, Result, Specializer, limits};
use crate::base::{Map, Span};
use crate::check::{Body, DeclId, DeclKind, Direction, Head, Instance, LocalId, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::{FunctionId, InlineHint, TypeId, Value};
use crate::syntax::ast::AccessorKind;
use std::cell::Cell;

#[derive(Default)]
pub(super) struct Table<'a> {
    /// By the instance that is named, which may be a requirement or a prototype.
    callees: Map<Instance<'a>, &'a Callee<'a>>,
    /// The copies for narrow arguments: by the instance that has the body, and the types of its inputs.
    copies: Map<(Instance<'a>, &'a [Ty]), FunctionId>,
    pub jobs: Vec<Job<'a>>,
}

/// A function that is declared and not yet defined.
pub(super) enum Job<'a> {
    Body { function: FunctionId, callee: &'a Callee<'a>, narrow: &'a [Ty] },
    Case { function: FunctionId, dispatcher: usize, member: Ty },
}

/// An instance that can be called, with its concrete signature.
pub(super) struct Callee<'a> {
    pub instance: Instance<'a>,
    /// The receiver, if there is one, then the parameters.
    pub inputs: &'a [Input],
    pub yields: Yield,
    pub code: Code<'a>,
    /// Whether it works in some stages only.
    pub is_restricted: bool,
    /// For arguments that are not narrow, once it is needed.
    function: Cell<Option<FunctionId>>,
}

#[derive(Clone, Copy)]
pub(super) enum Code<'a> {
    Body(&'a Body<'a>),
    Primitive(Primitive, &'a [i64]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Input {
    pub direction: Direction,
    pub ty: Ty,
}

impl<'a> Specializer<'_, 'a> {
    /// None if the instance is a requirement whose `This` is a variant.
    pub(super) fn callee(&mut self, named: Instance<'a>) -> Result<Option<&'a Callee<'a>>> {
        if let Some(&callee) = self.functions.callees.get(&named) {
            return Ok(Some(callee));
        }
        let Some(instance) = self.program.implementation(named) else { return Ok(None) };
        let callee = match (instance != named).then(|| self.functions.callees.get(&instance)) {
            None => self.describe(instance)?,
            Some(Some(&callee)) => callee,
            Some(None) => {
                let callee = self.describe(instance)?;
                self.functions.callees.insert(instance, callee);
                callee
            }
        };
        self.functions.callees.insert(named, callee);
        Ok(Some(callee))
    }

    pub(super) fn require_callee(&mut self, named: Instance<'a>) -> Result<&'a Callee<'a>> {
        self.callee(named)?.ok_or_else(|| self.undefined(named.decl))
    }

    pub(super) fn undefined(&mut self, decl: DeclId) -> Reported {
        self.report(errors::undefined(self.span(), &self.source_name(decl)))
    }

    /// An accessor goes by the name of its property, and a constructor by that of its type.
    pub(super) fn source_name(&self, decl: DeclId) -> &'a str {
        match (self.program.decls[decl].kind, self.program.decls[decl].parent) {
            (DeclKind::Accessor(_) | DeclKind::Constructor, Some(parent)) => self.source_name(parent),
            _ => self.program.decls[decl].name.as_str(),
        }
    }

    fn describe(&mut self, instance: Instance<'a>) -> Result<&'a Callee<'a>> {
        let arena = self.program.session.arena;
        let inputs = arena.alloc_slice_copy(&self.declared_inputs(instance.decl));
        for input in inputs.iter_mut() {
            input.ty = self.program.instantiate(input.ty, instance.arguments);
        }
        let code = match self.primitive_of(instance)? {
            Some(code) => code,
            None => Code::Body(self.checked_body(instance.decl)?),
        };
        let is_restricted = self.program.attribute(instance.decl, "__stages").is_some();
        Ok(arena.alloc(Callee {
            instance,
            inputs,
            yields: self.yield_of(instance),
            code,
            is_restricted,
            function: Cell::new(None),
        }))
    }

    /// The library's bodies are checked on first use, so one may turn out to be faulty here.
    fn checked_body(&mut self, decl: DeclId) -> Result<&'a Body<'a>> {
        let earlier = self.program.diagnostics.len();
        let body = self.program.body(decl);
        if self.program.diagnostics[earlier..].iter().any(|diagnostic| diagnostic.is_error()) {
            return Err(self.checker_failed());
        }
        body.ok_or_else(|| self.undefined(decl))
    }

    pub(super) fn declared_inputs(&mut self, decl: DeclId) -> Vec<Input> {
        let signature = self.program.signature(decl);
        let mut inputs = Vec::with_capacity(signature.parameters.len() + 1);
        if let Some((direction, ty)) = signature.receiver {
            inputs.push(Input { direction, ty });
        }
        for parameter in signature.parameters {
            inputs.push(Input { direction: parameter.direction, ty: parameter.ty });
        }
        inputs
    }

    pub(super) fn yield_of(&mut self, Instance { decl, arguments }: Instance<'a>) -> Yield {
        let signature = self.program.signature(decl);
        Yield {
            ty: self.program.instantiate(signature.result, arguments),
            throws: signature.throws.map(|ty| self.program.instantiate(ty, arguments)),
            is_place: matches!(self.program.decls[decl].kind, DeclKind::Accessor(AccessorKind::Ref)),
        }
    }

    /// What a call gives. For a function that throws it is a pack: whether it threw, the error, and the value.
    pub(super) fn outcome_type(&mut self, yields: Yield) -> Ty {
        match yields.throws {
            Some(error) => self.program.make(Head::Pack, &[Ty::BOOL, error, yields.ty]),
            None => yields.ty,
        }
    }

    pub(super) fn lower_outcome_type(&mut self, yields: Yield) -> Result<TypeId> {
        if yields.is_place {
            let target = self.lower_type(yields.ty)?;
            return Ok(self.builder.module.types.reference(target));
        }
        let ty = self.outcome_type(yields);
        self.lower_result_type(ty)
    }

    pub(super) fn lower_input_type(&mut self, input: Input) -> Result<TypeId> {
        let ty = self.lower_type(input.ty)?;
        Ok(if matches!(input.direction, Direction::In) { ty } else { self.builder.module.types.reference(ty) })
    }

    /// The function for a callee. `narrow` is empty, or the type of each input.
    pub(super) fn function_for(&mut self, callee: &'a Callee<'a>, narrow: &'a [Ty]) -> Result<FunctionId> {
        let key = (callee.instance, narrow);
        let known = if narrow.is_empty() { callee.function.get() } else { self.functions.copies.get(&key).copied() };
        if let Some(function) = known {
            return Ok(function);
        }
        let function = self.declare_instance(callee, narrow)?;
        match narrow {
            [] => callee.function.set(Some(function)),
            _ => drop(self.functions.copies.insert(key, function)),
        }
        self.functions.jobs.push(Job::Body { function, callee, narrow });
        Ok(function)
    }

    pub(super) fn declare_instance(&mut self, callee: &'a Callee<'a>, narrow: &[Ty]) -> Result<FunctionId> {
        let mut parameters = Vec::with_capacity(callee.inputs.len());
        for (index, &input) in callee.inputs.iter().enumerate() {
            let ty = if narrow.is_empty() { input.ty } else { narrow[index] };
            parameters.push(self.lower_input_type(Input { ty, ..input })?);
        }
        let result = self.lower_outcome_type(callee.yields)?;
        let decl = callee.instance.decl;
        let written = self.program.decls[decl].module.map(|_| self.program.decls[decl].span);
        let written = written.filter(|&span| span != Span::NONE);
        let function = self.declare(self.source_name(decl), written, parameters, result)?;
        self.builder.module.functions[function].inline = self.inline_hint(decl);
        if !callee.instance.arguments.is_empty() {
            self.graph[function].generic = Some((callee.instance, self.span()));
            self.graph[function].depth += 1;
            if self.graph[function].depth > limits::INSTANCE_DEPTH {
                let name = self.source_name(decl);
                return Err(self.give_up(errors::instance_depth(self.span(), &name, &limits::INSTANCE_DEPTH)));
            }
        }
        Ok(function)
    }

    fn inline_hint(&self, decl: DeclId) -> InlineHint {
        let decl = &self.program.decls[decl];
        let is_initializer = matches!(decl.kind, DeclKind::Global(_) | DeclKind::Field | DeclKind::Parameter);
        let Some(syntax) = decl.syntax.filter(|_| !is_initializer) else { return InlineHint::Always };
        for attribute in syntax.attributes {
            match attribute.name.symbol.as_str() {
                "ForceInline" | "__unsafeForceInlineEarly" => return InlineHint::Always,
                "noinline" => return InlineHint::Never,
                _ => {}
            }
        }
        InlineHint::None
    }

    /// Defines every function that is needed, and those that they need.
    pub(super) fn define_functions(&mut self) -> Result<()> {
        while !self.has_given_up {
            let outcome = match self.functions.jobs.pop() {
                Some(Job::Body { function, callee, narrow }) => self.define_body(function, callee, narrow).map(drop),
                Some(Job::Case { function, dispatcher, member }) => self.define_case(function, dispatcher, member),
                None => match self.variants.exposures.pop() {
                    Some((ty, span)) => self.expose(ty, span),
                    None => break,
                },
            };
            self.has_failed |= outcome.is_err();
        }
        if self.has_failed { Err(Reported) } else { Ok(()) }
    }

    /// Defines a function in a new frame. `lower` is given its parameters.
    pub(super) fn define<T>(
        &mut self,
        function: FunctionId,
        lower: impl FnOnce(&mut Self, &[Value]) -> Result<T>,
    ) -> Result<T> {
        let frame = Frame { function: Some(function), site: self.graph[function].site, ..Frame::default() };
        let outer = std::mem::replace(&mut self.frame, frame);
        let parameters = self.builder.begin_function(function);
        self.program.set_location(self.span());
        let outcome = lower(self, &parameters);
        self.builder.end_function();
        self.frame = outer;
        self.program.set_location(self.span());
        outcome
    }

    /// Gives what the body's last `return` gave.
    pub(super) fn define_body(
        &mut self,
        function: FunctionId,
        callee: &'a Callee<'a>,
        narrow: &[Ty],
    ) -> Result<Option<Value>> {
        let Code::Body(body) = callee.code else { return Err(self.undefined(callee.instance.decl)) };
        self.define(function, |this, parameters| {
            this.frame.arguments = callee.instance.arguments;
            this.frame.yields = Some(callee.yields);
            this.frame.locals = body.locals;
            this.frame.bindings = vec![None; body.locals.len()];
            for (index, input) in callee.inputs.iter().enumerate() {
                let (value, ty) = (parameters[index], if narrow.is_empty() { input.ty } else { narrow[index] });
                if this.is_followed(ty) && input.direction == Direction::In {
                    let port = this.port(function, Port::Input(index));
                    this.follow(value, port);
                }
                match input.direction {
                    Direction::In => this.bind(LocalId(index as u32), Operand { value, ty })?,
                    _ => this.frame.bindings[index] = Some(Place::Memory(Operand { value, ty })),
                }
            }
            this.statement(body.block)?;
            if callee.yields.throws.is_some() && this.builder.is_reachable() {
                let outcome = this.outcome(None, None)?;
                this.builder.return_value(outcome);
            }
            Ok(this.frame.returned)
        })
    }
}
