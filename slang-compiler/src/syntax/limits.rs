//! What the front end refuses, so that no input exhausts time, memory or the stack.

/// Brackets, blocks, prefix operators and declarations inside one another.
pub const NESTING: u32 = 1_024;

/// The depth of a tree, in which each link of `a + b + c` or of an `else if` chain counts one.
pub const TREE_DEPTH: u32 = 4_096;

/// Macro invocations inside the expansions or arguments of others.
pub const MACRO_DEPTH: usize = 256;

/// Tokens that macros and repeated `#include`s produce in one compilation.
pub const EXPANDED_TOKENS: usize = 2_000_000;

/// Files that include or import one another in a chain.
pub const INCLUDE_DEPTH: usize = 200;

/// Bytes of source in one compilation.
pub const SOURCE_BYTES: usize = 64 << 20;

/// Tokens in one file.
pub const TOKENS: usize = 2_000_000;

/// Parameters of one macro.
pub const MACRO_PARAMETERS: usize = 256;

/// Errors after which a stage of the front end stops.
pub const ERRORS: usize = 100;

/// Warnings after which the front end keeps no more.
pub const WARNINGS: usize = 1_000;
