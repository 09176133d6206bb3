//! What a compilation reads: text, or the tokens of a Rust macro.

use std::io;
use std::path::{Path, PathBuf};

/// The root of a compilation.
#[derive(Clone, Debug)]
pub enum Input {
    /// A file's bytes as saved: UTF-8, UTF-16 or a legacy encoding.
    Text { path: PathBuf, bytes: Vec<u8> },
    /// A macro's tokens. The one at index `i` has the span `i + 1..i + 2`.
    Tokens(Vec<RustToken>),
}

/// A token as Rust lexed it. Groups are flattened, with each delimiter as a `Punctuation`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RustToken {
    pub kind: RustTokenKind,
    /// Absent where the macro's host gives no positions.
    pub position: Option<TokenPosition>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RustTokenKind {
    Identifier(String),
    /// The literal's text, with its quotes and suffix.
    Literal(String),
    /// `is_joint` if another punctuation character follows at once.
    Punctuation {
        character: char,
        is_joint: bool,
    },
    /// The text of an outer doc comment, which Rust passes as `#[doc = "..."]`.
    Doc(String),
}

/// Where a token starts in its Rust file. Lines count from 1; of columns only differences matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenPosition {
    pub line: u32,
    /// In characters.
    pub column: u32,
}

/// Where `#include` and `import` find files. The compiler does no I/O of its own.
pub trait Files: Sync {
    /// The file's bytes. On `NotFound` the search goes on; any other error is reported.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// One name for all the paths that reach a file, for `#pragma once` and for loading a module once.
    fn identity(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}

/// How sources are found and preprocessed.
#[derive(Clone, Debug, Default)]
pub struct SourceOptions {
    /// Searched after the including file's folder; first, if the root is a macro's tokens.
    pub search_paths: Vec<PathBuf>,
    /// Stands for the including file's folder in a macro's tokens: that of the Rust file.
    pub token_folder: Option<PathBuf>,
    /// Macros defined before each file, as name and replacement text.
    pub defines: Vec<(String, String)>,
    /// For files without `#language`.
    pub version: super::ast::LanguageVersion,
}
