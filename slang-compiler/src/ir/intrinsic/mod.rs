//! The primitive operations that the standard library is written over.
//!
//! A library declaration marked `[__intrinsic(Row, immediates...)]` becomes a call of [`Builder::primitive`]. That
//! either expands it into other IR, or adds an [`Op::Intrinsic`], which the emitter turns into what the row's [`Form`]
//! says.
//!
//! [`Builder::primitive`]: super::Builder::primitive
//! [`Op::Intrinsic`]: super::Op::Intrinsic

mod expand;
mod fold;
mod table;

use rspirv::spirv::{BuiltIn, Capability, GlslStd450Op, Op};
pub use table::Intrinsic;

/// What an intrinsic does besides giving its result, which decides what the passes may do with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The result depends on the operands alone. Equal uses are merged, and unused ones removed.
    Pure,
    /// The result also depends on memory or on other invocations. Unused ones are removed; none is merged or moved.
    Reads,
    /// Writes memory, synchronises or prints. Always kept, and no load is moved across it.
    Writes,
}

/// How an intrinsic is said in SPIR-V.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// It is always expanded into other IR.
    Expanded,
    /// An instruction of GLSL.std.450.
    Glsl(GlslStd450Op),
    /// The same, for one that has no 64-bit form: a `double` is computed as a `float`.
    GlslSingle(GlslStd450Op),
    /// The same, chosen by whether the result is floating-point, signed or unsigned.
    GlslByKind(GlslStd450Op, GlslStd450Op, GlslStd450Op),
    /// A core instruction on the operands as they are.
    Core(Op),
    /// The same, with the operands reversed: Slang's rows are SPIR-V's columns.
    Transposed(Op),
    /// A derivative, which exists for 32 bits only.
    Derivative(Op, Capability),
    /// An instruction on the subgroup scope, the operands, and the immediates as constants.
    Wave(Op, Capability),
    /// A built-in input.
    Input(BuiltIn),
    /// The emitter has code for this row alone.
    Own,
}

/// How two values combine, in an atomic update or across a wave. `library/atomic.slang` has the same numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combiner {
    Add,
    Multiply,
    Min,
    Max,
    And,
    Or,
    Xor,
    Subtract,
    Replace,
}

impl Combiner {
    pub fn from_number(number: i64) -> Self {
        use Combiner::*;
        [Add, Multiply, Min, Max, And, Or, Xor, Subtract, Replace][number as usize]
    }
}

/// How a sample's level of detail is chosen. `library/texture/sample.slang` has the same numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Implicit,
    Biased,
    Given,
    Gradient,
    First,
}

impl Level {
    pub fn from_number(number: i64) -> Self {
        use Level::*;
        [Implicit, Biased, Given, Gradient, First][number as usize]
    }

    pub fn operand_count(self) -> usize {
        match self {
            Level::Implicit | Level::First => 0,
            Level::Biased | Level::Given => 1,
            Level::Gradient => 2,
        }
    }
}

/// The last immediate of a texture read that gives its residency status rather than its texels.
const STATUS: i64 = -1;

impl Intrinsic {
    /// Whether a texture read with these immediates gives its residency status rather than its texels.
    pub fn asks_for_status(immediates: &[i64]) -> bool {
        immediates.last() == Some(&STATUS)
    }

    /// The hash that `getStringHash` gives, which is the one that Slang's reflection reports.
    pub fn hash_string(text: &str) -> u32 {
        text.bytes().fold(0, |hash: u32, byte| hash.wrapping_mul(65599).wrapping_add(byte as i8 as u32))
    }
}
