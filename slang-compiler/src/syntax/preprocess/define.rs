//! `#define` and `#undef`, and the macros that exist from the start.

use super::Preprocessor;
use crate::base::{Span, Symbol};
use crate::diagnostic::{Diagnostic, syntax as report};
use crate::syntax::limits;
use crate::syntax::token::{AFTER_SPACE, Kind, Token, spell};
use std::cell::Cell;

pub(super) struct Macro<'a> {
    pub span: Span,
    /// Absent if the macro takes no arguments and no parentheses.
    pub parameters: Option<Parameters<'a>>,
    pub body: Body<'a>,
    /// Its expansion is being read.
    pub is_busy: Cell<bool>,
}

#[derive(Clone, Copy)]
pub(super) struct Parameters<'a> {
    pub names: &'a [Symbol<'a>],
    /// The last name takes all the arguments that are left.
    pub is_variadic: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Body<'a> {
    Tokens(&'a [Token<'a>]),
    Line,
    File,
}

impl<'a> Preprocessor<'_, 'a, '_> {
    pub(super) fn predefine(&mut self) {
        self.builtin("__LINE__", Body::Line);
        self.builtin("__FILE__", Body::File);
        for (name, value) in [("__SLANG__", "1"), ("__SLANG_COMPILER__", "1"), ("__HLSL__", "0")] {
            let value = self.session.token(Kind::Number, value, Span::NONE);
            self.builtin(name, Body::Tokens(self.session.arena.alloc([value])));
        }
        for &line in self.files.defines {
            if line.first().is_some_and(|name| name.is(Kind::Identifier)) {
                self.set(line[0].symbol, None);
            }
            if let Err(diagnostic) = self.define(line, Span::NONE) {
                self.session.report(diagnostic);
            }
        }
    }

    fn builtin(&mut self, name: &str, body: Body<'a>) {
        let name = self.session.names.intern(name);
        self.set(name, Some(Macro { span: Span::NONE, parameters: None, body, is_busy: Cell::new(false) }));
    }

    /// The macro that an identifier names.
    #[inline(always)]
    pub(super) fn find(&self, name: &Token<'a>) -> Option<&'a Macro<'a>> {
        let index = name.symbol.index();
        if index < self.macros.len() { self.macros[index] } else { None }
    }

    fn set(&mut self, name: Symbol<'a>, definition: Option<Macro<'a>>) {
        let index = name.index();
        if index >= self.macros.len() {
            let mut macros = vec![None; index * 2 + 16];
            macros[..self.macros.len()].copy_from_slice(&self.macros);
            self.macros = macros.into();
        }
        self.macros[index] = definition.map(|definition| &*self.session.arena.alloc(definition));
    }

    pub(super) fn define(&mut self, operands: &[Token<'a>], directive: Span) -> Result<(), Diagnostic> {
        let name = macro_name(operands, directive)?;
        let (parameters, body) = match operands.get(1) {
            Some(open) if open.is(Kind::OpenParen) && !open.has(AFTER_SPACE) => {
                let (parameters, body) = self.parameters(open.span, &operands[2..])?;
                (Some(parameters), body)
            }
            _ => (None, &operands[1..]),
        };
        check_operators(parameters, body)?;
        if let Some(earlier) = self.find(name) {
            let Body::Tokens(earlier_body) = earlier.body else {
                return Err(report::builtin_macro(name.span, &name.symbol));
            };
            if spell(earlier_body) != spell(body) || earlier.parameters.map(|p| p.names) != parameters.map(|p| p.names)
            {
                let warning = report::macro_redefined(name.span, &name.symbol);
                self.session.report(warning.with_note(earlier.span, "it was defined here"));
            }
        }
        let body = Body::Tokens(self.session.arena.alloc_slice_copy(body));
        self.set(name.symbol, Some(Macro { span: name.span, parameters, body, is_busy: Cell::new(false) }));
        Ok(())
    }

    /// The parameters after the parenthesis at `open`, and the tokens after them.
    fn parameters<'t>(
        &mut self,
        open: Span,
        mut rest: &'t [Token<'a>],
    ) -> Result<(Parameters<'a>, &'t [Token<'a>]), Diagnostic> {
        let (mut names, mut is_variadic) = (Vec::new(), false);
        while !(names.is_empty() && starts_with(rest, Kind::CloseParen)) {
            let name = match rest.first() {
                Some(token) if token.is(Kind::Ellipsis) => self.session.names.intern("__VA_ARGS__"),
                Some(token) if token.is(Kind::Identifier) && names.contains(&token.symbol) => {
                    return Err(report::repeated_macro_parameter(token.span, &token.symbol));
                }
                Some(token) if token.is(Kind::Identifier) => {
                    rest = &rest[1..];
                    token.symbol
                }
                _ => return Err(expected(rest, open, "a parameter's name")),
            };
            names.push(name);
            if names.len() > limits::MACRO_PARAMETERS {
                return Err(report::macro_parameter_count(open, &limits::MACRO_PARAMETERS));
            }
            is_variadic = starts_with(rest, Kind::Ellipsis);
            rest = &rest[usize::from(is_variadic)..];
            if starts_with(rest, Kind::CloseParen) {
                break;
            }
            if is_variadic || !starts_with(rest, Kind::Comma) {
                return Err(expected(rest, open, if is_variadic { "`)` after `...`" } else { "`,` or `)`" }));
            }
            rest = &rest[1..];
        }
        Ok((Parameters { names: self.session.arena.alloc_slice_copy(&names), is_variadic }, &rest[1..]))
    }

    pub(super) fn undefine(&mut self, operands: &[Token<'a>], directive: Span) -> Result<(), Diagnostic> {
        let name = macro_name(operands, directive)?;
        self.set(name.symbol, None);
        super::directive::expect_end(&operands[1..], "undef")
    }
}

fn starts_with(tokens: &[Token<'_>], kind: Kind) -> bool {
    tokens.first().is_some_and(|token| token.is(kind))
}

pub(super) fn macro_name<'t, 'a>(operands: &'t [Token<'a>], directive: Span) -> Result<&'t Token<'a>, Diagnostic> {
    let name = operands.first().filter(|name| name.is(Kind::Identifier));
    name.ok_or_else(|| expected(operands, directive, "a macro's name"))
}

/// The error for a directive in which `what` should stand at the start of `rest`.
pub(super) fn expected(rest: &[Token<'_>], directive: Span, what: &str) -> Diagnostic {
    match rest.first() {
        Some(found) => report::expected_in_directive(found.span, &what, &format_args!("`{}`", found.text())),
        None => report::expected_in_directive(directive, &what, &"the end of the line"),
    }
}

fn check_operators(parameters: Option<Parameters<'_>>, body: &[Token<'_>]) -> Result<(), Diagnostic> {
    if let Some(paste) = [body.first(), body.last()].into_iter().flatten().find(|token| token.is(Kind::Paste)) {
        return Err(report::paste_at_edge(paste.span));
    }
    let Some(Parameters { names, .. }) = parameters else { return Ok(()) };
    for (index, token) in body.iter().enumerate() {
        if token.is(Kind::Hash) && !body.get(index + 1).is_some_and(|next| names.contains(&next.symbol)) {
            return Err(report::stringize_without_parameter(token.span));
        }
    }
    Ok(())
}
