//! Numbers as bits, and several of them in one word.

use crate::table::{Table, fraction};

/// The low `32 / fields.len()` bits of each field, the first lowest.
fn pack(fields: &[i64]) -> u32 {
    let bits = 32 / fields.len();
    fields.iter().rev().fold(0, |word, &field| word << bits | (field as u32 & ((1 << bits) - 1)))
}

fn unsigned_bytes(word: i64) -> Vec<i64> {
    (word as u32).to_le_bytes().map(i64::from).into()
}

fn signed_bytes(word: i64) -> Vec<i64> {
    (word as u32).to_le_bytes().map(|byte| (byte as i8).into()).into()
}

/// The bits of the `half` that is exactly `number`, which is zero or normal.
fn half_bits(number: f64) -> i64 {
    let bits = number.to_bits() as i64;
    if number == 0.0 {
        0
    } else {
        (bits >> 48 & 0x8000) | ((bits >> 52 & 0x7FF) - 1023 + 15) << 10 | (bits >> 42 & 0x3FF)
    }
}

#[test]
fn fractions_are_packed_and_unpacked() {
    let random = &mut fastrand::Rng::with_seed(8);
    // A half is left out: it lies midway between two codes.
    let mut sample = || Some(fraction(random, -1.5, 1.5)).filter(|it| it.abs() != 0.5).unwrap_or(0.0);
    let rows = (0..32).map(|_| (0..4).map(|_| sample()).collect()).collect();
    let mut table = Table::new("let v = float4(float(x[0]), float(x[1]), float(x[2]), float(x[3]));", rows);
    let mut inverses = Table::new(table.prologue.clone(), table.rows.clone());
    inverses.tolerance = 1e-6;
    for (format, operand, count, least, scale) in [
        ("Unorm4x8", "v", 4, 0.0, 255.0),
        ("Snorm4x8", "v", 4, -1.0, 127.0),
        ("Unorm2x16", "v.xy", 2, 0.0, 65535.0),
        ("Snorm2x16", "v.xy", 2, -1.0, 32767.0),
    ] {
        let codes =
            move |x: &[f64]| Vec::from_iter(x[..count].iter().map(|it| (it.clamp(least, 1.0) * scale).round() as i64));
        table.add(&format!("pack{format}({operand})"), move |x| vec![pack(&codes(x)).into()]);
        table.add(&format!("pack{format}(half{count}({operand}))"), move |x| vec![pack(&codes(x)).into()]);
        let unpacked = move |x: &[f64]| codes(x).into_iter().map(|code| code as f64 / scale).collect();
        inverses.add(&format!("unpack{format}ToFloat(pack{format}({operand}))"), unpacked);
    }
    table.add("packHalf2x16(v.xy)", |x| vec![pack(&[half_bits(x[0]), half_bits(x[1])]).into()]);
    table.add("unpackHalf2x16ToHalf(packHalf2x16(v.zw))", |x| x[2..].to_vec());
    table.add("f32tof16(v)", |x| x.iter().map(|&it| half_bits(it) as f64).collect());
    table.add("f16tof32(f32tof16(v) | 0xABCD0000u)", <[f64]>::to_vec);
    table.add("asuint16(half4(v))", |x| x.iter().map(|&it| half_bits(it) as f64).collect());
    table.add("asfloat16(asint16(half4(v)))", <[f64]>::to_vec);
    table.add("asint(v)", |x| x.iter().map(|&it| ((it as f32).to_bits() as i32).into()).collect());
    table.add("asfloat(asuint(v) ^ 0x80000000u)", |x| x.iter().map(|it| -it).collect());
    table.add("D3DCOLORtoUBYTE4(saturate(v))", |x| {
        [2, 1, 0, 3].map(|i| (x[i].clamp(0.0, 1.0) * 255.001953).trunc()).into()
    });
    table.prologue += "uint low, high; asuint(x[0] / 3, low, high);";
    table.add("high", |x| vec![((x[0] / 3.0).to_bits() >> 32) as f64]);
    table.add("asdouble(low, high)", |x| vec![x[0] / 3.0]);
    table.check();
    inverses.check();
}

#[test]
fn bytes_are_packed_and_unpacked() {
    let random = &mut fastrand::Rng::with_seed(9);
    let rows = (0..32).map(|_| (0..4).map(|_| random.i64(-300..300)).collect()).collect();
    let mut table =
        Table::new("let v = int4(int(x[0]), int(x[1]), int(x[2]), int(x[3])); let word = pack_s8(v);", rows);
    let clamped =
        |least, most| move |x: &[i64]| vec![pack(&Vec::from_iter(x.iter().map(|&it| it.clamp(least, most)))).into()];
    for plain in ["word", "pack_u8(uint4(v))", "packInt4x8(int16_t4(v))", "packUint4x8(uint16_t4(v))"] {
        table.add(plain, |x| vec![pack(x).into()]);
    }
    for operand in ["v", "int16_t4(v)"] {
        table.add(&format!("pack_clamp_u8({operand})"), clamped(0, 255));
        table.add(&format!("pack_clamp_s8({operand})"), clamped(-128, 127));
    }
    for bits in [16, 32] {
        table.add(&format!("unpack_u8u{bits}(word)"), |x| unsigned_bytes(pack(x).into()));
        table.add(&format!("unpack_s8s{bits}(word)"), |x| signed_bytes(pack(x).into()));
    }
    table.check();
}

#[test]
fn packed_bytes_are_multiplied_and_compared() {
    let random = &mut fastrand::Rng::with_seed(10);
    let rows =
        (0..32).map(|_| [0xFF00_FFFF, !0, !0].map(|mask: u32| i64::from(random.u32(..) & mask)).into()).collect();
    let mut table = Table::new("let a = uint(x[0]); let b = uint(x[1]); let c = uint(x[2]);", rows);
    let dot = |bytes: fn(i64) -> Vec<i64>| {
        move |x: &[i64]| vec![7 + bytes(x[0]).into_iter().zip(bytes(x[1])).map(|(x, y)| x * y).sum::<i64>()]
    };
    table.add("dot4add_u8packed(a, b, 7)", dot(unsigned_bytes));
    table.add("dot4add_i8packed(a, b, 7)", dot(signed_bytes));
    table.add(
        "dot2add(half2(unpack_u8u32(a).xy), half2(unpack_u8u32(b).xy), 7)",
        dot(|word| unsigned_bytes(word & 0xFFFF)),
    );
    table.add("msad4(a, uint2(b, c), uint4(7))", |x| {
        let (reference, source) = (unsigned_bytes(x[0]), [unsigned_bytes(x[1]), unsigned_bytes(x[2])].concat());
        let difference = |window: &[i64]| -> i64 {
            reference.iter().zip(window).filter(|pair| *pair.0 != 0).map(|(x, y)| (x - y).abs()).sum()
        };
        source.windows(4).take(4).map(|window| 7 + difference(window)).collect()
    });
    table.check();
}
