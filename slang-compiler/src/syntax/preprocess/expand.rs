//! Macro expansion, by the rules of C.

use super::define::{Body, Macro, Parameters};
use super::{Preprocessor, starts_directive};
use crate::base::{Span, Symbol};
use crate::diagnostic::syntax as report;
use crate::syntax::token::{AFTER_SPACE, JOINED, Kind, PAINTED, STARTS_LINE, Token, spell};
use crate::syntax::{lexer, limits, literal};

/// Tokens to read: those of the expansions under way, and then those of `source`.
struct Stream<'t, 'a> {
    source: &'t [Token<'a>],
    next: usize,
    /// `source` is a file, in which directives may stand among a macro's arguments.
    is_file: bool,
    /// In reverse order.
    pending: Vec<Token<'a>>,
    /// The macros under way, each with the length of `pending` at which its expansion has been read.
    busy: Vec<(&'a Macro<'a>, usize)>,
}

impl<'t, 'a> Stream<'t, 'a> {
    fn new(source: &'t [Token<'a>], next: usize, is_file: bool) -> Self {
        Stream { source, next, is_file, pending: Vec::new(), busy: Vec::new() }
    }

    fn peek(&self) -> Option<&Token<'a>> {
        self.pending.last().or(self.source.get(self.next)).filter(|token| !token.is(Kind::End))
    }

    fn release(&mut self) {
        while let Some(&(definition, end)) = self.busy.last()
            && end >= self.pending.len()
        {
            definition.is_busy.set(false);
            self.busy.pop();
        }
    }
}

