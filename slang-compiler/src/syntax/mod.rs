//! Text or Rust tokens to syntax trees.

pub mod ast;
mod input;
pub mod limits;

pub use input::{Files, Input, RustToken, RustTokenKind, SourceOptions, TokenPosition};
