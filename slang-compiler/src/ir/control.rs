//! Making structured control flow.
//!
//! Each construct is a `begin_` call, its contents and an `end_` call. A block that is left open ends as expected:
//! an arm or a scope exits, a loop's body continues, a case falls into the next, and a function returns.

use super::{BlockId, Builder, Case, List, LoopHint, Op, Terminator, TypeId, Value};
use crate::base::{BinaryOp, Constant, UnaryOp};
use std::mem;

/// A construct that has begun and not ended.
#[derive(Debug)]
pub(super) struct Open {
    label: Value,
    outer: Option<BlockId>,
    exited: bool,
    /// Whether the `else` arm or the continuing part has begun.
    in_second_block: bool,
    cases: Vec<OpenCase>,
}

#[derive(Debug)]
struct OpenCase {
    case: Case,
    is_default: bool,
    falls_through: bool,
}

/// Terminators.
impl Builder {
    /// False after a terminator, and after a construct that nothing exits.
    pub fn is_reachable(&self) -> bool {
        self.draft.block.is_some()
    }

    /// Leaves an enclosing construct, however far out, with its results.
    pub fn exit(&mut self, label: Value, results: &[Value]) {
        if self.is_reachable() {
            let open = self.draft.open.iter_mut().rev().find(|open| open.label == label);
            open.expect("an exit names an enclosing construct").exited = true;
            let results = self.draft.function.add_list(results);
            self.terminate(Terminator::Exit(label, results));
        }
    }

    /// Goes to the continuing part of an enclosing loop.
    pub fn continue_loop(&mut self, label: Value) {
        let position = self.draft.open.iter().rposition(|open| open.label == label);
        let body = self.draft.open[position.expect("`continue` names an enclosing loop") + 1].label;
        self.exit(body, &[]);
    }

    /// Exits `label`, which has no results, if `condition` is false.
    pub fn exit_unless(&mut self, condition: Value, label: Value) {
        self.begin_if(condition, &[]);
        self.begin_else();
        self.exit(label, &[]);
        self.end_if();
    }

    pub fn return_value(&mut self, value: Value) {
        self.terminate(Terminator::Return(value));
    }

    pub fn discard(&mut self) {
        self.terminate(Terminator::Discard);
    }

    pub fn unreachable(&mut self) {
        self.terminate(Terminator::Unreachable);
    }

    pub(super) fn terminate(&mut self, terminator: Terminator) {
        if let Some(block) = self.draft.block {
            self.draft.function[block].terminator = terminator;
            self.draft.block = None;
        }
    }
}

/// Constructs. One with results must be left by [`Builder::exit`] on every path; [`Builder::result`] then gives them.
impl Builder {
    /// Starts the arm for a true condition, and gives the label.
    pub fn begin_if(&mut self, condition: Value, results: &[TypeId]) -> Value {
        let function = &mut self.draft.function;
        let (accept, reject) = (function.add_block(), function.add_block());
        let results = function.add_parameters(results, self.span);
        self.open(Op::If { condition, accept, reject, results }, Some(accept))
    }

    pub fn begin_else(&mut self) {
        let label = self.innermost().label;
        let Op::If { reject, .. } = self.draft.function[label].op else { panic!("no `if` has begun") };
        self.exit(label, &[]);
        self.enter(reject);
        self.innermost().in_second_block = true;
    }

    pub fn end_if(&mut self) {
        if !self.innermost().in_second_block {
            self.begin_else();
        }
        self.end_scope();
    }

    /// Starts a construct that exists to be exited, and gives its label.
    pub fn begin_scope(&mut self, results: &[TypeId]) -> Value {
        let body = self.draft.function.add_block();
        let results = self.draft.function.add_parameters(results, self.span);
        self.open(Op::Scope { body, results }, Some(body))
    }

    pub fn end_scope(&mut self) {
        let label = self.innermost().label;
        self.exit(label, &[]);
        self.close();
    }

    /// Starts an endless loop, and gives its label. State goes from round to round in variables.
    pub fn begin_loop(&mut self, hint: LoopHint) -> Value {
        let body = self.draft.function.add_block();
        let label = self.open(Op::Loop { initial: List::EMPTY, body, results: List::EMPTY, hint }, Some(body));
        // What `continue` exits.
        self.begin_scope(&[]);
        label
    }

    /// Starts the part that `continue` goes to: a `for`'s step, or a `do`'s test. It does not see the body's values.
    pub fn begin_continuing(&mut self) {
        self.end_scope();
        self.innermost().in_second_block = true;
    }

    pub fn end_loop(&mut self) {
        if !self.innermost().in_second_block {
            self.begin_continuing();
        }
        self.terminate(Terminator::Repeat(List::EMPTY));
        self.close();
    }

