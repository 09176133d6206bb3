//! Functions: instructions, blocks and how blocks end.

use super::{Intrinsic, TypeId};
use crate::base::{BinaryOp, Constant, Span, UnaryOp, define_id};
use std::ops::{Index, IndexMut};

define_id!(FunctionId => Function);
define_id!(BlockId => Block);

/// A constant of the module, or an instruction of a function. A construct's value is also its label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(pub(super) u32);

impl Value {
    const CONSTANT: u32 = 1 << 31;
    /// What a `void` expression gives.
    pub const VOID: Value = Value::constant(0);
    pub const FALSE: Value = Value::constant(1);
    pub const TRUE: Value = Value::constant(2);

    #[inline(always)]
    pub(super) const fn constant(index: usize) -> Value {
        Value(index as u32 | Self::CONSTANT)
    }

    #[inline(always)]
    pub fn is_constant(self) -> bool {
        self.0 & Self::CONSTANT != 0
    }

    /// A dense number among the module's constants, or among the function's instructions.
    #[inline(always)]
    pub fn index(self) -> usize {
        (self.0 & !Self::CONSTANT) as usize
    }
}

/// A run of values; `function[list]` is the slice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct List {
    pub(super) start: u32,
    pub(super) length: u32,
}

impl List {
    pub const EMPTY: List = List { start: 0, length: 0 };
}

/// A run of integers; `function[immediates]` is the slice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Immediates(pub(super) List);

#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    pub op: Op,
    /// `void` for a store or a construct.
    pub ty: TypeId,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// A parameter of a block, or a result of a construct. No block lists it among its instructions.
    Parameter,

    /// On a scalar or vector. `bool` has only `Not`.
    Unary(UnaryOp, Value),
    /// On scalars or vectors of one type; a shift's amount may have another integer element. `bool` has only
    /// `And`, `Or` (which do not short-circuit), `Equal` and `NotEqual`. `Remainder` has the dividend's sign.
    Binary(BinaryOp, Value, Value),
    /// To another element type, `bool` included, of a scalar or vector.
    Convert(Value),
    /// Between scalars, vectors (not of `bool`) and pointers of equal size.
    Bitcast(Value),
    /// Condition, then the values if true and if false. A vector condition chooses by component.
    Select(Value, Value, Value),

    /// A composite, from a value for each member. A vector may also be made of shorter vectors.
    Construct(List),
    Extract(Value, u32),
    /// The member of a vector, matrix or array at an index of any integer type.
    ExtractDynamic(Value, Value),
    /// A copy of the composite with the member at the index replaced.
    Insert(Value, u32, Value),
    /// Components of a vector; the type says how many, from two to four.
    Swizzle(Value, [u8; 4]),

    /// A reference to new, uninitialised memory.
    Variable,
    Load(Value),
    /// Reference, then value.
    Store(Value, Value),
    /// From a reference to a struct, the reference to a field.
    Field(Value, u32),
    /// From a reference to a vector, matrix or array, the reference to the member at an index of any integer type.
    Element(Value, Value),
    /// From a buffer, the reference to what it holds: see [`super::BufferKind::holds_array`].
    Contents(Value),
    /// From an append, consume or structured buffer, the reference to its `int` counter.
    Counter(Value),
    /// From a reference to an unsized array in a buffer, its length as a `uint`.
    ArrayLength(Value),
    /// From a pointer, the reference to its target.
    Dereference(Value),
    /// From a reference, the pointer.
    AddressOf(Value),
    /// A pointer moved by a number of elements, of any integer type.
    Offset(Value, Value),

    Call(FunctionId, List),
    Intrinsic(Intrinsic, List, Immediates),

    If {
        condition: Value,
        accept: BlockId,
        reject: BlockId,
        results: List,
    },
    /// `function.switches[cases]` lists the cases. The last is the default, and its labels are none.
    Switch {
        selector: Value,
        cases: u32,
        results: List,
    },
    /// Runs `body`, whose parameters start as `initial`, again and again until an exit.
    Loop {
        initial: List,
        body: BlockId,
        results: List,
        hint: LoopHint,
    },
    /// Runs `body` once; it exists to be exited.
    Scope {
        body: BlockId,
        results: List,
    },
}

