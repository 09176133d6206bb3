//! The values of literals.

use super::ast::{ExprKind, FloatLiteral, IntegerLiteral};
use crate::base::{Scalar, Span};
use crate::diagnostic::{Diagnostic, syntax as report};

/// An `Integer` or a `Float`.
pub(super) fn number<'a>(text: &str, span: Span) -> Result<ExprKind<'a>, Diagnostic> {
    let bytes = text.as_bytes();
    let (radix, first) = match bytes {
        [b'0', b'x' | b'X', ..] => (16, 2),
        [b'0', b'b' | b'B', ..] => (2, 2),
        [b'0', b'0'..=b'9', ..] => (8, 1),
        _ => (10, 0),
    };
    let (mut value, mut end, mut has_wrong_digit) = (0u128, first, false);
    while end < bytes.len() {
        let digit = match bytes[end] {
            byte @ b'0'..=b'9' => byte - b'0',
            byte @ (b'a'..=b'f' | b'A'..=b'F') if radix == 16 => (byte | 0x20) - b'a' + 10,
            b'_' => {
                end += 1;
                continue;
            }
            b'.' | b'p' | b'P' if radix == 16 => return float(text, span, true),
            b'.' | b'e' | b'E' if radix != 2 => return float(text, span, false),
            _ => break,
        };
        has_wrong_digit |= digit >= radix;
        if value <= u64::MAX as u128 {
            value = value * radix as u128 + digit as u128;
        }
        end += 1;
    }
    if has_wrong_digit || (end == first && radix != 8) {
        return Err(report::malformed_number(span, &text));
    }
    if value > u64::MAX as u128 {
        return Err(report::integer_too_large(span));
    }
    let suffix = if end == bytes.len() { None } else { integer_suffix(text, end, span)? };
    Ok(ExprKind::Integer(IntegerLiteral { value: value as u64, suffix, is_decimal: radix == 10 }))
}

fn integer_suffix(text: &str, start: usize, span: Span) -> Result<Option<Scalar>, Diagnostic> {
    let (digits, suffix) = text.split_at(start);
    match suffix {
        "u" | "U" => return Ok(Some(Scalar::U32)),
        "f" | "F" | "h" | "H" => return Err(report::float_suffix_on_integer(span, &digits, &suffix)),
        _ => {}
    }
    match suffix.to_ascii_lowercase().as_str() {
        // A `long` has 32 bits.
        "l" => Ok(None),
        "ul" | "lu" => Ok(Some(Scalar::U32)),
        "ll" | "z" => Ok(Some(Scalar::I64)),
        "ull" | "llu" | "uz" | "zu" => Ok(Some(Scalar::U64)),
        _ => Err(report::integer_suffix(span, &suffix)),
    }
}

fn float<'a>(text: &str, span: Span, is_hex: bool) -> Result<ExprKind<'a>, Diagnostic> {
    let (number, suffix) = text.split_at(float_length(text.as_bytes(), is_hex));
    let cleaned;
    let number = if number.as_bytes().contains(&b'_') {
        cleaned = number.replace('_', "");
        &cleaned
    } else {
        number
    };
    let values = if number.as_bytes().last() == Some(&b'F') && number.ends_with("#INF") {
        Some((f64::INFINITY, f32::INFINITY))
    } else if is_hex {
        hex_float(&number[2..]).map(|value| (value, value as f32))
    } else {
        number.parse().ok().zip(number.parse().ok())
    };
    let Some((value, single)) = values else { return Err(report::malformed_number(span, &text)) };
    let suffix = match suffix.as_bytes() {
        [] => None,
        [b'f' | b'F'] => Some(Scalar::F32),
        b"h" | b"H" | b"hf" | b"HF" | b"fh" | b"FH" => Some(Scalar::F16),
        b"l" | b"L" | b"lf" | b"LF" | b"fl" | b"FL" => Some(Scalar::F64),
        _ => return Err(report::float_suffix(span, &suffix)),
    };
    Ok(ExprKind::Float(FloatLiteral { value, single, suffix }))
}

