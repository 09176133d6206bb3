//! The operands of operations, and the blocks of constructs, for code that treats them all alike.

use super::{BlockId, Function, List, Op, Terminator, Value};

impl Op {
    /// The operation with `change` applied to each operand in order, but for those in [`Op::list`].
    #[inline(always)]
    pub(super) fn map(mut self, mut change: impl FnMut(Value) -> Value) -> Op {
        match &mut self {
            Op::Unary(_, a) | Op::Convert(a) | Op::Bitcast(a) | Op::Extract(a, _) | Op::Swizzle(a, _) => {
                *a = change(*a)
            }
            Op::Load(a) | Op::Field(a, _) | Op::Contents(a) | Op::Counter(a) | Op::ArrayLength(a) => *a = change(*a),
            Op::Dereference(a) | Op::AddressOf(a) => *a = change(*a),
            Op::If { condition: a, .. } | Op::Switch { selector: a, .. } => *a = change(*a),
            Op::Binary(_, a, b) | Op::ExtractDynamic(a, b) | Op::Insert(a, _, b) => (*a, *b) = (change(*a), change(*b)),
            Op::Store(a, b) | Op::Element(a, b) | Op::Offset(a, b) => (*a, *b) = (change(*a), change(*b)),
            Op::Select(a, b, c) => (*a, *b, *c) = (change(*a), change(*b), change(*c)),
            Op::Parameter | Op::Variable | Op::Scope { .. } => {}
            Op::Construct(_) | Op::Call(..) | Op::Intrinsic(..) | Op::Loop { .. } => {}
        }
        self
    }

    /// The operands of an operation that takes any number.
    #[inline(always)]
    pub(super) fn list(self) -> List {
        match self {
            Op::Construct(list) | Op::Call(_, list) | Op::Intrinsic(_, list, _) | Op::Loop { initial: list, .. } => {
                list
            }
            _ => List::EMPTY,
        }
    }

    #[inline(always)]
    pub(super) fn is_construct(self) -> bool {
        matches!(self, Op::If { .. } | Op::Switch { .. } | Op::Loop { .. } | Op::Scope { .. })
    }
}

impl Function {
    /// Calls `visit` with each operand of `op`.
    #[inline(always)]
    pub fn each_operand(&self, op: Op, mut visit: impl FnMut(Value)) {
        let list = op.list();
        if list.length == 0 {
            op.map(|operand| {
                visit(operand);
                operand
            });
        } else {
            for &operand in &self[list] {
                visit(operand);
            }
        }
    }

    /// Calls `visit` with each value that a block's terminator uses.
    #[inline(always)]
    pub fn each_given(&self, block: BlockId, mut visit: impl FnMut(Value)) {
        if let Terminator::Return(value) = self[block].terminator {
            visit(value);
        }
        for &value in self.passed_by(block) {
            visit(value);
        }
    }

    /// Applies `change` to every operand, and to every value that a terminator passes.
    pub(super) fn map_operands(&mut self, change: impl Fn(Value) -> Value) {
        for instruction in &mut self.instructions {
            instruction.op = instruction.op.map(&change);
        }
        for value in &mut self.lists {
            *value = change(*value);
        }
        for block in &mut self.blocks {
            if let Terminator::Return(value) = &mut block.terminator {
                *value = change(*value);
            }
        }
    }

    /// The block at `index` among those of a construct; none past the last, or for any other operation.
    #[inline(always)]
    pub(super) fn child(&self, op: Op, index: usize) -> Option<BlockId> {
        match (op, index) {
            (Op::If { accept: block, .. }, 0) | (Op::If { reject: block, .. }, 1) => Some(block),
            (Op::Loop { body, .. } | Op::Scope { body, .. }, 0) => Some(body),
            (Op::Switch { cases, .. }, _) => self.switches[cases as usize].get(index).map(|case| case.block),
            _ => None,
        }
    }

    /// The blocks of a construct.
    pub fn children(&self, op: Op) -> Vec<BlockId> {
        let mut blocks = Vec::new();
        while let Some(block) = self.child(op, blocks.len()) {
            blocks.push(block);
        }
        blocks
    }

    /// The values that a block's terminator passes on, but for a function's result.
    pub(super) fn passed_by(&self, block: BlockId) -> &[Value] {
        match self[block].terminator {
            Terminator::Exit(_, list) | Terminator::Repeat(list) => &self[list],
            Terminator::Return(_) | Terminator::Discard | Terminator::Unreachable => &[],
        }
    }

    pub(super) fn set_results(&mut self, label: Value, values: &[Value]) {
        let list = self.add_list(values);
        match &mut self[label].op {
            Op::If { results, .. } | Op::Switch { results, .. } => *results = list,
            Op::Loop { results, .. } | Op::Scope { results, .. } => *results = list,
            other => panic!("{other:?} has no results"),
        }
    }

    /// Makes `block` end by leaving `label` with `values`.
    pub(super) fn set_exit(&mut self, block: BlockId, label: Value, values: &[Value]) {
        self[block].terminator = Terminator::Exit(label, self.add_list(values));
    }

    /// The reference that `reference` is a part of, and that is no part of another.
    #[inline(always)]
    pub(super) fn root(&self, mut reference: Value) -> Value {
        while !reference.is_constant()
            && let Op::Field(base, _) | Op::Element(base, _) = self[reference].op
        {
            reference = base;
        }
        reference
    }
}
