//! Expressions in the places where only a type can stand, so that `<` always opens generic arguments.

use super::Parser;
use crate::base::BinaryOp;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::token::{Kind, Word};

/// What a `*` or an `&` after a type belongs to.
#[derive(Clone, Copy)]
enum Place {
    Alone,
    /// As in C, `int *a, b` declares one pointer.
    BeforeName,
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn ty(&mut self) -> &'a Expr<'a> {
        let ty = self.conjunction(Place::Alone);
        self.alloc(ty)
    }

    pub(super) fn type_before_name(&mut self) -> &'a Expr<'a> {
        let ty = self.conjunction(Place::BeforeName);
        self.alloc(ty)
    }

    /// `A, B`
    pub(super) fn types(&mut self) -> &'a [Expr<'a>] {
        let mut types = vec![self.conjunction(Place::Alone)];
        while self.eat(Kind::Comma) {
            types.push(self.conjunction(Place::Alone));
        }
        self.list(&types)
    }

    /// `: A, B`, or nothing.
    pub(super) fn bounds(&mut self) -> &'a [Expr<'a>] {
        if self.eat(Kind::Colon) { self.types() } else { &[] }
    }

    /// `: T`, or nothing.
    pub(super) fn annotation(&mut self) -> Option<&'a Expr<'a>> {
        if self.eat(Kind::Colon) { Some(self.ty()) } else { None }
    }

    fn conjunction(&mut self, place: Place) -> Expr<'a> {
        let outer = self.enter();
        let mut ty = self.qualified_type(place);
        while self.is(Kind::Ampersand) && (matches!(place, Place::Alone) || self.starts_typed_name(self.at + 1)) {
            let (op_span, left) = (self.advance().span, self.child(ty));
            let right = self.qualified_type(place);
            let kind = ExprKind::Binary { op: BinaryOp::BitAnd, op_span, left, right: self.alloc(right) };
            ty = Expr { kind, span: self.since(left.span) };
        }
        self.leave(outer);
        ty
    }

    fn qualified_type(&mut self, place: Place) -> Expr<'a> {
        let start = self.token.span;
        let inner = |parser: &mut Self| {
            let ty = parser.conjunction(place);
            parser.alloc(ty)
        };
        let kind = match self.token.word {
            Word::Modifier(_) if self.is_modifier(self.at) => {
                ExprKind::Modified { modifiers: self.type_modifiers(), base: inner(self) }
            }
            Word::Expand | Word::Each if self.is_pack_operator(self.at) => match self.advance().word {
                Word::Expand => ExprKind::Expand(inner(self)),
                _ => ExprKind::Each(inner(self)),
            },
            _ => return self.suffixed_type(place),
        };
        Expr { kind, span: self.since(start) }
    }

    fn suffixed_type(&mut self, place: Place) -> Expr<'a> {
        let start = self.token.span;
        let mut ty = Expr { kind: self.type_name(), span: self.since(start) };
        loop {
            let kind = match self.token.kind {
                Kind::Less => self.generic(ty),
                Kind::Dot | Kind::Scope => self.member(ty),
                Kind::OpenBracket => self.index(ty),
                Kind::Star if matches!(place, Place::Alone) || self.pointer_ends(self.at).is_some() => {
                    self.advance();
                    ExprKind::Pointer(self.child(ty))
                }
                _ => return ty,
            };
            ty = Expr { kind, span: self.since(start) };
        }
    }

    fn type_name(&mut self) -> ExprKind<'a> {
        let token = self.token;
        match (token.kind, token.word) {
            (_, Word::Functype) if self.peek(1).is(Kind::OpenParen) => self.function_type(),
            (_, Word::ThisType) => {
                self.advance();
                ExprKind::ThisType
            }
            (Kind::Identifier, word) if !matches!(word, Word::If | Word::Else | Word::For | Word::Return) => {
                self.advance();
                // The queries on packs, such as `__first(T)`, are types too.
                if !self.is(Kind::OpenParen) || !token.symbol.as_str().starts_with("__") {
                    return ExprKind::Name(token.symbol);
                }
                let callee = self.child(Expr { kind: ExprKind::Name(token.symbol), span: token.span });
                ExprKind::Call { callee, arguments: self.arguments(Kind::CloseParen) }
            }
            (Kind::OpenParen, _) => self.inside_brackets(Self::parenthesized),
            (Kind::Scope, _) => {
                self.advance();
                ExprKind::GlobalName(self.name("a type"))
            }
            _ => {
                self.expected("a type");
                ExprKind::Error
            }
        }
    }

    /// `functype (parameters) -> result`
    pub(super) fn function_type(&mut self) -> ExprKind<'a> {
        self.advance();
        let open = self.advance().span;
        let parameters = if self.is(Kind::CloseParen) { &[] } else { self.types() };
        self.close(Kind::CloseParen, open);
        self.expect(Kind::Arrow);
        ExprKind::FunctionType { parameters, result: self.ty() }
    }
}
