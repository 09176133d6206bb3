//! Reporting a mistake once, and finding the place from which to read on.

use super::Parser;
use crate::base::Span;
use crate::diagnostic::{Diagnostic, syntax as report};
use crate::syntax::token::{Kind, STARTS_LINE};

impl Parser<'_, '_> {
    /// Reports a mistake that leaves the parser knowing where it is.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_recovering && self.last_fault != Some(self.at) {
            self.session.report(diagnostic);
        }
    }

    /// Reports a mistake after which the rest of the statement or declaration means nothing.
    pub(super) fn fail(&mut self, diagnostic: Diagnostic) {
        self.report_unexpected(diagnostic);
        self.is_recovering = true;
    }

    fn report_unexpected(&mut self, mut diagnostic: Diagnostic) {
        if diagnostic.help.is_none() && !self.is_recovering {
            diagnostic.help = self.habit().map(str::to_owned);
        }
        if self.is(Kind::Invalid) && !self.is_lone_line {
            // The preprocessor has reported it.
        } else if self.last_fault.is_none() && self.count(Kind::OpenBrace) != self.count(Kind::CloseBrace) {
            // With a brace too many or too few, what follows would be read at the wrong level.
            self.give_up(diagnostic);
        } else {
            self.report(diagnostic);
        }
        self.last_fault = Some(self.at);
    }

    fn count(&self, kind: Kind) -> usize {
        self.tokens.iter().filter(|token| token.is(kind)).count()
    }

    /// Reports a last mistake, and skips to the end so that every caller returns.
    pub(super) fn give_up(&mut self, diagnostic: Diagnostic) {
        self.session.stop(diagnostic);
        self.jump(self.tokens.len());
    }

    pub(super) fn unexpected(&self, what: &str) -> Diagnostic {
        match self.token.kind {
            Kind::End if self.is_lone_line => report::expected(self.token.span, &what, &"the end of the line"),
            Kind::End => report::expected(self.token.span, &what, &"the end of the input"),
            _ => report::expected(self.token.span, &what, &format_args!("`{}`", self.token.text())),
        }
    }

    pub(super) fn expected(&mut self, what: &str) {
        self.fail(self.unexpected(what));
    }

    #[inline(always)]
    pub(super) fn expect(&mut self, kind: Kind) -> bool {
        self.eat(kind) || self.missing(kind)
    }

    fn missing(&mut self, kind: Kind) -> bool {
        self.expected(&if kind == Kind::End { "the end of the line".into() } else { format!("`{}`", kind.text()) });
        false
    }

    /// Takes the bracket that closes the one at `open`, skipping to it if something else is in the way.
    #[inline(always)]
    pub(super) fn close(&mut self, kind: Kind, open: Span) {
        if !self.eat(kind) {
            self.unclosed(kind, open);
        }
    }

    fn unclosed(&mut self, kind: Kind, open: Span) {
        let diagnostic = self.unexpected(&format!("`{}`", kind.text()));
        let mut diagnostic = diagnostic.with_note(open, "to close this");
        if self.is(Kind::End)
            && self.last_fault.is_none()
            && let Some(suspect) = self.misaligned_brace()
        {
            diagnostic = diagnostic.with_note(suspect, "by the indentation, this is the one that was left open");
        }
        self.fail(diagnostic);
        while !self.eat(kind) {
            match self.token.kind {
                Kind::End | Kind::Semicolon | Kind::CloseBrace => return,
                Kind::OpenBrace if kind != Kind::CloseBrace => return,
                Kind::CloseParen | Kind::CloseBracket if kind == Kind::Greater => return,
                Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace => match self.after_group(self.at) {
                    Some(end) => self.jump(end),
                    None => return,
                },
                _ => _ = self.advance(),
            }
        }
    }

    /// The first `{` whose `}` starts a line that is indented less than its own.
    fn misaligned_brace(&self) -> Option<Span> {
        let (mut open, mut indentation) = (Vec::new(), 0);
        for token in self.tokens {
            if token.has(STARTS_LINE) {
                indentation = self.session.sources.locate(token.span)?.column;
            }
            match token.kind {
                Kind::OpenBrace => open.push((token.span, indentation)),
                Kind::CloseBrace => match open.pop()? {
                    (span, own) if token.has(STARTS_LINE) && indentation < own => return Some(span),
                    _ => {}
                },
                _ => {}
            }
        }
        None
    }

    /// Takes a `;`. One that is missing at the end of a line is reported, and then taken as read.
    #[inline(always)]
    pub(super) fn semicolon(&mut self) {
        if !self.eat(Kind::Semicolon) {
            self.missing_semicolon();
        }
    }

    fn missing_semicolon(&mut self) {
        let previous = self.nth(self.at.saturating_sub(1));
        let diagnostic = self.unexpected("`;`");
        let is_at_end = self.token.has(STARTS_LINE) || self.is(Kind::CloseBrace);
        if is_at_end && !self.is_recovering {
            self.report_unexpected(diagnostic.with_note(previous.span, "add `;` after this"));
        } else {
            self.fail(diagnostic);
        }
    }

    /// Takes a `{`, which is a safe place to resume from.
    pub(super) fn open_block(&mut self) -> bool {
        let is_open = self.expect(Kind::OpenBrace);
        self.is_recovering &= !is_open;
        is_open
    }

    /// Whether a block has more in it. If not, takes its `}`.
    #[inline(always)]
    pub(super) fn block_continues(&mut self, open: Span) -> bool {
        let has_ended = matches!(self.token.kind, Kind::CloseBrace | Kind::End);
        if has_ended {
            self.close(Kind::CloseBrace, open);
        }
        !has_ended
    }

    /// After a statement or declaration that started at the token `start`: if it went wrong, skips what is left of it.
    /// At least one token is always taken.
    #[inline(always)]
    pub(super) fn recover(&mut self, start: usize) {
        if self.is_recovering || self.at == start {
            self.skip_rest(start);
        }
    }

    fn skip_rest(&mut self, start: usize) {
        self.is_recovering = false;
        let has_ended = self.at > start && matches!(self.nth(self.at - 1).kind, Kind::Semicolon | Kind::CloseBrace);
        if has_ended && !self.is_inside_brackets(self.at) {
            return;
        }
        loop {
            match self.token.kind {
                Kind::End => break,
                Kind::CloseBrace if self.at > start => return,
                Kind::Semicolon if self.is_inside_brackets(self.at + 1) => _ = self.advance(),
                Kind::Semicolon | Kind::CloseBrace => return self.jump(self.at + 1),
                Kind::OpenBrace => {
                    self.jump(self.after_braces(self.at));
                    if !matches!(self.token.kind, Kind::Comma | Kind::CloseParen | Kind::End) {
                        return;
                    }
                }
                _ => _ = self.advance(),
            }
        }
        self.last_fault = Some(self.at);
    }

    /// Whether the tokens from `index` close a bracket that was open before them, so that a `;` there was a slip.
    fn is_inside_brackets(&self, mut index: usize) -> bool {
        loop {
            match self.nth(index).kind {
                Kind::CloseParen | Kind::CloseBracket => return true,
                Kind::End | Kind::Semicolon | Kind::OpenBrace | Kind::CloseBrace => return false,
                Kind::OpenParen | Kind::OpenBracket => index = self.after_group(index).unwrap_or(self.tokens.len()),
                _ => index += 1,
            }
        }
    }

    /// The index after the `}` that matches the `{` at `open`, or that of the end.
    pub(super) fn after_braces(&self, open: usize) -> usize {
        let mut depth = 0usize;
        for (index, token) in self.tokens.iter().enumerate().skip(open) {
            match token.kind {
                Kind::OpenBrace => depth += 1,
                Kind::CloseBrace if depth <= 1 => return index + 1,
                Kind::CloseBrace => depth -= 1,
                _ => {}
            }
        }
        self.tokens.len() - 1
    }
}