impl<'a> Preprocessor<'_, 'a, '_> {
    /// Expands the macro at `index` of a file, and gives the index after all that it took.
    pub(super) fn expand_in_file(&mut self, tokens: &[Token<'a>], index: usize) -> (Vec<Token<'a>>, usize) {
        let (mut stream, mut output) = (Stream::new(tokens, index, true), Vec::new());
        self.invocation = tokens[index].span;
        while self.step(&mut stream, &mut output) && !stream.pending.is_empty() {}
        stream.pending.clear();
        stream.release();
        if let Some(first) = output.first_mut() {
            first.flags |= tokens[index].flags & STARTS_LINE;
            first.doc = first.doc.max(tokens[index].doc);
        }
        (output, stream.next)
    }

    /// Expands an argument, or the operands of a directive.
    pub(super) fn expand_all(&mut self, tokens: &[Token<'a>]) -> Vec<Token<'a>> {
        let (mut stream, mut output) = (Stream::new(tokens, 0, false), Vec::new());
        while self.step(&mut stream, &mut output) {}
        stream.pending.clear();
        stream.release();
        output
    }

    fn take(&mut self, stream: &mut Stream<'_, 'a>) -> Option<Token<'a>> {
        stream.release();
        let mut token = *stream.peek()?;
        if stream.pending.pop().is_none() {
            stream.next += 1;
        }
        if token.is(Kind::Identifier) && self.find(&token).is_some_and(|definition| definition.is_busy.get()) {
            token.flags |= PAINTED;
        }
        Some(token)
    }

    /// Passes on one token, or replaces one invocation. False at the end.
    fn step(&mut self, stream: &mut Stream<'_, 'a>, output: &mut Vec<Token<'a>>) -> bool {
        let Some(token) = self.take(stream) else { return false };
        let definition = if token.is(Kind::Identifier) && !token.has(PAINTED) { self.find(&token) } else { None };
        match definition {
            // The operand of `defined` is not expanded, also where a macro has supplied it.
            Some(_) if self.is_in_condition && follows_defined(output) => output.push(token),
            Some(found) if found.parameters.is_none() || stream.peek().is_some_and(|t| t.is(Kind::OpenParen)) => {
                self.invoke(found, &token, stream);
            }
            _ => output.push(token),
        }
        !self.session.is_stopped
    }

    fn invoke(&mut self, definition: &'a Macro<'a>, name: &Token<'a>, stream: &mut Stream<'_, 'a>) {
        let outer_depth = self.expansion_depth;
        self.expansion_depth += stream.busy.len() + 1;
        if self.expansion_depth > limits::MACRO_DEPTH {
            self.session.stop(report::macro_depth(self.invocation, &limits::MACRO_DEPTH));
        }
        let mut expansion = match (definition.body, definition.parameters) {
            _ if self.session.is_stopped => Vec::new(),
            (Body::Tokens(body), None) => self.substitute(body, &[], &[]),
            (Body::Tokens(body), Some(parameters)) => match self.arguments(parameters, name, stream) {
                Some(arguments) => self.substitute(body, parameters.names, &arguments),
                None => vec![self.session.token(Kind::Invalid, "", name.span)],
            },
            (builtin, _) => vec![self.place(builtin, name.span)],
        };
        self.expansion_depth = outer_depth;
        self.spend(expansion.len() + 1, self.invocation);
        for token in &mut expansion {
            token.flags &= !STARTS_LINE;
            if token.span == Span::NONE {
                token.span = name.span;
            }
        }
        if let Some(first) = expansion.first_mut() {
            first.flags = first.flags & !AFTER_SPACE | name.flags & AFTER_SPACE;
        }
        definition.is_busy.set(true);
        stream.busy.push((definition, stream.pending.len()));
        expansion.reverse();
        stream.pending.extend_from_slice(&expansion);
    }

    /// Counts tokens against the limit on what macros and includes produce.
    pub(super) fn spend(&mut self, count: usize, span: Span) {
        self.files.expanded_tokens += count;
        if self.files.expanded_tokens > limits::EXPANDED_TOKENS {
            self.session.stop(report::expansion_size(span, &limits::EXPANDED_TOKENS));
        }
    }

    /// The value of `__LINE__` or `__FILE__`.
    fn place(&mut self, builtin: Body<'a>, span: Span) -> Token<'a> {
        if let Body::Line = builtin {
            let line = self.session.sources.line(self.invocation).unwrap_or(0);
            return self.session.token(Kind::Number, &line.to_string(), span);
        }
        let location = self.session.sources.locate(self.invocation);
        let path = location.map_or("slang!".into(), |location| location.path.to_string_lossy());
        let text = literal::quote(&path);
        self.session.token(Kind::String, &text, span)
    }

    /// Reads from the opening parenthesis to the closing one.
    fn arguments(
        &mut self,
        parameters: Parameters<'a>,
        name: &Token<'a>,
        stream: &mut Stream<'_, 'a>,
    ) -> Option<Vec<Vec<Token<'a>>>> {
        self.take(stream);
        let (mut arguments, mut current, mut depth) = (Vec::new(), Vec::new(), 0u32);
        let expected = parameters.names.len();
        loop {
            self.skip_directives(stream);
            let Some(token) = self.take(stream) else {
                self.session.report(report::unclosed_invocation(name.span, &name.symbol));
                return None;
            };
            match token.kind {
                Kind::OpenParen => depth += 1,
                Kind::CloseParen if depth == 0 => break,
                Kind::CloseParen => depth -= 1,
                Kind::Comma if depth == 0 && !(parameters.is_variadic && arguments.len() + 1 == expected) => {
                    arguments.push(std::mem::take(&mut current));
                    continue;
                }
                _ => {}
            }
            current.push(token);
        }
        if expected > 0 || !arguments.is_empty() || !current.is_empty() {
            arguments.push(current);
        }
        if parameters.is_variadic && arguments.len() + 1 == expected {
            arguments.push(Vec::new());
        }
        self.spend(arguments.iter().map(Vec::len).sum(), self.invocation);
        if arguments.len() != expected {
            let count = if expected == 1 { "1 argument".to_owned() } else { format!("{expected} arguments") };
            self.session.report(report::macro_argument_count(name.span, &name.symbol, &count, &arguments.len()));
            return None;
        }
        Some(arguments)
    }

    /// Obeys the directives that stand among a macro's arguments.
    fn skip_directives(&mut self, stream: &mut Stream<'_, 'a>) {
        while stream.is_file
            && stream.pending.is_empty()
            && stream.peek().is_some_and(|token| starts_directive(token) || !self.is_active())
        {
            let invocation = self.invocation;
            stream.next = self.skip_or_obey(stream.source, stream.next);
            self.invocation = invocation;
        }
    }

    fn substitute(&mut self, body: &[Token<'a>], names: &[Symbol<'a>], arguments: &[Vec<Token<'a>>]) -> Vec<Token<'a>> {
        let argument = |token: &Token<'a>| names.iter().position(|&name| name == token.symbol);
        let mut expanded: Vec<Option<Vec<Token<'a>>>> = vec![None; names.len()];
        let mut output: Vec<Token<'a>> = Vec::with_capacity(body.len());
        // `operand` is where the left operand of a `##` starts in the output. It may be empty.
        let (mut index, mut operand, mut paste) = (0, 0, None);
        while index < body.len() && !self.session.is_stopped {
            let (token, start) = (&body[index], output.len());
            index += 1;
            let is_pasted = paste.is_some() || body.get(index).is_some_and(|next| next.is(Kind::Paste));
            match (token.kind, argument(token)) {
                (Kind::Paste, _) => {
                    paste = Some(token.span);
                    continue;
                }
                (Kind::Hash, _) if !names.is_empty() => {
                    let text = argument(&body[index]).map(|position| spell(&arguments[position])).unwrap_or_default();
                    self.spend(text.len(), self.invocation);
                    output.push(self.session.token(Kind::String, &literal::quote(&text), token.span));
                    index += 1;
                }
                (_, Some(position)) => {
                    let tokens = &arguments[position];
                    let tokens = if is_pasted {
                        tokens
                    } else {
                        expanded[position].get_or_insert_with(|| self.expand_all(tokens))
                    };
                    self.spend(tokens.len(), self.invocation);
                    output.extend_from_slice(tokens);
                }
                _ => output.push(*token),
            }
            if let Some(first) = output.get_mut(start) {
                first.flags = first.flags & !AFTER_SPACE | token.flags & AFTER_SPACE;
            }
            match paste.take() {
                Some(span) if start > operand => self.paste(&mut output, start, span),
                Some(_) => {}
                None => operand = start,
            }
        }
        output
    }

    /// Joins the tokens on either side of `seam`.
    fn paste(&mut self, output: &mut Vec<Token<'a>>, seam: usize, span: Span) {
        let left = output[seam - 1];
        let Some(&right) = output.get(seam) else { return };
        let text = [left.text(), right.text()].concat();
        self.spend(text.len(), self.invocation);
        if left.is(Kind::Slash) && matches!(right.kind, Kind::Slash | Kind::Star) {
            return self.session.report(report::invalid_paste(span, &text));
        }
        let mut tokens = lexer::lex_without_place(self.session, &text);
        tokens.pop();
        if tokens.len() > 1 && !tokens[0].has(JOINED) && !left.is(Kind::Comma) {
            self.session.report(report::paste_gives_several(span, &text));
        }
        for token in &mut tokens {
            token.span = left.span;
        }
        if let Some(first) = tokens.first_mut() {
            first.flags = first.flags & JOINED | left.flags & AFTER_SPACE;
        }
        if let Some(last) = tokens.last_mut() {
            last.flags |= right.flags & JOINED;
        }
        output.splice(seam - 1..=seam, tokens);
    }
}

fn follows_defined(output: &[Token<'_>]) -> bool {
    match output {
        [.., keyword, open] if open.is(Kind::OpenParen) => keyword.text() == "defined",
        [.., keyword] => keyword.text() == "defined",
        [] => false,
    }
}
