//! Scalar constants and their arithmetic, as the device would do it.

use super::Scalar;

/// A scalar value. Equality is of bits, so that constants can be interned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constant {
    scalar: Scalar,
    bits: u64,
}
