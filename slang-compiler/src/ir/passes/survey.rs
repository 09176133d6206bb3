//! One walk over a function that finds how it uses its variables, and what inlining it would cost.

use super::shapes::{SMALL, Shapes};
use crate::ir::{BlockId, Effect, Function, Intrinsic, List, LoopHint, Op, Terminator, Type, Types, Value};

/// The reference is used other than to load, to store, to reach a part, or to call a function that is inlined.
const ESCAPES: u8 = 1;
/// An array or matrix in it is indexed at run time, or a long array at all.
const INDEXED: u8 = 2;
const STORED: u8 = 4;
/// It is stored twice, or in part.
const CHANGED: u8 = 8;
/// The variable becomes a value.
const PROMOTED: u8 = 16;
/// The construct is left from a block that is not its own.
const LEFT_EARLY: u8 = 32;

#[derive(Clone, Debug, Default)]
pub(super) struct Survey {
    /// For each variable, reference parameter and construct.
    flags: Vec<u8>,
    /// For the body of each loop, the variables and reference parameters from outside that it writes.
    written: Vec<Vec<Value>>,
    /// The number of instructions, counting those of the callees that will be inlined.
    pub weight: usize,
    /// How deep blocks and inlined calls nest.
    pub depth: u32,
    pub returns_early: bool,
    /// A call may do more than give its result, if only wait in a loop.
    pub has_effects: bool,
    /// What it does may depend on which invocations run it together.
    pub is_convergent: bool,
    pub has_promoted: bool,
    /// It has a loop whose number of rounds its callers may decide.
    pub unrolls: bool,
    /// It works only as a part of an entry point's function.
    pub needs_entry: bool,
    /// The `static` variables that it names; filled in after the walk.
    pub statics: Vec<Value>,
    /// Whether every call of it is inlined; decided after the walk.
    pub is_inlined: bool,
}

impl Survey {
    /// `others` has the surveys of the functions that this one calls.
    pub fn of(function: &Function, others: &[Survey], types: &Types, shapes: &mut Shapes) -> Survey {
        let mut flags = vec![0; function.instructions.len()];
        let mut touched = vec![0; function.instructions.len()];
        let mut walk = Walk {
            function,
            others,
            types,
            survey: Survey::default(),
            flags: &mut flags,
            touched: &mut touched,
            loops: Vec::new(),
            clock: 0,
            variables: Vec::new(),
        };
        walk.block(Function::BODY, Value::VOID, 0);
        let Walk { mut survey, variables, .. } = walk;
        for &variable in &variables {
            let flags = &mut flags.as_mut_slice()[variable.index()];
            let needs_memory = *flags & (INDEXED | CHANGED) == INDEXED | CHANGED
                && !shapes.of_target(types, function[variable].ty).is_opaque;
            if *flags & ESCAPES == 0 && !needs_memory {
                *flags |= PROMOTED;
                survey.has_promoted = true;
            }
        }
        survey.flags = flags;
        survey
    }

    #[inline(always)]
    pub fn is_promoted(&self, variable: Value) -> bool {
        self.flags.as_slice()[variable.index()] & PROMOTED != 0
    }

    #[inline(always)]
    pub fn is_left_early(&self, label: Value) -> bool {
        self.flags.as_slice()[label.index()] & LEFT_EARLY != 0
    }

    pub fn written_in(&self, body: BlockId) -> &[Value] {
        self.written.get(body.0 as usize).map_or(&[], Vec::as_slice)
    }
}

struct Walk<'a> {
    function: &'a Function,
    others: &'a [Survey],
    types: &'a Types,
    survey: Survey,
    flags: &'a mut [u8],
    /// For each variable, the clock when it was made or last written: the loops begun by then know of it.
    touched: &'a mut [u32],
    /// The open loops: when each began, and its body.
    loops: Vec<(u32, BlockId)>,
    /// How many loops have begun.
    clock: u32,
    variables: Vec<Value>,
}

