//! Removes the instructions, constructs, results and loop parameters that nothing needs, and lists each
//! [`Op::Extract`] right after its operand.

use super::shapes::Shapes;
use super::survey::Survey;
use super::threading::whole_of;
use crate::ir::{BlockId, Effect, Function, FunctionId, List, Module, Op, Terminator, Type, Value};

/// What is left in a function, as far as it decides which passes follow.
#[derive(Debug, Default)]
pub(super) struct Remains {
    pub callees: Vec<FunctionId>,
    pub has_variables: bool,
    /// An aggregate is loaded, or indexed as a value.
    pub has_whole_aggregates: bool,
    /// A branch tests a constant.
    pub has_known_branches: bool,
    /// A switch tests the result of a construct.
    pub switches_on_results: bool,
    /// The first value that SPIR-V cannot express, if there is one.
    pub inexpressible: Option<Value>,
}

const NONE: u32 = u32::MAX;

/// What the sweep knows of a value.
#[derive(Clone, Copy)]
struct Node {
    is_live: bool,
    /// The construct that lists it, or whose result or parameter it is.
    owner: u32,
    /// For a result or a loop's parameter, which one.
    position: u32,
    /// For a construct, the latest block that exits it.
    last_exit: u32,
    /// The latest of the extractions from it; for one of those, the one before.
    last_extract: u32,
    previous_extract: u32,
}

struct Sweep<'a> {
    nodes: &'a mut [Node],
    /// For each block, its construct, and the block before it that exits the same one.
    blocks: &'a mut [(u32, u32)],
    pending: Vec<Value>,
    /// Extractions from constants that did not fold.
    loose: Vec<Value>,
    surveys: &'a [Survey],
    module: &'a Module,
    shapes: &'a mut Shapes,
    remains: Remains,
}

pub(super) fn sweep(function: &mut Function, surveys: &[Survey], module: &Module, shapes: &mut Shapes) -> Remains {
    let blank = Node {
        is_live: false,
        owner: NONE,
        position: NONE,
        last_exit: NONE,
        last_extract: NONE,
        previous_extract: NONE,
    };
    let (mut nodes, mut blocks) =
        ([blank].repeat(function.instructions.len()), [(NONE, NONE)].repeat(function.blocks.len()));
    let (pending, loose, remains) = (Vec::new(), Vec::new(), Remains::default());
    let mut sweep = Sweep { nodes: &mut nodes, blocks: &mut blocks, pending, loose, surveys, module, shapes, remains };
    sweep.find_roots(function, Function::BODY, NONE);
    while let Some(value) = sweep.pending.pop() {
        sweep.trace(function, value);
    }
    let mut start = Vec::new();
    for &value in std::mem::take(&mut sweep.loose).iter() {
        sweep.list(function, value, &mut start);
    }
    sweep.list_extracts_of_all(function, function[Function::BODY].parameters, &mut start);
    sweep.compact(function, Function::BODY, start);
    function.names.retain(|(variable, _)| sweep.nodes[variable.index()].is_live);
    sweep.remains
}

