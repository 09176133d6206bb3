//! Scalar constants and their arithmetic, as the device would do it.

use super::{BinaryOp, Scalar, UnaryOp};
use std::cmp::Ordering;
use std::fmt;

/// A scalar value. Equality is of bits, so that constants can be interned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constant {
    scalar: Scalar,
    /// Zero above the type's width; 0 or 1 for `bool`.
    bits: u64,
}

impl Constant {
    /// The value with these bits. Those past the type's width are dropped.
    pub fn new(scalar: Scalar, bits: u64) -> Self {
        let bits = bits & (u64::MAX >> (64 - scalar.bits()));
        Constant { scalar, bits: if matches!(scalar, Scalar::Bool) { (bits != 0) as u64 } else { bits } }
    }

    /// `value` converted to `scalar`; an integer type wraps.
    pub fn integer(scalar: Scalar, value: i128) -> Self {
        match scalar {
            Scalar::Bool => Self::boolean(value != 0),
            // Going through `f64` would round twice.
            Scalar::F32 => Constant { scalar, bits: (value as f32).to_bits() as u64 },
            Scalar::F16 | Scalar::F64 => Self::float(scalar, value as f64),
            _ => Self::new(scalar, value as u64),
        }
    }

    /// `value` converted to `scalar`: rounded to nearest for a float, truncated and then wrapped for an integer.
    pub fn float(scalar: Scalar, value: f64) -> Self {
        match scalar {
            Scalar::Bool => Self::boolean(value != 0.0),
            Scalar::F16 => Constant { scalar, bits: half_from_f64(value) as u64 },
            Scalar::F32 => Constant { scalar, bits: (value as f32).to_bits() as u64 },
            Scalar::F64 => Constant { scalar, bits: value.to_bits() },
            _ => Self::new(scalar, value as i128 as u64),
        }
    }

    pub fn boolean(value: bool) -> Self {
        Constant { scalar: Scalar::Bool, bits: value as u64 }
    }

    #[inline(always)]
    pub fn scalar(self) -> Scalar {
        self.scalar
    }

    /// The representation, zero-extended.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.bits
    }

    /// The value as an integer; a float is truncated.
    pub fn to_i128(self) -> i128 {
        match self.scalar {
            Scalar::I8 => self.bits as i8 as i128,
            Scalar::I16 => self.bits as i16 as i128,
            Scalar::I32 => self.bits as i32 as i128,
            Scalar::I64 => self.bits as i64 as i128,
            Scalar::F16 | Scalar::F32 | Scalar::F64 => self.to_f64() as i128,
            Scalar::Bool | Scalar::U8 | Scalar::U16 | Scalar::U32 | Scalar::U64 => self.bits as i128,
        }
    }

    pub fn to_f64(self) -> f64 {
        match self.scalar {
            Scalar::F16 => half_to_f64(self.bits as u16),
            Scalar::F32 => f32::from_bits(self.bits as u32) as f64,
            Scalar::F64 => f64::from_bits(self.bits),
            _ => self.to_i128() as f64,
        }
    }

    /// Whether the value is other than zero.
    pub fn is_true(self) -> bool {
        if self.scalar.is_float() { self.to_f64() != 0.0 } else { self.bits != 0 }
    }

    #[must_use]
    pub fn convert(self, scalar: Scalar) -> Self {
        if scalar == self.scalar {
            self
        } else if self.scalar.is_float() {
            Self::float(scalar, self.to_f64())
        } else {
            Self::integer(scalar, self.to_i128())
        }
    }

    /// `None` if the type lacks the operator.
    pub fn unary(self, op: UnaryOp) -> Option<Self> {
        let scalar = self.scalar;
        match op {
            UnaryOp::Not => Some(Self::boolean(!self.is_true())),
            UnaryOp::Negate if scalar.is_float() => Some(Self::new(scalar, self.bits ^ (1 << (scalar.bits() - 1)))),
            UnaryOp::Negate if scalar.is_integer() => Some(Self::new(scalar, self.bits.wrapping_neg())),
            UnaryOp::BitNot if scalar.is_integer() => Some(Self::new(scalar, !self.bits)),
            UnaryOp::BitNot if scalar == Scalar::Bool => Some(Self::boolean(self.bits == 0)),
            UnaryOp::Negate | UnaryOp::BitNot => None,
        }
    }

    /// `None` on integer division by zero, or if the types differ (but for a shift's) or lack the operator.
    pub fn binary(self, op: BinaryOp, other: Self) -> Option<Self> {
        if op.is_shift() {
            return self.shift(op, other);
        }
        if self.scalar != other.scalar {
            return None;
        }
        if op.is_comparison() {
            return Some(Self::boolean(self.compare(op, other)));
        }
        match op {
            BinaryOp::And => Some(Self::boolean(self.is_true() && other.is_true())),
            BinaryOp::Or => Some(Self::boolean(self.is_true() || other.is_true())),
            _ if self.scalar.is_float() => self.float_arithmetic(op, other),
            _ if self.scalar.is_integer() || op.is_bitwise() => self.integer_arithmetic(op, other),
            _ => None,
        }
    }

    /// An amount past the width, which devices treat as they please, shifts every bit out, as in slangc.
    fn shift(self, op: BinaryOp, amount: Self) -> Option<Self> {
        if !self.scalar.is_integer() || !amount.scalar.is_integer() {
            return None;
        }
        let amount = amount.bits.min(self.scalar.bits().into());
        let value = if op == BinaryOp::ShiftLeft { self.to_i128() << amount } else { self.to_i128() >> amount };
        Some(Self::new(self.scalar, value as u64))
    }

    fn compare(self, op: BinaryOp, other: Self) -> bool {
        let order = if self.scalar.is_float() {
            self.to_f64().partial_cmp(&other.to_f64())
        } else {
            Some(self.to_i128().cmp(&other.to_i128()))
        };
        match order {
            None => op == BinaryOp::NotEqual,
            Some(Ordering::Less) => matches!(op, BinaryOp::NotEqual | BinaryOp::Less | BinaryOp::LessEqual),
            Some(Ordering::Equal) => matches!(op, BinaryOp::Equal | BinaryOp::LessEqual | BinaryOp::GreaterEqual),
            Some(Ordering::Greater) => matches!(op, BinaryOp::NotEqual | BinaryOp::Greater | BinaryOp::GreaterEqual),
        }
    }

    /// `f64` has over twice the precision of the narrower types, so rounding its result again is exact.
    fn float_arithmetic(self, op: BinaryOp, other: Self) -> Option<Self> {
        let (left, right) = (self.to_f64(), other.to_f64());
        let value = match op {
            BinaryOp::Add => left + right,
            BinaryOp::Subtract => left - right,
            BinaryOp::Multiply => left * right,
            BinaryOp::Divide => left / right,
            BinaryOp::Remainder => left % right,
            _ => return None,
        };
        // The sign of a NaN that arithmetic makes depends on the host.
        Some(Self::float(self.scalar, if value.is_nan() { f64::NAN } else { value }))
    }

    fn integer_arithmetic(self, op: BinaryOp, other: Self) -> Option<Self> {
        let bits = match op {
            BinaryOp::Add => self.bits.wrapping_add(other.bits),
            BinaryOp::Subtract => self.bits.wrapping_sub(other.bits),
            BinaryOp::Multiply => self.bits.wrapping_mul(other.bits),
            BinaryOp::Divide => self.to_i128().checked_div(other.to_i128())? as u64,
            BinaryOp::Remainder => self.to_i128().checked_rem(other.to_i128())? as u64,
            BinaryOp::BitAnd => self.bits & other.bits,
            BinaryOp::BitOr => self.bits | other.bits,
            BinaryOp::BitXor => self.bits ^ other.bits,
            _ => return None,
        };
        Some(Self::new(self.scalar, bits))
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.scalar {
            Scalar::Bool => write!(f, "{}", self.is_true()),
            Scalar::F16 | Scalar::F32 => write!(f, "{:?}", self.to_f64() as f32),
            Scalar::F64 => write!(f, "{:?}", self.to_f64()),
            _ => write!(f, "{}", self.to_i128()),
        }
    }
}

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// Rounds to the nearest `half`, ties to even.
fn half_from_f64(value: f64) -> u16 {
    let sign = if value.is_sign_negative() { 0x8000 } else { 0 };
    let magnitude = value.abs();
    if value.is_nan() {
        return sign | 0x7e00;
    }
    if magnitude >= 65520.0 {
        return sign | 0x7c00;
    }
    let exponent = ((magnitude.to_bits() >> 52) as i32 - 1023).max(-14);
    // The significand's leading one, or a carry out of it, adds itself to the exponent field.
    let significand = (magnitude * power_of_two(10 - exponent)).round_ties_even() as u16;
    sign | ((((exponent + 14) as u16) << 10) + significand)
}

