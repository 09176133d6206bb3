//! Declaring and defining functions and entry points.

use super::builder::Draft;
use super::{
    Builder, Direction, EntryParameter, EntryPoint, EntrySignature, Function, FunctionId, Global, GlobalId, GlobalKind,
    InlineHint, Type, TypeId, Value,
};
use crate::base::Span;
use std::mem;

impl Builder {
    /// Declares a function, which may be called at once. An `out`, `inout` or `ref` parameter is a reference.
    pub fn declare_function(
        &mut self,
        name: String,
        span: Span,
        parameters: Vec<TypeId>,
        result: TypeId,
    ) -> FunctionId {
        self.module.functions.push(Function::new(name, span, parameters, result));
        FunctionId(self.module.functions.len() as u32 - 1)
    }

    /// Starts to define a function, even in the middle of another, and gives its parameters.
    pub fn begin_function(&mut self, id: FunctionId) -> Vec<Value> {
        let declared = &self.module.functions[id];
        let mut function = Function::new(String::new(), declared.span, Vec::new(), declared.result);
        let body = function.add_block();
        // Most functions are this small, and growing costs much when the compiler is not optimised.
        function.instructions.reserve(16);
        function[body].instructions.reserve(16);
        function[body].parameters = function.add_parameters(&declared.parameter_types, declared.span);
        let parameters = function.parameters().to_vec();
        let span = mem::replace(&mut self.span, declared.span);
        self.suspended.push((mem::replace(&mut self.draft, Draft::new(id, function)), span));
        self.draft.block = Some(body);
        parameters
    }

    /// If the end is reached, a function with a result gives an undefined one.
    pub fn end_function(&mut self) {
        if self.is_reachable() {
            let value = self.undefined(self.draft.function.result);
            self.return_value(value);
        }
        let (outer, span) = self.suspended.pop().expect("a function has begun");
        let Draft { id, mut function, hoisted, .. } = mem::replace(&mut self.draft, outer);
        self.span = span;
        if !hoisted.is_empty() {
            function[Function::BODY].instructions.splice(0..0, hoisted);
        }
        let declared = &mut self.module.functions[id];
        function.name = mem::take(&mut declared.name);
        function.parameter_types = mem::take(&mut declared.parameter_types);
        function.inline = declared.inline;
        *declared = function;
    }

    /// Makes the entry point that runs each of `prologue` (the initialisers of `static` variables), then `function`.
    pub fn add_entry_point(&mut self, function: FunctionId, prologue: &[FunctionId], signature: EntrySignature) {
        let EntrySignature { name, span, stage, workgroup_size, modes, parameters: declared, result } = signature;
        self.module.functions[function].inline = InlineHint::Always;
        let wrapper = self.declare_function(name.clone(), span, Vec::new(), TypeId::VOID);
        self.begin_function(wrapper);
        for &initializer in prologue {
            self.call(initializer, &[]);
        }
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        let mut outputs = Vec::new();
        for (index, parameter) in declared.iter().enumerate() {
            let ty = self.module.functions[function].parameter_types[index];
            let argument = self.entry_argument(parameter, ty, &mut parameters);
            arguments.push(argument);
            if matches!(parameter.direction, Direction::Out | Direction::InOut) {
                let output = self.entry_global(parameter, GlobalKind::Output, self.pointee(argument));
                parameters.push(output);
                outputs.push((self.global(output), argument));
            }
        }
        let value = self.call(function, &arguments);
        let result = (value != Value::VOID).then(|| {
            let parameter = EntryParameter { name: name.clone(), span, direction: Direction::Out, attributes: result };
            let output = self.entry_global(&parameter, GlobalKind::Output, self.type_of(value));
            let reference = self.global(output);
            self.store(reference, value);
            output
        });
        for (output, variable) in outputs {
            let value = self.load(variable);
            self.store(output, value);
        }
        self.end_function();
        let entry = EntryPoint { name, span, stage, function: wrapper, workgroup_size, modes, parameters, result };
        self.module.entry_points.push(entry);
    }

    fn entry_argument(&mut self, parameter: &EntryParameter, taken: TypeId, globals: &mut Vec<GlobalId>) -> Value {
        let ty = if let Type::Reference(target) = self.module.types[taken] { target } else { taken };
        let kind = match parameter.direction {
            Direction::Out => return self.variable(ty),
            Direction::Uniform => GlobalKind::Parameter { entry: Some(self.module.entry_points.len() as u32) },
            Direction::In | Direction::InOut => GlobalKind::Input,
        };
        let global = self.entry_global(parameter, kind, ty);
        globals.push(global);
        let reference = self.global(global);
        let value = self.load(reference);
        if ty == taken { value } else { self.temporary(value) }
    }

    fn entry_global(&mut self, parameter: &EntryParameter, kind: GlobalKind, ty: TypeId) -> GlobalId {
        let attributes = parameter.attributes.clone();
        self.module.add_global(Global { attributes, ..Global::new(&parameter.name, parameter.span, kind, ty) })
    }
}
