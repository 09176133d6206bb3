//! Positions in the sources.

/// A half-open range in the one position space that all sources of a compilation share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// No place: no source owns position zero.
    pub const NONE: Span = Span { start: 0, end: 0 };
}
