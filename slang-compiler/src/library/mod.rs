//! The standard library's source, indexed by name.
//!
//! The build script cuts the `.slang` files of this folder into chunks, one for each top-level declaration, and files
//! each under its name. An extension is under `Struct.member` for each of its members, or `.member` if its target is no
//! struct, and under `:IName` for each interface that it lists. A compilation parses only the chunks whose keys it asks for.

mod aliases;

pub(crate) use aliases::texture_alias;

include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// A row of the generated `KEYS`. It holds offsets and not references, which the loader would have to relocate.
#[derive(Clone, Copy)]
struct Key {
    /// Its bytes in `KEY_TEXT`.
    text: (u32, u32),
    /// Its part of `KEY_CHUNKS`.
    chunks: (u16, u16),
    is_type: bool,
    is_generic: bool,
}

impl Key {
    fn text(&self) -> &'static str {
        &KEY_TEXT[self.text.0 as usize..self.text.1 as usize]
    }
}

/// Probes `SLOTS`, an open-addressed table in which zero is free and any other number is one more than a key's index.
fn find(key: &str) -> Option<&'static Key> {
    let mut slot = hash(key.as_bytes()) as usize % SLOTS.len();
    while SLOTS[slot] != 0 {
        let candidate = &KEYS[SLOTS[slot] as usize - 1];
        if (candidate.text.1 - candidate.text.0) as usize == key.len() && candidate.text() == key {
            return Some(candidate);
        }
        slot = (slot + 1) % SLOTS.len();
    }
    None
}

include!("hash.rs");

/// Every key, sorted.
pub fn keys() -> impl Iterator<Item = &'static str> {
    KEYS.iter().map(Key::text)
}

/// The names that the library declares at its top level, sorted.
pub fn names() -> impl Iterator<Item = &'static str> {
    keys().filter(|key| !key.contains(['.', ':']))
}

pub fn contains(key: &str) -> bool {
    find(key).is_some()
}

pub fn chunk_count() -> usize {
    CHUNKS.len()
}

pub(crate) fn is_type(name: &str) -> bool {
    matches!(find(name), Some(Key { is_type: true, .. }))
}

pub(crate) fn is_generic(name: &str) -> bool {
    matches!(find(name), Some(Key { is_generic: true, .. }))
}

pub(crate) fn chunks(key: &str) -> &'static [u16] {
    match find(key) {
        Some(key) => &KEY_CHUNKS[key.chunks.0 as usize..key.chunks.1 as usize],
        None => &[],
    }
}

/// A chunk's offset in the library's text, and its own text.
pub(crate) fn chunk(index: u16) -> (u32, &'static str) {
    let (start, end) = CHUNKS[index as usize];
    (start, &TEXT[start as usize..end as usize])
}

/// The path, offset and text of the file that holds `offset`.
pub(crate) fn file_at(offset: u32) -> (&'static str, u32, &'static str) {
    let (path, start, end) = FILES[FILES.partition_point(|file| file.1 <= offset) - 1];
    (path, start, &TEXT[start as usize..end as usize])
}
