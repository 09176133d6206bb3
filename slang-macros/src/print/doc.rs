//! A shader's doc comments as Rust's.
//!
//! They were not written for rustdoc, which would run their examples as Rust and read `a[i]` as a link.

/// The `#[doc]` for a comment, or where there is none for what `origin` says, so that `missing_docs` stays quiet.
pub(super) fn attribute(comment: &str, origin: &str) -> String {
    let text = if comment.trim().is_empty() { format!("From {origin} in Slang.") } else { inert(comment) };
    format!("#[doc = {text:?}]")
}

fn inert(comment: &str) -> String {
    let mut text = String::new();
    let mut is_fenced = false;
    for line in comment.lines() {
        let trimmed = line.trim_start();
        if trimmed.starts_with("```") || trimmed.starts_with("~~~") {
            text.push_str(if is_fenced { "``````" } else { "``````text" });
            is_fenced = !is_fenced;
        } else if is_fenced {
            text.push_str(line.strip_prefix(' ').unwrap_or(line));
        } else {
            escape(trimmed, &mut text);
        }
        text.push('\n');
    }
    text
}

fn escape(line: &str, text: &mut String) {
    let has_pairs = line.matches('`').count().is_multiple_of(2) && !line.contains("```");
    let (mut is_code, mut previous) = (false, ' ');
    for character in line.chars() {
        is_code ^= character == '`' && has_pairs;
        if !is_code && (matches!(character, '[' | ']' | '<' | '>' | '~') || (character == '`' && !has_pairs)) {
            text.push('\\');
        }
        // Four spaces after a list's marker would start an example.
        if is_code || !(character.is_whitespace() && previous.is_whitespace()) {
            text.push(if character.is_whitespace() { ' ' } else { character });
        }
        previous = character;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn examples_and_links_stay_text() {
        let comment = " Reads a[i] of `T<int>[2]`:\n\n     indented();\n ```\n x < y\n ```";
        let expected = "Reads a\\[i\\] of `T<int>[2]`:\n\nindented();\n``````text\nx < y\n``````\n";
        assert_eq!(super::inert(comment), expected);
    }
}
