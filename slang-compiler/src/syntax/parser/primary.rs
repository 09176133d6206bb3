//! Expressions that hold no operator outside their own brackets: names, literals, lists and lambdas.

use super::Parser;
use super::function::ParameterStyle;
use crate::base::Span;
use crate::diagnostic::syntax as report;
use crate::syntax::ast::{Expr, ExprKind, Lambda, LambdaBody, LanguageVersion};
use crate::syntax::literal;
use crate::syntax::token::{Kind, Word};

impl<'a> Parser<'_, 'a> {
    #[inline(always)]
    pub(super) fn primary(&mut self) -> Expr<'a> {
        let token = self.token;
        if let (Kind::Identifier, Word::Plain) = (token.kind, token.word) {
            self.advance();
            return Expr { kind: ExprKind::Name(token.symbol), span: token.span };
        }
        Expr { kind: self.primary_kind(), span: self.since(token.span) }
    }

    fn primary_kind(&mut self) -> ExprKind<'a> {
        match self.token.kind {
            Kind::Number => self.number(),
            Kind::Identifier => self.keyword(),
            Kind::String => ExprKind::String(self.string()),
            Kind::Character => self.character(),
            Kind::OpenParen if self.starts_lambda() => self.inside_brackets(Self::lambda),
            Kind::OpenParen => self.inside_brackets(Self::parenthesized),
            Kind::OpenBrace if !self.is_recovering => ExprKind::InitializerList(self.arguments(Kind::CloseBrace)),
            Kind::Scope => {
                self.advance();
                ExprKind::GlobalName(self.declared_name("a name"))
            }
            _ => self.not_an_expression(),
        }
    }

    fn not_an_expression(&mut self) -> ExprKind<'a> {
        self.expected("an expression");
        ExprKind::Error
    }

    /// An expression that starts with a word that can have a meaning.
    fn keyword(&mut self) -> ExprKind<'a> {
        let (token, next) = (self.token, self.peek(1).kind);
        let kind = match token.word {
            _ if self.uses.is_value(token.symbol) => ExprKind::Name(token.symbol),
            Word::True => ExprKind::Bool(true),
            Word::False => ExprKind::Bool(false),
            Word::This => ExprKind::This,
            Word::ThisType => ExprKind::ThisType,
            Word::None => ExprKind::None,
            Word::NullPointer => ExprKind::NullPointer,
            Word::SizeOf | Word::AlignOf | Word::CountOf if next == Kind::OpenParen => return self.measure(),
            Word::New if next == Kind::Identifier => {
                self.advance();
                let ty = self.ty();
                let arguments = if self.is(Kind::OpenParen) { self.arguments(Kind::CloseParen) } else { &[] };
                return ExprKind::New { ty, arguments };
            }
            Word::Functype if next == Kind::OpenParen => return self.function_type(),
            Word::Operator => return ExprKind::Name(self.declared_name("a name").symbol),
            Word::Unsupported => {
                self.unsupported_word();
                return ExprKind::Error;
            }
            Word::If | Word::Else | Word::For | Word::While | Word::Return | Word::Break | Word::Struct => {
                return self.not_an_expression();
            }
            _ => ExprKind::Name(token.symbol),
        };
        self.advance();
        kind
    }

    pub(super) fn unsupported_word(&mut self) {
        let token = self.advance();
        self.fail(report::unsupported(token.span, &format_args!("`{}`", token.symbol)));
    }

    fn number(&mut self) -> ExprKind<'a> {
        let token = self.advance();
        match literal::number(token.symbol.as_str(), token.span) {
            Ok(ExprKind::Float(value)) if literal::is_out_of_range(&value, token.symbol.as_str()) => {
                self.report(report::float_out_of_range(token.span, &token.symbol));
                ExprKind::Float(value)
            }
            Ok(kind) => kind,
            Err(diagnostic) => {
                self.report(diagnostic);
                ExprKind::Error
            }
        }
    }

    fn string(&mut self) -> &'a str {
        let mut text = String::new();
        while self.is(Kind::String) {
            text += &literal::unquote(self.advance().text());
        }
        self.session.arena.alloc_str(&text)
    }

    fn character(&mut self) -> ExprKind<'a> {
        let token = self.advance();
        let text = literal::unquote(token.text());
        if text.chars().count() != 1 {
            self.report(report::character_count(token.span));
        }
        ExprKind::Character(text.chars().next().map_or(0, u32::from))
    }

    /// `sizeof`, `alignof` and `countof`.
    fn measure(&mut self) -> ExprKind<'a> {
        let keyword = self.advance();
        let arguments = self.arguments(Kind::CloseParen);
        match (keyword.word, arguments) {
            (Word::CountOf, [operand]) => ExprKind::CountOf(operand),
            (Word::SizeOf, [operand] | [operand, _]) => ExprKind::SizeOf { operand, layout: arguments.get(1) },
            (Word::AlignOf, [operand] | [operand, _]) => ExprKind::AlignOf { operand, layout: arguments.get(1) },
            _ => {
                self.report(report::measure_operands(self.since(keyword.span), &keyword.symbol));
                ExprKind::Error
            }
        }
    }

    /// A parenthesised expression, or a tuple.
    pub(super) fn parenthesized(&mut self) -> ExprKind<'a> {
        let open = self.advance().span;
        if self.version >= LanguageVersion::V2026 {
            return self.tuple(open);
        }
        let inner = self.expression();
        self.close(Kind::CloseParen, open);
        ExprKind::Parenthesized(inner)
    }

    fn tuple(&mut self, open: Span) -> ExprKind<'a> {
        let (mut elements, mut has_comma) = (Vec::new(), true);
        while has_comma && !self.is(Kind::CloseParen) {
            elements.push(self.argument());
            has_comma = self.eat(Kind::Comma);
        }
        self.close(Kind::CloseParen, open);
        match self.list(&elements) {
            [inner] if !has_comma => ExprKind::Parenthesized(inner),
            elements => ExprKind::Tuple(elements),
        }
    }

    fn lambda(&mut self) -> ExprKind<'a> {
        let scope = self.uses.open_scope();
        let parameters = self.parameters(ParameterStyle::Either);
        self.expect(Kind::FatArrow);
        let body = if self.is(Kind::OpenBrace) {
            LambdaBody::Block(self.body())
        } else {
            LambdaBody::Expr(self.boxed_argument())
        };
        self.uses.close_scope(scope);
        ExprKind::Lambda(self.alloc(Lambda { parameters, body }))
    }
}
