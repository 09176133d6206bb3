//! Evaluates pure intrinsics on constants.

use super::{Effect, Intrinsic};
use crate::base::{Constant, Scalar};
use crate::ir::{Builder, ConstantKind, TypeId, Value};

impl Builder {
    /// The constant that an intrinsic gives for scalar or vector constants, if that is known.
    pub(in crate::ir) fn fold_intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        ty: TypeId,
        operands: &[Value],
    ) -> Option<Value> {
        if !operands.first()?.is_constant() || intrinsic.effect() != Effect::Pure {
            return None;
        }
        let (scalar, size) = ty.components()?;
        let operands: Vec<Vec<Constant>> =
            operands.iter().map(|&operand| self.constant_components(operand)).collect::<Option<_>>()?;
        let results = if intrinsic.is_componentwise() {
            let component = |index: usize| {
                let arguments: Vec<Constant> = operands.iter().map(|parts| parts[index % parts.len()]).collect();
                fold_component(intrinsic, scalar, &arguments)
            };
            (0..size as usize).map(component).collect::<Option<_>>()?
        } else {
            fold_vectors(intrinsic, scalar, &operands)?
        };
        let parts: Vec<Value> = results.into_iter().map(|result| self.constant(result)).collect();
        Some(self.construct(ty, &parts))
    }

    fn constant_components(&self, value: Value) -> Option<Vec<Constant>> {
        if !value.is_constant() {
            return None;
        }
        let (scalar, size) = self.type_of(value).components()?;
        match &self.module.constants[value] {
            ConstantKind::Scalar(constant) => Some(vec![*constant]),
            ConstantKind::Zero => Some(vec![Constant::new(scalar, 0); size as usize]),
            ConstantKind::Composite(parts) => parts.iter().map(|&part| self.as_constant(part)).collect(),
            _ => None,
        }
    }
}

fn fold_component(intrinsic: Intrinsic, result: Scalar, arguments: &[Constant]) -> Option<Constant> {
    let last = arguments.len() - 1;
    let [x, y, z] = [0, 1, 2].map(|index: usize| arguments[index.min(last)]);
    match intrinsic {
        Intrinsic::IsNan => Some(Constant::boolean(x.to_f64().is_nan())),
        Intrinsic::IsInf => Some(Constant::boolean(x.to_f64().is_infinite())),
        _ if x.scalar().is_float() => {
            Some(Constant::float(result, fold_float(intrinsic, x.to_f64(), y.to_f64(), z.to_f64())?))
        }
        _ => Some(Constant::integer(result, fold_integer(intrinsic, x.to_i128(), y.to_i128(), z.to_i128())?)),
    }
}

fn fold_float(intrinsic: Intrinsic, x: f64, y: f64, z: f64) -> Option<f64> {
    use Intrinsic::*;
    Some(match intrinsic {
        Sqrt => x.sqrt(),
        InverseSqrt => x.sqrt().recip(),
        Pow => x.powf(y),
        Exp => x.exp(),
        Exp2 => x.exp2(),
        Log => x.ln(),
        Log2 => x.log2(),
        Sin => x.sin(),
        Cos => x.cos(),
        Tan => x.tan(),
        Asin => x.asin(),
        Acos => x.acos(),
        Atan => x.atan(),
        Atan2 => x.atan2(y),
        Abs => x.abs(),
        Sign if x == 0.0 => x,
        Sign => x.signum(),
        Min | NumberMin => x.min(y),
        Max | NumberMax => x.max(y),
        Clamp => x.max(y).min(z),
        Lerp => x * (1.0 - z) + y * z,
        Step => f64::from(u8::from(y >= x)),
        Floor => x.floor(),
        Ceil => x.ceil(),
        Trunc => x.trunc(),
        // Vulkan leaves the direction of a tie to the device; devices choose the even neighbour.
        Round | RoundEven => x.round_ties_even(),
        Fract => x - x.floor(),
        Fma => x.mul_add(y, z),
        _ => return None,
    })
}

/// The bit operations are only ever given 32-bit integers.
fn fold_integer(intrinsic: Intrinsic, x: i128, y: i128, z: i128) -> Option<i128> {
    use Intrinsic::*;
    let word = x as u32;
    Some(match intrinsic {
        Abs => x.abs(),
        Sign => x.signum(),
        Min => x.min(y),
        Max => x.max(y),
        Clamp => x.max(y).min(z),
        BitCount => word.count_ones().into(),
        BitReverse => word.reverse_bits().into(),
        LowestBit if word == 0 => -1,
        LowestBit => word.trailing_zeros().into(),
        HighestBit => 31 - i128::from(if x < 0 { word.leading_ones() } else { word.leading_zeros() }),
        _ => return None,
    })
}

fn fold_vectors(intrinsic: Intrinsic, result: Scalar, operands: &[Vec<Constant>]) -> Option<Vec<Constant>> {
    let first = &operands[0];
    let dot = |other: &[Constant]| first.iter().zip(other).map(|(x, y)| x.to_f64() * y.to_f64()).sum::<f64>();
    Some(match intrinsic {
        Intrinsic::All => vec![Constant::boolean(first.iter().all(|truth| truth.is_true()))],
        Intrinsic::Any => vec![Constant::boolean(first.iter().any(|truth| truth.is_true()))],
        Intrinsic::Dot => vec![Constant::float(result, dot(&operands[1]))],
        Intrinsic::Length => vec![Constant::float(result, dot(first).sqrt())],
        Intrinsic::Normalize => {
            let length = dot(first).sqrt();
            first.iter().map(|x| Constant::float(result, x.to_f64() / length)).collect()
        }
        Intrinsic::PackUnorm4x8 | Intrinsic::PackUnorm2x16 => pack(first, |x, bits| code(x, 0.0, bits)),
        Intrinsic::PackSnorm4x8 | Intrinsic::PackSnorm2x16 => pack(first, |x, bits| code(x, -1.0, bits - 1)),
        Intrinsic::PackHalf2x16 => pack(first, |x, _| x.convert(Scalar::F16).bits()),
        Intrinsic::UnpackHalf2x16 => {
            [0, 16].map(|shift| Constant::new(Scalar::F16, first[0].bits() >> shift & 0xFFFF).convert(result)).into()
        }
        _ => return None,
    })
}

/// One word, shared evenly among the components. `encode` is told how many bits each has.
fn pack(components: &[Constant], encode: fn(Constant, usize) -> u64) -> Vec<Constant> {
    let bits = 32 / components.len();
    let word = components.iter().rev().fold(0, |word, &x| word << bits | encode(x, bits) & ((1 << bits) - 1));
    vec![Constant::new(Scalar::U32, word)]
}

/// A fraction from `least` to one, on a scale where one is all of `bits` set.
fn code(fraction: Constant, least: f64, bits: usize) -> u64 {
    (fraction.to_f64().clamp(least, 1.0) * f64::from((1 << bits) - 1)).round_ties_even() as i64 as u64
}
