//! Copies a function, and on the way inlines, turns variables into values, folds, takes constant branches, unrolls
//! and merges equal values. Each of those feeds the others, so one walk does what separate passes would iterate for.
//!
//! The copy lists no [`Op::Extract`]: the sweep puts each right after its operand. So a member of a composite is
//! visible wherever the composite is, and is the same value everywhere.

mod call;
mod control;
mod merge;
mod numbering;
mod slots;
mod values;

use super::replace::Replacements;
use super::shapes::Shapes;
use super::survey::Survey;
use crate::base::Span;
use crate::diagnostic::Diagnostic;
use crate::ir::{BlockId, Builder, Effect, Function, FunctionId, List, Op, TypeId, Value};
use merge::Target;
use numbering::Numbering;
use slots::Slots;

/// What the copies of a module's functions share.
pub(super) struct Context {
    /// Its module has no functions while they are copied.
    pub builder: Builder,
    pub shapes: Shapes,
    /// A variable that becomes a value starts as zero, since a driver may fold the clamp of an `OpUndef` away. One
    /// in memory is not filled: what a load gives is some number, and the clamp uses it once.
    pub zeroes_variables: bool,
    /// How many more instructions may be copied.
    pub budget: usize,
}

pub(super) fn rewrite(
    context: &mut Context,
    functions: &[Function],
    surveys: &[Survey],
    id: FunctionId,
) -> Result<Function, Box<Diagnostic>> {
    let source = &functions[id.0 as usize];
    let mut function = Function::new(source.name.clone(), source.span, source.parameter_types.clone(), source.result);
    function.inline = source.inline;
    function.instructions.reserve(surveys[id.0 as usize].weight.min(1 << 16));
    let body = function.add_block();
    function[body].parameters = function.add_parameters(&source.parameter_types, source.span);
    let parameters = function.parameters().to_vec();
    context.builder.draft.function = function;
    context.builder.draft.block = Some(body);
    let mut rewriter = Rewriter {
        builder: &mut context.builder,
        shapes: &mut context.shapes,
        zeroes_variables: context.zeroes_variables,
        budget: &mut context.budget,
        functions,
        surveys,
        in_sight: Numbering::new(),
        everywhere: Numbering::new(),
        hoisted: Vec::new(),
        slots: Slots::default(),
        targets: Vec::new(),
        forwarded: Replacements::default(),
        error: None,
    };
    rewriter.copy_body(id, &parameters, source.span, Returns::AsWritten);
    rewriter.finish()
}

struct Rewriter<'a> {
    builder: &'a mut Builder,
    shapes: &'a mut Shapes,
    zeroes_variables: bool,
    budget: &'a mut usize,
    functions: &'a [Function],
    surveys: &'a [Survey],
    /// The pure instructions that are visible here.
    in_sight: Numbering,
    /// The members of composites, and the hoisted instructions.
    everywhere: Numbering,
    /// The loads of resources that depend on no other value, which go at the start of the function. In order.
    hoisted: Vec<Value>,
    slots: Slots,
    /// The open constructs, the innermost last.
    targets: Vec<Target>,
    /// For each loop parameter that proved never to change, its initial value.
    forwarded: Replacements,
    error: Option<Box<Diagnostic>>,
}

/// One copying of a function's body.
struct Frame<'a> {
    function: &'a Function,
    survey: &'a Survey,
    /// For each value its copy or its place, and for each open construct the index of its target.
    copies: &'a mut [u32],
    returns: Returns,
    /// For the instructions that have none: the library's.
    span: Span,
}

/// What becomes of a `return`.
#[derive(Clone, Copy)]
enum Returns {
    AsWritten,
    /// There is at most one, at the end of the body.
    AtEnd,
    /// It exits the target with this index.
    To(usize),
}

impl Frame<'_> {
    #[inline(always)]
    fn get(&self, value: Value) -> Value {
        if value.is_constant() { value } else { Value(self.copies[value.0 as usize]) }
    }

    #[inline(always)]
    fn set(&mut self, value: Value, copy: Value) {
        self.copies[value.0 as usize] = copy.0;
    }

    fn get_all(&self, list: List) -> Vec<Value> {
        let mut values = self.function[list].to_vec();
        for value in &mut values {
            *value = self.get(*value);
        }
        values
    }

    fn set_all(&mut self, list: List, copies: &[Value]) {
        let (mut values, mut copies) = (&self.function[list], copies);
        while let ([value, other_values @ ..], [copy, other_copies @ ..]) = (values, copies) {
            self.set(*value, *copy);
            (values, copies) = (other_values, other_copies);
        }
    }
}