/// Finding what is live.
impl Sweep<'_> {
    #[inline(always)]
    fn need(&mut self, value: Value) {
        // `NONE` passes for a constant.
        if !value.is_constant() && !self.nodes[value.0 as usize].is_live {
            self.nodes[value.0 as usize].is_live = true;
            self.pending.push(value);
        }
    }

    fn find_roots(&mut self, function: &Function, id: BlockId, owner: u32) {
        let mut rest = function[id].instructions.as_slice();
        while let &[value, ref others @ ..] = rest {
            rest = others;
            self.nodes[value.0 as usize].owner = owner;
            let has_effect = match function[value].op {
                Op::Store(..) => true,
                Op::Call(callee, _) => self.surveys[callee.0 as usize].has_effects,
                Op::Intrinsic(intrinsic, ..) => matches!(intrinsic.effect(), Effect::Writes),
                op if op.is_construct() => self.find_roots_in(function, value, op),
                _ => false,
            };
            if has_effect {
                self.need(value);
            }
        }
        self.blocks[id.0 as usize].0 = owner;
        match function[id].terminator {
            Terminator::Exit(label, _) => {
                self.blocks[id.0 as usize].1 = std::mem::replace(&mut self.nodes[label.index()].last_exit, id.0);
            }
            Terminator::Return(value) => {
                self.need(value);
                self.need(Value(owner));
            }
            Terminator::Discard => self.need(Value(owner)),
            Terminator::Repeat(_) | Terminator::Unreachable => {}
        }
    }

    /// Tells whether the construct stays in any case. A loop does: it may be waiting for another invocation.
    fn find_roots_in(&mut self, function: &Function, label: Value, op: Op) -> bool {
        self.adopt(function, label, op.results());
        let mut index = 0;
        while let Some(block) = function.child(op, index) {
            self.adopt(function, label, function[block].parameters);
            self.find_roots(function, block, label.0);
            index += 1;
        }
        matches!(op, Op::Loop { .. })
    }

    #[inline(always)]
    fn adopt(&mut self, function: &Function, label: Value, parameters: List) {
        let mut position = 0;
        while position < parameters.length {
            let node = &mut self.nodes[function[parameters][position as usize].index()];
            (node.owner, node.position) = (label.0, position);
            position += 1;
        }
    }

    fn trace(&mut self, function: &Function, value: Value) {
        let Node { owner, position, .. } = self.nodes[value.index()];
        let op = function[value].op;
        match op {
            Op::Extract(composite, _) => {
                self.need(composite);
                if composite.is_constant() {
                    return self.loose.push(value);
                }
                let previous = std::mem::replace(&mut self.nodes[composite.index()].last_extract, value.0);
                return self.nodes[value.index()].previous_extract = previous;
            }
            Op::Parameter if owner != NONE => self.trace_parameter(function, value, Value(owner), position as usize),
            Op::Loop { .. } => {}
            _ => function.each_operand(op, |operand| self.need(operand)),
        }
        self.need(Value(owner));
        // A construct is left where it was: the constructs around its exits stay.
        let mut exit = self.nodes[value.index()].last_exit;
        while exit != NONE {
            let (around, previous) = self.blocks[exit as usize];
            self.need(Value(around));
            exit = previous;
        }
    }

    fn trace_parameter(&mut self, function: &Function, value: Value, label: Value, position: usize) {
        if let Op::Loop { initial, body, .. } = function[label].op
            && function[function[body].parameters].get(position) == Some(&value)
        {
            self.need(function[initial][position]);
            if let Terminator::Repeat(next) = function[body].terminator {
                self.need(function[next][position]);
            }
            return;
        }
        let mut exit = self.nodes[label.index()].last_exit;
        while exit != NONE {
            self.need(function.passed_by(BlockId(exit))[position]);
            exit = self.blocks[exit as usize].1;
        }
    }
}

