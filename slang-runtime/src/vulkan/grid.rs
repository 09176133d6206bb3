//! How many threads a dispatch has, and the parts that it is made in.

use crate::{Error, ErrorKind, Result};

/// The size of a dispatch: threads as `usize`, `[usize; 2]` or `[usize; 3]`, or workgroups as [`Groups`] of the same.
///
/// Threads are rounded up to whole workgroups. This trait cannot be implemented elsewhere.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the size of a dispatch",
    note = "give threads as `usize`, `[usize; 2]` or `[usize; 3]`, or workgroups as `Groups(..)` of the same"
)]
pub trait Grid: Copy + sealed::Sealed {}

/// A dispatch's size in workgroups, not threads: `Groups(4)`, `Groups([4, 4])` or `Groups([4, 4, 4])`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Groups<S>(pub S);

pub(super) mod sealed {
    pub trait Sealed {
        /// The size on each axis, and whether it counts workgroups.
        fn extent(self) -> ([usize; 3], bool);
    }
}

macro_rules! grids {
    ($($shape:ty, $sides:pat => $extent:expr;)*) => {$(
        impl Grid for $shape {}
        impl Grid for Groups<$shape> {}

        impl sealed::Sealed for $shape {
            fn extent(self) -> ([usize; 3], bool) {
                let $sides = self;
                ($extent, false)
            }
        }

        impl sealed::Sealed for Groups<$shape> {
            fn extent(self) -> ([usize; 3], bool) {
                (self.0.extent().0, true)
            }
        }
    )*};
}

grids! {
    usize, x => [x, 1, 1];
    [usize; 2], [x, y] => [x, y, 1];
    [usize; 3], sides => sides;
}

/// The workgroups on each axis. Every thread's index must fit the `uint` that a kernel receives.
pub(super) fn groups((extent, is_groups): ([usize; 3], bool), size: [u32; 3], kernel: &str) -> Result<[u32; 3]> {
    let mut groups = [0; 3];
    for axis in 0..3 {
        let (count, size) = (extent[axis] as u64, u64::from(size[axis]));
        let count = if is_groups { count } else { count.div_ceil(size) };
        if count > u64::from(u32::MAX) || count * size > 1 << 32 {
            let message = format!(
                "`{kernel}` would have {count} workgroups of {size} threads along {}, but a thread's index has 32 bits",
                ["x", "y", "z"][axis]
            );
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        groups[axis] = count as u32;
    }
    Ok(groups)
}

/// The first workgroup and the size of each part of a dispatch, where a part has at most `most` on each axis.
pub(super) fn parts(groups: [u32; 3], most: [u32; 3]) -> impl Iterator<Item = ([u32; 3], [u32; 3])> {
    let starts = move |axis: usize| (0..groups[axis]).step_by(most[axis] as usize);
    starts(2)
        .flat_map(move |z| starts(1).flat_map(move |y| starts(0).map(move |x| [x, y, z])))
        .map(move |first| (first, std::array::from_fn(|axis| most[axis].min(groups[axis] - first[axis]))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_cover_the_dispatch_once() {
        let parts: Vec<_> = parts([5, 3, 1], [3, 2, 2]).collect();
        let expected = [([0, 0, 0], [3, 2, 1]), ([3, 0, 0], [2, 2, 1]), ([0, 2, 0], [3, 1, 1]), ([3, 2, 0], [2, 1, 1])];
        assert_eq!(parts, expected);
    }

    #[test]
    fn threads_round_up_until_an_index_would_overflow() {
        assert_eq!(groups(([65, 1, 0], false), [64, 1, 1], "k"), Ok([2, 1, 0]));
        assert_eq!(groups(([1 << 26, 1, 1], true), [64, 1, 1], "k"), Ok([1 << 26, 1, 1]));
        assert!(groups(([(1 << 26) + 1, 1, 1], true), [64, 1, 1], "k").is_err());
    }
}
