//! Putting one value for another throughout a function.

use crate::ir::{Function, Value};

/// For some parameters and results, which nothing lists any longer, the values that stand for them.
#[derive(Debug, Default)]
pub(super) struct Replacements {
    values: Vec<Option<Value>>,
}

impl Replacements {
    pub fn apply(&self, function: &mut Function) {
        if !self.values.is_empty() {
            function.map_operands(|value| self.resolve(value));
        }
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
