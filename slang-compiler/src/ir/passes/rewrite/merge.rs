//! Joining the paths that leave a construct: where they disagree on a value, the construct gets a result.

use super::Rewriter;
use super::slots::Checkpoint;
use crate::base::BinaryOp;
use crate::ir::{BlockId, List, Op, Terminator, TypeId, Value};

/// An open construct of the copy.
pub(super) struct Target {
    pub label: Value,
    /// The block that it will stand in, and how many instructions that had when it began.
    pub outer: BlockId,
    start: usize,
    pub slots: Checkpoint,
    pub in_sight: usize,
    pub edges: Vec<Edge>,
    /// A branch that would have left it was found never to be taken.
    pub was_tested: bool,
}

/// A path to the end of a construct.
pub(super) struct Edge {
    pub block: BlockId,
    /// The results that the source's construct has.
    values: Vec<Value>,
    changes: Vec<(u32, Value)>,
    /// The results that the copy needs.
    arguments: Vec<Value>,
}

/// How the paths of one construct are being joined.
struct Join {
    label: Value,
    edges: Vec<Edge>,
    results: Vec<Value>,
    /// Set if the construct was an `if` that became selections.
    condition: Option<Value>,
}

impl Rewriter<'_> {
    /// Begins a construct in the current block, and gives the index of its target.
    pub(super) fn open(&mut self) -> usize {
        let outer = self.builder.draft.block.expect("only what is reached is copied");
        let function = &mut self.builder.draft.function;
        let label = function.add(Op::Parameter, TypeId::VOID, self.builder.span);
        let (start, slots, in_sight) = (function[outer].instructions.len(), self.slots.begin(), self.in_sight.mark());
        self.targets.push(Target { label, outer, start, slots, in_sight, edges: Vec::new(), was_tested: false });
        self.targets.len() - 1
    }

    pub(super) fn exit(&mut self, target: usize, values: Vec<Value>) {
        let Some(block) = self.builder.draft.block else { return };
        let target = &mut self.targets.as_mut_slice()[target];
        let changes = self.slots.changes_since(target.slots);
        target.edges.push(Edge { block, values, changes, arguments: Vec::new() });
        self.builder.terminate(Terminator::Exit(target.label, List::EMPTY));
    }

    /// Ends a scope, whose instructions went straight into the outer block. They stay there unless it was left early.
    pub(super) fn close_scope(&mut self) -> Vec<Value> {
        let target = self.targets.last_mut().expect("a scope is open");
        let (outer, start) = (target.outer, target.start);
        let values = match target.edges.as_mut_slice() {
            [] => Vec::new(),
            [only] if only.block == outer => {
                self.builder.draft.function[outer].terminator = Terminator::Unreachable;
                self.builder.draft.block = Some(outer);
                std::mem::take(&mut only.values)
            }
            _ => {
                let body = self.move_tail(outer, start);
                return self.close(Op::Scope { body, results: List::EMPTY });
            }
        };
        self.slots.end(target.slots);
        self.targets.pop();
        values
    }

    /// Moves the terminator of `block`, and its instructions from `start` on, to a new block.
    fn move_tail(&mut self, block: BlockId, start: usize) -> BlockId {
        let function = &mut self.builder.draft.function;
        let tail = function.add_block();
        function[tail].instructions = function[block].instructions.split_off(start);
        function[tail].terminator = std::mem::replace(&mut function[block].terminator, Terminator::Unreachable);
        if let Terminator::Exit(label, _) = function[tail].terminator
            && let Some(target) = self.targets.iter_mut().rfind(|target| target.label == label)
            && let Some(edge) = target.edges.last_mut()
        {
            edge.block = tail;
        }
        tail
    }

    /// Ends the innermost construct as `op`, and gives the results that the source's has.
    pub(super) fn close(&mut self, op: Op) -> Vec<Value> {
        let Target { label, outer, slots, in_sight, edges, .. } = self.targets.pop().expect("a construct is open");
        self.slots.restore(slots);
        self.slots.end(slots);
        self.in_sight.forget_since(in_sight);
        self.builder.draft.block = Some(outer);
        self.builder.span = self.function()[label].span;
        let condition = self.flatten(op, &edges, outer);
        if condition.is_none() {
            self.function()[label].op = op;
            self.function()[outer].instructions.push(label);
        }
        if edges.is_empty() {
            self.builder.unreachable();
            return Vec::new();
        }
        let mut join = Join { label, edges, results: Vec::new(), condition };
        let mut values = Vec::new();
        for index in 0..join.edges[0].values.len() {
            let mut incoming: Vec<Value> = join.edges.iter().map(|edge| edge.values[index]).collect();
            values.push(self.join(&mut join, &mut incoming));
        }
        self.join_slots(&mut join);
        if !join.results.is_empty() {
            let function = self.function();
            function.set_results(label, &join.results);
            for edge in &join.edges {
                function.set_exit(edge.block, label, &edge.arguments);
            }
        }
        values
    }

    fn join_slots(&mut self, join: &mut Join) {
        let count = join.edges.len();
        // A column for each slot that some path changes, with its value on every path.
        let (mut changed, mut table) = (Vec::new(), Vec::new());
        for row in 0..count {
            for &(index, value) in &join.edges.as_slice()[row].changes {
                let slot = &mut self.slots.slots.as_mut_slice()[index as usize];
                if slot.column == u32::MAX {
                    slot.column = changed.len() as u32;
                    changed.push(index);
                    table.resize(table.len() + count, slot.value);
                }
                table.as_mut_slice()[slot.column as usize * count + row] = value;
            }
        }
        let mut rest = table.as_mut_slice();
        for &index in &changed {
            let incoming;
            (incoming, rest) = rest.split_at_mut(count);
            let value = self.join(join, incoming);
            self.slots.slots.as_mut_slice()[index as usize].column = u32::MAX;
            self.slots.set(index, value);
        }
    }

    /// The value that is `incoming[i]` if the construct was left by its edge `i`.
    fn join(&mut self, join: &mut Join, incoming: &mut [Value]) -> Value {
        let (mut common, mut agree) = (None, true);
        for value in &mut *incoming {
            *value = self.forwarded.resolve(*value);
            if !self.builder.is_undefined(*value) {
                agree &= common.get_or_insert(*value).0 == value.0;
            }
        }
        let Some(common) = common else { return incoming[0] };
        if let Some(condition) = join.condition {
            return self.select(condition, incoming[0], incoming[1]);
        }
        if agree && self.is_older(common, join.label) {
            return common;
        }
        let ty = self.builder.type_of(common);
        if let Some(count) = self.should_split(incoming, ty) {
            let mut parts = Vec::with_capacity(count as usize);
            for index in 0..count {
                let mut members: Vec<Value> = incoming.iter().map(|&value| self.extract(value, index)).collect();
                parts.push(self.join(join, &mut members));
            }
            return self.construct(&parts, ty);
        }
        for (edge, value) in join.edges.iter_mut().zip(incoming) {
            edge.arguments.push(*value);
        }
        let result = self.builder.draft.function.add(Op::Parameter, ty, self.builder.span);
        join.results.push(result);
        result
    }

    /// Whether `value`, which is visible in the construct, is also visible after it.
    fn is_older(&self, mut value: Value, label: Value) -> bool {
        while let Op::Extract(composite, _) = self.builder.definition(value) {
            value = self.forwarded.resolve(composite);
        }
        value.0 < label.0 || self.is_hoisted(value)
    }

    /// Runs both arms of an `if` in `outer`, if they do next to nothing, and gives its condition.
    fn flatten(&mut self, op: Op, edges: &[Edge], outer: BlockId) -> Option<Value> {
        let (Op::If { condition, accept, reject, .. }, [_, _]) = (op, edges) else { return None };
        let function = &mut self.builder.draft.function;
        let (first, second) = (&function[accept].instructions, &function[reject].instructions);
        let is_cheap = |&value: &Value| match function[value].op {
            Op::Binary(operator, ..) => !matches!(operator, BinaryOp::Divide | BinaryOp::Remainder),
            Op::Unary(..) | Op::Convert(_) | Op::Bitcast(_) | Op::Select(..) | Op::Construct(_) | Op::Swizzle(..) => {
                true
            }
            _ => false,
        };
        let is_small = first.len() + second.len() <= 3 && first.iter().chain(second).all(is_cheap);
        if !is_small {
            return None;
        }
        for arm in [accept, reject] {
            let mut moved = std::mem::take(&mut function[arm].instructions);
            function[outer].instructions.append(&mut moved);
        }
        Some(condition)
    }
}
