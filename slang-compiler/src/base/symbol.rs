//! Interned names.

use super::Map;
use bumpalo::Bump;
use std::fmt;
use std::hash::{Hash, Hasher};

/// An interned name. Equal texts give equal symbols, which compare and hash as one integer.
#[derive(Clone, Copy)]
pub struct Symbol<'a>(&'a Entry<'a>);

struct Entry<'a> {
    text: &'a str,
    index: u32,
}

impl<'a> Symbol<'a> {
    #[inline(always)]
    pub fn as_str(self) -> &'a str {
        self.0.text
    }

    /// A dense number, for tables indexed by name.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0.index as usize
    }
}

impl PartialEq for Symbol<'_> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.0.index == other.0.index
    }
}

impl Eq for Symbol<'_> {}

impl Hash for Symbol<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.0.index);
    }
}

impl fmt::Display for Symbol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.text)
    }
}

impl fmt::Debug for Symbol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.text.fmt(f)
    }
}

/// The interner.
pub struct Names<'a> {
    arena: &'a Bump,
    table: Map<&'a str, Symbol<'a>>,
}

impl<'a> Names<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Names { arena, table: Map::default() }
    }

    pub fn intern(&mut self, text: &str) -> Symbol<'a> {
        if let Some(&symbol) = self.table.get(text) {
            return symbol;
        }
        let text: &'a str = self.arena.alloc_str(text);
        let symbol = Symbol(self.arena.alloc(Entry { text, index: self.table.len() as u32 }));
        self.table.insert(text, symbol);
        symbol
    }
}
