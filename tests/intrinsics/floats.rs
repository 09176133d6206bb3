//! The functions of floating-point numbers that go component by component.

use crate::table::{Table, fraction, shapes};
use std::f64::consts::PI;

/// `a` has either sign, `b` is positive, and `c` is less than one from zero. Tolerances are by width, from `half` up.
fn check_every_type(tolerances: [f64; 3], fill: fn(&mut Table<f64>)) {
    let random = &mut fastrand::Rng::with_seed(1);
    for (scalar, tolerance) in ["half", "float", "double"].into_iter().zip(tolerances) {
        for (ty, size) in shapes(scalar) {
            let sample = || [(-3.0, 3.0), (0.25, 4.0), (-0.9, 0.9)].map(|(least, most)| fraction(random, least, most));
            let mut table = Table::of_operands(&ty, size, sample);
            table.tolerance = tolerance;
            fill(&mut table);
            table.check();
        }
    }
}

const EXACT: [f64; 3] = [0.0; 3];
const ROUNDED: [f64; 3] = [8e-3, 1e-6, 1e-14];
/// Vulkan has these functions for no more than 32 bits, and allows them a wide error.
const APPROXIMATE: [f64; 3] = [2e-2, 1e-3, 1e-3];

fn truth(condition: bool) -> f64 {
    f64::from(u8::from(condition))
}

#[test]
fn powers_and_logarithms() {
    check_every_type(APPROXIMATE, |table| {
        table.each("pow(b, a)", |a, b, _| b.powf(a));
        table.each("powr(b, c)", |_, b, c| b.powf(c));
        table.each("exp(a)", |a, _, _| a.exp());
        table.each("exp2(a)", |a, _, _| a.exp2());
        table.each("exp10(c)", |_, _, c| 10f64.powf(c));
        table.each("log(b)", |_, b, _| b.ln());
        table.each("log2(b)", |_, b, _| b.log2());
        table.each("log10(b)", |_, b, _| b.log10());
        table.each("ldexp(a, c)", |a, _, c| a * c.exp2());
    });
}

#[test]
fn trigonometry() {
    check_every_type(APPROXIMATE, |table| {
        table.prologue += "T sine, cosine; sincos(a, sine, cosine);";
        table.each("sine + cosine * T(2)", |a, _, _| a.sin() + a.cos() * 2.0);
        table.each("sin(a)", |a, _, _| a.sin());
        table.each("cos(a)", |a, _, _| a.cos());
        table.each("tan(c)", |_, _, c| c.tan());
        table.each("asin(c)", |_, _, c| c.asin());
        table.each("acos(c)", |_, _, c| c.acos());
        table.each("atan(a)", |a, _, _| a.atan());
        table.each("atan2(b, a)", |a, b, _| b.atan2(a));
        table.each("sinpi(c)", |_, _, c| (c * PI).sin());
        table.each("cospi(c)", |_, _, c| (c * PI).cos());
        table.each("tanpi(c / T(4))", |_, _, c| (c * PI / 4.0).tan());
        table.each("sinh(a)", |a, _, _| a.sinh());
        table.each("cosh(a)", |a, _, _| a.cosh());
        table.each("tanh(a)", |a, _, _| a.tanh());
        table.each("asinh(a)", |a, _, _| a.asinh());
        table.each("acosh(b + T(1))", |_, b, _| (b + 1.0).acosh());
        table.each("atanh(c)", |_, _, c| c.atanh());
    });
}

#[test]
fn arithmetic_has_the_precision_of_its_type() {
    check_every_type(ROUNDED, |table| {
        table.each("sqrt(b)", |_, b, _| b.sqrt());
        table.each("rsqrt(b)", |_, b, _| b.sqrt().recip());
        table.each("rcp(b)", |_, b, _| b.recip());
        table.each("divide(a, b)", |a, b, _| a / b);
        table.each("radians(a)", |a, _, _| a.to_radians());
        table.each("degrees(a)", |a, _, _| a.to_degrees());
        table.each("fma(a, b, c)", |a, b, c| a * b + c);
        table.each("mad(a, b, c)", |a, b, c| a * b + c);
        table.each("lerp(a, b, c)", |a, b, c| a + (b - a) * c);
        table.each("smoothstep(c, b + T(1), a)", |a, b, c| {
            let along = ((a - c) / (b + 1.0 - c)).clamp(0.0, 1.0);
            along * along * (3.0 - 2.0 * along)
        });
    });
}

