//! Fuses a construct that chooses a constant with the switches that then test it, as when an interface value is made
//! and used: each path goes straight on into its own case, and the value is never packed.
//!
//! The pass lists what follows the construct, up to the last such switch, at the end of each of its paths. The same
//! instructions then stand in several blocks, which only the rewriter accepts; it copies and folds them for each path.

use super::shapes::Shapes;
use super::survey::Survey;
use crate::base::Set;
use crate::ir::{BlockId, Effect, Function, Module, Op, Terminator, TypeId, Value};

/// How many instructions that all paths share may be copied for each.
const SHARED: usize = 24;
const PATHS: usize = 32;

/// Tells whether it changed the function, which has just been rewritten and swept, and then must be again.
pub(super) fn thread(function: &mut Function, module: &Module, surveys: &[Survey], shapes: &mut Shapes) -> bool {
    let mut selectors = Set::default();
    for instruction in &function.instructions {
        if let Op::Switch { selector, .. } = instruction.op {
            selectors.insert(whole_of(function, selector));
        }
    }
    Threading { function, module, surveys, shapes, selectors }.block(Function::BODY)
}

/// The value that `value` was extracted from, or itself.
pub(super) fn whole_of(function: &Function, mut value: Value) -> Value {
    while !value.is_constant()
        && let Op::Extract(whole, _) = function[value].op
    {
        value = whole;
    }
    value
}

struct Threading<'a> {
    function: &'a mut Function,
    module: &'a Module,
    surveys: &'a [Survey],
    shapes: &'a mut Shapes,
    selectors: Set<Value>,
}

impl Threading<'_> {
    fn block(&mut self, block: BlockId) -> bool {
        let all = std::mem::take(&mut self.function[block].instructions);
        let (mut rest, mut changed) = (all.as_slice(), false);
        while let &[value, ref others @ ..] = rest {
            self.function[block].instructions.push(value);
            let length = self.tail_length(value, others).unwrap_or(0);
            if length > 0 {
                self.append_to_paths(value, block, &others[..length]);
                changed = true;
            } else {
                self.function
                    .children(self.function[value].op)
                    .into_iter()
                    .for_each(|child| changed |= self.block(child));
            }
            rest = &others[length..];
        }
        changed
    }

    fn exits_of(&self, label: Value) -> Vec<BlockId> {
        let function = &*self.function;
        let (mut pending, mut exits) = (function.children(function[label].op), Vec::new());
        while let Some(block) = pending.pop() {
            pending
                .extend(function[block].instructions.iter().flat_map(|&value| function.children(function[value].op)));
            if matches!(function[block].terminator, Terminator::Exit(target, _) if target == label) {
                exits.push(block);
            }
        }
        exits
    }

    /// Adds the results of `label` for which each path gives a constant of its own, or one of `known`.
    fn add_known_results(&self, label: Value, known: &mut Vec<Value>) {
        let exits = self.exits_of(label);
        for (index, &result) in self.function[self.function[label].op.results()].iter().enumerate() {
            let given: Vec<Value> = exits.iter().map(|&exit| self.function.passed_by(exit)[index]).collect();
            let is_own = |(path, value): (usize, &Value)| {
                known.contains(value) || self.module.constants.is_literal(*value) && !given[..path].contains(value)
            };
            if given.len() <= PATHS && given.iter().enumerate().all(is_own) {
                known.push(result);
            }
        }
    }

    /// How many of the instructions that follow `label` are worth moving into it.
    fn tail_length(&self, label: Value, following: &[Value]) -> Option<usize> {
        let op = self.function[label].op;
        let is_tested = self.function[op.results()].iter().any(|result| self.selectors.contains(result));
        (is_tested && !matches!(op, Op::Loop { .. })).then_some(())?;
        let (mut known, mut shared, mut length) = (Vec::new(), 0, 0);
        self.add_known_results(label, &mut known);
        for (position, &value) in following.iter().enumerate() {
            let Some(size) = self.size_if_movable(value) else { break };
            match self.function[value].op {
                Op::Switch { selector, .. } if known.contains(&whole_of(self.function, selector)) => {
                    self.add_known_results(value, &mut known);
                    length = position + 1;
                }
                Op::Variable => break,
                Op::Extract(..) => {}
                _ => shared += size,
            }
            if shared > SHARED {
                break;
            }
        }
        Some(length)
    }

    /// None if the instruction, or one in it, depends on which invocations run it together.
    fn size_if_movable(&self, value: Value) -> Option<usize> {
        match self.function[value].op {
            Op::Intrinsic(intrinsic, ..) if intrinsic.effect() != Effect::Pure => None,
            Op::Call(callee, _) if self.surveys[callee.0 as usize].is_convergent => None,
            op => {
                let blocks = self.function.children(op).into_iter();
                let inside = blocks.flat_map(|block| &self.function[block].instructions);
                Some(1 + inside.map(|&inner| self.size_if_movable(inner)).sum::<Option<usize>>()?)
            }
        }
    }

    /// The values of `tail` become results of `label`, under their own names. A reference or a resource cannot, so it
    /// is also made again in `outer`.
    fn append_to_paths(&mut self, label: Value, outer: BlockId, tail: &[Value]) {
        let (exits, function) = (self.exits_of(label), &mut *self.function);
        let (results, span) = (function[label].op.results(), function[label].span);
        let mut passed = function[results].to_vec();
        for &value in tail {
            let ty = function[value].ty;
            if self.shapes.of(&self.module.types, ty).is_opaque {
                function[outer].instructions.push(value);
            } else if ty != TypeId::VOID {
                passed.push(value);
            }
            passed.extend(&function[function[value].op.results()]);
        }
        for exit in exits {
            // A scope that is left at once gives the old results this path's values.
            let body = function.add_block();
            let binding = function.add(Op::Scope { body, results }, TypeId::VOID, span);
            let given = function.passed_by(exit).to_vec();
            function.set_exit(body, binding, &given);
            function[exit].instructions.push(binding);
            function[exit].instructions.extend(tail);
            function.set_exit(exit, label, &passed);
        }
        function.set_results(label, &passed);
    }
}
