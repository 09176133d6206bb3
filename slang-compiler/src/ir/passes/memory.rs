//! Which memory can change while a shader runs, and where.

use super::survey::Survey;
use crate::base::Map;
use crate::ir::{Access, BlockId, BufferKind, Effect, Function, GlobalKind, Module, Op, Resource, Type, Value};

/// Whether every load through `reference` gives the same value.
pub(super) fn is_immutable(module: &Module, function: &Function, reference: Value) -> bool {
    let root = function.root(reference);
    if let Some(global) = module.as_global(root) {
        return matches!(module.globals[global].kind, GlobalKind::Parameter { .. } | GlobalKind::Input);
    }
    if root.is_constant() {
        return false;
    }
    let Op::Contents(buffer) = function[root].op else { return false };
    let Type::Resource(Resource::Buffer(buffer)) = module.types[module.type_of(function, buffer)] else { return false };
    match buffer.kind {
        BufferKind::Constant | BufferKind::ParameterBlock => true,
        BufferKind::Append | BufferKind::Consume => false,
        BufferKind::Structured | BufferKind::ByteAddress | BufferKind::Storage => matches!(buffer.access, Access::Read),
    }
}

/// Where a function writes memory. Instructions are numbered in the order of the text.
pub(super) struct Writes {
    /// For each instruction its number, and the last number inside it.
    ranges: Vec<(u32, u32)>,
    /// For each owner, the numbers of the instructions that write its memory, in order.
    by_owner: Map<Value, Vec<u32>>,
    clock: u32,
}

/// The owner of all buffers and all that pointers reach, since those may overlap.
const DEVICE: Value = Value::FALSE;
/// Stands for all memory but local variables: a call may write any, and a barrier shows what others wrote.
const SHARED: Value = Value::TRUE;

impl Writes {
    pub fn of(function: &Function, surveys: &[Survey]) -> Writes {
        let mut writes =
            Writes { ranges: vec![(0, 0); function.instructions.len()], by_owner: Map::default(), clock: 0 };
        writes.block(function, surveys, Function::BODY);
        writes
    }

    fn block(&mut self, function: &Function, surveys: &[Survey], block: BlockId) {
        for &value in &function[block].instructions {
            self.clock += 1;
            let (number, op) = (self.clock, function[value].op);
            match op {
                Op::Store(reference, _) => self.record(owner(function, reference)),
                Op::Call(callee, _) if !surveys[callee.0 as usize].has_effects => {}
                Op::Intrinsic(intrinsic, ..) if intrinsic.effect() != Effect::Writes => {}
                Op::Call(_, operands) | Op::Intrinsic(_, operands, _) => {
                    self.record(SHARED);
                    function[operands].iter().for_each(|&operand| self.record(owner(function, operand)));
                }
                _ if op.is_construct() => {
                    function.children(op).into_iter().for_each(|child| self.block(function, surveys, child));
                }
                _ => {}
            }
            self.ranges.as_mut_slice()[value.index()] = (number, self.clock);
        }
    }

    fn record(&mut self, owner: Value) {
        self.by_owner.entry(owner).or_default().push(self.clock);
    }

    /// Whether what `load` read may have changed by the time that `user` runs, inside `loops` (the outermost first).
    pub fn may_change(&self, function: &Function, load: Value, user: Value, loops: &[Value]) -> bool {
        let Op::Load(reference) = function[load].op else { return true };
        let from = self.ranges[load.index()].0;
        let repeated = loops.iter().find(|label| self.ranges[label.index()].0 > from);
        let to = self.ranges[repeated.unwrap_or(&user).index()].1;
        let is_written = |owner: Value| {
            let numbers = self.by_owner.get(&owner).map_or(&[][..], Vec::as_slice);
            numbers.get(numbers.partition_point(|&number| number <= from)).is_some_and(|&number| number <= to)
        };
        let owner = owner(function, reference);
        is_written(owner) || owner.is_constant() && is_written(SHARED)
    }
}

/// The variable, reference parameter or global that `reference` leads into, or `DEVICE`.
fn owner(function: &Function, reference: Value) -> Value {
    let root = function.root(reference);
    if root.is_constant() || matches!(function[root].op, Op::Variable | Op::Parameter) { root } else { DEVICE }
}
