//! A slice that is on the stack while it is short, so that most dispatches allocate nothing.

use std::ops::{Deref, DerefMut};

#[derive(Debug)]
pub(super) enum Inline<T, const N: usize> {
    Short { items: [T; N], len: usize },
    Long(Vec<T>),
}

impl<T: Copy, const N: usize> Inline<T, N> {
    #[inline]
    pub fn filled(item: T, len: usize) -> Self {
        if len <= N { Inline::Short { items: [item; N], len } } else { Inline::Long(vec![item; len]) }
    }
}

impl<T, const N: usize> Deref for Inline<T, N> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Inline::Short { items, len } => &items[..*len],
            Inline::Long(items) => items,
        }
    }
}

impl<T, const N: usize> DerefMut for Inline<T, N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Inline::Short { items, len } => &mut items[..*len],
            Inline::Long(items) => items,
        }
    }
}