/// The length of a floating-point literal without its suffix.
fn float_length(bytes: &[u8], is_hex: bool) -> usize {
    let (mut end, mut in_exponent) = (if is_hex { 2 } else { 0 }, false);
    while end < bytes.len() {
        match bytes[end] {
            b'0'..=b'9' | b'_' | b'.' | b'+' | b'-' => {}
            b'a'..=b'f' | b'A'..=b'F' if is_hex && !in_exponent => {}
            b'e' | b'E' if !is_hex && !in_exponent => in_exponent = true,
            b'p' | b'P' if is_hex && !in_exponent => in_exponent = true,
            b'#' => return end + "#INF".len(),
            _ => break,
        }
        end += 1;
    }
    end
}

/// `1.8p-3`, after its `0x`.
fn hex_float(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let mut exponent = exponent.parse::<i64>().ok()?.clamp(-100_000, 100_000);
    let (mut mantissa, mut in_fraction) = (0u64, false);
    for character in digits.chars() {
        if character == '.' {
            in_fraction = true;
            continue;
        }
        let digit = u64::from(character.to_digit(16)?);
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | digit;
        } else {
            // The lowest bit remembers the digits that do not fit, for rounding.
            mantissa |= u64::from(digit != 0);
            exponent += 4;
        }
        exponent -= if in_fraction { 4 } else { 0 };
    }
    // In two steps, since two to the whole exponent may be out of range where the result is not.
    let exponent = exponent.clamp(-2_000, 2_000) as i32;
    Some(mantissa as f64 * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2))
}

/// The text of a string or character token, without its quotes and with its escapes resolved.
pub(super) fn unquote(token: &str) -> String {
    if let Some(raw) = token.strip_prefix("R\"") {
        let delimiter = raw.find('(').unwrap_or(0);
        return raw.get(delimiter + 1..raw.len().saturating_sub(delimiter + 2)).unwrap_or("").to_owned();
    }
    let (mut text, mut rest) = (String::new(), between_quotes(token));
    while let Some((plain, escaped)) = rest.split_once('\\') {
        text.push_str(plain);
        let (character, length) = escape(escaped);
        text.extend(character);
        rest = &escaped[length..];
    }
    text + rest
}

/// The text of a string token as it is written, which is how a path is read.
pub(super) fn between_quotes(token: &str) -> &str {
    token.get(1..token.len().saturating_sub(1)).unwrap_or("")
}

/// The string token that stands for `text`.
pub(super) fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// The character that `text` starts with, after a backslash, and how many bytes it takes.
fn escape(text: &str) -> (Option<char>, usize) {
    let code = |skip: usize, most: usize, radix: u32| {
        let length = text[skip..].bytes().take(most).take_while(|&byte| char::from(byte).is_digit(radix)).count();
        let value = u32::from_str_radix(&text[skip..skip + length], radix).ok().and_then(char::from_u32);
        (Some(value.unwrap_or(char::REPLACEMENT_CHARACTER)), skip + length)
    };
    let Some(first) = text.chars().next() else { return (None, 0) };
    let simple = match first {
        '\n' => return (None, 1),
        '0'..='7' => return code(0, 3, 8),
        'x' | 'u' if text[1..].starts_with('{') => {
            let (character, length) = code(2, 8, 16);
            return (character, length + usize::from(text[length..].starts_with('}')));
        }
        'x' => return code(1, 8, 16),
        'u' => return code(1, 4, 16),
        'U' => return code(1, 8, 16),
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0C',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0B',
        other => other,
    };
    (Some(simple), first.len_utf8())
}

/// Whether a finite number has become infinite in the widest type that its suffix allows.
pub(super) fn is_out_of_range(literal: &FloatLiteral, text: &str) -> bool {
    let is_infinite = match literal.suffix {
        Some(Scalar::F16) => literal.value >= 65520.0,
        Some(Scalar::F32) => literal.single.is_infinite(),
        _ => literal.value.is_infinite(),
    };
    is_infinite && !text.contains('#')
}