impl Rewriter<'_> {
    #[inline(always)]
    fn function(&mut self) -> &mut Function {
        &mut self.builder.draft.function
    }

    #[inline(always)]
    fn is_reachable(&self) -> bool {
        self.builder.draft.block.is_some()
    }

    /// Stops the copy: nothing is reachable from now on.
    fn fail(&mut self, error: Diagnostic) {
        self.error.get_or_insert(error.into());
        *self.budget = 0;
        self.builder.unreachable();
    }

    /// Copies the instructions of a block, and tells whether its terminator is reached.
    fn instructions(&mut self, frame: &mut Frame, block: BlockId) -> bool {
        let mut rest = frame.function[block].instructions.as_slice();
        if *self.budget <= rest.len() {
            self.fail(crate::diagnostic::ir::too_much_code(self.builder.span, &super::GROWTH_LIMIT));
            return false;
        }
        *self.budget -= rest.len() + 1;
        while let [value, others @ ..] = rest
            && self.is_reachable()
        {
            self.instruction(frame, *value);
            rest = others;
        }
        self.is_reachable()
    }

    #[inline(always)]
    fn instruction(&mut self, frame: &mut Frame, value: Value) {
        let instruction = &frame.function[value];
        self.builder.span = if instruction.span.end == 0 { frame.span } else { instruction.span };
        match instruction.op {
            Op::If { .. } => self.copy_if(frame, value),
            Op::Switch { .. } => self.copy_switch(frame, value),
            Op::Loop { .. } => self.copy_loop(frame, value),
            Op::Scope { body, .. } => self.copy_as_scope(frame, value, body),
            Op::Call(callee, arguments) => self.copy_call(frame, value, callee, arguments),
            op => {
                let copy = self.operation(frame, value, op, instruction.ty);
                frame.set(value, copy);
            }
        }
    }

    fn operation(&mut self, frame: &Frame, value: Value, op: Op, ty: TypeId) -> Value {
        match op {
            Op::Variable => self.variable(frame, value, ty),
            Op::Load(reference) => self.load(frame.get(reference), ty),
            Op::Store(reference, stored) => {
                self.store(frame.get(reference), frame.get(stored));
                Value::VOID
            }
            Op::Field(base, index) => self.field(frame.get(base), index, ty),
            Op::Element(base, index) => self.element(frame.get(base), frame.get(index), ty),
            Op::Contents(buffer) => self.path(Op::Contents(frame.get(buffer)), ty),
            Op::Extract(composite, index) => self.extract(frame.get(composite), index),
            Op::ExtractDynamic(composite, index) => self.extract_dynamic(frame.get(composite), frame.get(index)),
            Op::Insert(composite, index, member) => self.insert(frame.get(composite), index, frame.get(member)),
            Op::Select(condition, accept, reject) => {
                self.select(frame.get(condition), frame.get(accept), frame.get(reject))
            }
            Op::Offset(pointer, elements) => self.offset(frame.get(pointer), frame.get(elements), ty),
            Op::Construct(parts) => {
                let parts = self.copy_list(frame, parts);
                self.construct_list(parts, ty)
            }
            Op::Intrinsic(intrinsic, operands, immediates) => {
                let operands = self.copy_list(frame, operands);
                let immediates = self.function().add_immediates(&frame.function[immediates]);
                let op = Op::Intrinsic(intrinsic, operands, immediates);
                if matches!(intrinsic.effect(), Effect::Pure) { self.pure(op, ty) } else { self.builder.append(op, ty) }
            }
            _ => self.pure(op.map(|operand| frame.get(operand)), ty),
        }
    }

    fn copy_list(&mut self, frame: &Frame, list: List) -> List {
        if list.length == 0 {
            return List::EMPTY;
        }
        let lists = &mut self.builder.draft.function.lists;
        let start = lists.len() as u32;
        for &value in &frame.function[list] {
            lists.push(frame.get(value));
        }
        List { start, length: list.length }
    }

    fn finish(mut self) -> Result<Function, Box<Diagnostic>> {
        let mut function = std::mem::take(self.function());
        if let Some(error) = self.error {
            return Err(error);
        }
        self.forwarded.apply(&mut function);
        if !self.hoisted.is_empty() {
            self.hoisted.append(&mut function[Function::BODY].instructions);
            function[Function::BODY].instructions = self.hoisted;
        }
        Ok(function)
    }
}