/// Removing the rest.
impl Sweep<'_> {
    /// `kept` has what goes at the start of the block.
    fn compact(&mut self, function: &mut Function, block: BlockId, mut kept: Vec<Value>) {
        let all = std::mem::take(&mut function[block].instructions);
        kept.reserve(all.len());
        let mut rest = all.as_slice();
        while let &[value, ref others @ ..] = rest {
            rest = others;
            if !self.nodes[value.0 as usize].is_live {
                continue;
            }
            match function[value].op {
                Op::Extract(..) => {}
                op if op.is_construct() => {
                    kept.push(value);
                    self.compact_construct(function, value, op);
                    self.list_extracts_of_all(function, function[value].op.results(), &mut kept);
                }
                _ => self.list(function, value, &mut kept),
            }
        }
        function[block].instructions = kept;
    }

    fn compact_construct(&mut self, function: &mut Function, label: Value, op: Op) {
        let results = op.results();
        if self.has_dead(function, results) {
            let mut exit = self.nodes[label.index()].last_exit;
            while exit != NONE {
                let values = self.live_among(function.passed_by(BlockId(exit)), &function[results]);
                function.set_exit(BlockId(exit), label, &values);
                exit = self.blocks[exit as usize].1;
            }
            function.set_results(label, &self.live_among(&function[results], &function[results]));
        }
        let mut start = Vec::new();
        match op {
            Op::Loop { body, .. } => {
                self.compact_parameters(function, label, body);
                self.list_extracts_of_all(function, function[body].parameters, &mut start);
            }
            Op::If { condition: Value::TRUE | Value::FALSE, .. } => self.remains.has_known_branches = true,
            Op::Switch { selector, .. } => match whole_of(function, selector) {
                whole if whole.is_constant() => {
                    self.remains.has_known_branches |= self.module.constants.is_literal(whole)
                }
                whole => self.remains.switches_on_results |= self.nodes[whole.index()].position != NONE,
            },
            _ => {}
        }
        let mut index = 0;
        while let Some(block) = function.child(op, index) {
            self.compact(function, block, std::mem::take(&mut start));
            index += 1;
        }
    }

    fn compact_parameters(&mut self, function: &mut Function, label: Value, body: BlockId) {
        let parameters = function[body].parameters;
        if !self.has_dead(function, parameters) {
            return;
        }
        let shorten = |function: &mut Function, list: List| {
            function.add_list(&self.live_among(&function[list], &function[parameters]))
        };
        function[body].parameters = shorten(function, parameters);
        if let Terminator::Repeat(next) = function[body].terminator {
            function[body].terminator = Terminator::Repeat(shorten(function, next));
        }
        if let Op::Loop { initial, results, hint, .. } = function[label].op {
            function[label].op = Op::Loop { initial: shorten(function, initial), body, results, hint };
        }
    }

    #[inline(always)]
    fn has_dead(&self, function: &Function, values: List) -> bool {
        values.length > 0 && function[values].iter().any(|value| !self.nodes[value.index()].is_live)
    }

    /// Those of `values` that are passed to live `parameters`.
    fn live_among(&self, values: &[Value], parameters: &[Value]) -> Vec<Value> {
        let pairs = values.iter().zip(parameters);
        pairs.filter(|(_, parameter)| self.nodes[parameter.index()].is_live).map(|(value, _)| *value).collect()
    }

    fn list(&mut self, function: &Function, value: Value, kept: &mut Vec<Value>) {
        kept.push(value);
        self.note(function, value);
        self.list_extracts(function, value, kept);
    }

    #[inline(always)]
    fn list_extracts(&mut self, function: &Function, composite: Value, kept: &mut Vec<Value>) {
        let mut extract = self.nodes[composite.index()].last_extract;
        while extract != NONE {
            self.list(function, Value(extract), kept);
            extract = self.nodes[extract as usize].previous_extract;
        }
    }

    #[inline(always)]
    fn list_extracts_of_all(&mut self, function: &Function, parameters: List, kept: &mut Vec<Value>) {
        if parameters.length > 0 {
            for &parameter in &function[parameters] {
                self.note(function, parameter);
                self.list_extracts(function, parameter, kept);
            }
        }
    }

    #[inline(always)]
    fn note(&mut self, function: &Function, value: Value) {
        let (op, ty) = (function[value].op, function[value].ty);
        let (types, remains) = (&self.module.types, &mut self.remains);
        let is_expressible = match op {
            Op::Variable => {
                remains.has_variables = true;
                !self.shapes.of_target(types, ty).is_opaque
            }
            Op::Load(reference) => {
                remains.has_whole_aggregates |= matches!(types[ty], Type::Struct(_) | Type::Array(..));
                !self.shapes.of(types, ty).is_opaque
                    || matches!(types[ty], Type::Resource(_)) && leads_from_global(function, reference)
            }
            Op::Call(callee, _) => return remains.callees.push(callee),
            Op::AddressOf(reference) => {
                let root = function.root(reference);
                !root.is_constant() && matches!(function[root].op, Op::Dereference(_))
            }
            Op::Store(_, stored) => stored.is_constant() || !self.shapes.of(types, function[stored].ty).is_opaque,
            Op::Parameter if self.nodes[value.index()].owner == NONE => true,
            Op::Field(..) | Op::Element(..) | Op::Dereference(_) => true,
            Op::Contents(buffer) | Op::Counter(buffer) => !buffer.is_constant(),
            Op::Intrinsic(_, operands, _) => !function[operands].iter().any(|&operand| {
                operand.is_constant() && matches!(types[self.module.constants.type_of(operand)], Type::Resource(_))
            }),
            _ => {
                remains.has_whole_aggregates |= matches!(op, Op::ExtractDynamic(..));
                !self.shapes.of(types, ty).is_opaque
            }
        };
        if !is_expressible {
            remains.inexpressible.get_or_insert(value);
        }
    }
}

fn leads_from_global(function: &Function, reference: Value) -> bool {
    let root = function.root(reference);
    root.is_constant() || matches!(function[root].op, Op::Contents(_))
}