#[test]
fn rounding_and_parts() {
    check_every_type(EXACT, |table| {
        table.prologue += "T whole; let part = modf(a, whole); __Reshape<T, int> power; let digits = frexp(b, power);";
        table.each("floor(a)", |a, _, _| a.floor());
        table.each("ceil(a)", |a, _, _| a.ceil());
        table.each("trunc(a)", |a, _, _| a.trunc());
        table.each("round(a + T(1.0 / 128))", |a, _, _| (a + 1.0 / 128.0).round());
        table.each("rint(floor(a) + T(0.5))", |a, _, _| (a.floor() + 0.5).round_ties_even());
        table.each("frac(a)", |a, _, _| a - a.floor());
        table.each("fmod(a, T(0.5))", |a, _, _| a % 0.5);
        table.each("fmod(b, T(-2))", |_, b, _| b % 2.0);
        table.each("whole", |a, _, _| a.trunc());
        table.each("part", |a, _, _| a.fract());
        table.each("power", |_, b, _| b.log2().floor() + 1.0);
        table.each("digits", |_, b, _| b / (b.log2().floor() + 1.0).exp2());
    });
}

#[test]
fn signs_and_order() {
    check_every_type(EXACT, |table| {
        let median = |a: f64, b: f64, c: f64| a.clamp(b.min(c), b.max(c));
        table.each("abs(a)", |a, _, _| a.abs());
        table.each("sign(trunc(a))", |a, _, _| truth(a >= 1.0) - truth(a <= -1.0));
        table.each("copysign(a, c)", |a, _, c| a.copysign(c));
        table.each("min(a, c)", |a, _, c| a.min(c));
        table.each("max(a, c)", |a, _, c| a.max(c));
        table.each("min3(a, b, c) + fmax3(a, b, c)", |a, b, c| a.min(b).min(c) + a.max(b).max(c));
        table.each("max3(a, b, c) - fmin3(a, b, c)", |a, b, c| a.max(b).max(c) - a.min(b).min(c));
        table.each("median3(a, b, c)", median);
        table.each("fmedian3(a, b, c)", median);
        table.each("fdim(a, c)", |a, _, c| (a - c).max(0.0));
        table.each("clamp(a, c, b + T(1))", |a, b, c| a.clamp(c, b + 1.0));
        table.each("saturate(a)", |a, _, _| a.clamp(0.0, 1.0));
        table.each("step(c, a)", |a, _, c| truth(a >= c));
        table.each("select(a < c, b, c)", |a, b, c| if a < c { b } else { c });
        table.add("all(a < b)", |row| vec![truth(row.chunks(3).all(|it| it[0] < it[1]))]);
        table.add("any(trunc(a))", |row| vec![truth(row.chunks(3).any(|it| it[0].abs() >= 1.0))]);
    });
}

#[test]
fn infinities_and_nans() {
    for (ty, size) in ["half", "float", "double"].into_iter().flat_map(shapes) {
        let mut values = [f64::NAN, 1.5, f64::INFINITY, 0.0, f64::NEG_INFINITY].into_iter().cycle();
        let mut table = Table::of_operands(&ty, size, || [values.next().unwrap(), 1.0, 0.0]);
        table.each("isnan(a)", |a, _, _| truth(a.is_nan()));
        table.each("isinf(a)", |a, _, _| truth(a.is_infinite()));
        table.each("isfinite(a)", |a, _, _| truth(a.is_finite()));
        table.each("fmin(a, b)", |a, b, _| a.min(b));
        table.each("fmax(a, b)", |a, b, _| a.max(b));
        table.check();
    }
}

#[test]
fn exponents_and_neighbours() {
    let random = &mut fastrand::Rng::with_seed(2);
    let sample = || [fraction(random, 0.1, 3.0) * [1.0, -1.0][random.usize(..2)], fraction(random, -3.0, 3.0), 0.0];
    let mut table = Table::of_operands("float2", 2, sample);
    table.each("ldexp(a, int2(b))", |a, b, _| a * b.trunc().exp2());
    table.each("nextafter(a, b)", |a, b, _| match a.total_cmp(&b) {
        std::cmp::Ordering::Less => (a as f32).next_up().into(),
        std::cmp::Ordering::Equal => a,
        std::cmp::Ordering::Greater => (a as f32).next_down().into(),
    });
    table.each("nextafter(double2(a), double2(9))", |a, _, _| a.next_up());
    table.each("asuint(nextafter(c, -1))", |_, _, _| 0f32.next_down().to_bits().into());
    table.check();
}
