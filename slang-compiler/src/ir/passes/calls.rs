//! The call graph, and which functions are inlined.

use super::shapes::Shapes;
use super::survey::Survey;
use crate::ir::{Function, FunctionId, InlineHint, Module, Op, Type, Types};

/// The weight up to which a function is inlined however often it is called.
const LIGHT: usize = 48;
/// The same where a call costs more: it would copy arrays, keep variables in memory, or hide a loop's count.
const REWARDING: usize = 400;
/// Inlining that is a matter of choice stops at this depth, far from SPIR-V's limit on nesting.
const DEEP: u32 = 200;

pub(super) struct CallGraph {
    /// The functions that entry points reach, callees first.
    pub order: Vec<FunctionId>,
    /// For each function, how many calls of it those have.
    pub calls: Vec<u32>,
}

impl CallGraph {
    pub fn of(module: &Module) -> CallGraph {
        let mut graph = CallGraph { order: Vec::new(), calls: vec![0; module.functions.len()] };
        let mut is_open = vec![false; module.functions.len()];
        for entry in &module.entry_points {
            let mut stack = vec![(entry.function, module.functions[entry.function].instructions.as_slice())];
            while let Some((caller, rest)) = stack.last_mut() {
                let mut instructions = *rest;
                while let [first, others @ ..] = instructions
                    && !matches!(first.op, Op::Call(..))
                {
                    instructions = others;
                }
                let [call, others @ ..] = instructions else {
                    is_open[caller.0 as usize] = false;
                    graph.order.push(*caller);
                    stack.pop();
                    continue;
                };
                *rest = others;
                let Op::Call(callee, _) = call.op else { continue };
                assert!(!is_open[callee.0 as usize], "recursion is refused before the passes");
                graph.calls[callee.0 as usize] += 1;
                if graph.calls[callee.0 as usize] == 1 {
                    is_open[callee.0 as usize] = true;
                    stack.push((callee, &module.functions[callee].instructions));
                }
            }
        }
        graph
    }
}

pub(super) fn should_inline(
    function: &Function,
    survey: &Survey,
    calls: u32,
    types: &Types,
    shapes: &mut Shapes,
) -> bool {
    let is_optional = !matches!(function.inline, InlineHint::Never) && survey.depth < DEEP;
    if is_optional && (calls == 1 || survey.weight <= LIGHT)
        || survey.needs_entry
        || matches!(function.inline, InlineHint::Always)
    {
        return true;
    }
    let result = shapes.of(types, function.result);
    let (mut is_opaque, mut uses_memory) = (result.is_opaque, result.has_array);
    for &ty in &function.parameter_types {
        let shape = shapes.of_target(types, ty);
        is_opaque |= shape.is_opaque;
        uses_memory |= shape.has_array || matches!(types[ty], Type::Reference(_));
    }
    is_opaque || is_optional && (uses_memory || survey.unrolls) && survey.weight <= REWARDING
}

/// Keeps only the functions in `order`, in that order.
pub(super) fn keep_only(module: &mut Module, order: &[FunctionId]) {
    let mut renumbered = vec![FunctionId(u32::MAX); module.functions.len()];
    let mut kept = Vec::with_capacity(order.len());
    for &id in order {
        renumbered[id.0 as usize] = FunctionId(kept.len() as u32);
        let mut function = std::mem::take(&mut module.functions[id]);
        if !kept.is_empty() {
            for instruction in &mut function.instructions {
                if let Op::Call(callee, _) = &mut instruction.op {
                    *callee = renumbered[callee.0 as usize];
                }
            }
        }
        kept.push(function);
    }
    module.functions = kept;
    for entry in &mut module.entry_points {
        entry.function = renumbered[entry.function.0 as usize];
    }
}
