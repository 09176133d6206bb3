//! A buffer's contents, as a test writes them: a type and a list of numbers.

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Signed,
    Unsigned,
    Hex,
    Float,
}

#[derive(Clone, Debug)]
pub struct Values {
    format: Format,
    width: usize,
    pub bytes: Vec<u8>,
}

impl Values {
    /// `TYPE VALUE...`, where `8*0` repeats a value and `8*random` gives seeded ones.
    pub fn parse(words: &[&str]) -> Result<Values, String> {
        let (format, width) = match *words.first().unwrap_or(&"") {
            "hex" => (Format::Hex, 4),
            name @ ("i8" | "i16" | "i32" | "i64") => (Format::Signed, bytes_of(name)),
            name @ ("u8" | "u16" | "u32" | "u64") => (Format::Unsigned, bytes_of(name)),
            name @ ("f16" | "f32" | "f64") => (Format::Float, bytes_of(name)),
            other => return Err(format!("`{other}` is not a type of values")),
        };
        let (mut values, mut random) = (Values { format, width, bytes: Vec::new() }, fastrand::Rng::with_seed(1));
        for word in &words[1..] {
            let (count, text) = word.split_once('*').unwrap_or(("1", word));
            for _ in 0..count.parse::<usize>().map_err(|_| format!("`{count}` is not a count"))? {
                let text = match (text, format) {
                    ("random", Format::Float) => random.f32().to_string(),
                    ("random", _) => random.u32(..100).to_string(),
                    _ => text.to_owned(),
                };
                let bits = values.encode(&text).ok_or_else(|| format!("`{text}` is not a value of {}", words[0]))?;
                values.bytes.extend(&bits.to_le_bytes()[..width]);
            }
        }
        Ok(values)
    }

    fn encode(&self, text: &str) -> Option<u64> {
        match (self.format, self.width) {
            (Format::Signed, _) => text.parse::<i64>().ok().map(|value| value as u64),
            (Format::Unsigned, _) => text.parse().ok(),
            (Format::Hex, _) => u64::from_str_radix(text.trim_start_matches("0x"), 16).ok(),
            (Format::Float, 2) => text.parse().ok().map(|value| inline_slang::f16::from_f32(value).to_bits().into()),
            (Format::Float, 4) => text.parse::<f32>().ok().map(|value| value.to_bits().into()),
            (Format::Float, _) => text.parse().ok().map(f64::to_bits),
        }
    }

    fn bits(&self, bytes: &[u8]) -> Vec<u64> {
        let value = |bytes: &[u8]| bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        bytes.chunks_exact(self.width).map(value).collect()
    }

    fn float(&self, bits: u64) -> f64 {
        match self.width {
            2 => inline_slang::f16::from_bits(bits as u16).to_f64(),
            4 => f32::from_bits(bits as u32).into(),
            _ => f64::from_bits(bits),
        }
    }

    fn show(&self, bits: u64) -> String {
        let unused = 64 - 8 * self.width;
        match self.format {
            Format::Signed => ((bits << unused) as i64 >> unused).to_string(),
            Format::Unsigned => bits.to_string(),
            Format::Hex => format!("{bits:x}"),
            Format::Float => self.float(bits).to_string(),
        }
    }

    /// Whether `actual` starts with these values. `tolerance` is relative, and applies to floating-point types.
    pub fn compare(&self, actual: &[u8], tolerance: Option<f64>) -> Result<(), String> {
        let tolerance = tolerance.unwrap_or(match self.width {
            2 => 2e-3,
            4 => 1e-4,
            _ => 1e-9,
        });
        let is_close = |want: f64, got: f64| {
            let allowed = tolerance * want.abs().max(0.1);
            want == got || (want.is_nan() && got.is_nan()) || (want.is_finite() && (want - got).abs() <= allowed)
        };
        let found = self.bits(actual);
        for (index, want) in self.bits(&self.bytes).into_iter().enumerate() {
            let got = *found.get(index).ok_or("the buffer is shorter than what is expected of it")?;
            if want != got && !(self.format == Format::Float && is_close(self.float(want), self.float(got))) {
                let all: Vec<_> = found.iter().take(64).map(|&bits| self.show(bits)).collect();
                return Err(format!(
                    "[{index}] is {}, not {}; it holds {}",
                    self.show(got),
                    self.show(want),
                    all.join(" ")
                ));
            }
        }
        Ok(())
    }
}

fn bytes_of(type_name: &str) -> usize {
    type_name[1..].parse::<usize>().map_or(4, |bits| bits / 8)
}
