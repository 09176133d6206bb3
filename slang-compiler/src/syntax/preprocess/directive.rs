//! Directives: which one a line is, conditionals, `#include`, `#line` and `#language`.

use super::define::{expected, macro_name};
use super::{Conditional, Preprocessor};
use crate::base::Span;
use crate::diagnostic::{Diagnostic, syntax as report};
use crate::syntax::source::LineDirective;
use crate::syntax::token::{Kind, Token, spell};
use crate::syntax::{language_version, limits, literal};

/// Finding a file takes about as long as passing on this many tokens.
const INCLUDE_COST: usize = 100;

impl<'a> Preprocessor<'_, 'a, '_> {
    /// Obeys `line`, which is what follows a `#` in the file that ends at `file_end`.
    pub(super) fn directive(&mut self, line: &[Token<'a>], file_end: Span) -> Result<(), Diagnostic> {
        let Some((name, operands)) = line.split_first() else { return Ok(()) };
        let span = name.span;
        self.invocation = span;
        match name.text() {
            "if" | "ifdef" | "ifndef" => {
                let is_decided = !self.is_active();
                self.conditionals.push(Conditional { span, is_active: false, is_decided, has_else: false });
                self.branch(name, operands)
            }
            "elif" | "elifdef" | "elifndef" | "else" => self.branch(name, operands),
            "endif" => {
                self.conditionals.pop().ok_or_else(|| report::without_if(span, &"endif"))?;
                if self.is_active() { expect_end(operands, "endif") } else { Ok(()) }
            }
            _ if !self.is_active() => Ok(()),
            "define" => self.define(operands, span),
            "undef" => self.undefine(operands, span),
            "include" => self.include(operands, span),
            "error" => Err(report::error_directive(span, &spell(operands))),
            "warning" => Err(report::warning_directive(span, &spell(operands))),
            "line" => self.line(operands, span),
            "pragma" => self.pragma(operands, file_end),
            "language" | "lang" => self.language(operands, span),
            // A module declares the extensions that its code uses.
            "extension" => Ok(()),
            "version" => Err(report::unsupported(span, &"GLSL")),
            "[" => Err(report::rust_attribute(span)),
            other => Err(report::unknown_directive(span, &other)),
        }
    }

    /// Starts the next branch of the innermost conditional.
    fn branch(&mut self, name: &Token<'a>, operands: &[Token<'a>]) -> Result<(), Diagnostic> {
        let directive = name.text();
        let open = self.conditionals.last_mut().ok_or_else(|| report::without_if(name.span, &directive))?;
        open.is_active = false;
        if std::mem::replace(&mut open.has_else, directive == "else") {
            return Err(report::after_else(name.span, &directive).with_note(open.span, "the conditional starts here"));
        }
        if open.is_decided {
            return Ok(());
        }
        let (holds, rest) = match directive {
            "else" => (true, operands),
            "if" | "elif" => (self.condition(operands, name.span)?, &[][..]),
            _ => (self.find(macro_name(operands, name.span)?).is_some() != directive.ends_with("ndef"), &operands[1..]),
        };
        if let Some(open) = self.conditionals.last_mut() {
            (open.is_active, open.is_decided) = (holds, holds);
        }
        expect_end(rest, directive)
    }

    fn include(&mut self, operands: &[Token<'a>], directive: Span) -> Result<(), Diagnostic> {
        let is_computed = operands.first().is_some_and(|first| first.is(Kind::Identifier));
        let tokens = if is_computed { self.expand_all(operands) } else { operands.to_vec() };
        let path = match tokens.as_slice() {
            [path, rest @ ..] if path.is(Kind::String) => {
                expect_end(rest, "include")?;
                literal::between_quotes(path.text()).to_owned()
            }
            [open, path @ .., close] if open.is(Kind::Less) && close.is(Kind::Greater) => spell(path),
            _ => return Err(expected(operands, directive, "a path in quotes")),
        };
        let span = operands[0].span.to(operands[operands.len() - 1].span);
        if self.include_depth >= limits::INCLUDE_DEPTH {
            self.session.stop(report::include_depth(span, &limits::INCLUDE_DEPTH));
            return Ok(());
        }
        self.spend(INCLUDE_COST, span);
        let file = match self.files.find(self.session, std::slice::from_ref(&path), span) {
            Ok(Some(file)) => file,
            // Whatever the file declares would be reported as missing too.
            failure => {
                let fault = failure.err().unwrap_or_else(|| report::include_not_found(span, &path));
                self.session.stop(fault);
                return Ok(());
            }
        };
        if self.once.contains(&file.tokens[file.tokens.len() - 1].span.start) {
            return Ok(());
        }
        self.close_warning_range(span.start);
        self.include_depth += 1;
        self.file(&file.tokens, !file.is_new);
        self.include_depth -= 1;
        self.warnings.since = span.end;
        Ok(())
    }

    fn line(&mut self, operands: &[Token<'a>], directive: Span) -> Result<(), Diagnostic> {
        let tokens = self.expand_all(operands);
        let line = match tokens.first().map(Token::text) {
            None | Some("default") => None,
            Some(number) => {
                Some(number.parse::<u32>().map_err(|_| expected(&tokens, directive, "a line number"))? as usize)
            }
        };
        let name = tokens.get(1).filter(|name| name.is(Kind::String));
        let sources = &mut self.session.sources;
        let path = match name {
            Some(name) => Some(literal::unquote(name.text()).into()),
            None => sources.locate(directive).map(|location| location.path.to_owned()),
        };
        let position = operands.last().map_or(directive, |last| last.span).end;
        sources.line_directives.push(LineDirective { position, line, path });
        expect_end(tokens.get(2..).unwrap_or_default(), "line")
    }

    fn language(&mut self, operands: &[Token<'a>], directive: Span) -> Result<(), Diagnostic> {
        let operands = match operands.split_first() {
            Some((first, rest)) if first.text().eq_ignore_ascii_case("slang") => rest,
            Some((first, _)) if first.text().eq_ignore_ascii_case("glsl") => {
                return Err(report::unsupported(first.span, &"GLSL"));
            }
            _ => operands,
        };
        let (name, rest) = operands.split_first().ok_or_else(|| expected(operands, directive, "a version"))?;
        let version = language_version(name.text()).ok_or_else(|| report::unknown_version(name.span, &name.text()))?;
        self.version = Some(version);
        expect_end(rest, "language")
    }
}

pub(super) fn expect_end(rest: &[Token<'_>], directive: &str) -> Result<(), Diagnostic> {
    rest.first().map_or(Ok(()), |extra| Err(report::after_directive(extra.span, &extra.text(), &directive)))
}
