//! Calls: evaluating arguments, passing them, and choosing a copy of the callee for narrow ones.

use super::dispatch::Action;
use super::flow::Port;
use super::functions::{Callee, Code, Input};
use super::place::{Place, Usage};
use super::{Operand, Reported, Result, Specializer};
use crate::check::{Body, Call, DeclId, DeclKind, Direction, Expr, Head, Instance, Local, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::Value;

impl<'a> Specializer<'_, 'a> {
    pub(super) fn call(&mut self, call: &'a Call<'a>) -> Result<Operand> {
        let (span, mark) = (self.span(), self.frame.write_backs.len());
        let arguments = self.arguments(call.callee.decl, call.receiver, call.arguments, false)?;
        self.at(span);
        // The arguments may have opened the variants that the callee's generic arguments name.
        let instance = self.substituted_instance(call.callee)?;
        self.fill(mark)?;
        let result = self.invoke(instance, &arguments)?;
        self.flush(mark)?;
        self.read(&result)
    }

    /// Evaluates a callee's inputs in order. `keeps_receiver` asks for a receiver that a later call may change.
    pub(super) fn arguments(
        &mut self,
        callee: DeclId,
        receiver: Option<&'a Expr<'a>>,
        written: &'a [Expr<'a>],
        keeps_receiver: bool,
    ) -> Result<Vec<Place>> {
        let (signature, mark) = (self.program.signature(callee), self.frame.write_backs.len());
        let is_call = !matches!(self.program.decls[callee].kind, DeclKind::Accessor(_));
        let mut arguments = Vec::with_capacity(written.len() + 2);
        match (receiver, signature.receiver) {
            (Some(receiver), Some((direction, _))) => {
                let direction = if keeps_receiver && !direction.writes() { Direction::InOut } else { direction };
                arguments.push(self.argument(receiver, direction)?);
            }
            (Some(receiver), None) => self.effect(receiver)?,
            (None, _) => {}
        }
        for (argument, parameter) in written.iter().zip(signature.parameters) {
            if is_call {
                self.fill(mark)?;
            }
            arguments.push(self.argument(argument, parameter.direction)?);
        }
        Ok(arguments)
    }

    fn argument(&mut self, expr: &'a Expr<'a>, direction: Direction) -> Result<Place> {
        match direction {
            Direction::In => Ok(Place::Value(self.operand(expr)?)),
            Direction::ConstRef => self.place(expr, Usage::Read),
            Direction::Out => self.place(expr, Usage::Assign),
            Direction::InOut => self.place(expr, Usage::Modify),
            Direction::Ref => self.place(expr, Usage::Address),
        }
    }

    /// Calls a substituted instance. What must be written back afterwards is left for the caller to flush.
    ///
    /// No reference can leave a dispatch. So a `ref` accessor then gives a value, and stores a further argument.
    pub(super) fn invoke(&mut self, instance: Instance<'a>, arguments: &[Place]) -> Result<Place> {
        for &argument in instance.arguments {
            if self.is_opened(argument) {
                return self.invoke_opened(instance, arguments);
            }
        }
        let Some(callee) = self.callee(instance)? else { return self.invoke_on_variant(instance, arguments) };
        if callee.is_restricted {
            self.restrict(Some(callee.instance.decl));
        }
        let value = match callee.code {
            Code::Primitive(primitive, immediates) => self.call_primitive(callee, primitive, immediates, arguments)?,
            Code::Body(_) if callee.inputs.is_empty() && self.is_initializer(callee) => {
                self.evaluate_initializer(callee)?.value
            }
            Code::Body(body) => self.call_body(callee, body, arguments)?,
        };
        let result = Operand { value, ty: self.outcome_type(callee.yields) };
        if !callee.yields.is_place {
            return Ok(Place::Value(result));
        }
        if let Some(assigned) = arguments.get(callee.inputs.len()) {
            let assigned = self.read(assigned)?;
            self.write(&Place::Memory(result), assigned)?;
        }
        Ok(Place::Memory(result))
    }

    fn call_body(&mut self, callee: &'a Callee<'a>, body: &Body<'a>, arguments: &[Place]) -> Result<Value> {
        let narrow = self.narrow_inputs(callee, body, arguments);
        let function = self.function_for(callee, narrow)?;
        let mut values = Vec::with_capacity(arguments.len());
        for (index, &input) in callee.inputs.iter().enumerate() {
            let ty = if narrow.is_empty() { input.ty } else { narrow[index] };
            let value = self.pass(&arguments[index], Input { ty, ..input })?;
            if self.is_followed(ty) && input.direction == Direction::In {
                let port = self.port(function, Port::Input(index));
                self.flow_into(Operand { value, ty }, port)?;
            }
            values.push(value);
        }
        if callee.yields.is_place || callee.yields.throws.is_some() {
            return Ok(self.emit_call(function, &values));
        }
        Ok(self.call_function(function, &values, callee.yields.ty).value)
    }

    fn is_initializer(&self, callee: &Callee<'a>) -> bool {
        matches!(self.program.decls[callee.instance.decl].kind, DeclKind::Field | DeclKind::Parameter)
    }

    /// The types that the callee's copy takes; empty if they are those that it declares.
    fn narrow_inputs(&mut self, callee: &Callee<'a>, body: &Body<'a>, arguments: &[Place]) -> &'a [Ty] {
        let mut narrow = Vec::new();
        for (index, input) in callee.inputs.iter().enumerate() {
            let ty = arguments[index].ty();
            if ty != input.ty && self.keeps_narrow(&body.locals[index], input.ty, ty) {
                if narrow.is_empty() {
                    narrow.extend(callee.inputs.iter().map(|input| input.ty));
                }
                narrow[index] = ty;
            }
        }
        if narrow.is_empty() { &[] } else { self.program.session.arena.alloc_slice_copy(&narrow) }
    }

    /// Whether a local whose type is `declared` may have the type `actual` all its life.
    pub(super) fn keeps_narrow(&self, local: &Local<'a>, declared: Ty, actual: Ty) -> bool {
        let is_fixed = !local.is_written || (!local.is_replaced && self.program.is_variant(local.ty));
        is_fixed && self.is_narrowing(declared, actual)
    }

    fn is_narrowing(&self, declared: Ty, actual: Ty) -> bool {
        match (self.program.types.view(declared), self.program.types.view(actual)) {
            ((Head::Pack, declared), (Head::Pack, actual)) => {
                declared.len() == actual.len()
                    && declared.iter().zip(actual).all(|(&a, &b)| a == b || self.is_narrowing(a, b))
            }
            _ => self.program.is_variant(declared) && !self.program.is_variant(actual),
        }
    }

    /// The value or the reference that a callee takes for an argument.
    pub(super) fn pass(&mut self, argument: &Place, Input { direction, ty }: Input) -> Result<Value> {
        let usage = match (direction, argument) {
            (Direction::In, _) => {
                let value = self.read_as(argument, ty)?;
                return self.storable(value);
            }
            (_, Place::Memory(reference)) if reference.ty == ty => {
                return self.escape(*reference).map(|()| reference.value);
            }
            (Direction::ConstRef, _) => Usage::Read,
            (Direction::Out, _) => Usage::Assign,
            (Direction::InOut | Direction::Ref, _) => Usage::Modify,
        };
        let mark = self.frame.write_backs.len();
        let copy = self.copy_of(argument, ty, usage)?;
        self.fill(mark).map(|()| copy)
    }

    fn invoke_opened(&mut self, instance: Instance<'a>, arguments: &[Place]) -> Result<Place> {
        let mut passed = Vec::with_capacity(arguments.len());
        for (argument, declared) in arguments.iter().zip(self.declared_inputs(instance.decl)) {
            let direction = if declared.direction.writes() { declared.direction } else { Direction::In };
            let input = Input { direction, ty: argument.ty() };
            let ty = self.program.instantiate(declared.ty, instance.arguments);
            let keeps_type = direction == Direction::InOut && matches!(self.program.types.head(ty), Head::Opened(_));
            passed.push(match argument {
                Place::Memory(reference) if keeps_type => (input, reference.value),
                _ => (input, self.pass(argument, input)?),
            });
        }
        let yields = self.yield_of(instance);
        let mut result = self.outcome_type(yields);
        if let Some(assigned) = arguments.get(passed.len()) {
            let input = Input { direction: Direction::In, ty: assigned.ty() };
            passed.push((input, self.pass(assigned, input)?));
            result = Ty::VOID;
        }
        Ok(Place::Value(self.dispatch(Action::Call(instance.decl), instance.arguments, &passed, result)?))
    }

    /// Calls a requirement whose `This` is a variant, on the type that its first input of the type `This` holds.
    fn invoke_on_variant(&mut self, instance: Instance<'a>, arguments: &[Place]) -> Result<Place> {
        let Some(index) = self.this_index(instance) else { return Err(self.undefined(instance.decl)) };
        let this = self.program.decls[instance.decl].generics[index];
        let Some(subject) = self.declared_inputs(instance.decl).iter().position(|input| input.ty == this) else {
            return Err(self.no_subject(instance));
        };
        let generics = self.program.session.arena.alloc_slice_copy(instance.arguments);
        generics[index] = self.real_type(&arguments[subject])?;
        self.invoke(Instance { decl: instance.decl, arguments: generics }, arguments)
    }

    /// Where a requirement's `This` is among its generic arguments, if that is a variant.
    pub(super) fn this_index(&self, instance: Instance<'a>) -> Option<usize> {
        let mut decl = &self.program.decls[instance.decl];
        while decl.kind != DeclKind::Interface {
            decl = &self.program.decls[decl.parent?];
        }
        let index = decl.generics.len() - 1;
        self.program.is_variant(instance.arguments[index]).then_some(index)
    }

    pub(super) fn no_subject(&mut self, instance: Instance<'a>) -> Reported {
        let Some(index) = self.this_index(instance) else { return self.undefined(instance.decl) };
        let ty = self.program.show(instance.arguments[index]);
        self.report(errors::no_subject(self.span(), &self.source_name(instance.decl), &ty))
    }
}
