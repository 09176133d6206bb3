//! Reaches the members of aggregates in memory, so that no array or struct is copied for the sake of one member.
//!
//! An aggregate value that is indexed at run time needs an address. That is where it was loaded from, if nothing
//! has written there since; a table, if it is a constant; and otherwise one copy in a variable.

use super::memory::{Writes, is_immutable};
use super::survey::Survey;
use crate::base::{Constant, Map, Scalar};
use crate::ir::{BlockId, Function, Global, GlobalKind, List, Module, Op, Type, TypeId, Value};

/// The private globals that hold the constants that are indexed at run time.
pub(super) type Tables = Map<Value, Value>;

/// Tells whether it changed anything. The function has been swept, and then needs it again.
pub(super) fn reach_in_memory(
    function: &mut Function,
    module: &mut Module,
    surveys: &[Survey],
    tables: &mut Tables,
) -> bool {
    let mut changed = false;
    if function.instructions.iter().any(|instruction| indexed_aggregate(module, function, instruction.op).is_some()) {
        let writes = Writes::of(function, surveys);
        let levels = vec![0; function.instructions.len()];
        let (open, loops, copies) = (Vec::new(), Vec::new(), Map::default());
        Addresses { function, module, tables, writes, levels, open, loops, copies }.block(Function::BODY);
        changed = true;
    }
    let mut is_used_whole = vec![false; function.instructions.len()];
    find_whole_uses(function, Function::BODY, &mut is_used_whole);
    changed | narrow_loads(function, module, Function::BODY, &is_used_whole)
}

#[inline(always)]
fn indexed_aggregate(module: &Module, function: &Function, op: Op) -> Option<(Value, Value)> {
    let Op::ExtractDynamic(composite, index) = op else { return None };
    module.type_of(function, composite).components().is_none().then_some((composite, index))
}

/// Adds to `listed` the reference to the member at `index` of what `reference` refers to, and gives it.
fn member(
    function: &mut Function,
    module: &mut Module,
    like: Value,
    reference: Value,
    index: u32,
    listed: &mut Vec<Value>,
) -> Value {
    let op = match module.types[module.types.pointee(module.type_of(function, reference))] {
        Type::Struct(_) => Op::Field(reference, index),
        _ => Op::Element(reference, module.constants.scalar(Constant::new(Scalar::I32, index as u64))),
    };
    add_reference(function, module, op, like, listed)
}

/// Adds to `listed` a reference to a value of the type of `like`, and gives it.
fn add_reference(function: &mut Function, module: &mut Module, op: Op, like: Value, listed: &mut Vec<Value>) -> Value {
    let reference = function.add(op, module.types.reference(function[like].ty), function[like].span);
    listed.push(reference);
    reference
}

/// Whether parts of the memory can be loaded; a varying input is loaded whole.
fn has_parts(module: &Module, reference: Value) -> bool {
    module.as_global(reference).is_none_or(|global| module.globals[global].kind != GlobalKind::Input)
}

struct Addresses<'a> {
    function: &'a mut Function,
    module: &'a mut Module,
    tables: &'a mut Tables,
    writes: Writes,
    /// For each value met, how deep its block is.
    levels: Vec<u32>,
    /// The instructions so far of each open block.
    open: Vec<Vec<Value>>,
    loops: Vec<Value>,
    /// The variable that holds a copy of a value.
    copies: Map<Value, Value>,
}

