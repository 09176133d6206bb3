//! The host's half of `printf`: records from the device, formatted as C would.
//!
//! The buffer's first word counts the words that threads have claimed. Records follow: a format's index plus one,
//! then each scalar of each argument, in two words if it has 64 bits. A record that does not fit is not written.

/// One call of `printf` in a shader.
#[derive(Debug)]
pub struct PrintFormat {
    /// The format, with any strings already in it.
    pub text: &'static str,
    /// Each argument's scalar and number of components.
    pub arguments: &'static [(PrintedScalar, u32)],
}

/// How the words of a printed scalar are read. A number is the width in bits.
#[derive(Clone, Copy, Debug)]
pub enum PrintedScalar {
    /// Sign-extended to a word.
    Signed(u32),
    /// Zero-extended to a word.
    Unsigned(u32),
    /// `half` is converted to `float`.
    Float(u32),
}

pub(super) fn render(formats: &[PrintFormat], words: &[u32]) -> String {
    let mut text = String::new();
    let Some((&claimed, records)) = words.split_first() else { return text };
    let mut words = records.iter().copied().take(claimed as usize);
    while let Some(format) = words.next().and_then(|word| formats.get(word.checked_sub(1)? as usize)) {
        render_record(format, &mut words, &mut text);
    }
    if claimed as usize > records.len() {
        text.push_str("[printf: the rest of this dispatch's output did not fit in its buffer]\n");
    }
    text
}

fn render_record(format: &PrintFormat, words: &mut impl Iterator<Item = u32>, text: &mut String) {
    let mut arguments = format.arguments.iter();
    let mut rest = format.text;
    while let Some((literal, after)) = rest.split_once('%') {
        text.push_str(literal);
        let conversion;
        (conversion, rest) = Conversion::parse(after);
        if conversion.letter == '%' {
            text.push('%');
        } else if let Some(&(scalar, components)) = arguments.next() {
            for component in 0..components {
                text.push_str(if component == 0 { "" } else { ", " });
                text.push_str(&conversion.apply(Number::read(scalar, words)));
            }
        }
    }
    text.push_str(rest);
    for &(scalar, components) in arguments {
        (0..components).for_each(|_| _ = Number::read(scalar, words));
    }
}

#[derive(Clone, Copy)]
enum Number {
    Integer { value: i128, bits: u32 },
    Float(f64),
}

impl Number {
    fn read(scalar: PrintedScalar, words: &mut impl Iterator<Item = u32>) -> Number {
        let (PrintedScalar::Signed(bits) | PrintedScalar::Unsigned(bits) | PrintedScalar::Float(bits)) = scalar;
        let low = words.next().unwrap_or(0);
        let wide = (bits == 64).then(|| u64::from(low) | u64::from(words.next().unwrap_or(0)) << 32);
        let bits = bits.max(32);
        match (scalar, wide) {
            (PrintedScalar::Signed(_), Some(wide)) => Number::Integer { value: (wide as i64).into(), bits },
            (PrintedScalar::Signed(_), None) => Number::Integer { value: (low as i32).into(), bits },
            (PrintedScalar::Unsigned(_), _) => Number::Integer { value: wide.unwrap_or(low.into()).into(), bits },
            (PrintedScalar::Float(_), _) => Number::Float(wide.map_or(f32::from_bits(low).into(), f64::from_bits)),
        }
    }

    /// The value as C reads it for a signed or an unsigned conversion.
    fn integer(self, is_signed: bool) -> i128 {
        let (value, unused) = match self {
            Number::Integer { value, bits } => (value, 128 - bits),
            Number::Float(value) => (value as i128, 64),
        };
        if is_signed { value << unused >> unused } else { ((value as u128) << unused >> unused) as i128 }
    }

    fn float(self) -> f64 {
        match self {
            Number::Integer { value, .. } => value as f64,
            Number::Float(value) => value,
        }
    }
}

/// What follows a `%`.
struct Conversion<'a> {
    flags: &'a str,
    width: usize,
    precision: Option<usize>,
    letter: char,
}

