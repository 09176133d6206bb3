//! Statements.

use super::Parser;
use super::decl::Container;
use super::function::ParameterStyle;
use crate::base::Span;
use crate::diagnostic::syntax as report;
use crate::syntax::ast::{Attribute, Expr, Handler, Name, Stmt, StmtKind};
use crate::syntax::token::{Kind, Word};

/// One `if` of a chain, up to its `else`.
struct Branch<'a> {
    start: Span,
    binding: Option<Name<'a>>,
    condition: &'a Expr<'a>,
    then: &'a Stmt<'a>,
}

impl<'a> Parser<'_, 'a> {
    /// A block, as a statement.
    pub(super) fn body(&mut self) -> &'a Stmt<'a> {
        let start = self.token.span;
        let kind = StmtKind::Block(self.block());
        self.alloc(Stmt { kind, span: self.since(start), attributes: &[] })
    }

    fn block(&mut self) -> &'a [Stmt<'a>] {
        let open = self.token.span;
        if !self.open_block() {
            return &[];
        }
        let (scope, mut statements) = (self.uses.open_scope(), Vec::new());
        while self.block_continues(open) {
            let start = self.at;
            statements.push(self.statement());
            self.recover(start);
        }
        self.uses.close_scope(scope);
        self.list(&statements)
    }

    fn boxed_statement(&mut self) -> &'a Stmt<'a> {
        let statement = self.statement();
        self.alloc(statement)
    }

    fn statement(&mut self) -> Stmt<'a> {
        let outer = self.enter();
        self.construct = self.at;
        let mut attributes: &[Attribute<'a>] = &[];
        if self.is(Kind::OpenBracket) && !self.after_brackets(self.at).is_some_and(|end| self.starts_declaration(end)) {
            attributes = self.attributes();
        }
        let start = self.token.span;
        let kind = self.statement_kind();
        self.leave(outer);
        Stmt { kind, span: self.since(start), attributes }
    }

    fn statement_kind(&mut self) -> StmtKind<'a> {
        let next = self.peek(1).kind;
        match (self.token.kind, self.token.word) {
            (Kind::OpenBrace, _) => StmtKind::Block(self.block()),
            (Kind::Semicolon, _) => self.keyword_alone(StmtKind::Empty),
            (Kind::Dollar, _) if matches!(self.peek(1).word, Word::For) => self.compile_time_for(),
            (_, Word::If) => self.if_chain(),
            (_, Word::For) => self.for_loop(),
            (_, Word::While) => StmtKind::While { condition: self.keyword_condition(), body: self.boxed_statement() },
            (_, Word::Do) => self.do_statement(),
            (_, Word::Switch) => StmtKind::Switch { value: self.keyword_condition(), body: self.block() },
            (_, Word::TargetSwitch) => self.target_switch(),
            (_, Word::Case) => {
                self.advance();
                let value = self.expression();
                self.expect(Kind::Colon);
                StmtKind::Case(value)
            }
            (_, Word::Default) if matches!(next, Kind::Colon) => {
                self.advance();
                self.keyword_alone(StmtKind::Default)
            }
            (_, Word::Return | Word::Break | Word::Continue | Word::Discard | Word::Throw) => self.jump_statement(),
            (_, Word::Defer) if !self.uses.is_value(self.token.symbol) => {
                self.advance();
                StmtKind::Defer(self.boxed_statement())
            }
            (_, Word::Else | Word::Catch) => {
                let keyword = self.token;
                let opener = if matches!(keyword.word, Word::Else) { "if" } else { "do" };
                self.fail(report::stray_keyword(keyword.span, &keyword.symbol, &opener));
                StmtKind::Error
            }
            (Kind::Identifier, _) if matches!(next, Kind::Colon) => {
                let label = self.name("a label");
                self.advance();
                StmtKind::Labeled { label, body: self.boxed_statement() }
            }
            _ => self.simple_statement(),
        }
    }

    fn keyword_alone(&mut self, kind: StmtKind<'a>) -> StmtKind<'a> {
        self.advance();
        kind
    }

    /// A declaration or an expression, and its `;`.
    fn simple_statement(&mut self) -> StmtKind<'a> {
        if self.is(Kind::OpenBracket) || self.starts_declaration(self.at) {
            let mut decls = Vec::new();
            self.declaration(Container::Body, &mut decls);
            return StmtKind::Decls(self.list(&decls));
        }
        let expr = self.expression();
        self.semicolon();
        StmtKind::Expr(expr)
    }

    fn jump_statement(&mut self) -> StmtKind<'a> {
        let keyword = self.advance().word;
        let is_alone = matches!(self.token.kind, Kind::Semicolon | Kind::CloseBrace);
        let kind = match keyword {
            Word::Return => StmtKind::Return(if is_alone { None } else { Some(self.expression()) }),
            Word::Break if self.is(Kind::Identifier) && self.peek(1).is(Kind::Semicolon) => {
                StmtKind::Break(Some(self.name("a label")))
            }
            Word::Break => StmtKind::Break(None),
            Word::Continue => StmtKind::Continue,
            Word::Discard => StmtKind::Discard,
            _ => StmtKind::Throw(self.expression()),
        };
        self.semicolon();
        kind
    }

    /// Takes a keyword and a `(`, and gives the place of the latter.
    fn keyword_and_parenthesis(&mut self) -> Span {
        self.advance();
        let open = self.token.span;
        self.expect(Kind::OpenParen);
        open
    }

    /// `keyword (expression)`
    fn keyword_condition(&mut self) -> &'a Expr<'a> {
        let open = self.keyword_and_parenthesis();
        let condition = self.expression();
        self.close(Kind::CloseParen, open);
        condition
    }

    /// Reads `else if` by a loop, so that a long chain does not count as nesting.
    fn if_chain(&mut self) -> StmtKind<'a> {
        let (depth, mut earlier) = (self.depth, Vec::new());
        let (mut branch, mut otherwise) = (self.branch(), None);
        while matches!(self.token.word, Word::Else) {
            self.advance();
            if !matches!(self.token.word, Word::If) {
                otherwise = Some(self.boxed_statement());
                break;
            }
            self.depth += 1;
            earlier.push(branch);
            branch = self.branch();
        }
        self.depth = depth;
        loop {
            let Branch { start, binding, condition, then } = branch;
            let kind = match binding {
                Some(name) => StmtKind::IfLet { name, value: condition, then, otherwise },
                None => StmtKind::If { condition, then, otherwise },
            };
            let Some(previous) = earlier.pop() else { return kind };
            otherwise = Some(self.alloc(Stmt { kind, span: self.since(start), attributes: &[] }));
            branch = previous;
        }
    }

    fn branch(&mut self) -> Branch<'a> {
        let (start, scope) = (self.token.span, self.uses.open_scope());
        self.construct = self.at;
        let open = self.keyword_and_parenthesis();
        let mut binding = None;
        if matches!(self.token.word, Word::Let) && self.peek(1).is(Kind::Identifier) {
            self.advance();
            let name = self.name("a name");
            self.expect(Kind::Assign);
            self.uses.declare_value(name.symbol, false);
            binding = Some(name);
        }
        let condition = self.expression();
        self.close(Kind::CloseParen, open);
        let then = self.boxed_statement();
        self.uses.close_scope(scope);
        Branch { start, binding, condition, then }
    }

    fn for_loop(&mut self) -> StmtKind<'a> {
        let scope = self.uses.open_scope();
        let open = self.keyword_and_parenthesis();
        if self.is_recovering && !self.nth(self.at - 1).is(Kind::OpenParen) {
            return StmtKind::Error;
        }
        let start = self.token.span;
        let mut init = None;
        if !self.eat(Kind::Semicolon) {
            let kind = self.simple_statement();
            init = Some(self.alloc(Stmt { kind, span: self.since(start), attributes: &[] }));
        }
        let condition = if self.is(Kind::Semicolon) { None } else { Some(self.expression()) };
        self.expect(Kind::Semicolon);
        let step = if self.is(Kind::CloseParen) { None } else { Some(self.expression()) };
        // After a mistake in one of the first two parts, a `;` may still be in the way.
        while self.is_recovering && !matches!(self.token.kind, Kind::OpenBrace | Kind::CloseBrace | Kind::End) {
            if self.is(Kind::CloseParen) && !self.peek(1).is(Kind::Semicolon) {
                break;
            }
            self.advance();
        }
        self.close(Kind::CloseParen, open);
        let body = self.boxed_statement();
        self.uses.close_scope(scope);
        StmtKind::For { init, condition, step, body }
    }

    /// `$for (variable in Range(start, end)) body`
    fn compile_time_for(&mut self) -> StmtKind<'a> {
        self.advance();
        let open = self.keyword_and_parenthesis();
        let variable = self.name("a name");
        let has_range = self.eat_text("in") && self.eat_text("Range") && self.is(Kind::OpenParen);
        let (start, end) = match if has_range { self.arguments(Kind::CloseParen) } else { &[] } {
            [end] => (None, end),
            [start, end] => (Some(start), end),
            _ => {
                self.expected("`in Range(start, end)`");
                return StmtKind::Error;
            }
        };
        self.close(Kind::CloseParen, open);
        let scope = self.uses.open_scope();
        self.uses.declare_value(variable.symbol, true);
        let body = self.boxed_statement();
        self.uses.close_scope(scope);
        StmtKind::CompileTimeFor { variable, start, end, body }
    }

    fn do_statement(&mut self) -> StmtKind<'a> {
        self.advance();
        let body = self.boxed_statement();
        if matches!(self.token.word, Word::While) {
            let condition = self.keyword_condition();
            self.semicolon();
            return StmtKind::DoWhile { body, condition };
        }
        let mut handlers = Vec::new();
        while matches!(self.token.word, Word::Catch) {
            let (span, scope) = (self.advance().span, self.uses.open_scope());
            let parameters = if self.is(Kind::OpenParen) { self.parameters(ParameterStyle::Either) } else { &[] };
            if let [_, second, ..] = parameters {
                self.report(report::second_caught_error(second.span));
            }
            handlers.push(Handler { error: parameters.first().copied(), body: self.boxed_statement(), span });
            self.uses.close_scope(scope);
        }
        if handlers.is_empty() {
            self.expected("`while` or `catch`");
        }
        StmtKind::DoCatch { body, handlers: self.list(&handlers) }
    }

    /// `__target_switch { case spirv: ... default: ... }` is the statements for SPIR-V. The others are not read, since
    /// they hold other targets' code.
    fn target_switch(&mut self) -> StmtKind<'a> {
        let keyword = self.advance().span;
        if !self.is(Kind::OpenBrace) {
            self.expected("`{`");
            return StmtKind::Error;
        }
        let (end, mut chosen) = (self.after_braces(self.at), None);
        let mut index = self.at + 1;
        while index < end {
            let token = self.nth(index);
            match token.word {
                Word::Case if self.nth(index + 1).text().starts_with("spirv") => chosen = Some(index),
                Word::Default if chosen.is_none() => chosen = Some(index),
                _ => {}
            }
            index = if token.is(Kind::OpenBrace) { self.after_braces(index) } else { index + 1 };
        }
        let mut statements = vec![Stmt { kind: StmtKind::Default, span: keyword, attributes: &[] }];
        match chosen {
            Some(label) => self.target_case(label, &mut statements),
            None => self.report(report::no_spirv_case(keyword)),
        }
        self.jump(end.max(self.at));
        // It stays a switch, for the sake of any `break` in it.
        StmtKind::Switch { value: self.alloc(Expr::zero(keyword)), body: self.list(&statements) }
    }

    fn target_case(&mut self, label: usize, statements: &mut Vec<Stmt<'a>>) {
        self.jump(label);
        while matches!(self.token.word, Word::Case | Word::Default) {
            if matches!(self.advance().word, Word::Case) {
                self.name("a target");
            }
            self.expect(Kind::Colon);
        }
        while !matches!(self.token.word, Word::Case | Word::Default)
            && !matches!(self.token.kind, Kind::CloseBrace | Kind::End)
        {
            let start = self.at;
            statements.push(self.statement());
            self.recover(start);
        }
    }
}
