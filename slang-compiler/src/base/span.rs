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

    /// From the start of this span to the end of `last`. Tokens that a macro brought together may be in any order,
    /// and then it is this span alone.
    #[inline(always)]
    #[must_use]
    pub fn to(self, last: Span) -> Span {
        if last.end >= self.end && self.start != 0 { Span { start: self.start, end: last.end } } else { self }
    }
}
