//! Rust's token trees as the flat list that the compiler reads.

use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};
use slang_compiler::syntax::{RustToken, RustTokenKind, TokenPosition};

/// The compiler's tokens, and beside each a Rust token with its span.
pub fn flatten(input: TokenStream) -> (Vec<RustToken>, Vec<TokenTree>) {
    let mut flat = Flat::default();
    // An explicit stack, since the nesting is the user's to choose.
    let mut open = vec![(input.into_iter().peekable(), None)];
    while let Some((trees, _)) = open.last_mut() {
        match trees.next() {
            None => flat.delimiter(open.pop().and_then(|(_, close)| close)),
            Some(TokenTree::Group(group)) => {
                let (opening, closing) = delimiters(&group).unzip();
                flat.delimiter(opening.map(|character| (character, group.span_open())));
                open.push((group.stream().into_iter().peekable(), closing.map(|it| (it, group.span_close()))));
            }
            Some(TokenTree::Punct(punct)) if punct.as_char() == '#' && trees.peek().and_then(doc_text).is_some() => {
                let text = trees.next().as_ref().and_then(doc_text).unwrap_or_default();
                flat.push(RustTokenKind::Doc(text), punct.into());
            }
            Some(TokenTree::Punct(punct)) if punct.as_char() == '#' && is_inner_doc(trees.clone()) => _ = trees.nth(1),
            Some(TokenTree::Punct(punct)) => {
                let (character, is_joint) = (punct.as_char(), punct.spacing() == Spacing::Joint);
                flat.push(RustTokenKind::Punctuation { character, is_joint }, punct.into());
            }
            Some(tree @ TokenTree::Ident(_)) => flat.push(RustTokenKind::Identifier(tree.to_string()), tree),
            Some(tree @ TokenTree::Literal(_)) => flat.literal(tree),
        }
    }
    if proc_macro::is_available() {
        flat.settle_substitutions();
    }
    // An editor gives every token the same made-up position.
    if flat.tokens.iter().all(|token| token.position == flat.tokens[0].position) {
        flat.tokens.iter_mut().for_each(|token| token.position = None);
    }
    (flat.tokens, flat.originals)
}

#[derive(Default)]
struct Flat {
    tokens: Vec<RustToken>,
    originals: Vec<TokenTree>,
}

impl Flat {
    fn push(&mut self, kind: RustTokenKind, original: TokenTree) {
        let position = proc_macro::is_available().then(|| {
            let span = original.span().unwrap();
            TokenPosition { line: span.line() as u32, column: span.column() as u32 }
        });
        self.tokens.push(RustToken { kind, position });
        self.originals.push(original);
    }

    fn delimiter(&mut self, delimiter: Option<(char, Span)>) {
        let Some((character, span)) = delimiter else { return };
        let mut stand_in = Punct::new(';', Spacing::Alone);
        stand_in.set_span(span);
        self.push(RustTokenKind::Punctuation { character, is_joint: false }, stand_in.into());
    }

    /// What `macro_rules!` put in the block has its caller's line, which would end a directive such as
    /// `#define SIZE $size`. A short run of such tokens moves to the line that it was put on.
    fn settle_substitutions(&mut self) {
        let is = |token: &RustToken, signs: &str| match token.kind {
            RustTokenKind::Punctuation { character, .. } => signs.contains(character),
            _ => false,
        };
        if !self.tokens.iter().any(|token| is(token, "#")) {
            return;
        }
        let call = proc_macro::Span::call_site();
        let (file, lines) = (call.file(), call.line()..=call.end().line());
        let is_foreign = |tree: &TokenTree| {
            let span = tree.span().unwrap();
            !lines.contains(&span.line()) || span.file() != file
        };
        let (foreign, mut start): (Vec<_>, _) = (self.originals.iter().map(is_foreign).collect(), 0);
        for run in foreign.chunk_by(|a, b| a == b) {
            let (before, tokens) = self.tokens[..start + run.len()].split_at_mut(start);
            start += run.len();
            if let Some(previous) = before.last().and_then(|token| token.position)
                && run[0]
                && !tokens.iter().any(|token| is(token, "#;{"))
            {
                tokens.iter_mut().flat_map(|token| &mut token.position).for_each(|it| it.line = previous.line);
            }
        }
    }

    /// Another macro can pass a negative number as one token.
    fn literal(&mut self, tree: TokenTree) {
        let text = tree.to_string();
        let magnitude = text.strip_prefix('-').inspect(|_| self.delimiter(Some(('-', tree.span()))));
        self.push(RustTokenKind::Literal(magnitude.unwrap_or(&text).to_owned()), tree);
    }
}

/// A fragment of `macro_rules!` has invisible delimiters, which matter if it is an expression with an operator.
fn delimiters(group: &Group) -> Option<(char, char)> {
    let is_operator = |tree| matches!(tree, TokenTree::Punct(punct) if "+-*/%^&|=!".contains(punct.as_char()));
    match group.delimiter() {
        Delimiter::Parenthesis => Some(('(', ')')),
        Delimiter::Brace => Some(('{', '}')),
        Delimiter::Bracket => Some(('[', ']')),
        Delimiter::None => {
            let text = group.stream().to_string();
            let is_statement = text.ends_with([';', '}']) || text.starts_with("let ");
            // In a type, angle brackets pair up.
            let is_type = text.ends_with('>');
            let has_operator = group.stream().into_iter().any(is_operator) || text.contains(['<', '>']);
            let is_doc = doc_text(&group.clone().into()).is_some();
            (has_operator && !is_statement && !is_type && !is_doc).then_some(('(', ')'))
        }
    }
}

/// The text of `[doc = "..."]`, which is how Rust passes a doc comment.
fn doc_text(tree: &TokenTree) -> Option<String> {
    let TokenTree::Group(group) = tree else { return None };
    let mut trees = group.stream().into_iter();
    match (trees.next()?, trees.next(), trees.next()) {
        (TokenTree::Group(fragment), None, _) if fragment.delimiter() == Delimiter::None => doc_text(&fragment.into()),
        (TokenTree::Ident(name), Some(TokenTree::Punct(_)), Some(text)) if name == "doc" => unquote(&text.to_string()),
        _ => None,
    }
}

/// Whether `![doc = "..."]` comes next: `//!` and `/*!` are plain comments in Slang.
fn is_inner_doc(mut trees: impl Iterator<Item = TokenTree>) -> bool {
    matches!(trees.next(), Some(TokenTree::Punct(punct)) if punct.as_char() == '!')
        && trees.next().as_ref().and_then(doc_text).is_some()
}

/// The value of a Rust string literal.
fn unquote(literal: &str) -> Option<String> {
    let inner = literal.get(literal.find('"')? + 1..literal.rfind('"')?)?;
    if literal.starts_with('r') {
        return Some(inner.to_owned());
    }
    let (mut text, mut characters) = (String::new(), inner.chars());
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                '0' => '\0',
                'x' => from_hex(characters.by_ref().take(2))?,
                'u' => from_hex(characters.by_ref().skip(1).take_while(|digit| *digit != '}'))?,
                escaped => escaped,
            },
            plain => plain,
        });
    }
    Some(text)
}

fn from_hex(digits: impl Iterator<Item = char>) -> Option<char> {
    char::from_u32(u32::from_str_radix(&digits.collect::<String>(), 16).ok()?)
}