impl<'a> Conversion<'a> {
    /// Widths and precisions are cut to this, so that a format cannot exhaust the host's memory.
    const LONGEST: usize = 4096;

    fn parse(text: &'a str) -> (Self, &'a str) {
        let number = |text: &'a str| {
            let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
            (text[..text.len() - rest.len()].parse().unwrap_or(0).min(Self::LONGEST), rest)
        };
        let rest = text.trim_start_matches(['-', '+', ' ', '#', '0']);
        let flags = &text[..text.len() - rest.len()];
        let (width, rest) = number(rest);
        let (precision, rest) = rest.strip_prefix('.').map(number).map_or((None, rest), |(n, rest)| (Some(n), rest));
        // The arguments' types are known, so lengths (`ll`) and vector sizes (`v3`) say nothing new.
        let mut rest = rest.trim_start_matches(['v', '2', '3', '4', 'h', 'l', 'L', 'z', 'j', 't']).chars();
        (Conversion { flags, width, precision, letter: rest.next().unwrap_or('%') }, rest.as_str())
    }

    fn has(&self, flag: char) -> bool {
        self.flags.contains(flag)
    }

    fn apply(&self, number: Number) -> String {
        let text = match self.letter.to_ascii_lowercase() {
            'c' => return self.pad("", &char::from(number.integer(false) as u8).to_string(), false),
            'f' | 'e' | 'g' | 'a' => self.float(number.float()),
            letter => self.integer(letter, number),
        };
        if self.letter.is_ascii_uppercase() { text.to_ascii_uppercase() } else { text }
    }

    fn integer(&self, letter: char, number: Number) -> String {
        let value = number.integer(matches!(letter, 'd' | 'i'));
        let is_marked = self.has('#') && value != 0;
        let (prefix, digits) = match letter {
            'x' => (if is_marked { "0x" } else { "" }, format!("{value:x}")),
            'p' => ("0x", format!("{value:x}")),
            'o' => ("", format!("{}{value:o}", if is_marked { "0" } else { "" })),
            'u' => ("", value.to_string()),
            _ => (self.sign(value < 0), value.unsigned_abs().to_string()),
        };
        match self.precision {
            Some(0) if value == 0 => self.pad(prefix, "", false),
            Some(precision) => self.pad(prefix, &format!("{digits:0>precision$}"), false),
            None => self.pad(prefix, &digits, true),
        }
    }

    fn float(&self, value: f64) -> String {
        let sign = self.sign(value.is_sign_negative() && !value.is_nan());
        let (value, precision) = (value.abs(), self.precision.unwrap_or(6));
        let digits = match self.letter.to_ascii_lowercase() {
            _ if !value.is_finite() => return self.pad(sign, if value.is_nan() { "nan" } else { "inf" }, false),
            'f' => format!("{value:.precision$}{}", if precision == 0 && self.has('#') { "." } else { "" }),
            'e' => {
                let (mantissa, exponent) = scientific(value, precision);
                format!("{mantissa}e{exponent:+03}")
            }
            'a' => return self.pad(&format!("{sign}0x"), &hexadecimal(value, self.precision), true),
            _ => general(value, precision.max(1), self.has('#')),
        };
        self.pad(sign, &digits, true)
    }

    fn sign(&self, is_negative: bool) -> &'static str {
        match () {
            () if is_negative => "-",
            () if self.has('+') => "+",
            () if self.has(' ') => " ",
            () => "",
        }
    }

    fn pad(&self, prefix: &str, digits: &str, takes_zeros: bool) -> String {
        let width = self.width.saturating_sub(prefix.len());
        if self.has('-') {
            format!("{prefix}{digits:<width$}")
        } else if takes_zeros && self.has('0') {
            format!("{prefix}{digits:0>width$}")
        } else {
            format!("{:>1$}", format!("{prefix}{digits}"), self.width)
        }
    }
}