fn half_to_f64(bits: u16) -> f64 {
    let (exponent, fraction) = ((bits >> 10 & 0x1f) as i32, (bits & 0x3ff) as f64);
    let magnitude = match exponent {
        0 => fraction * power_of_two(-24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1024.0 + fraction) * power_of_two(exponent - 25),
    };
    if bits & 0x8000 == 0 { magnitude } else { -magnitude }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_half_survives_a_round_trip_and_ties_go_to_even() {
        for bits in 0..0x7c00u16 {
            let value = half_to_f64(bits);
            assert_eq!(half_from_f64(value), bits);
            assert_eq!(half_from_f64(-value), bits | 0x8000);
            let next = if bits == 0x7bff { 65536.0 } else { half_to_f64(bits + 1) };
            assert_eq!(half_from_f64((value + next) / 2.0), bits + (bits & 1));
        }
        assert_eq!(half_from_f64(1.0), 0x3c00);
    }

    #[test]
    fn integers_wrap_and_divide_towards_zero() {
        let byte = |value| Constant::integer(Scalar::I8, value);
        assert_eq!(byte(127).binary(BinaryOp::Add, byte(1)), Some(byte(-128)));
        assert_eq!(byte(-7).binary(BinaryOp::Divide, byte(2)), Some(byte(-3)));
        assert_eq!(byte(-7).binary(BinaryOp::Remainder, byte(2)), Some(byte(-1)));
        assert_eq!(byte(-8).binary(BinaryOp::ShiftRight, byte(1)), Some(byte(-4)));
        assert_eq!(byte(1).binary(BinaryOp::Divide, byte(0)), None);
        assert_eq!(byte(-1).convert(Scalar::U32).bits(), 0xffff_ffff);
    }

    #[test]
    fn nan_is_only_unequal() {
        let nan = Constant::float(Scalar::F32, f64::NAN);
        assert_eq!(nan.binary(BinaryOp::NotEqual, nan), Some(Constant::boolean(true)));
        assert_eq!(nan.binary(BinaryOp::LessEqual, nan), Some(Constant::boolean(false)));
    }
}
