//! A macro's Rust tokens to Slang tokens.
//!
//! Rust has lexed by its own rules, so operators and some numbers arrive in pieces. The pieces are joined and lexed
//! again as text.

use super::input::{RustToken, RustTokenKind, TokenPosition};
use super::token::{AFTER_SPACE, Kind, STARTS_LINE, Token};
use super::{Session, lexer, literal, rust_directives};
use crate::base::Span;

pub(super) fn convert<'a>(session: &mut Session<'a>, input: &[RustToken]) -> Vec<Token<'a>> {
    session.sources.token_lines = input.iter().map(|token| token.position.map_or(0, |at| at.line)).collect();
    let mut tokens = Vec::with_capacity(input.len() + 1);
    let (mut index, mut doc, mut previous_end) = (0, None, None);
    let mut has_positions = true;
    while index < input.len() {
        if let RustTokenKind::Doc(line) = &input[index].kind {
            lexer::add_doc_line(&mut doc, line);
            index += 1;
            continue;
        }
        let first = tokens.len();
        let count = convert_run(session, &input[index..], index as u32 + 1, &mut tokens);
        has_positions &= input[index].position.is_some();
        if let Some(token) = tokens.get_mut(first) {
            token.flags |= gap(previous_end, input[index].position);
            if let Some(text) = doc.take() {
                token.doc = session.keep_doc(&text);
            }
        }
        index += count;
        previous_end = end_position(&input[index - 1]);
    }
    let end = input.len() as u32 + 1;
    tokens.push(Token { flags: STARTS_LINE, ..session.token(Kind::End, "", Span { start: end, end: end + 1 }) });
    rust_directives::mark(session, &mut tokens, has_positions);
    tokens
}

/// Converts the tokens that belong together at the start of `input`, and says how many they were.
fn convert_run<'a>(session: &mut Session<'a>, input: &[RustToken], start: u32, tokens: &mut Vec<Token<'a>>) -> usize {
    let span = |count: usize| Span { start, end: start + count as u32 };
    if let RustTokenKind::Identifier(name) = &input[0].kind {
        tokens.push(session.token(Kind::Identifier, name.strip_prefix("r#").unwrap_or(name), span(1)));
        return 1;
    }
    let mut text = String::new();
    let number = number_length(input);
    let is_punctuation = number == 0 && matches!(input[0].kind, RustTokenKind::Punctuation { .. });
    let count = if is_punctuation { punctuation_length(input) } else { number.max(1) };
    for token in &input[..count] {
        match &token.kind {
            RustTokenKind::Punctuation { character, .. } => text.push(*character),
            RustTokenKind::Identifier(piece) | RustTokenKind::Literal(piece) => text.push_str(piece),
            RustTokenKind::Doc(_) => {}
        }
    }
    if !is_punctuation && let Some(string) = string_literal(&text) {
        tokens.push(session.token(Kind::String, &string, span(1)));
        return 1;
    }
    // Each character of punctuation is one Rust token, so the lexer's positions are right as they are.
    for mut token in lexer::lex(session, &text, start) {
        token.flags &= !STARTS_LINE;
        if !is_punctuation {
            token.span = span(count);
        }
        if !token.is(Kind::End) {
            tokens.push(token);
        }
    }
    count
}

/// A Rust string, which may be raw or span lines, as a Slang string token.
fn string_literal(text: &str) -> Option<String> {
    if text.starts_with('"') && text.ends_with('"') {
        return Some(text.to_owned());
    }
    Some(literal::quote(literal::between_quotes(text.strip_prefix('r')?.trim_matches('#'))))
}

fn punctuation_length(input: &[RustToken]) -> usize {
    let mut count = 1;
    while count < input.len()
        && matches!(input[count - 1].kind, RustTokenKind::Punctuation { is_joint: true, .. })
        && matches!(input[count].kind, RustTokenKind::Punctuation { .. })
        && number_length(&input[count..]) == 0
    {
        count += 1;
    }
    count
}

/// How many tokens make the number that `input` starts with, if Rust has split it: `.5`, `1.f`, `1.e-3`, `1.#INF`.
fn number_length(input: &[RustToken]) -> usize {
    use RustTokenKind::{Identifier, Literal, Punctuation};
    let kind = |index: usize| input.get(index).map(|token| &token.kind);
    let is_digits = |text: &str| text.as_bytes().first().is_some_and(u8::is_ascii_digit);
    match &input[0].kind {
        Punctuation { character: '.', .. } if matches!(kind(1), Some(Literal(text)) if is_digits(text)) => 2,
        Literal(whole) if is_digits(whole) => match (kind(1), kind(2)) {
            (Some(Punctuation { character: '.', .. }), Some(Punctuation { character: '.', .. })) => 2,
            (Some(Punctuation { character: '#', .. }), Some(Identifier(name))) if name.starts_with("INF") => 3,
            (Some(Punctuation { character: '.', .. }), Some(Identifier(name))) if !whole.contains('.') => {
                match name.as_bytes() {
                    b"e" | b"E" if matches!(kind(4), Some(Literal(_))) => 5,
                    [b'e' | b'E' | b'f' | b'F' | b'h' | b'H' | b'l' | b'L', ..] => 3,
                    _ => 0,
                }
            }
            _ => 0,
        },
        _ => 0,
    }
}

fn end_position(token: &RustToken) -> Option<TokenPosition> {
    let TokenPosition { line, column } = token.position?;
    Some(match &token.kind {
        RustTokenKind::Identifier(text) | RustTokenKind::Literal(text) if !text.is_ascii() || text.ends_with('"') => {
            let line = line + text.matches('\n').count() as u32;
            TokenPosition { line, column: column + text.chars().count() as u32 }
        }
        RustTokenKind::Identifier(text) | RustTokenKind::Literal(text) => {
            TokenPosition { line, column: column + text.len() as u32 }
        }
        _ => TokenPosition { line, column: column + 1 },
    })
}

/// The flags of a token that starts at `next`.
fn gap(previous_end: Option<TokenPosition>, next: Option<TokenPosition>) -> u8 {
    match (previous_end, next) {
        (Some(end), Some(next)) if end.line != next.line => STARTS_LINE | AFTER_SPACE,
        (Some(end), Some(next)) if end.column == next.column => 0,
        _ => AFTER_SPACE,
    }
}