fn scientific(value: f64, precision: usize) -> (String, i32) {
    let text = format!("{value:.precision$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.to_owned(), exponent.parse().unwrap_or(0))
}

/// `%g`: plain or scientific notation, by the exponent.
fn general(value: f64, significant: usize, keeps_zeros: bool) -> String {
    let trim = |text: String| match text.contains('.') && !keeps_zeros {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text,
    };
    let (mantissa, exponent) = scientific(value, significant - 1);
    if exponent < -4 || exponent >= significant as i32 {
        return format!("{}e{exponent:+03}", trim(mantissa));
    }
    trim(format!("{value:.*}", (significant as i32 - 1 - exponent) as usize))
}

/// `%a`, without its sign and prefix.
fn hexadecimal(value: f64, precision: Option<usize>) -> String {
    const DIGITS: usize = 13;
    let (biased, fraction) = ((value.to_bits() >> 52) as i32, value.to_bits() & ((1 << 52) - 1));
    let exponent = if value == 0.0 { 0 } else { biased.max(1) - 1023 };
    let kept = precision.unwrap_or(DIGITS).min(DIGITS);
    let mantissa = (fraction | u64::from(biased != 0) << 52) as f64 / (1u64 << (4 * (DIGITS - kept))) as f64;
    let digits = format!("{:01$x}", mantissa.round_ties_even() as u64, kept + 1);
    let (whole, fraction) = digits.split_at(1);
    let fraction = precision.map_or(fraction.trim_end_matches('0').to_owned(), |width| format!("{fraction:0<width$}"));
    format!("{whole}{}{fraction}p{exponent:+}", if fraction.is_empty() { "" } else { "." })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn applied(format: &str, number: Number) -> String {
        Conversion::parse(format).0.apply(number)
    }

    #[test]
    fn integers_are_formatted_as_in_c() {
        #[rustfmt::skip]
        let cases = [
            ("d", -5, "-5"), ("u", -1, "4294967295"), ("5d", 42, "   42"), ("-5d", 42, "42   "), ("05d", -42, "-0042"),
            ("+d", 0, "+0"), (".3d", 7, "007"), (".0d", 0, ""), ("#x", 255, "0xff"), ("#06X", 255, "0X00FF"),
            ("#o", 8, "010"), ("c", 65, "A"), ("lld", 3, "3"),
        ];
        for (format, value, text) in cases {
            assert_eq!(applied(format, Number::Integer { value, bits: 32 }), text, "%{format}");
        }
    }

    #[test]
    fn floats_are_formatted_as_in_c() {
        #[rustfmt::skip]
        let cases = [
            ("f", 1.5, "1.500000"), ("08.2f", -1.5, "-0001.50"), ("e", 1234.5, "1.234500e+03"), (".1E", 0.0, "0.0E+00"),
            ("g", 0.0001, "0.0001"), ("g", 0.00001, "1e-05"), ("g", 100000.0, "100000"), ("g", 1234567.0, "1.23457e+06"),
            ("#.3g", 1.0, "1.00"), ("05f", f64::INFINITY, "  inf"), ("F", f64::NAN, "NAN"), ("a", 3.0, "0x1.8p+1"),
            (".2a", 1.0, "0x1.00p+0"), ("a", 0.0, "0x0p+0"),
        ];
        for (format, value, text) in cases {
            assert_eq!(applied(format, Number::Float(value)), text, "%{format}");
        }
    }

    #[test]
    fn records_end_where_the_buffer_ran_out() {
        let arguments = &[(PrintedScalar::Signed(64), 1), (PrintedScalar::Unsigned(8), 2)];
        let formats = [PrintFormat { text: "%lld%% (%v2u)\n", arguments }];
        assert_eq!(render(&formats, &[5, 1, !1, !0, 3, 4, 9]), "-2% (3, 4)\n");
        assert!(render(&formats, &[10, 1, 7, 0, 3, 4, 0]).starts_with("7% (3, 4)\n[printf: the rest"));
    }
}
