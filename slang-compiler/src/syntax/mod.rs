//! Text or Rust tokens to syntax trees.

pub mod ast;
mod decode;
mod files;
mod input;
mod lexer;
pub mod limits;
mod literal;
mod loader;
mod parser;
mod preprocess;
mod rust_directives;
mod rust_tokens;
mod session;
mod source;
#[cfg(test)]
mod tests;
mod token;

pub use input::{Files, Input, RustToken, RustTokenKind, SourceOptions, TokenPosition};
pub use loader::language_version;
pub use session::Session;
pub use source::{Location, SourceFile, Sources, WarningAction, WarningRule};
