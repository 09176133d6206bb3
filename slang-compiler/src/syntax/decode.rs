//! A file's bytes, however they were saved, to text whose lines end in `\n`.

pub(super) fn decode(bytes: Vec<u8>) -> String {
    let text = match *bytes.as_slice() {
        [0xEF, 0xBB, 0xBF, ..] => eight_bit(bytes[3..].to_vec()),
        [0xFF, 0xFE, ..] => sixteen_bit(&bytes[2..], u16::from_le_bytes),
        [0xFE, 0xFF, ..] => sixteen_bit(&bytes[2..], u16::from_be_bytes),
        // Source starts with ASCII, so these are UTF-16 without its mark.
        [1..=127, 0, _, _, ..] if bytes.len().is_multiple_of(2) => sixteen_bit(&bytes, u16::from_le_bytes),
        [0, 1..=127, _, _, ..] if bytes.len().is_multiple_of(2) => sixteen_bit(&bytes, u16::from_be_bytes),
        _ => eight_bit(bytes),
    };
    if text.as_bytes().contains(&b'\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

fn sixteen_bit(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    char::decode_utf16(units).map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Text that is not UTF-8 is in a legacy encoding, which matters only in comments and strings.
fn eight_bit(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let bytes = error.as_bytes();
        shift_jis(bytes).unwrap_or_else(|| bytes.iter().map(|&byte| windows_1252(byte)).collect())
    })
}

/// Reads Shift-JIS, with one replacement character for each of its characters beyond ASCII.
///
/// The second byte of a pair may be that of `\`, which at the end of a `//` comment would swallow the next line.
fn shift_jis(bytes: &[u8]) -> Option<String> {
    let (mut text, mut index) = (String::new(), 0);
    // An accented letter before a plain one is also a valid pair. Japanese has pairs that are not of that form.
    let mut is_japanese = false;
    while let Some(&byte) = bytes.get(index) {
        index += 1;
        match (byte, bytes.get(index)) {
            (0..=0x7F, _) => text.push(char::from(byte)),
            (0xA1..=0xDF, _) => text.push(char::REPLACEMENT_CHARACTER),
            (0x81..=0x9F | 0xE0..=0xFC, Some(&second @ (0x40..=0x7E | 0x80..=0xFC))) => {
                is_japanese |= byte < 0xA0 && !second.is_ascii_alphabetic();
                text.push(char::REPLACEMENT_CHARACTER);
                index += 1;
            }
            _ => return None,
        }
    }
    is_japanese.then_some(text)
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
    byte.checked_sub(0x80).and_then(|index| FROM_0X80.chars().nth(index.into())).unwrap_or(char::from(byte))
}
