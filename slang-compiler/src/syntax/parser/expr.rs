//! Operators, by precedence.

use super::Parser;
use crate::base::{BinaryOp, Span, UnaryOp};
use crate::diagnostic::syntax as report;
use crate::syntax::ast::{Access, Expr, ExprKind, Modifier};
use crate::syntax::token::{Kind, Word};

/// Of `<`, `is` and `as`.
const COMPARISON: u8 = 7;

impl<'a> Parser<'_, 'a> {
    /// An expression in which a comma is an operator.
    pub(super) fn expression(&mut self) -> &'a Expr<'a> {
        let first = self.argument();
        if !self.is(Kind::Comma) {
            return self.alloc(first);
        }
        let mut operands = vec![first];
        while self.eat(Kind::Comma) {
            operands.push(self.argument());
        }
        self.alloc(Expr { kind: ExprKind::Comma(self.list(&operands)), span: self.since(first.span) })
    }

    pub(super) fn boxed_argument(&mut self) -> &'a Expr<'a> {
        let argument = self.argument();
        self.alloc(argument)
    }

    /// An expression that a comma ends.
    pub(super) fn argument(&mut self) -> Expr<'a> {
        let outer = self.enter();
        let mut expr = self.binary(1);
        if !matches!(self.token.kind, Kind::Comma | Kind::Semicolon | Kind::CloseParen | Kind::CloseBracket) {
            expr = if self.is(Kind::Question) { self.conditional(expr) } else { self.assignment(expr) };
        }
        self.leave(outer);
        expr
    }

    /// An expression that a `=` ends.
    pub(super) fn value_before_assign(&mut self) -> &'a Expr<'a> {
        let outer = self.enter();
        let value = self.binary(1);
        self.leave(outer);
        self.alloc(value)
    }

    fn conditional(&mut self, condition: Expr<'a>) -> Expr<'a> {
        self.advance();
        self.link();
        let then = self.expression();
        self.expect(Kind::Colon);
        let otherwise = self.boxed_argument();
        let span = self.since(condition.span);
        Expr { kind: ExprKind::Conditional { condition: self.alloc(condition), then, otherwise }, span }
    }

    /// An assignment to `target`, if one follows, or else `target`.
    fn assignment(&mut self, target: Expr<'a>) -> Expr<'a> {
        let (op, length) = match self.token.kind {
            Kind::Assign => (None, 1),
            Kind::PlusAssign => (Some(BinaryOp::Add), 1),
            Kind::MinusAssign => (Some(BinaryOp::Subtract), 1),
            Kind::StarAssign => (Some(BinaryOp::Multiply), 1),
            Kind::SlashAssign => (Some(BinaryOp::Divide), 1),
            Kind::PercentAssign => (Some(BinaryOp::Remainder), 1),
            Kind::AmpersandAssign => (Some(BinaryOp::BitAnd), 1),
            Kind::PipeAssign => (Some(BinaryOp::BitOr), 1),
            Kind::CaretAssign => (Some(BinaryOp::BitXor), 1),
            Kind::ShiftLeftAssign => (Some(BinaryOp::ShiftLeft), 1),
            Kind::Greater if !self.is_in_angles => (Some(BinaryOp::ShiftRight), 3),
            _ => return target,
        };
        let op_span = self.operator(length);
        let value = self.boxed_argument();
        let span = self.since(target.span);
        Expr { kind: ExprKind::Assign { op, op_span, target: self.alloc(target), value }, span }
    }

    /// Takes an operator of `length` tokens, which makes a child of what came before it.
    fn operator(&mut self, mut length: usize) -> Span {
        let start = self.token.span;
        while length > 0 {
            self.advance();
            length -= 1;
        }
        self.link();
        self.since(start)
    }

    /// Operators whose precedence is at least `lowest`.
    fn binary(&mut self, lowest: u8) -> Expr<'a> {
        let mut left = self.prefix();
        loop {
            let Some((op, precedence, length)) = self.binary_operator() else {
                if matches!(self.token.word, Word::Is | Word::As) && lowest <= COMPARISON {
                    left = self.type_test(left);
                    continue;
                }
                return left;
            };
            if precedence < lowest {
                return left;
            }
            let op_span = self.operator(length);
            let outer = self.descend();
            let right = self.binary(precedence + 1);
            self.ascend(outer);
            let (span, operands) = (self.since(left.span), self.alloc([left, right]));
            left = Expr { kind: ExprKind::Binary { op, op_span, left: &operands[0], right: &operands[1] }, span };
        }
    }

    /// The operator at the cursor, its precedence and its number of tokens.
    #[inline(always)]
    fn binary_operator(&self) -> Option<(BinaryOp, u8, usize)> {
        Some(match self.token.kind {
            Kind::Or => (BinaryOp::Or, 1, 1),
            Kind::And => (BinaryOp::And, 2, 1),
            Kind::Pipe => (BinaryOp::BitOr, 3, 1),
            Kind::Caret => (BinaryOp::BitXor, 4, 1),
            Kind::Ampersand => (BinaryOp::BitAnd, 5, 1),
            Kind::Equal => (BinaryOp::Equal, 6, 1),
            Kind::NotEqual => (BinaryOp::NotEqual, 6, 1),
            Kind::Less => (BinaryOp::Less, COMPARISON, 1),
            Kind::LessEqual => (BinaryOp::LessEqual, COMPARISON, 1),
            Kind::Greater if !self.is_in_angles => match self.greater_operator() {
                (1, false) => (BinaryOp::Greater, COMPARISON, 1),
                (1, true) => (BinaryOp::GreaterEqual, COMPARISON, 2),
                (_, false) => (BinaryOp::ShiftRight, 8, 2),
                (_, true) => return None,
            },
            Kind::ShiftLeft => (BinaryOp::ShiftLeft, 8, 1),
            Kind::Plus => (BinaryOp::Add, 9, 1),
            Kind::Minus => (BinaryOp::Subtract, 9, 1),
            Kind::Star => (BinaryOp::Multiply, 10, 1),
            Kind::Slash => (BinaryOp::Divide, 10, 1),
            Kind::Percent => (BinaryOp::Remainder, 10, 1),
            _ => return None,
        })
    }

    /// `operand is T`, `operand as T`
    fn type_test(&mut self, operand: Expr<'a>) -> Expr<'a> {
        let is_test = matches!(self.token.word, Word::Is);
        self.operator(1);
        let (ty, operand) = (self.ty(), self.alloc(operand));
        let kind = if is_test { ExprKind::Is { operand, ty } } else { ExprKind::As { operand, ty } };
        Expr { kind, span: self.since(operand.span) }
    }

    #[inline(always)]
    fn prefix(&mut self) -> Expr<'a> {
        match (self.token.kind, self.token.word) {
            (Kind::Identifier, Word::Plain) | (Kind::Number, _) => self.postfix(),
            _ => self.maybe_prefixed(),
        }
    }

    fn maybe_prefixed(&mut self) -> Expr<'a> {
        let start = self.token.span;
        let kind = match (self.token.kind, self.token.word) {
            (Kind::Minus, _) => ExprKind::Unary { op: UnaryOp::Negate, operand: self.prefix_operand() },
            (Kind::Bang, _) => ExprKind::Unary { op: UnaryOp::Not, operand: self.prefix_operand() },
            (Kind::Tilde, _) => ExprKind::Unary { op: UnaryOp::BitNot, operand: self.prefix_operand() },
            (Kind::Plus, _) => ExprKind::Plus(self.prefix_operand()),
            (Kind::Star, _) => ExprKind::Dereference(self.prefix_operand()),
            (Kind::Ampersand, _) => ExprKind::AddressOf(self.prefix_operand()),
            (Kind::Increment | Kind::Decrement, _) => {
                ExprKind::Step { op: self.step_operator(), is_prefix: true, operand: self.prefix_operand() }
            }
            (Kind::OpenParen, _) if self.starts_cast() => {
                self.advance();
                let ty = self.inside_brackets(Self::ty);
                self.close(Kind::CloseParen, start);
                ExprKind::Cast { ty, operand: self.operand() }
            }
            (_, Word::Try) if !self.uses.is_value(self.token.symbol) => ExprKind::Try(self.prefix_operand()),
            (_, Word::Each) if self.is_pack_operator(self.at) => ExprKind::Each(self.prefix_operand()),
            (_, Word::Expand) if self.is_pack_operator(self.at) => {
                self.advance();
                ExprKind::Expand(self.boxed_argument())
            }
            (_, Word::Modifier(modifier))
                if self.is_modifier(self.at) || (modifier == Modifier::NoDiff && self.peek(1).is(Kind::OpenParen)) =>
            {
                ExprKind::Modified { modifiers: self.type_modifiers(), base: self.operand() }
            }
            _ => return self.postfix(),
        };
        Expr { kind, span: self.since(start) }
    }

    fn step_operator(&self) -> BinaryOp {
        if self.is(Kind::Increment) { BinaryOp::Add } else { BinaryOp::Subtract }
    }

    /// Takes a prefix operator, and gives its operand.
    fn prefix_operand(&mut self) -> &'a Expr<'a> {
        self.advance();
        self.operand()
    }

    fn operand(&mut self) -> &'a Expr<'a> {
        let outer = self.enter();
        let operand = self.prefix();
        self.leave(outer);
        self.alloc(operand)
    }

    fn postfix(&mut self) -> Expr<'a> {
        let mut expr = self.primary();
        loop {
            let kind = match self.token.kind {
                Kind::Dot | Kind::Scope | Kind::Arrow => self.member(expr),
                Kind::OpenParen => {
                    ExprKind::Call { callee: self.child(expr), arguments: self.arguments(Kind::CloseParen) }
                }
                Kind::OpenBracket => self.index(expr),
                Kind::Less if self.opens_generic_arguments() => self.generic(expr),
                Kind::Increment | Kind::Decrement => {
                    let op = self.step_operator();
                    self.advance();
                    ExprKind::Step { op, is_prefix: false, operand: self.child(expr) }
                }
                Kind::Star if self.pointer_ends(self.at).is_some() && !self.is_value(&expr) => {
                    self.advance();
                    ExprKind::Pointer(self.child(expr))
                }
                Kind::FatArrow => {
                    self.fail(report::lambda_without_types(expr.span));
                    return expr;
                }
                _ => return expr,
            };
            expr = Expr { kind, span: self.since(expr.span) };
        }
    }

    fn is_value(&self, expr: &Expr<'a>) -> bool {
        match expr.kind {
            ExprKind::Name(name) => self.uses.is_value(name),
            kind => matches!(kind, ExprKind::Integer(_) | ExprKind::Float(_) | ExprKind::Call { .. } | ExprKind::Error),
        }
    }

    /// Makes `expr` the child of a node that follows it.
    #[inline(always)]
    pub(super) fn child(&mut self, expr: Expr<'a>) -> &'a Expr<'a> {
        self.link();
        self.alloc(expr)
    }

    pub(super) fn member(&mut self, base: Expr<'a>) -> ExprKind<'a> {
        let access = match self.advance().kind {
            Kind::Dot => Access::Dot,
            Kind::Scope => Access::Scope,
            _ => Access::Arrow,
        };
        ExprKind::Member { base: self.child(base), access, name: self.declared_name("a member's name") }
    }

    pub(super) fn index(&mut self, base: Expr<'a>) -> ExprKind<'a> {
        ExprKind::Index { base: self.child(base), arguments: self.arguments(Kind::CloseBracket) }
    }

    pub(super) fn generic(&mut self, base: Expr<'a>) -> ExprKind<'a> {
        ExprKind::Generic { base: self.child(base), arguments: self.arguments(Kind::Greater) }
    }

    /// The bracket at the cursor, a list, and `close`.
    pub(super) fn arguments(&mut self, close: Kind) -> &'a [Expr<'a>] {
        let open = self.advance().span;
        if self.eat(close) {
            return &[];
        }
        let outer = self.is_in_angles;
        self.is_in_angles = matches!(close, Kind::Greater);
        let first = self.argument();
        let arguments = if self.is(Kind::Comma) {
            let mut arguments = Vec::with_capacity(4);
            arguments.push(first);
            while self.eat(Kind::Comma) && !(matches!(close, Kind::CloseBrace | Kind::CloseParen) && self.is(close)) {
                arguments.push(self.argument());
            }
            self.list(&arguments)
        } else {
            self.alloc([first])
        };
        self.is_in_angles = outer;
        self.close(close, open);
        arguments
    }

    /// Parses something in which `>` compares again.
    pub(super) fn inside_brackets<T>(&mut self, parse: fn(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_in_angles, false);
        let parsed = parse(self);
        self.is_in_angles = outer;
        parsed
    }
}
