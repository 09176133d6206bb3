//! Text to tokens.
//!
//! The loops here index bytes by hand: an unoptimised build makes several calls for each step of an iterator.

use super::token::{AFTER_SPACE, JOINED, Kind, STARTS_LINE, Token, Word};
use super::{Session, limits};
use crate::base::{Span, Symbol};
use crate::diagnostic::syntax as report;

/// The tokens of `text`, whose first byte has the position `start`. The last is of the kind `End`.
pub(super) fn lex<'a>(session: &mut Session<'a>, text: &str, start: u32) -> Vec<Token<'a>> {
    let mut tokens = Vec::with_capacity(text.len().min(1 << 20) / 4 + 2);
    let mut lexer = Lexer { session, text, bytes: text.as_bytes(), at: 0, start, doc: None };
    let (mut flags, mut count) = (STARTS_LINE, 0);
    loop {
        flags |= lexer.skip_gap();
        let token = lexer.token(flags);
        tokens.push(token);
        if token.is(Kind::End) {
            return tokens;
        }
        (flags, count) = (0, count + 1);
        if count > limits::TOKENS {
            lexer.session.stop(report::token_count(token.span, &limits::TOKENS));
            lexer.at = text.len();
        }
    }
}

/// The tokens of text that is in no source.
pub(super) fn lex_without_place<'a>(session: &mut Session<'a>, text: &str) -> Vec<Token<'a>> {
    let reported = session.diagnostics.len();
    let mut tokens = lex(session, text, 0);
    tokens.iter_mut().for_each(|token| token.span = Span::NONE);
    session.diagnostics[reported..].iter_mut().for_each(|diagnostic| diagnostic.span = Span::NONE);
    tokens
}

struct Lexer<'s, 'a> {
    session: &'s mut Session<'a>,
    text: &'s str,
    bytes: &'s [u8],
    at: usize,
    start: u32,
    /// The documentation comments since the last token.
    doc: Option<String>,
}