impl Walk<'_> {
    fn block(&mut self, id: BlockId, owner: Value, depth: u32) {
        let function = self.function;
        let block = &function[id];
        self.survey.weight += block.instructions.len();
        self.survey.depth = self.survey.depth.max(depth);
        for &value in &block.instructions {
            self.instruction(value, depth);
        }
        match block.terminator {
            Terminator::Exit(label, values) => {
                if label.0 != owner.0 {
                    self.flags[label.index()] |= LEFT_EARLY;
                }
                self.escape_all(values);
            }
            Terminator::Repeat(values) => self.escape_all(values),
            Terminator::Return(value) => {
                self.survey.returns_early |= depth > 0;
                self.mark(value, ESCAPES);
            }
            Terminator::Discard => self.survey.has_effects = true,
            Terminator::Unreachable => {}
        }
    }

    fn instruction(&mut self, value: Value, depth: u32) {
        let function = self.function;
        let op = function[value].op;
        match op {
            Op::Variable => {
                self.touched[value.index()] = self.clock;
                self.variables.push(value);
            }
            Op::Store(reference, _) => self.write(reference, STORED),
            Op::Element(base, index) => self.index(base, index),
            Op::AddressOf(reference) | Op::ArrayLength(reference) => self.mark(reference, ESCAPES),
            Op::Select(_, accept, reject) => {
                self.mark(accept, ESCAPES);
                self.mark(reject, ESCAPES);
            }
            Op::Call(callee, arguments) => self.call(&self.others[callee.0 as usize], arguments, depth),
            Op::Intrinsic(intrinsic, operands, _) => {
                use Intrinsic::*;
                self.survey.has_effects |= matches!(intrinsic.effect(), Effect::Writes);
                self.survey.is_convergent |= !matches!(intrinsic.effect(), Effect::Pure);
                self.survey.needs_entry |= matches!(
                    intrinsic,
                    InterpolateAtCentroid | InterpolateAtSample | InterpolateAtOffset | InputAtVertex
                );
                self.escape_all(operands);
            }
            Op::Loop { initial, body, hint, .. } => {
                self.survey.unrolls |= matches!(hint, LoopHint::ForceUnroll(_));
                self.survey.has_effects = true;
                self.escape_all(initial);
                self.clock += 1;
                self.loops.push((self.clock, body));
                self.block(body, value, depth + 1);
                self.loops.pop();
            }
            Op::If { .. } | Op::Switch { .. } | Op::Scope { .. } => {
                let mut index = 0;
                while let Some(block) = function.child(op, index) {
                    self.block(block, value, depth + 1);
                    index += 1;
                }
            }
            _ => {}
        }
    }

    fn index(&mut self, base: Value, index: Value) {
        if base.is_constant() {
            return;
        }
        let ty = self.types.pointee(self.function[base].ty);
        let is_short = matches!(self.types.member_count(ty), Some(1..=SMALL));
        if !(matches!(self.types[ty], Type::Vector(..)) || is_short && index.is_constant()) {
            self.mark(base, INDEXED);
        }
    }

    fn call(&mut self, callee: &Survey, arguments: List, depth: u32) {
        self.survey.has_effects |= callee.has_effects;
        self.survey.is_convergent |= callee.is_convergent;
        if !callee.is_inlined {
            return self.escape_all(arguments);
        }
        self.survey.weight = self.survey.weight.saturating_add(callee.weight).min(u32::MAX as usize / 2);
        self.survey.depth = self.survey.depth.max(depth + callee.depth + 1);
        self.survey.needs_entry |= callee.needs_entry;
        // A function's parameters are its first values.
        let mut parameter = 0;
        #[allow(clippy::explicit_counter_loop, reason = "`enumerate` is slow when not optimised")]
        for &argument in &self.function[arguments] {
            let flags = callee.flags.as_slice()[parameter];
            parameter += 1;
            if flags & STORED != 0 {
                self.write(argument, flags);
            } else if flags != 0 {
                self.mark(argument, flags);
            }
        }
    }

    fn write(&mut self, reference: Value, mut flags: u8) {
        let root = self.function.root(reference);
        if root.is_constant() || !matches!(self.function[root].op, Op::Variable) {
            self.survey.has_effects = true;
            if root.is_constant() || !matches!(self.function[root].op, Op::Parameter) {
                return;
            }
        }
        if root.0 != reference.0 || self.flags[root.index()] & STORED != 0 {
            flags |= CHANGED;
        }
        self.flags[root.index()] |= flags;
        let touched = self.touched[root.index()];
        self.touched[root.index()] = self.clock;
        let mut open = self.loops.as_slice();
        while let [outer @ .., (began, body)] = open
            && *began > touched
        {
            let written = &mut self.survey.written;
            if written.is_empty() {
                written.resize(self.function.blocks.len(), Vec::new());
            }
            written[body.0 as usize].push(root);
            open = outer;
        }
    }

    /// Harmless for a value that is no reference.
    #[inline(always)]
    fn mark(&mut self, reference: Value, flags: u8) {
        let root = self.function.root(reference);
        if !root.is_constant() {
            self.flags[root.index()] |= flags;
        }
    }

    #[inline(always)]
    fn escape_all(&mut self, values: List) {
        if values.length > 0 {
            for &value in &self.function[values] {
                self.mark(value, ESCAPES);
            }
        }
    }
}
