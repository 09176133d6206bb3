//! Interned names.

use bumpalo::Bump;
use std::fmt;
use std::hash::{Hash, Hasher};

/// An interned name. Equal texts give equal symbols, which compare and hash as one integer.
#[derive(Clone, Copy)]
pub struct Symbol<'a>(&'a Entry<'a>);

struct Entry<'a> {
    text: &'a str,
    index: u32,
    hash: u32,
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

/// The interner. It has an open-addressed table of its own, because every token passes through it and the standard
/// map is several times slower in an unoptimised build.
pub struct Names<'a> {
    arena: &'a Bump,
    /// The length is a power of two, and at least half are free.
    slots: Box<[Option<Symbol<'a>>]>,
    count: u32,
}

impl<'a> Names<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Names { arena, slots: Box::new([None; 1024]), count: 0 }
    }

    pub fn intern(&mut self, text: &str) -> Symbol<'a> {
        let (hash, mask) = (hash(text.as_bytes()), self.slots.len() - 1);
        let mut slot = hash as usize & mask;
        while let Some(symbol) = self.slots[slot] {
            if symbol.0.hash == hash && symbol.0.text == text {
                return symbol;
            }
            slot = (slot + 1) & mask;
        }
        let symbol = Symbol(self.arena.alloc(Entry { text: self.arena.alloc_str(text), index: self.count, hash }));
        self.slots[slot] = Some(symbol);
        self.count += 1;
        if self.count as usize > mask / 2 {
            self.grow();
        }
        symbol
    }

    fn grow(&mut self) {
        let mask = self.slots.len() * 4 - 1;
        for symbol in std::mem::replace(&mut self.slots, vec![None; mask + 1].into()).into_iter().flatten() {
            let mut slot = symbol.0.hash as usize & mask;
            while self.slots[slot].is_some() {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = Some(symbol);
        }
    }
}

include!("../library/hash.rs");