    /// Starts a switch on an integer, and gives its label. One with results needs a default, and no case of it may
    /// fall through.
    pub fn begin_switch(&mut self, selector: Value, results: &[TypeId]) -> Value {
        let results = self.draft.function.add_parameters(results, self.span);
        let cases = self.draft.function.switches.len() as u32;
        self.draft.function.switches.push(Vec::new());
        self.open(Op::Switch { selector, cases, results }, None)
    }

    /// Starts a case. The one before falls into it unless it has ended. Labels have the selector's type.
    pub fn begin_case(&mut self, labels: &[Constant], is_default: bool) {
        let falls_through = self.is_reachable();
        let label = self.innermost().label;
        self.exit(label, &[]);
        let block = self.draft.function.add_block();
        let cases = &mut self.innermost().cases;
        if let Some(previous) = cases.last_mut() {
            previous.falls_through = falls_through;
        }
        cases.push(OpenCase { case: Case { labels: labels.to_vec(), block }, is_default, falls_through: false });
        self.enter(block);
    }

    pub fn end_switch(&mut self) {
        let label = self.innermost().label;
        self.exit(label, &[]);
        if !self.innermost().cases.iter().any(|case| case.is_default) {
            self.begin_case(&[], true);
            self.exit(label, &[]);
        }
        let Op::Switch { selector, cases: index, .. } = self.draft.function[label].op else {
            panic!("no switch has begun")
        };
        let (mut cases, mut default) = (Vec::new(), None);
        let open = mem::take(&mut self.innermost().cases);
        for chain in open.split_inclusive(|case| !case.falls_through) {
            let block = self.join_cases(selector, chain);
            if chain.iter().any(|case| case.is_default) {
                default = Some(Case { labels: Vec::new(), block });
            } else {
                cases.push(Case { labels: chain.iter().flat_map(|case| &case.case.labels).copied().collect(), block });
            }
        }
        cases.extend(default);
        self.draft.function.switches[index as usize] = cases;
        self.close();
    }

    /// Makes one block of cases that fall into each other: each but the last runs if it or an earlier one matched.
    fn join_cases(&mut self, selector: Value, chain: &[OpenCase]) -> BlockId {
        let last = chain[chain.len() - 1].case.block;
        let leading = &chain[..chain.len() - 1];
        if leading.iter().all(|case| self.draft.function[case.case.block].instructions.is_empty()) {
            return last;
        }
        let tail = mem::take(&mut self.draft.function[last].instructions);
        self.draft.block = Some(last);
        let mut entered = Value::FALSE;
        for (index, case) in leading.iter().enumerate() {
            entered = if case.is_default {
                let later = self.matches_any(selector, &chain[index + 1..], Value::FALSE);
                self.unary(UnaryOp::Not, later)
            } else {
                self.matches_any(selector, &chain[index..=index], entered)
            };
            let (accept, reject) = (case.case.block, self.draft.function.add_block());
            let guard = Op::If { condition: entered, accept, reject, results: List::EMPTY };
            let guard = self.append(guard, TypeId::VOID);
            self.draft.function[accept].terminator = Terminator::Exit(guard, List::EMPTY);
            self.draft.function[reject].terminator = Terminator::Exit(guard, List::EMPTY);
        }
        self.draft.function[last].instructions.extend(tail);
        last
    }

    fn matches_any(&mut self, selector: Value, cases: &[OpenCase], mut any: Value) -> Value {
        for &label in cases.iter().flat_map(|case| &case.case.labels) {
            let label = self.constant(label);
            let equal = self.binary(BinaryOp::Equal, selector, label);
            any = self.binary(BinaryOp::Or, any, equal);
        }
        any
    }

    /// A result of a construct that has ended.
    pub fn result(&self, label: Value, index: usize) -> Value {
        self.draft.function[self.draft.function[label].op.results()][index]
    }

    /// The block before the switch, if instructions now go directly into one of its cases, since later cases see
    /// the variables of earlier ones.
    pub(super) fn block_for_variables(&self) -> Option<BlockId> {
        let open = self.draft.open.last()?;
        if matches!(self.draft.function[open.label].op, Op::Switch { .. }) { open.outer } else { None }
    }

    fn open(&mut self, op: Op, first: Option<BlockId>) -> Value {
        let label = self.draft.function.add(op, TypeId::VOID, self.span);
        let outer = self.draft.block;
        self.draft.open.push(Open { label, outer, exited: false, in_second_block: false, cases: Vec::new() });
        self.draft.block = outer.and(first);
        label
    }

    fn enter(&mut self, block: BlockId) {
        self.draft.block = self.innermost().outer.and(Some(block));
    }

    fn close(&mut self) {
        let Open { label, outer, exited, .. } = self.draft.open.pop().expect("a construct has begun");
        self.draft.block = outer;
        if let Some(outer) = outer {
            self.draft.function[outer].instructions.push(label);
        }
        if !exited {
            self.unreachable();
        }
    }

    fn innermost(&mut self) -> &mut Open {
        self.draft.open.last_mut().expect("a construct has begun")
    }
}