impl Op {
    /// The results of a construct; none for any other operation.
    pub fn results(self) -> List {
        match self {
            Op::If { results, .. } | Op::Switch { results, .. } => results,
            Op::Loop { results, .. } | Op::Scope { results, .. } => results,
            _ => List::EMPTY,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Case {
    /// Distinct within the switch, and of the selector's integer type.
    pub labels: Vec<Constant>,
    pub block: BlockId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terminator {
    /// Goes to the end of an enclosing construct and gives its results. An arm of an `if` ends so too.
    Exit(Value, List),
    /// Ends a loop's body, and no other block, and gives its parameters for the next round.
    Repeat(List),
    /// With [`Value::VOID`] if the function gives nothing.
    Return(Value),
    /// Ends a fragment's invocation.
    Discard,
    Unreachable,
}

#[derive(Clone, Debug)]
pub struct Block {
    /// Only a function's body and a loop's have any.
    pub parameters: List,
    pub instructions: Vec<Value>,
    pub terminator: Terminator,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum InlineHint {
    #[default]
    None,
    Always,
    Never,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum LoopHint {
    #[default]
    None,
    /// `[unroll]`: advice to the driver.
    Unroll,
    /// `[loop]`.
    DontUnroll,
    /// `[ForceUnroll]`, with its greatest number of rounds or zero. None remains after the passes.
    ForceUnroll(u32),
}

/// `function[value]` is an [`Instruction`], and `function[block]` a [`Block`].
#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub span: Span,
    pub parameter_types: Vec<TypeId>,
    pub result: TypeId,
    pub inline: InlineHint,
    pub instructions: Vec<Instruction>,
    /// Empty until the function is defined; then [`Function::BODY`] is the first.
    pub blocks: Vec<Block>,
    pub switches: Vec<Vec<Case>>,
    /// The source's names for variables, in the order of their values.
    pub names: Vec<(Value, String)>,
    pub(super) lists: Vec<Value>,
    pub(super) immediates: Vec<i64>,
}

impl Default for Function {
    fn default() -> Self {
        Function::new(String::new(), Span::NONE, Vec::new(), TypeId::VOID)
    }
}

impl Function {
    pub const BODY: BlockId = BlockId(0);

    /// A function that is declared and not yet defined.
    pub fn new(name: String, span: Span, parameter_types: Vec<TypeId>, result: TypeId) -> Self {
        Function {
            name,
            span,
            parameter_types,
            result,
            inline: InlineHint::None,
            instructions: Vec::new(),
            blocks: Vec::new(),
            switches: Vec::new(),
            names: Vec::new(),
            lists: Vec::new(),
            immediates: Vec::new(),
        }
    }

    pub fn parameters(&self) -> &[Value] {
        &self[self[Self::BODY].parameters]
    }

    /// Adds an instruction that no block lists yet.
    #[inline(always)]
    pub(super) fn add(&mut self, op: Op, ty: TypeId, span: Span) -> Value {
        let value = Value(self.instructions.len() as u32);
        self.instructions.push(Instruction { op, ty, span });
        value
    }

    pub(super) fn add_list(&mut self, values: &[Value]) -> List {
        if values.is_empty() {
            return List::EMPTY;
        }
        let start = self.lists.len() as u32;
        self.lists.extend_from_slice(values);
        List { start, length: values.len() as u32 }
    }

    pub(super) fn add_immediates(&mut self, values: &[i64]) -> Immediates {
        if values.is_empty() {
            return Immediates(List::EMPTY);
        }
        let start = self.immediates.len() as u32;
        self.immediates.extend_from_slice(values);
        Immediates(List { start, length: values.len() as u32 })
    }

    pub(super) fn add_block(&mut self) -> BlockId {
        self.blocks.push(Block {
            parameters: List::EMPTY,
            instructions: Vec::new(),
            terminator: Terminator::Unreachable,
        });
        BlockId(self.blocks.len() as u32 - 1)
    }

    /// Makes a parameter for each type.
    pub(super) fn add_parameters(&mut self, types: &[TypeId], span: Span) -> List {
        let start = self.lists.len() as u32;
        for &ty in types {
            let value = self.add(Op::Parameter, ty, span);
            self.lists.push(value);
        }
        List { start, length: types.len() as u32 }
    }
}

impl Index<Value> for Function {
    type Output = Instruction;

    #[inline(always)]
    fn index(&self, value: Value) -> &Instruction {
        &self.instructions.as_slice()[value.0 as usize]
    }
}

impl IndexMut<Value> for Function {
    #[inline(always)]
    fn index_mut(&mut self, value: Value) -> &mut Instruction {
        &mut self.instructions.as_mut_slice()[value.0 as usize]
    }
}

impl Index<BlockId> for Function {
    type Output = Block;

    #[inline(always)]
    fn index(&self, block: BlockId) -> &Block {
        &self.blocks[block]
    }
}

impl IndexMut<BlockId> for Function {
    #[inline(always)]
    fn index_mut(&mut self, block: BlockId) -> &mut Block {
        &mut self.blocks[block]
    }
}

impl Index<List> for Function {
    type Output = [Value];

    #[inline(always)]
    fn index(&self, list: List) -> &[Value] {
        &self.lists.as_slice()[list.start as usize..(list.start + list.length) as usize]
    }
}

impl Index<Immediates> for Function {
    type Output = [i64];

    fn index(&self, Immediates(list): Immediates) -> &[i64] {
        &self.immediates[list.start as usize..(list.start + list.length) as usize]
    }
}
