//! `static` variables. Those that only an entry point's own function uses become its variables, and so values.

use super::shapes::Shapes;
use crate::ir::{Function, GlobalKind, Module, Op, TypeId, Value};

/// The references to the `static` variables that `function` names.
pub(super) fn used_by(function: &Function, module: &Module) -> Vec<Value> {
    let mut used = Vec::new();
    let mut note = |value: Value| {
        if module.as_global(value).is_some_and(|global| module.globals[global].kind == GlobalKind::Private) {
            used.push(value);
        }
    };
    for instruction in &function.instructions {
        function.each_operand(instruction.op, &mut note);
    }
    used.sort_unstable();
    used.dedup();
    used
}

/// Whether one of `statics` holds a resource, and so cannot stay in memory.
pub(super) fn any_is_opaque(statics: &[Value], module: &Module, shapes: &mut Shapes) -> bool {
    statics.iter().any(|&reference| shapes.of_target(&module.types, module.constants.type_of(reference)).is_opaque)
}

/// Gives `function` a variable in place of each of `statics`, which are in order.
pub(super) fn make_local(function: &mut Function, module: &Module, statics: &[Value]) {
    let first = function.instructions.len() as u32;
    let mut start: Vec<Value> = statics
        .iter()
        .map(|&reference| function.add(Op::Variable, module.constants.type_of(reference), function.span))
        .collect();
    function.map_operands(|value| match value.is_constant().then(|| statics.binary_search(&value)) {
        Some(Ok(index)) => Value(first + index as u32),
        _ => value,
    });
    for (variable, &reference) in (first..).map(Value).zip(statics) {
        let global = &module.globals[module.as_global(reference).expect("a `static` variable is a global")];
        function.names.push((variable, global.name.clone()));
        if let Some(value) = global.initializer {
            start.push(function.add(Op::Store(variable, value), TypeId::VOID, global.span));
        }
    }
    function[Function::BODY].instructions.splice(0..0, start);
}
