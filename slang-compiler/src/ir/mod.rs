//! The intermediate representation: typed SSA values in structured control flow.
//!
//! A [`Builder`] makes a [`Module`], and [`optimize`] brings it to the form that the emitter needs.
//!
//! # Always
//!
//! - A [`Value`] is a constant of the module or an instruction of one function. An instruction is visible to what
//!   follows it in its block, nested blocks included, and nowhere else. Values leave a construct as its results.
//! - Memory is reached through a [`Type::Reference`], whose *root* decides the storage: an [`Op::Variable`], a
//!   [`ConstantKind::Global`], a parameter of the function, [`Op::Contents`] or [`Op::Counter`] of a buffer, or
//!   [`Op::Dereference`]. A reference is never stored in memory or in an aggregate.
//! - No function calls itself, directly or not.
//! - An entry point's function takes and returns nothing: its parameters and result are [`Global`]s.
//!
//! # After `optimize`
//!
//! - Every function is reached from an entry point, and callees come before their callers in
//!   [`Module::functions`]. Types, constants and globals are not swept: emit them on first use.
//! - Only what blocks list is live; [`Function::instructions`] may hold more.
//! - Control flow obeys SPIR-V's structured rules as it stands:
//!   - [`Terminator::Exit`] names the construct that owns its block, or the innermost loop, or a switch or scope
//!     with only `if`s between. So an [`Op::Scope`] is a switch with only a default.
//!   - There is no `continue`: a loop's one back edge is the [`Terminator::Repeat`] that may end its body.
//!   - The end of a construct may be unreachable. It then has no results, and `Unreachable` follows it.
//!   - A block that is only a terminator is common, and needs no SPIR-V block if phis allow.
//! - A reference, a resource, a string, or an aggregate that holds one, is never a result, a block parameter, a
//!   selection, or held by a variable. A resource is only ever [`Op::Load`] of a path ([`Op::Field`],
//!   [`Op::Element`], `Contents`) from a [`GlobalKind::Parameter`], and an aggregate that holds one is never a value.
//!   The load may stand in an outer block of its use. A string is a constant operand of an intrinsic.
//! - Functions take and return none of these either, with one exception: a reference parameter, whose argument is
//!   always a whole `Variable` or a reference parameter of the caller.
//! - An [`GlobalKind::Input`] is only loaded whole and an [`GlobalKind::Output`] only stored whole, in the entry
//!   point's function. A specialisation constant is never loaded: [`ConstantKind::Specialization`] stands for it.
//! - `Variable` may stand in any block; the emitter hoists it.
//! - [`Op::ExtractDynamic`] applies to vectors only, and the root of an [`Op::AddressOf`] is a `Dereference`.
//! - Arrays of length zero and structs without fields may remain in types, values and paths.

mod builder;
mod constants;
mod control;
mod define;
mod fold;
mod function;
mod intrinsic;
mod module;
mod operands;
mod passes;
mod print;
mod resource;
#[cfg(test)]
mod tests;
mod types;
mod verify;

pub use builder::Builder;
pub use constants::{ConstantKind, Constants};
pub use function::{
    Block, BlockId, Case, Function, FunctionId, Immediates, InlineHint, Instruction, List, LoopHint, Op, Terminator,
    Value,
};
pub use intrinsic::{Combiner, Effect, Form, Intrinsic, Level};
pub use module::{
    Attributes, Binding, Direction, EntryParameter, EntryPoint, EntrySignature, ExecutionMode, Global, GlobalId,
    GlobalKind, Interpolation, MatrixLayout, Module, Register, Semantic,
};
pub use passes::{Options, optimize};
pub use resource::{Access, Buffer, BufferKind, DataLayout, ImageFormat, Resource, Shape, Texture};
pub use types::{Field, Length, Struct, StructId, Type, TypeId, Types};
pub use verify::{verify, verify_optimized};
