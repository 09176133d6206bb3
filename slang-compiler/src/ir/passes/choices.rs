//! Resources that are chosen at run time, which Vulkan has no values for.
//!
//! Such a value becomes the number of the resource, and each use a switch over the resources that it may be.

use crate::base::{Constant, Map, Scalar};
use crate::ir::{
    BlockId, Case, ConstantKind, Function, Instruction, List, Module, Op, Terminator, Type, TypeId, Value,
};

/// Tells whether it changed the function, which has been swept. It changes nothing unless it can follow every choice.
pub(super) fn switch_on_choices(function: &mut Function, module: &mut Module) -> bool {
    let mut choices =
        Choices { function, module, sources: Map::default(), order: Vec::new(), candidates: Map::default() };
    choices.find(Function::BODY);
    for choice in choices.order.clone() {
        let Some(candidates) = choices.candidates_of(choice) else { return false };
        choices.candidates.insert(choice, candidates);
    }
    if choices.order.is_empty() {
        return false;
    }
    choices.number();
    choices.block(Function::BODY);
    true
}

/// Where an operand of a choice is kept.
#[derive(Clone, Copy)]
enum Source {
    Passed(List, usize),
    Selected(Value),
}

struct Choices<'a> {
    function: &'a mut Function,
    module: &'a mut Module,
    /// For each selection, result and loop parameter that is a resource, what it chooses between.
    sources: Map<Value, Vec<Source>>,
    order: Vec<Value>,
    /// For each of those, the loads that it may be.
    candidates: Map<Value, Vec<Value>>,
}

fn number_of(resource: Value) -> Constant {
    Constant::new(Scalar::U32, resource.index() as u64)
}

