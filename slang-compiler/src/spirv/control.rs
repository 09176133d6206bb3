//! Blocks, branches and phis, from the IR's structured control flow.

use super::constants::literal;
use super::writer::Section;
use super::{Emitter, NONE};
use crate::base::Stage;
use crate::diagnostic::spirv as report;
use crate::ir::{self, BlockId, List, LoopHint, Terminator, Value};
use rspirv::dr::Operand;
use rspirv::spirv::{LoopControl, Op, SelectionControl, Word};

/// SPIR-V's limits.
const MAX_NESTING: usize = 1023;
const MAX_CASES: usize = 16_383;
/// Where the second value of an `OpPhi` is among its words.
const SECOND_PHI_VALUE: usize = 5;

/// A construct whose end has not been reached.
pub(super) struct Construct {
    label: Value,
    merge: Word,
    is_loop: bool,
    /// For each branch to the merge block: the block that it leaves, then the results that have data.
    arrivals: Vec<Word>,
}

impl Emitter<'_> {
    /// Emits a block and ends it, unless it repeats a loop.
    pub(super) fn block(&mut self, block: BlockId) {
        self.instructions(block);
        self.terminate(self.body.function[block].terminator);
    }

    fn instructions(&mut self, block: BlockId) {
        let mut rest = self.body.function[block].instructions.as_slice();
        while let [value, others @ ..] = rest {
            if !self.is_copied(*value, others) {
                self.instruction(*value);
            }
            rest = others;
        }
    }

    fn terminate(&mut self, terminator: Terminator) {
        match terminator {
            Terminator::Exit(label, results) => {
                let merge = self.arrive(label, results);
                self.branch(merge);
            }
            Terminator::Repeat(_) => {}
            Terminator::Return(value) => match self.value(value) {
                NONE => self.writer.statement(Op::Return, &[], &[]),
                id => self.writer.statement(Op::ReturnValue, &[id], &[]),
            },
            Terminator::Discard => {
                self.require_stage(Stage::Fragment, "`discard`");
                self.writer.statement(Op::Kill, &[], &[]);
            }
            Terminator::Unreachable => self.writer.statement(Op::Unreachable, &[], &[]),
        }
    }

    pub(super) fn start_block(&mut self, label: Word) {
        self.body.label = label;
        self.writer.write(Section::Code, Op::Label, NONE, label, &[], &[]);
    }

    pub(super) fn branch(&mut self, target: Word) {
        self.writer.statement(Op::Branch, &[target], &[]);
    }

    fn open(&mut self, label: Value, is_loop: bool) -> Word {
        if self.body.constructs.len() == MAX_NESTING {
            self.fail(report::too_deep(self.span, &MAX_NESTING));
        }
        let merge = self.writer.id();
        self.body.constructs.push(Construct { label, merge, is_loop, arrivals: Vec::new() });
        merge
    }

    fn find(&mut self, label: Value) -> &mut Construct {
        let mut index = self.body.constructs.len() - 1;
        while self.body.constructs.as_slice()[index].label != label {
            index -= 1;
        }
        &mut self.body.constructs.as_mut_slice()[index]
    }

    /// Records that the current block goes to the end of a construct, and gives that block.
    fn arrive(&mut self, label: Value, results: List) -> Word {
        if results == List::EMPTY {
            return self.find(label).merge;
        }
        let (from, results) = (self.body.label, self.values(&self.body.function[results]));
        let construct = self.find(label);
        construct.arrivals.push(from);
        construct.arrivals.extend_from_slice(&results);
        construct.merge
    }

    /// Starts the merge block of the innermost construct, and makes its results.
    fn close(&mut self, results: List) {
        let Construct { merge, arrivals, .. } = self.body.constructs.pop().expect("a construct is open");
        self.start_block(merge);
        if results == List::EMPTY {
            return;
        }
        let results = self.with_data(results);
        let stride = results.len() + 1;
        for (index, &(result, ty)) in results.iter().enumerate() {
            let mut operands = Vec::new();
            for arrival in arrivals.chunks_exact(stride) {
                operands.extend_from_slice(&[arrival[index + 1], arrival[0]]);
            }
            self.body.slots[result.index()] = match *operands {
                [] => self.writer.declare(Op::Undef, ty, &[], &[]),
                [only, _] => only,
                _ => self.writer.op(Op::Phi, ty, &operands),
            };
        }
    }

    /// Those of the values that have data, and their types.
    fn with_data(&mut self, values: List) -> Vec<(Value, Word)> {
        let mut kept = Vec::new();
        for &value in &self.body.function[values] {
            let ty = self.type_id_of(value);
            if ty != NONE {
                kept.push((value, ty));
            }
        }
        kept
    }

    /// The construct and results that a block gives, if it does nothing else.
    fn bare_exit(&self, block: BlockId) -> Option<(Value, List)> {
        match self.body.function[block] {
            ir::Block { ref instructions, terminator: Terminator::Exit(label, results), .. } => {
                instructions.is_empty().then_some((label, results))
            }
            _ => None,
        }
    }

    pub(super) fn conditional(&mut self, label: Value, condition: Value, arms: [BlockId; 2]) {
        let condition = self.value(condition);
        if self.conditional_break(label, condition, arms) {
            return;
        }
        let merge = self.open(label, false);
        // A phi tells its values apart by the blocks that they come from, so only one arm may do without a block.
        let mut targets = [NONE; 2];
        for index in [1, 0] {
            targets[index] = match self.bare_exit(arms[index]) {
                Some((exited, results)) if exited == label && targets[1] != merge => self.arrive(label, results),
                _ => self.writer.id(),
            };
        }
        self.writer.statement(Op::SelectionMerge, &[merge], &[SelectionControl::NONE.into()]);
        self.writer.statement(Op::BranchConditional, &[condition, targets[0], targets[1]], &[]);
        for index in [0, 1] {
            if targets[index] != merge {
                self.start_block(targets[index]);
                self.block(arms[index]);
            }
        }
        self.close(self.body.function[label].op.results());
    }

    /// An `if` with an arm that only leaves the loop needs no construct: its other arm continues the block.
    fn conditional_break(&mut self, label: Value, condition: Word, arms: [BlockId; 2]) -> bool {
        let function = self.body.function;
        for (leaving, staying) in [(0, 1), (1, 0)] {
            let Some((exited, results)) = self.bare_exit(arms[leaving]) else { continue };
            let Terminator::Exit(ended, given) = function[arms[staying]].terminator else { continue };
            if ended != label || !self.body.constructs.last().is_some_and(|last| last.is_loop && last.label == exited) {
                continue;
            }
            let mut targets = [self.writer.id(); 2];
            targets[leaving] = self.arrive(exited, results);
            self.writer.statement(Op::BranchConditional, &[condition, targets[0], targets[1]], &[]);
            self.start_block(targets[staying]);
            self.instructions(arms[staying]);
            for (result, &value) in function[function[label].op.results()].iter().zip(&function[given]) {
                self.body.slots[result.index()] = self.value(value);
            }
            return true;
        }
        false
    }

    pub(super) fn switch(&mut self, label: Value, selector: Value, cases: &[ir::Case], results: List) {
        let selector = self.value(selector);
        let merge = self.open(label, false);
        let (mut blocks, mut operands) = (Vec::new(), Vec::new());
        for case in cases {
            let block = self.writer.id();
            blocks.push(block);
            for &constant in &case.labels {
                operands.extend([literal(constant), Operand::IdRef(block)]);
            }
        }
        if operands.len() / 2 > MAX_CASES {
            self.fail(report::too_many_cases(self.span, &MAX_CASES));
        }
        let default = *blocks.last().expect("a switch has a default");
        self.writer.statement(Op::SelectionMerge, &[merge], &[SelectionControl::NONE.into()]);
        self.writer.statement(Op::Switch, &[selector, default], &operands);
        for (case, block) in cases.iter().zip(blocks) {
            self.start_block(block);
            self.block(case.block);
        }
        self.close(results);
    }

    pub(super) fn scope(&mut self, label: Value, body: BlockId, results: List) {
        let (merge, first, selector) = (self.open(label, false), self.writer.id(), self.uint(0));
        self.writer.statement(Op::SelectionMerge, &[merge], &[SelectionControl::NONE.into()]);
        self.writer.statement(Op::Switch, &[selector, first], &[]);
        self.start_block(first);
        self.block(body);
        self.close(results);
    }

    pub(super) fn repeat(&mut self, label: Value, initial: List, body: BlockId, results: List, hint: LoopHint) {
        let function = self.body.function;
        let (before, initial) = (self.body.label, self.values(&function[initial]));
        let (header, first, latch) = (self.writer.id(), self.writer.id(), self.writer.id());
        let merge = self.open(label, true);
        self.branch(header);
        self.start_block(header);
        // The values for the next round are written into the phis once they exist.
        let mut holes = Vec::new();
        for ((parameter, ty), start) in self.with_data(function[body].parameters).into_iter().zip(initial) {
            holes.push(self.writer.section(Section::Code).len() + SECOND_PHI_VALUE);
            self.body.slots[parameter.index()] = self.writer.op(Op::Phi, ty, &[start, before, start, latch]);
        }
        let control = match hint {
            LoopHint::None => LoopControl::NONE,
            LoopHint::Unroll | LoopHint::ForceUnroll(_) => LoopControl::UNROLL,
            LoopHint::DontUnroll => LoopControl::DONT_UNROLL,
        };
        self.writer.statement(Op::LoopMerge, &[merge, latch], &[control.into()]);
        self.branch(first);
        self.start_block(first);
        self.block(body);
        if let Terminator::Repeat(next) = function[body].terminator {
            for (id, hole) in self.values(&function[next]).into_iter().zip(holes) {
                self.writer.section(Section::Code)[hole] = id;
            }
            self.branch(latch);
        }
        self.start_block(latch);
        self.branch(header);
        self.close(results);
    }
}
