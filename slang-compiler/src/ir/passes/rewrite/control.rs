//! Copying constructs and terminators.

use super::{Frame, Returns, Rewriter};
use crate::diagnostic::ir as report;
use crate::ir::passes::UNROLL_LIMIT;
use crate::ir::{BlockId, Case, List, LoopHint, Op, Terminator, Value};

/// A loop that run-time values may end is unrolled until it has this many exits: its constant test may be idle.
const UNROLLED_EXITS: usize = 32;

/// A value that goes from round to round of a loop, as one or several of its parameters.
struct Carried {
    /// Its slot; none for a parameter of the source's loop.
    slot: Option<u32>,
    initial: Value,
}

impl Rewriter<'_> {
    pub(super) fn block(&mut self, frame: &mut Frame, block: BlockId) {
        if self.instructions(frame, block) {
            self.terminator(frame, frame.function[block].terminator);
        }
    }

    fn terminator(&mut self, frame: &Frame, terminator: Terminator) {
        match (terminator, frame.returns) {
            (Terminator::Exit(label, values), _) => self.exit(frame.get(label).index(), frame.get_all(values)),
            (Terminator::Return(value), Returns::To(target)) => self.exit(target, vec![frame.get(value)]),
            (Terminator::Return(value), _) => self.builder.return_value(frame.get(value)),
            (Terminator::Discard | Terminator::Unreachable, _) => self.builder.terminate(terminator),
            (Terminator::Repeat(_), _) => unreachable!("only a loop's body repeats"),
        }
    }

    /// Begins the construct that the exits of `label` go to.
    fn open_for(&mut self, frame: &mut Frame, label: Value) -> usize {
        let target = self.open();
        frame.set(label, Value(target as u32));
        target
    }

    /// Copies a construct of which only `block` runs, and once.
    pub(super) fn copy_as_scope(&mut self, frame: &mut Frame, label: Value, block: BlockId) {
        let results = frame.function[label].op.results();
        if frame.survey.is_left_early(label) {
            self.open_for(frame, label);
            self.block(frame, block);
            frame.set_all(results, &self.close_scope());
        } else if self.instructions(frame, block) {
            match frame.function[block].terminator {
                Terminator::Exit(target, values) if target.0 == label.0 => {
                    frame.set_all(results, &frame.get_all(values))
                }
                terminator => self.terminator(frame, terminator),
            }
        }
    }

    /// Copies one of the blocks that the innermost construct chooses between.
    fn arm(&mut self, frame: &mut Frame, block: BlockId) -> BlockId {
        let target = self.targets.last().expect("a construct is open");
        self.slots.restore(target.slots);
        self.in_sight.forget_since(target.in_sight);
        let copy = self.function().add_block();
        self.builder.draft.block = Some(copy);
        self.block(frame, block);
        copy
    }

    pub(super) fn copy_if(&mut self, frame: &mut Frame, label: Value) {
        let Op::If { condition, accept, reject, results } = frame.function[label].op else { return };
        let condition = frame.get(condition);
        if let Value::TRUE | Value::FALSE = condition {
            let (taken, other) = if condition == Value::TRUE { (accept, reject) } else { (reject, accept) };
            if let Terminator::Exit(left, _) = frame.function[other].terminator
                && left != label
            {
                self.targets[frame.get(left).index()].was_tested = true;
            }
            return self.copy_as_scope(frame, label, taken);
        }
        // Only its arms may exit an `if`; a scope around it takes the other exits.
        let needs_scope = frame.survey.is_left_early(label);
        self.open_for(frame, label);
        if needs_scope {
            self.open();
        }
        let (accept, reject) = (self.arm(frame, accept), self.arm(frame, reject));
        let mut values = self.close(Op::If { condition, accept, reject, results: List::EMPTY });
        if needs_scope {
            values = self.close_scope();
        }
        frame.set_all(results, &values);
    }

    pub(super) fn copy_switch(&mut self, frame: &mut Frame, label: Value) {
        let Op::Switch { selector, cases, results } = frame.function[label].op else { return };
        let (selector, cases) = (frame.get(selector), &frame.function.switches[cases as usize]);
        let known = self.builder.as_constant(selector);
        if known.is_some() || cases.len() == 1 {
            let matches = |case: &&Case| known.is_some_and(|known| case.labels.contains(&known));
            let case = cases.iter().find(matches).or(cases.last()).expect("a switch has a default");
            return self.copy_as_scope(frame, label, case.block);
        }
        self.open_for(frame, label);
        let mut copies = Vec::with_capacity(cases.len());
        for case in cases {
            copies.push(Case { labels: case.labels.clone(), block: self.arm(frame, case.block) });
        }
        let cases = self.function().switches.len() as u32;
        self.function().switches.push(copies);
        frame.set_all(results, &self.close(Op::Switch { selector, cases, results: List::EMPTY }));
    }

    pub(super) fn copy_loop(&mut self, frame: &mut Frame, label: Value) {
        let Op::Loop { initial, body, results, hint } = frame.function[label].op else { return };
        let initial = frame.get_all(initial);
        let values = match hint {
            LoopHint::ForceUnroll(rounds) => self.unroll(frame, label, body, initial, rounds),
            _ => self.rolled(frame, label, body, initial, hint),
        };
        frame.set_all(results, &values);
    }

    /// Copies a loop's body, and gives the parameters of the next round if there is one.
    fn round(&mut self, frame: &mut Frame, body: BlockId, parameters: &[Value]) -> Option<Vec<Value>> {
        frame.set_all(frame.function[body].parameters, parameters);
        if self.instructions(frame, body) {
            match frame.function[body].terminator {
                Terminator::Repeat(values) => return Some(frame.get_all(values)),
                terminator => self.terminator(frame, terminator),
            }
        }
        None
    }

    /// Copies round after round while constants decide the loop's test, or for `rounds`. What is left stays a loop.
    fn unroll(
        &mut self,
        frame: &mut Frame,
        label: Value,
        body: BlockId,
        mut values: Vec<Value>,
        rounds: u32,
    ) -> Vec<Value> {
        let span = self.builder.span;
        let target = self.open_for(frame, label);
        let mut done = 0;
        while let Some(next) = self.round(frame, body, &values) {
            (values, done) = (next, done + 1);
            if done > UNROLL_LIMIT {
                self.fail(report::too_many_rounds(span, &UNROLL_LIMIT));
                break;
            }
            let open = &mut self.targets[target];
            let is_counted = std::mem::take(&mut open.was_tested) && open.edges.len() <= UNROLLED_EXITS;
            if !is_counted && done >= rounds {
                let results = self.rolled(frame, label, body, values, LoopHint::Unroll);
                self.exit(target, results);
                break;
            }
        }
        self.close_scope()
    }

    fn rolled(
        &mut self,
        frame: &mut Frame,
        label: Value,
        body: BlockId,
        initial: Vec<Value>,
        hint: LoopHint,
    ) -> Vec<Value> {
        self.open_for(frame, label);
        let copy = self.function().add_block();
        self.builder.draft.block = Some(copy);
        let carried = self.carried(frame, body, &initial);
        let (mut parameters, mut first, mut own) = (Vec::new(), Vec::new(), Vec::new());
        for &Carried { slot, initial } in &carried {
            let value = self.parameters_for(initial, &mut parameters, &mut first);
            match slot {
                Some(slot) => self.slots.set(slot, value),
                None => own.push(value),
            }
        }
        let mut next = Vec::new();
        if let Some(own) = self.round(frame, body, &own) {
            for (index, &Carried { slot, initial }) in carried.iter().enumerate() {
                self.leaves(slot.map_or_else(|| own[index], |slot| self.slots.get(slot)), initial, &mut next);
            }
        }
        self.drop_unchanged(&mut parameters, &mut first, &mut next);
        let function = self.function();
        let (initial, next) = (function.add_list(&first), function.add_list(&next));
        function[copy].parameters = function.add_list(&parameters);
        self.builder.terminate(Terminator::Repeat(next));
        self.close(Op::Loop { initial, body: copy, results: List::EMPTY, hint })
    }

    fn carried(&mut self, frame: &Frame, body: BlockId, initial: &[Value]) -> Vec<Carried> {
        let mut carried: Vec<Carried> = initial.iter().map(|&initial| Carried { slot: None, initial }).collect();
        for &written in frame.survey.written_in(body) {
            // Two reference parameters may lead to one slot.
            let may_repeat = matches!(frame.function[written].op, Op::Parameter);
            if let Some(slot) = self.slots.slot_of(frame.get(written))
                && !(may_repeat && carried.iter().any(|other| other.slot == Some(slot)))
            {
                carried.push(Carried { slot: Some(slot), initial: self.slots.get(slot) });
            }
        }
        carried
    }

    /// Makes a parameter for each leaf of `initial`, and gives the value that they make up.
    fn parameters_for(&mut self, initial: Value, parameters: &mut Vec<Value>, first: &mut Vec<Value>) -> Value {
        let ty = self.builder.type_of(initial);
        let Some(count) = self.split_count(&[initial], ty) else {
            let parameter = self.builder.draft.function.add(Op::Parameter, ty, self.builder.span);
            parameters.push(parameter);
            first.push(initial);
            return parameter;
        };
        let mut parts = Vec::with_capacity(count as usize);
        for index in 0..count {
            let member = self.extract(initial, index);
            parts.push(self.parameters_for(member, parameters, first));
        }
        self.construct(&parts, ty)
    }

    /// Takes `value` apart as `initial` was.
    fn leaves(&mut self, value: Value, initial: Value, leaves: &mut Vec<Value>) {
        let Some(count) = self.split_count(&[initial], self.builder.type_of(value)) else { return leaves.push(value) };
        for index in 0..count {
            let (member, initial) = (self.extract(value, index), self.extract(initial, index));
            self.leaves(member, initial, leaves);
        }
    }

    /// Replaces each parameter that keeps its first value by that value. `next` is empty if the loop never repeats.
    fn drop_unchanged(&mut self, parameters: &mut Vec<Value>, first: &mut Vec<Value>, next: &mut Vec<Value>) {
        let mut kept = 0;
        for index in 0..parameters.len() {
            let (parameter, initial) = (parameters[index], self.forwarded.resolve(first[index]));
            match next.get(index).map(|&value| self.forwarded.resolve(value)) {
                Some(value) if self.builder.is_undefined(initial) && self.is_hoisted(value) => {
                    self.forwarded.insert(parameter, value);
                }
                Some(value) if value != parameter && value != initial => {
                    (parameters[kept], first[kept], next[kept]) = (parameter, initial, value);
                    kept += 1;
                }
                _ => self.forwarded.insert(parameter, initial),
            }
        }
        for list in [parameters, first, next] {
            list.truncate(kept);
        }
    }
}
