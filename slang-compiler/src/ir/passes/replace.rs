//! Putting one value for another throughout a function.

use crate::ir::{Function, Terminator, Value};

/// For some parameters and results, which nothing lists any longer, the values that stand for them.
#[derive(Debug, Default)]
pub(super) struct Replacements {
    values: Vec<Option<Value>>,
}

impl Replacements {
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn insert(&mut self, old: Value, new: Value) {
        if self.values.len() <= old.index() {
            self.values.resize(old.index() + 1, None);
        }
        self.values[old.index()] = Some(new);
    }

    #[inline(always)]
    pub fn resolve(&self, mut value: Value) -> Value {
        let values = self.values.as_slice();
        while (value.0 as usize) < values.len()
            && let Some(next) = values[value.0 as usize]
        {
            value = next;
        }
        value
    }
}

impl Function {
    pub(super) fn replace_operands(&mut self, replacements: &Replacements) {
        for instruction in &mut self.instructions {
            instruction.op = instruction.op.map(|operand| replacements.resolve(operand));
        }
        for value in &mut self.lists {
            *value = replacements.resolve(*value);
        }
        for block in &mut self.blocks {
            if let Terminator::Return(value) = &mut block.terminator {
                *value = replacements.resolve(*value);
            }
        }
    }
}
