//! The preprocessor: tokens of one file, and of those that it includes, to the tokens that the parser reads.

mod condition;
mod define;
mod directive;
mod expand;
mod pragma;

use super::Session;
use super::ast::LanguageVersion;
use super::files::FileCache;
use super::source::WarningAction;
use super::token::{Kind, STARTS_LINE, Token};
use crate::base::Span;
use crate::diagnostic::syntax as report;
use define::Macro;

/// A file after preprocessing.
pub(super) struct Unit<'a> {
    /// The last is of the kind `End`, and those that are `Invalid` have been reported.
    pub tokens: Vec<Token<'a>>,
    /// From `#language`.
    pub version: Option<LanguageVersion>,
}

pub(super) fn preprocess<'a>(
    session: &mut Session<'a>,
    files: &mut FileCache<'a, '_>,
    tokens: &[Token<'a>],
) -> Unit<'a> {
    let mut preprocessor = Preprocessor {
        session,
        files,
        output: Vec::with_capacity(tokens.len()),
        macros: Box::new([]),
        conditionals: Vec::new(),
        once: Vec::new(),
        include_depth: 0,
        expansion_depth: 0,
        invocation: Span::NONE,
        is_in_condition: false,
        version: None,
        warnings: Warnings::default(),
    };
    preprocessor.predefine();
    preprocessor.file(tokens, false);
    let Preprocessor { mut output, version, .. } = preprocessor;
    output.push(tokens[tokens.len() - 1]);
    Unit { tokens: output, version }
}

struct Preprocessor<'s, 'a, 'f> {
    session: &'s mut Session<'a>,
    files: &'s mut FileCache<'a, 'f>,
    output: Vec<Token<'a>>,
    /// By the index of the name's symbol.
    macros: Box<[Option<&'a Macro<'a>>]>,
    /// Those open in the current file.
    conditionals: Vec<Conditional>,
    /// The last position of each file that has said `#pragma once`.
    once: Vec<u32>,
    include_depth: usize,
    expansion_depth: usize,
    /// The name of the outermost macro that is being expanded, which is where `__LINE__` and `__FILE__` are.
    invocation: Span,
    is_in_condition: bool,
    version: Option<LanguageVersion>,
    warnings: Warnings,
}

/// An `#if` that has not met its `#endif`.
struct Conditional {
    span: Span,
    is_active: bool,
    /// No later branch can be taken: one has been, or the whole `#if` is skipped.
    is_decided: bool,
    has_else: bool,
}

/// The state of `#pragma warning`.
#[derive(Default)]
struct Warnings {
    current: Vec<(String, WarningAction)>,
    pushed: Vec<Vec<(String, WarningAction)>>,
    /// The position from which `current` has held.
    since: u32,
}

impl<'a> Preprocessor<'_, 'a, '_> {
    /// A file that `is_repeated` counts against the limit on tokens; what its include guard skips counts little.
    fn file(&mut self, tokens: &[Token<'a>], is_repeated: bool) {
        let outer = std::mem::take(&mut self.conditionals);
        let last = tokens.len() - 1;
        self.warnings.since = tokens[0].span.start;
        let mut index = 0;
        while index < last && !self.session.is_stopped {
            let (first, is_active) = (index, self.is_active());
            let is_text = is_active && !starts_directive(&tokens[index]);
            index = if is_text { self.text(tokens, index) } else { self.skip_or_obey(tokens, index) };
            if is_repeated {
                self.spend((index - first).div_ceil(if is_active { 1 } else { 32 }), tokens[first].span);
            }
        }
        self.close_warning_range(tokens[last].span.end);
        for open in std::mem::replace(&mut self.conditionals, outer) {
            self.session.report(report::unclosed_conditional(open.span));
        }
    }

    /// Obeys the directive at `index`, or else skips to the next one. Gives the index to go on from.
    fn skip_or_obey(&mut self, tokens: &[Token<'a>], index: usize) -> usize {
        let (mut end, last) = (index + 1, tokens.len() - 1);
        if !starts_directive(&tokens[index]) {
            while end < last && !starts_directive(&tokens[end]) {
                end += 1;
            }
            return end;
        }
        while !tokens[end].has(STARTS_LINE) {
            end += 1;
        }
        if let Err(diagnostic) = self.directive(&tokens[index + 1..end], tokens[last].span) {
            self.session.report(diagnostic);
        }
        end
    }

    fn is_active(&self) -> bool {
        self.conditionals.last().is_none_or(|conditional| conditional.is_active)
    }

    /// Passes on the tokens from `first` up to the next macro or directive, and that macro's expansion. Gives the
    /// index after them.
    fn text(&mut self, tokens: &[Token<'a>], first: usize) -> usize {
        let mut end = first;
        loop {
            let token = &tokens[end];
            match token.kind {
                Kind::Identifier if self.find(token).is_some() => break,
                Kind::Hash if token.has(STARTS_LINE) => break,
                Kind::End | Kind::Invalid => break,
                _ => end += 1,
            }
        }
        self.output.extend_from_slice(&tokens[first..end]);
        if !matches!(tokens[end].kind, Kind::Identifier | Kind::Invalid) {
            return end;
        }
        let (expansion, next) = self.expand_in_file(tokens, end);
        for token in &expansion {
            if token.is(Kind::Invalid) {
                self.invalid(token);
            }
        }
        self.output.extend_from_slice(&expansion);
        next
    }

    fn invalid(&mut self, token: &Token<'a>) {
        let text = token.text();
        self.session.report(match text.as_bytes() {
            [] => return,
            [b'"' | b'R', ..] => report::unclosed_literal(token.span, &"string"),
            [b'\'', ..] => report::unclosed_literal(token.span, &"character"),
            [b'!'..=b'~'] => report::stray_character(token.span, &text),
            _ => report::stray_character(token.span, &text.escape_debug()),
        });
    }
}

#[inline(always)]
fn starts_directive(token: &Token<'_>) -> bool {
    token.is(Kind::Hash) && token.has(STARTS_LINE)
}