impl Addresses<'_> {
    fn block(&mut self, block: BlockId) {
        let level = self.open.len();
        self.open.push(Vec::new());
        self.set_level(self.function[block].parameters, level);
        for value in std::mem::take(&mut self.function[block].instructions) {
            let op = self.function[value].op;
            self.levels.as_mut_slice()[value.index()] = level as u32;
            if let Some((composite, index)) = indexed_aggregate(self.module, self.function, op) {
                let array = self.address(composite, value).unwrap_or_else(|| self.copy(composite));
                let element =
                    add_reference(self.function, self.module, Op::Element(array, index), value, &mut self.open[level]);
                self.function[value].op = Op::Load(element);
            } else if op.is_construct() {
                let outer_loops = self.loops.len();
                self.loops.extend(matches!(op, Op::Loop { .. }).then_some(value));
                self.function.children(op).into_iter().for_each(|child| self.block(child));
                self.loops.truncate(outer_loops);
                self.set_level(op.results(), level);
            }
            self.open.as_mut_slice()[level].push(value);
        }
        self.function[block].instructions = self.open.pop().unwrap_or_default();
    }

    fn set_level(&mut self, values: List, level: usize) {
        for value in &self.function[values] {
            self.levels[value.index()] = level as u32;
        }
    }

    /// A reference to memory that holds `value` when `user` runs, if there is any.
    fn address(&mut self, value: Value, user: Value) -> Option<Value> {
        if value.is_constant() {
            return Some(self.table(value, user));
        }
        match self.function[value].op {
            Op::Load(reference) if has_parts(self.module, reference) => {
                let is_intact = is_immutable(self.module, self.function, reference)
                    || !self.writes.may_change(self.function, value, user, &self.loops);
                is_intact.then_some(reference)
            }
            Op::Extract(whole, index) => {
                let reference = self.address(whole, user)?;
                Some(member(self.function, self.module, value, reference, index, self.open.last_mut()?))
            }
            _ => None,
        }
    }

    fn table(&mut self, constant: Value, user: Value) -> Value {
        let (module, span) = (&mut *self.module, self.function[user].span);
        *self.tables.entry(constant).or_insert_with(|| {
            let global = Global::new("table", span, GlobalKind::Private, module.constants.type_of(constant));
            let global = module.add_global(Global { initializer: Some(constant), ..global });
            module.global_reference(global)
        })
    }

    /// The copy is made in the value's own block, and so outside the loops that only read it.
    fn copy(&mut self, value: Value) -> Value {
        *self.copies.entry(value).or_insert_with(|| {
            let listed = &mut self.open[self.levels[value.index()] as usize];
            let variable = add_reference(self.function, self.module, Op::Variable, value, listed);
            listed.push(self.function.add(Op::Store(variable, value), TypeId::VOID, self.function[value].span));
            variable
        })
    }
}

fn find_whole_uses(function: &Function, block: BlockId, is_used_whole: &mut [bool]) {
    #[inline(always)]
    fn mark(is_used_whole: &mut [bool], value: Value) {
        if !value.is_constant() {
            is_used_whole[value.0 as usize] = true;
        }
    }
    for &value in &function[block].instructions {
        let op = function[value].op;
        if !matches!(op, Op::Extract(..)) {
            function.each_operand(op, |operand| mark(is_used_whole, operand));
        }
        let mut index = 0;
        while let Some(child) = function.child(op, index) {
            find_whole_uses(function, child, is_used_whole);
            index += 1;
        }
    }
    function.each_given(block, |value| mark(is_used_whole, value));
}

/// Loads the members of each loaded aggregate that is only taken apart. An extraction stands right after its
/// operand, so nothing writes between the two.
fn narrow_loads(function: &mut Function, module: &mut Module, block: BlockId, is_used_whole: &[bool]) -> bool {
    let all = std::mem::take(&mut function[block].instructions);
    let (mut listed, mut changed) = (Vec::with_capacity(all.len()), false);
    for &value in &all {
        let op = function[value].op;
        if let Op::Extract(whole, index) = op
            && !whole.is_constant()
            && !is_used_whole[whole.index()]
            && let Op::Load(reference) = function[whole].op
            && matches!(module.types[function[whole].ty], Type::Struct(_) | Type::Array(..))
            && has_parts(module, reference)
        {
            function[value].op = Op::Load(member(function, module, value, reference, index, &mut listed));
            changed = true;
        }
        let mut index = 0;
        while let Some(child) = function.child(op, index) {
            changed |= narrow_loads(function, module, child, is_used_whole);
            index += 1;
        }
        listed.push(value);
    }
    function[block].instructions = listed;
    changed
}
