//! `#pragma once` and `#pragma warning`.

use super::Preprocessor;
use super::define::expected;
use crate::base::Span;
use crate::diagnostic::{Diagnostic, syntax as report};
use crate::syntax::source::{WarningAction, WarningRule};
use crate::syntax::token::{Kind, Token, spell};

impl<'a> Preprocessor<'_, 'a, '_> {
    pub(super) fn pragma(&mut self, operands: &[Token<'a>], file_end: Span) -> Result<(), Diagnostic> {
        let Some((name, rest)) = operands.split_first() else { return Ok(()) };
        let rest = self.expand_all(rest);
        match (name.text(), rest.as_slice()) {
            ("once", _) => self.once.push(file_end.start),
            ("warning", [open, specifiers @ .., close]) if open.is(Kind::OpenParen) && close.is(Kind::CloseParen) => {
                self.close_warning_range(name.span.start);
                for specifier in specifiers.split(|token| token.is(Kind::Semicolon)) {
                    self.warning_specifier(specifier, operands[operands.len() - 1].span)?;
                }
            }
            ("warning", _) => return Err(expected(&rest, name.span, "a list such as `(disable : W0001)`")),
            (other, _) => return Err(report::unknown_pragma(name.span, &other)),
        }
        Ok(())
    }

    /// `push`, `pop`, or an action and the warnings that it is for.
    fn warning_specifier(&mut self, specifier: &[Token<'a>], close: Span) -> Result<(), Diagnostic> {
        let Some((keyword, rest)) = specifier.split_first() else { return Ok(()) };
        let state = &mut self.warnings;
        let action = match keyword.text() {
            "push" => {
                state.pushed.push(state.current.clone());
                return Ok(());
            }
            "pop" => {
                state.current = state.pushed.pop().ok_or_else(|| report::pop_without_push(keyword.span))?;
                return Ok(());
            }
            "disable" | "suppress" => WarningAction::Disable,
            "error" => WarningAction::Error,
            "default" | "once" | "1" | "2" | "3" | "4" => WarningAction::Report,
            other => return Err(report::unknown_pragma(keyword.span, &format_args!("warning({other})"))),
        };
        let names = match rest.split_first() {
            Some((colon, names)) if colon.is(Kind::Colon) => spell(names),
            _ => return Err(expected(rest, close, "`:`")),
        };
        for warning in names.split([' ', ',']).filter(|name| !name.is_empty()).map(str::to_owned) {
            if keyword.text() == "suppress" {
                let span = self.session.sources.through_next_line(close);
                self.session.sources.warning_rules.push(WarningRule { span, warning, action });
            } else {
                self.warnings.current.retain(|(other, _)| *other != warning);
                self.warnings.current.push((warning, action));
            }
        }
        Ok(())
    }

    /// Records the rules that have held up to `end`.
    pub(super) fn close_warning_range(&mut self, end: u32) {
        let span = Span { start: std::mem::replace(&mut self.warnings.since, end), end };
        for (warning, action) in &self.warnings.current {
            self.session.sources.warning_rules.push(WarningRule { span, warning: warning.clone(), action: *action });
        }
        self.spend(self.warnings.current.len(), span);
    }
}
