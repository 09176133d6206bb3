//! Makes exits legal for SPIR-V, where one leaves a single construct.
//!
//! A scope whose exits can all be turned into the ends of `if` arms disappears. Any other exit that would cross a
//! construct leaves that construct with a flag instead, and a test after it goes on.

use super::replace::Replacements;
use crate::ir::{BlockId, ConstantKind, Constants, Function, List, Op, Terminator, TypeId, Value};

/// How much deeper blocks may nest for the sake of removing one scope.
const DEPTH: u32 = 32;

/// Tells whether it added flags, some of which may prove idle.
pub(super) fn legalize(function: &mut Function, constants: &mut Constants) -> bool {
    if function.blocks.len() == 1 {
        return false;
    }
    let mut pass = Exits { function, constants, replaced: Replacements::default(), has_flags: false };
    pass.block(Function::BODY, Value::VOID);
    pass.replaced.apply(pass.function);
    pass.has_flags
}

struct Exits<'a> {
    function: &'a mut Function,
    constants: &'a mut Constants,
    /// For each result that no construct has any longer, the value that it would have had.
    replaced: Replacements,
    has_flags: bool,
}

impl Exits<'_> {
    fn block(&mut self, block: BlockId, innermost_loop: Value) {
        let all = std::mem::take(&mut self.function[block].instructions);
        let mut kept = Vec::with_capacity(all.len());
        let mut rest = all.as_slice();
        while let &[value, ref others @ ..] = rest {
            rest = others;
            if self.function[value].op.is_construct() {
                self.construct(value, block, innermost_loop, &mut kept);
            } else {
                kept.push(value);
            }
        }
        self.function[block].instructions = kept;
    }

    fn construct(&mut self, label: Value, outer: BlockId, innermost_loop: Value, kept: &mut Vec<Value>) {
        let mut op = self.function[label].op;
        if let Op::Loop { body, results, .. } = op
            && !matches!(self.function[body].terminator, Terminator::Repeat(_))
            && self.function[body].parameters.length == 0
        {
            op = Op::Scope { body, results };
            self.function[label].op = op;
        }
        let innermost_loop = if matches!(op, Op::Loop { .. }) { label } else { innermost_loop };
        let mut index = 0;
        while let Some(block) = self.function.child(op, index) {
            self.block(block, innermost_loop);
            index += 1;
        }
        match op {
            Op::If { .. } => kept.push(label),
            Op::Scope { body, .. } if self.can_dissolve(label, body, &[], 0) => self.dissolve(label, body, outer, kept),
            _ => {
                kept.push(label);
                self.reroute(label, outer, innermost_loop, kept);
            }
        }
    }

    fn replace(&mut self, results: List, values: &[Value]) {
        for (result, &value) in self.function[results].iter().zip(values) {
            self.replaced.insert(*result, value);
        }
    }

    /// New results like those of `label`.
    fn results_like(&mut self, label: Value) -> Vec<Value> {
        let (results, span) = (self.function[label].op.results(), self.function[label].span);
        let results = self.function[results].to_vec();
        results.into_iter().map(|result| self.function.add(Op::Parameter, self.function[result].ty, span)).collect()
    }

    fn target_of(&self, block: BlockId) -> Option<Value> {
        if let Terminator::Exit(label, _) = self.function[block].terminator { Some(label) } else { None }
    }
}

/// Removing scopes. Everything in the scope is legal, so only `if`s stand between it and its exits.
impl Exits<'_> {
    /// The first `if` in `block` that has an exit of `scope` in it: its position, its label and its arms.
    fn first_exiting(&self, scope: Value, block: BlockId, from: usize) -> Option<(usize, Value, [BlockId; 2])> {
        let instructions = self.function[block].instructions.as_slice();
        let mut position = from;
        while position < instructions.len() {
            let label = instructions[position];
            if let Op::If { accept, reject, .. } = self.function[label].op
                && (self.has_exit(scope, accept) || self.has_exit(scope, reject))
            {
                return Some((position, label, [accept, reject]));
            }
            position += 1;
        }
        None
    }

    fn has_exit(&self, scope: Value, block: BlockId) -> bool {
        self.target_of(block) == Some(scope) || self.first_exiting(scope, block, 0).is_some()
    }

    /// Whether `block`, and after it `rest` (blocks from some position on, the next last), can be nested so that
    /// nothing follows an exit of `scope`.
    fn can_dissolve(&self, scope: Value, block: BlockId, rest: &[(BlockId, usize)], depth: u32) -> bool {
        self.can_dissolve_from(scope, &[rest, &[(block, 0)]].concat(), depth)
    }

    fn can_dissolve_from(&self, scope: Value, pieces: &[(BlockId, usize)], depth: u32) -> bool {
        let [later @ .., (block, from)] = pieces else { return true };
        let Some((position, label, arms)) = self.first_exiting(scope, *block, *from) else {
            return self.can_dissolve_from(scope, later, depth);
        };
        let goes_on = arms.map(|arm| self.target_of(arm) == Some(label));
        let rest = [later, &[(*block, position + 1)]].concat();
        let can_dissolve =
            |arm: usize| self.can_dissolve(scope, arms[arm], if goes_on[arm] { &rest } else { &[] }, depth + 1);
        // Only one arm can take what follows, unless that is just a terminator.
        let is_last = || rest.iter().all(|&(block, from)| self.function[block].instructions.len() == from);
        depth < DEPTH && (goes_on != [true, true] || is_last()) && can_dissolve(0) && can_dissolve(1)
    }

    fn dissolve(&mut self, scope: Value, body: BlockId, outer: BlockId, kept: &mut Vec<Value>) {
        self.sink(scope, body);
        kept.append(&mut self.function[body].instructions);
        if self.target_of(body) == Some(scope) {
            let values = self.function.passed_by(body).to_vec();
            self.replace(self.function[scope].op.results(), &values);
        } else {
            self.function[outer].terminator = self.function[body].terminator;
        }
    }

    /// Leaves no exit of `scope` in `block` but its own terminator.
    fn sink(&mut self, scope: Value, block: BlockId) {
        let Some((position, label, arms)) = self.first_exiting(scope, block, 0) else { return };
        let mut rest = self.function[block].instructions.split_off(position + 1);
        let (results, is_last) = (self.function[label].op.results(), rest.is_empty());
        for arm in arms {
            if self.target_of(arm) == Some(label) {
                let values = self.function.passed_by(arm).to_vec();
                self.function[arm].terminator = if is_last {
                    self.terminator_with(block, results, &values)
                } else {
                    self.replace(results, &values);
                    self.function[arm].instructions.append(&mut rest);
                    self.function[block].terminator
                };
            }
            self.sink(scope, arm);
            if let Terminator::Exit(target, values) = self.function[arm].terminator
                && target == scope
            {
                self.function[arm].terminator = Terminator::Exit(label, values);
            }
        }
        let results = self.results_like(scope);
        self.function.set_results(label, &results);
        self.function.set_exit(block, scope, &results);
    }

    /// The terminator of `block`, with `values` for `results`.
    fn terminator_with(&mut self, block: BlockId, results: List, values: &[Value]) -> Terminator {
        let change = |value| {
            let value = self.replaced.resolve(value);
            self.function[results].iter().position(|&result| result == value).map_or(value, |index| values[index])
        };
        match self.function[block].terminator {
            Terminator::Exit(label, passed) => {
                let passed: Vec<Value> = self.function[passed].iter().copied().map(change).collect();
                Terminator::Exit(label, self.function.add_list(&passed))
            }
            Terminator::Return(value) => Terminator::Return(change(value)),
            other => other,
        }
    }
}