impl<'a> Lexer<'_, 'a> {
    /// The byte that is `ahead` of the cursor, or zero past the end.
    #[inline(always)]
    fn peek(&self, ahead: usize) -> u8 {
        let index = self.at + ahead;
        if index < self.bytes.len() { self.bytes[index] } else { 0 }
    }

    /// Skips white space and comments, and gives the flags of the token after them.
    #[inline(always)]
    fn skip_gap(&mut self) -> u8 {
        let (bytes, mut flags) = (self.bytes, 0);
        while self.at < bytes.len() {
            match bytes[self.at] {
                b' ' | b'\t' | 0x0B | 0x0C => self.at += 1,
                b'\n' => {
                    flags |= STARTS_LINE;
                    self.at += 1;
                }
                b'/' if self.peek(1) == b'/' => self.line_comment(),
                b'/' if self.peek(1) == b'*' => self.block_comment(),
                b'\\' if self.peek(1) == b'\n' => {
                    self.at += 2;
                    continue;
                }
                // A no-break space, and the byte-order mark that joining two files leaves in the middle.
                0xC2 if self.peek(1) == 0xA0 => self.at += 2,
                0xEF if self.peek(1) == 0xBB && self.peek(2) == 0xBF => self.at += 3,
                _ => break,
            }
            flags |= AFTER_SPACE;
        }
        flags
    }

    fn line_comment(&mut self) {
        let (bytes, first) = (self.bytes, self.at);
        let is_doc = self.peek(2) == b'/' && !matches!(self.peek(3), b'/' | b'<');
        let mut end = first + 2;
        while end < bytes.len() && (bytes[end] != b'\n' || bytes[end - 1] == b'\\') {
            end += 1;
        }
        self.at = end;
        if is_doc {
            add_doc_line(&mut self.doc, &self.text[first + 3..end]);
        }
    }

    fn block_comment(&mut self) {
        let (bytes, first) = (self.bytes, self.at);
        let mut end = first + 3;
        while end < bytes.len() && (bytes[end] != b'/' || bytes[end - 1] != b'*') {
            end += 1;
        }
        if end >= bytes.len() {
            let start = self.start + first as u32;
            self.session.report(report::unclosed_comment(Span { start, end: start + 2 }));
            self.at = bytes.len();
            return;
        }
        self.at = end + 1;
        if end > first + 4 && bytes[first + 2] == b'*' && !matches!(bytes[first + 3], b'*' | b'<') {
            for line in self.text[first + 3..end - 1].trim().lines() {
                add_doc_line(&mut self.doc, line.trim_start().strip_prefix('*').unwrap_or(line));
            }
        }
    }

    #[inline(always)]
    fn token(&mut self, mut flags: u8) -> Token<'a> {
        let first = self.at;
        let kind = match self.peek(0) {
            b'R' if self.peek(1) == b'"' => self.raw_string(),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.identifier(),
            b'0'..=b'9' => self.number(),
            b'.' if self.peek(1).is_ascii_digit() => self.number(),
            b'"' => self.quoted(b'"', Kind::String),
            b'\'' => self.quoted(b'\'', Kind::Character),
            0x80.. => self.beyond_ascii(),
            0 if first >= self.bytes.len() => Kind::End,
            byte => self.punctuation(byte),
        };
        let (mut symbol, mut word, mut doc) = (self.session.empty, Word::Plain, 0);
        match kind {
            Kind::Identifier | Kind::Number | Kind::String | Kind::Character | Kind::Invalid => {
                let text = &self.text[first..self.at];
                symbol =
                    if self.peek(0) == b'\\' { self.spliced(first, kind) } else { self.session.names.intern(text) };
                if let Kind::Identifier = kind {
                    word = self.session.word(symbol);
                }
            }
            Kind::Greater if matches!(self.peek(0), b'>' | b'=') => flags |= JOINED,
            Kind::End => flags |= STARTS_LINE,
            _ => {}
        }
        if let Some(text) = &self.doc {
            doc = self.session.keep_doc(text);
            self.doc = None;
        }
        let span = Span { start: self.start + first as u32, end: self.start + self.at as u32 };
        Token { kind, word, flags, doc, span, symbol }
    }

    #[inline(always)]
    fn identifier(&mut self) -> Kind {
        let (bytes, mut end) = (self.bytes, self.at);
        while end < bytes.len() && matches!(bytes[end], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_') {
            end += 1;
        }
        self.at = end;
        if end < bytes.len() && bytes[end] >= 0x80 {
            let rest = &self.text[end..];
            self.at += rest.find(|next: char| !next.is_alphanumeric() && next != '_').unwrap_or(rest.len());
        }
        Kind::Identifier
    }

    /// A name or a number may go on after a backslash and a line end.
    fn spliced(&mut self, first: usize, kind: Kind) -> Symbol<'a> {
        while matches!(kind, Kind::Identifier | Kind::Number)
            && (self.peek(0), self.peek(1)) == (b'\\', b'\n')
            && (self.peek(2).is_ascii_alphanumeric() || self.peek(2) == b'_')
        {
            self.at += 2;
            self.identifier();
        }
        self.session.names.intern(&self.text[first..self.at].replace("\\\n", ""))
    }

    fn beyond_ascii(&mut self) -> Kind {
        let character = self.text[self.at..].chars().next().unwrap_or_default();
        self.at += character.len_utf8();
        if character.is_alphabetic() { self.identifier() } else { Kind::Invalid }
    }

    /// Takes all that may belong to a number. [`super::literal`] says whether it does.
    fn number(&mut self) -> Kind {
        let is_hex = self.peek(0) == b'0' && matches!(self.peek(1), b'x' | b'X');
        let mut may_have_point = true;
        loop {
            match self.peek(0) {
                b'e' | b'E' if !is_hex && matches!(self.peek(1), b'+' | b'-') => self.at += 2,
                b'p' | b'P' if is_hex && matches!(self.peek(1), b'+' | b'-') => self.at += 2,
                b'0'..=b'9' | b'_' => self.at += 1,
                letter @ (b'a'..=b'z' | b'A'..=b'Z') => {
                    may_have_point &= is_hex && (letter.is_ascii_hexdigit() || matches!(letter, b'x' | b'X'));
                    self.at += 1;
                }
                // `1.xxx` and `1.rrr` are swizzles.
                b'.' if may_have_point && !matches!(self.peek(1), b'x' | b'r') => {
                    may_have_point = false;
                    self.at += 1;
                }
                b'#' if !may_have_point && self.bytes[self.at..].starts_with(b"#INF") => self.at += 4,
                _ => return Kind::Number,
            }
        }
    }

    fn quoted(&mut self, quote: u8, kind: Kind) -> Kind {
        self.at += 1;
        while self.at < self.bytes.len() {
            match self.bytes[self.at] {
                b'\n' => break,
                b'\\' if self.at + 1 < self.bytes.len() => self.at += 1,
                byte if byte == quote => {
                    self.at += 1;
                    return kind;
                }
                _ => {}
            }
            self.at += 1;
        }
        Kind::Invalid
    }

    /// `R"delimiter(text)delimiter"`
    fn raw_string(&mut self) -> Kind {
        let rest = &self.text[self.at + 2..];
        let Some(length) = rest.bytes().take(17).position(|byte| byte == b'(') else { return self.identifier() };
        let close = format!("){}\"", &rest[..length]);
        let end = rest[length..].find(&close);
        self.at += 2 + end.map_or(rest.len(), |end| length + end + close.len());
        if end.is_some() { Kind::String } else { Kind::Invalid }
    }

    #[inline(always)]
    #[rustfmt::skip]
    fn punctuation(&mut self, byte: u8) -> Kind {
        use Kind::*;
        let (kind, length) = match (byte, self.peek(1)) {
            (b'(', _) => (OpenParen, 1), (b')', _) => (CloseParen, 1),
            (b'[', _) => (OpenBracket, 1), (b']', _) => (CloseBracket, 1),
            (b'{', _) => (OpenBrace, 1), (b'}', _) => (CloseBrace, 1),
            (b',', _) => (Comma, 1), (b';', _) => (Semicolon, 1), (b'?', _) => (Question, 1),
            (b'~', _) => (Tilde, 1), (b'$', _) => (Dollar, 1), (b'>', _) => (Greater, 1),
            (b':', b':') => (Scope, 2), (b':', _) => (Colon, 1),
            (b'.', b'.') if self.peek(2) == b'.' => (Ellipsis, 3), (b'.', _) => (Dot, 1),
            (b'#', b'#') => (Paste, 2), (b'#', _) => (Hash, 1),
            (b'+', b'+') => (Increment, 2), (b'+', b'=') => (PlusAssign, 2), (b'+', _) => (Plus, 1),
            (b'-', b'-') => (Decrement, 2), (b'-', b'=') => (MinusAssign, 2), (b'-', b'>') => (Arrow, 2),
            (b'-', _) => (Minus, 1),
            (b'*', b'=') => (StarAssign, 2), (b'*', _) => (Star, 1),
            (b'/', b'=') => (SlashAssign, 2), (b'/', _) => (Slash, 1),
            (b'%', b'=') => (PercentAssign, 2), (b'%', _) => (Percent, 1),
            (b'&', b'&') => (And, 2), (b'&', b'=') => (AmpersandAssign, 2), (b'&', _) => (Ampersand, 1),
            (b'|', b'|') => (Or, 2), (b'|', b'=') => (PipeAssign, 2), (b'|', _) => (Pipe, 1),
            (b'^', b'=') => (CaretAssign, 2), (b'^', _) => (Caret, 1),
            (b'!', b'=') => (NotEqual, 2), (b'!', _) => (Bang, 1),
            (b'=', b'=') => (Equal, 2), (b'=', b'>') => (FatArrow, 2), (b'=', _) => (Assign, 1),
            (b'<', b'<') if self.peek(2) == b'=' => (ShiftLeftAssign, 3), (b'<', b'<') => (ShiftLeft, 2),
            (b'<', b'=') => (LessEqual, 2), (b'<', _) => (Less, 1),
            _ => (Invalid, 1),
        };
        self.at += length;
        kind
    }
}

pub(super) fn add_doc_line(doc: &mut Option<String>, line: &str) {
    match doc {
        Some(text) => {
            text.push('\n');
            text.push_str(line);
        }
        None => *doc = Some(line.to_owned()),
    }
}
