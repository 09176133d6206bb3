//! Copying a call, or the body of its callee.

use super::{Frame, Returns, Rewriter};
use crate::base::Span;
use crate::ir::{Function, FunctionId, List, Op, Terminator, Type, TypeId, Value};

impl Rewriter<'_> {
    pub(super) fn copy_call(&mut self, frame: &mut Frame, call: Value, callee: FunctionId, arguments: List) {
        let arguments = frame.get_all(arguments);
        let survey = &self.surveys[callee.0 as usize];
        let result = if !survey.is_inlined && self.can_pass(&arguments) {
            self.call(callee, arguments)
        } else if !survey.returns_early {
            self.copy_body(callee, &arguments, self.builder.span, Returns::AtEnd)
        } else if ends_function(frame, call) {
            self.copy_body(callee, &arguments, self.builder.span, Returns::AsWritten)
        } else {
            let target = self.open();
            self.copy_body(callee, &arguments, self.builder.span, Returns::To(target));
            self.close_scope().pop().unwrap_or(Value::VOID)
        };
        frame.set(call, result);
    }

    /// Gives the function's result if it `Returns::AtEnd`.
    pub(super) fn copy_body(&mut self, id: FunctionId, arguments: &[Value], span: Span, returns: Returns) -> Value {
        let (function, survey) = (&self.functions[id.0 as usize], &self.surveys[id.0 as usize]);
        let mut copies = vec![0; function.instructions.len()];
        let mut frame = Frame { function, survey, copies: &mut copies, returns, span };
        let body = &function[Function::BODY];
        frame.set_all(body.parameters, arguments);
        if let (Returns::AtEnd, Terminator::Return(value)) = (returns, body.terminator) {
            return if self.instructions(&mut frame, Function::BODY) { frame.get(value) } else { Value::VOID };
        }
        self.block(&mut frame, Function::BODY);
        Value::VOID
    }

    fn is_reference(&self, value: Value) -> bool {
        matches!(self.builder.module.types[self.builder.type_of(value)], Type::Reference(_))
    }

    /// Whether a real call can take these. Its references must lead into local variables, and into distinct ones:
    /// then the callee has no other way to them, and a copy of a part serves as well as the part.
    fn can_pass(&self, arguments: &[Value]) -> bool {
        let mut roots = Vec::new();
        for &argument in arguments {
            if matches!(self.builder.definition(argument), Op::AddressOf(_)) {
                return false;
            }
            if self.is_reference(argument) {
                let function = &self.builder.draft.function;
                let root = function.root(argument);
                let is_local = !root.is_constant()
                    && (matches!(function[root].op, Op::Variable) || function.parameters().contains(&root));
                if !is_local || roots.contains(&root) {
                    return false;
                }
                roots.push(root);
            }
        }
        true
    }

    fn call(&mut self, callee: FunctionId, mut arguments: Vec<Value>) -> Value {
        let mut copied = Vec::new();
        for argument in &mut arguments {
            if matches!(self.builder.definition(*argument), Op::Field(..) | Op::Element(..)) {
                let variable = self.builder.append(Op::Variable, self.builder.type_of(*argument));
                self.copy_memory(*argument, variable);
                copied.push((variable, std::mem::replace(argument, variable)));
            }
        }
        let ty = self.functions[callee.0 as usize].result;
        let arguments = self.function().add_list(&arguments);
        let result = self.builder.append(Op::Call(callee, arguments), ty);
        for (variable, part) in copied {
            self.copy_memory(variable, part);
        }
        if ty == TypeId::VOID { Value::VOID } else { result }
    }

    fn copy_memory(&mut self, from: Value, to: Value) {
        let value = self.builder.load(from);
        self.builder.store(to, value);
    }
}

/// Whether the copy returns what `call` gives right after it, so that the callee's returns can stay as they are.
fn ends_function(frame: &Frame, call: Value) -> bool {
    let body = &frame.function[Function::BODY];
    let result = if frame.function[call].ty == TypeId::VOID { Value::VOID } else { call };
    matches!(frame.returns, Returns::AsWritten)
        && body.instructions.last() == Some(&call)
        && body.terminator == Terminator::Return(result)
}