/// Exits with flags.
impl Exits<'_> {
    /// The blocks in `op` that exit it, or something outside it. `inside` has the constructs between.
    fn find_exits(&self, op: Op, inside: &mut Vec<Value>, found: &mut Vec<(BlockId, Value)>) {
        let mut index = 0;
        while let Some(block) = self.function.child(op, index) {
            index += 1;
            let mut rest = self.function[block].instructions.as_slice();
            while let &[value, ref others @ ..] = rest {
                rest = others;
                if let inner @ (Op::If { .. } | Op::Switch { .. } | Op::Scope { .. }) = self.function[value].op {
                    inside.push(value);
                    self.find_exits(inner, inside, found);
                    inside.pop();
                }
            }
            if let Some(target) = self.target_of(block)
                && inside.last() != Some(&target)
                && !inside.contains(&target)
            {
                found.push((block, target));
            }
        }
    }

    /// Makes the exits that may not cross the construct `label` end there, and adds what continues them.
    fn reroute(&mut self, label: Value, outer: BlockId, innermost_loop: Value, kept: &mut Vec<Value>) {
        let mut exits = Vec::new();
        self.find_exits(self.function[label].op, &mut Vec::new(), &mut exits);
        exits.retain(|&(_, target)| target == label || target != innermost_loop);
        let mut targets = Vec::new();
        for &(_, target) in &exits {
            if target != label && !targets.contains(&target) {
                targets.push(target);
            }
        }
        if targets.is_empty() {
            return;
        }
        // If the construct has no end of its own, the last target needs no test.
        let untested = if exits.iter().any(|&(_, target)| target == label) { None } else { targets.last().copied() };
        let span = self.function[label].span;
        let mut results = self.function[self.function[label].op.results()].to_vec();
        let mut starts = vec![(label, 0, None)];
        let mut flags = Vec::new();
        for target in targets {
            let values = self.results_like(target);
            let start = results.len();
            results.extend(&values);
            if untested == Some(target) {
                self.function.set_exit(outer, target, &values);
                starts.push((target, start, None));
            } else {
                let flag = self.function.add(Op::Parameter, TypeId::BOOL, span);
                kept.push(self.exit_if(flag, target, &values));
                starts.push((target, start, Some(results.len())));
                flags.push(results.len());
                results.push(flag);
            }
        }
        let mut blank: Vec<Value> = results
            .iter()
            .map(|&result| self.constants.intern(self.function[result].ty, ConstantKind::Undefined))
            .collect();
        flags.into_iter().for_each(|flag| blank[flag] = Value::FALSE);
        for (block, target) in exits {
            let &(_, start, flag) = starts.iter().find(|(other, ..)| *other == target).expect("each target is listed");
            let (mut values, passed) = (blank.clone(), self.function.passed_by(block));
            values[start..start + passed.len()].copy_from_slice(passed);
            if let Some(flag) = flag {
                values[flag] = Value::TRUE;
            }
            self.function.set_exit(block, label, &values);
        }
        self.function.set_results(label, &results);
    }

    fn exit_if(&mut self, condition: Value, target: Value, values: &[Value]) -> Value {
        self.has_flags = true;
        let function = &mut *self.function;
        let (accept, reject) = (function.add_block(), function.add_block());
        let op = Op::If { condition, accept, reject, results: List::EMPTY };
        let test = function.add(op, TypeId::VOID, function[condition].span);
        function.set_exit(accept, target, values);
        function.set_exit(reject, test, &[]);
        test
    }
}
