//! The arithmetic that a driver does on specialisation constants when it makes a pipeline.

/// An integer or a `bool` of some width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Number {
    pub unsigned: u64,
    bits: u32,
}

impl Number {
    pub fn new(value: u64, bits: u32) -> Self {
        Number { unsigned: value & (u64::MAX >> (64 - bits)), bits }
    }

    pub fn signed(self) -> i64 {
        (self.unsigned as i64) << (64 - self.bits) >> (64 - self.bits)
    }
}

/// The result of an `OpSpecConstantOp`, unless SPIR-V leaves it undefined. An operand may be undefined itself.
pub(super) fn evaluate(opcode: u32, operands: &[Option<Number>], bits: u32) -> Option<Number> {
    const SELECT: u32 = 169;
    let value = match *operands {
        [operand] => unary(opcode, operand?)?,
        [left, right] => binary(opcode, left?, right?)?,
        [condition, accept, reject] if opcode == SELECT => {
            return if condition?.unsigned != 0 { accept } else { reject };
        }
        _ => return None,
    };
    Some(Number::new(value, bits))
}

fn unary(opcode: u32, operand: Number) -> Option<u64> {
    Some(match opcode {
        113 => operand.unsigned,                // UConvert
        114 => operand.signed() as u64,         // SConvert
        126 => operand.unsigned.wrapping_neg(), // SNegate
        168 => (operand.unsigned == 0).into(),  // LogicalNot
        200 => !operand.unsigned,               // Not
        _ => return None,
    })
}

fn binary(opcode: u32, left: Number, right: Number) -> Option<u64> {
    let ((a, b), (signed_a, signed_b)) = ((left.unsigned, right.unsigned), (left.signed(), right.signed()));
    let shift = (b < left.bits.into()).then_some(b);
    Some(match opcode {
        128 => a.wrapping_add(b),                      // IAdd
        130 => a.wrapping_sub(b),                      // ISub
        132 => a.wrapping_mul(b),                      // IMul
        134 => a.checked_div(b)?,                      // UDiv
        135 => signed_a.checked_div(signed_b)? as u64, // SDiv
        137 => a.checked_rem(b)?,                      // UMod
        138 => signed_a.checked_rem(signed_b)? as u64, // SRem
        164 | 170 => (a == b).into(),                  // LogicalEqual, IEqual
        165 | 171 => (a != b).into(),                  // LogicalNotEqual, INotEqual
        166 | 197 => a | b,                            // LogicalOr, BitwiseOr
        167 | 199 => a & b,                            // LogicalAnd, BitwiseAnd
        172 => (a > b).into(),                         // UGreaterThan
        173 => (signed_a > signed_b).into(),           // SGreaterThan
        174 => (a >= b).into(),                        // UGreaterThanEqual
        175 => (signed_a >= signed_b).into(),          // SGreaterThanEqual
        176 => (a < b).into(),                         // ULessThan
        177 => (signed_a < signed_b).into(),           // SLessThan
        178 => (a <= b).into(),                        // ULessThanEqual
        179 => (signed_a <= signed_b).into(),          // SLessThanEqual
        194 => a >> shift?,                            // ShiftRightLogical
        195 => (signed_a >> shift?) as u64,            // ShiftRightArithmetic
        196 => a << shift?,                            // ShiftLeftLogical
        198 => a ^ b,                                  // BitwiseXor
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn int(value: i64) -> Option<Number> {
        Some(Number::new(value as u64, 32))
    }

    #[test]
    fn arithmetic_wraps_and_keeps_its_sign() {
        assert_eq!(evaluate(132, &[int(1 << 16), int(1 << 16)], 32), int(0));
        assert_eq!(evaluate(135, &[int(-7), int(2)], 32), int(-3));
        assert_eq!(evaluate(114, &[Some(Number::new(0xff, 8))], 32), int(-1));
    }

    #[test]
    fn only_the_chosen_operand_must_be_defined() {
        let quotient = evaluate(134, &[int(1), int(0)], 32);
        assert_eq!((quotient, evaluate(196, &[int(1), int(32)], 32)), (None, None));
        assert_eq!(evaluate(169, &[int(0), quotient, int(5)], 32), int(5));
    }
}
