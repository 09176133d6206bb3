//! The syntax tree: `Copy` nodes in one arena.
//!
//! Types are expressions, as in Slang. The parser accepts any declaration in any container and any expression where
//! a type may stand; the checker says what is out of place. No tree is deeper than [`super::limits::TREE_DEPTH`].

mod decl;
mod expr;
mod modifier;
mod stmt;

pub use decl::*;
pub use expr::*;
pub use modifier::*;
pub use stmt::*;

use crate::base::{Span, Symbol};

/// A name as written.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    pub symbol: Symbol<'a>,
    pub span: Span,
}

impl<'a> Name<'a> {
    #[inline(always)]
    pub fn as_str(self) -> &'a str {
        self.symbol.as_str()
    }
}

/// A primary file with the files that it `__include`s.
#[derive(Clone, Copy, Debug)]
pub struct Module<'a> {
    /// From the `module` declaration, or else the file's stem.
    pub name: Symbol<'a>,
    pub version: LanguageVersion,
    /// The `module` declaration, if there is one.
    pub declaration: Option<ModuleDeclaration>,
    /// Whether `public`, `internal`, `private`, `module`, `implementing` or `__include` is written anywhere in it.
    /// A module with none of these is a legacy module, in which everything is public.
    pub has_access_control: bool,
    /// The primary file first.
    pub files: &'a [File<'a>],
    /// The imports of all its files that were found, each module once, in order of first mention.
    pub imports: &'a [Import],
}

#[derive(Clone, Copy, Debug)]
pub struct ModuleDeclaration {
    pub span: Span,
    /// `public module m;`
    pub is_public: bool,
}

/// One file after preprocessing, without its `module`, `implementing`, `__include` and `import` declarations.
#[derive(Clone, Copy, Debug)]
pub struct File<'a> {
    pub decls: &'a [&'a Decl<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Import {
    /// An index into the loaded modules. The graph of imports has no cycle.
    pub module: usize,
    /// `__exported import`
    pub is_exported: bool,
    pub span: Span,
}

/// From `#language slang 2026` or `-std 2026`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum LanguageVersion {
    #[default]
    Legacy,
    V2025,
    V2026,
}

/// One top-level declaration of the standard library.
#[derive(Clone, Copy, Debug)]
pub struct LibraryDecl<'a> {
    /// Dense, below [`crate::library::chunk_count`].
    pub chunk: usize,
    pub decl: &'a Decl<'a>,
}