impl Choices<'_> {
    fn find(&mut self, block: BlockId) {
        for value in self.function[block].instructions.clone() {
            let op = self.function[value].op;
            match op {
                Op::Select(_, accept, reject) => {
                    [accept, reject].into_iter().for_each(|arm| self.add(value, Source::Selected(arm)))
                }
                Op::Loop { initial, body, .. } => self.add_passed(self.function[body].parameters, initial),
                _ => {}
            }
            self.function.children(op).into_iter().for_each(|child| self.find(child));
        }
        match self.function[block].terminator {
            Terminator::Exit(label, values) => self.add_passed(self.function[label].op.results(), values),
            Terminator::Repeat(values) => self.add_passed(self.function[block].parameters, values),
            _ => {}
        }
    }

    fn add_passed(&mut self, parameters: List, values: List) {
        for index in 0..parameters.length as usize {
            self.add(self.function[parameters][index], Source::Passed(values, index));
        }
    }

    fn add(&mut self, choice: Value, source: Source) {
        if matches!(self.module.types[self.function[choice].ty], Type::Resource(_)) {
            let sources = self.sources.entry(choice).or_default();
            if sources.is_empty() {
                self.order.push(choice);
            }
            sources.push(source);
        }
    }

    fn value_of(&self, source: Source) -> Value {
        match source {
            Source::Passed(list, index) => self.function[list][index],
            Source::Selected(value) => value,
        }
    }

    /// None if one may be out of sight where the choice is used, or if there is none.
    fn candidates_of(&self, choice: Value) -> Option<Vec<Value>> {
        let (mut reached, mut candidates) = (vec![(choice, false)], Vec::new());
        let mut next = 0;
        while let Some(&(value, was_passed)) = reached.get(next) {
            next += 1;
            let Some(sources) = self.sources.get(&value) else {
                if !value.is_constant() && !candidates.contains(&value) {
                    candidates.push(value);
                }
                (!was_passed || self.is_hoisted(value)).then_some(())?;
                continue;
            };
            for &source in sources {
                let step = (self.value_of(source), was_passed || matches!(source, Source::Passed(..)));
                if !reached.contains(&step) {
                    reached.push(step);
                }
            }
        }
        (!candidates.is_empty()).then_some(candidates)
    }

    /// Whether constants alone lead to `value`; the rewriter has then put it at the start of the function.
    fn is_hoisted(&self, value: Value) -> bool {
        value.is_constant()
            || match self.function[value].op {
                Op::Load(base) | Op::Field(base, _) | Op::Contents(base) => self.is_hoisted(base),
                Op::Element(base, index) => index.is_constant() && self.is_hoisted(base),
                _ => false,
            }
    }

    /// Makes each choice one between numbers.
    fn number(&mut self) {
        for &choice in &self.order {
            let numbered = |value: Value, module: &mut Module| match value {
                _ if value.is_constant() => module.constants.intern(TypeId::UINT, ConstantKind::Undefined),
                _ if self.sources.contains_key(&value) => value,
                _ => module.constants.scalar(number_of(value)),
            };
            for &source in &self.sources[&choice] {
                if let Source::Passed(list, index) = source {
                    let passed = &mut self.function.lists[list.start as usize + index];
                    *passed = numbered(*passed, self.module);
                }
            }
            let instruction = &mut self.function[choice];
            instruction.ty = TypeId::UINT;
            if let Op::Select(_, accept, reject) = &mut instruction.op {
                (*accept, *reject) = (numbered(*accept, self.module), numbered(*reject, self.module));
            }
        }
    }

    /// Paths from a choice are left without users, for the sweep.
    fn block(&mut self, block: BlockId) {
        for value in std::mem::take(&mut self.function[block].instructions) {
            self.function.children(self.function[value].op).into_iter().for_each(|child| self.block(child));
            self.list(value, block);
        }
    }

    /// The choice that `value` is, or is a path from.
    fn choice_under(&self, value: Value) -> Option<Value> {
        let root = self.function.root(value);
        match self.function.instructions.get(root.0 as usize)?.op {
            Op::Contents(buffer) | Op::Counter(buffer) => Some(buffer),
            _ => Some(value),
        }
        .filter(|value| self.sources.contains_key(value))
    }

    fn list(&mut self, user: Value, block: BlockId) {
        let Instruction { op, ty, span } = self.function[user];
        let mut choice = None;
        match op {
            Op::Load(path) | Op::Store(path, _) | Op::ArrayLength(path) => choice = self.choice_under(path),
            Op::Intrinsic(..) => {
                self.function.each_operand(op, |operand| choice = choice.or(self.choice_under(operand)))
            }
            _ => {}
        }
        let Some(choice) = choice else { return self.function[block].instructions.push(user) };
        let label = self.function.add(Op::Parameter, TypeId::VOID, span);
        let count = usize::from(ty != TypeId::VOID);
        let mut cases = Vec::new();
        for candidate in self.candidates[&choice].clone() {
            let case = self.function.add_block();
            let copy = self.copy_with(user, choice, candidate, case);
            self.list(copy, case);
            self.function.set_exit(case, label, &[copy][..count]);
            cases.push(Case { labels: vec![number_of(candidate)], block: case });
        }
        cases.last_mut().expect("a choice has a candidate").labels.clear();
        let results = self.function.add_list(&[user][..count]);
        self.function[label].op = Op::Switch { selector: choice, cases: self.function.switches.len() as u32, results };
        self.function.switches.push(cases);
        self.function[user].op = Op::Parameter;
        self.function[block].instructions.push(label);
    }

    /// A copy of `value` that uses `candidate` for `choice`. The paths between are copied too, and listed in `block`.
    fn copy_with(&mut self, value: Value, choice: Value, candidate: Value, block: BlockId) -> Value {
        let Instruction { op, ty, span } = self.function[value];
        let mut operands = self.function[op.list()].to_vec();
        let mut change = |operand: Value| {
            if operand == choice {
                return candidate;
            }
            if self.choice_under(operand) != Some(choice) {
                return operand;
            }
            let path = self.copy_with(operand, choice, candidate, block);
            self.function[block].instructions.push(path);
            path
        };
        operands.iter_mut().for_each(|operand| *operand = change(*operand));
        let op = match op.map(change) {
            Op::Intrinsic(intrinsic, _, immediates) => {
                Op::Intrinsic(intrinsic, self.function.add_list(&operands), immediates)
            }
            op => op,
        };
        self.function.add(op, ty, span)
    }
}
