//! Functions, operators, constructors, subscripts and properties.

use super::Parser;
use super::modifier::Head;
use crate::diagnostic::syntax as report;
use crate::syntax::ast::{AccessorKind, Decl, DeclKind, Expr, ExprKind, Function, Generics, Name, Variable};
use crate::syntax::token::{Kind, Word};

#[derive(Clone, Copy)]
pub(super) enum ParameterStyle {
    /// `int x`
    Traditional,
    /// That, or `x : int`.
    Either,
}

impl<'a> Parser<'_, 'a> {
    /// An identifier, or `operator` and its symbol.
    #[inline(always)]
    pub(super) fn declared_name(&mut self, what: &str) -> Name<'a> {
        if matches!(self.token.word, Word::Operator) { self.operator_name() } else { self.name(what) }
    }

    fn operator_name(&mut self) -> Name<'a> {
        use Kind::*;
        let keyword = self.name("`operator`");
        let length = match (self.token.kind, self.peek(1).kind) {
            (OpenParen, CloseParen) => 2,
            (Comma | Assign | Arrow, OpenParen) | (Question, Colon) => {
                let symbol = if self.is(Question) { "?:" } else { self.token.text() };
                self.report(report::unsupported(keyword.span, &format_args!("overloading `{symbol}`")));
                symbol.len()
            }
            (OpenBracket, CloseBracket) => {
                self.report(report::index_operator(keyword.span));
                2
            }
            (Greater, _) => {
                let (count, has_assign) = self.greater_operator();
                count + usize::from(has_assign)
            }
            (Assign | Comma, _) => return keyword,
            (
                End | Identifier | Number | String | Character | OpenParen | CloseParen | OpenBracket | CloseBracket
                | OpenBrace | CloseBrace | Semicolon | Colon | Scope | Dot | Question,
                _,
            ) => return keyword,
            _ => 1,
        };
        let mut text = "operator".to_owned();
        for _ in 0..length {
            text.push_str(self.advance().text());
        }
        self.made_name(&text, self.since(keyword.span))
    }

    pub(super) fn is_operator_name(&self, name: Name<'a>) -> bool {
        matches!(name.as_str().as_bytes(), [b'o', b'p', b'e', b'r', b'a', b't', b'o', b'r', symbol, ..]
            if symbol.is_ascii_punctuation() && *symbol != b'_')
    }

    /// `func name(x : int) -> int`, after the keyword.
    pub(super) fn modern_function(&mut self, head: &Head<'a>) -> &'a Decl<'a> {
        let name = self.declared_name("a name");
        self.function(head, name, None)
    }

    /// What follows a function's name. `result` is the type before it, if there was one.
    pub(super) fn function(&mut self, head: &Head<'a>, name: Name<'a>, result: Option<&'a Expr<'a>>) -> &'a Decl<'a> {
        if self.is(Kind::Less) || !head.generics.parameters.is_empty() {
            self.uses.declare_generic_function(name.symbol);
        }
        let (generics, function) = self.signature_and_body(head, result);
        self.finish(head, name, generics, DeclKind::Function(function))
    }

    pub(super) fn constructor(&mut self, head: &Head<'a>, name: Name<'a>) -> &'a Decl<'a> {
        let (generics, function) = self.signature_and_body(head, None);
        if let Some(result) = function.result {
            self.report(report::constructor_result(result.span));
        }
        self.finish(head, name, generics, DeclKind::Constructor(function))
    }

    fn signature_and_body(
        &mut self,
        head: &Head<'a>,
        result: Option<&'a Expr<'a>>,
    ) -> (Generics<'a>, &'a Function<'a>) {
        let scope = self.uses.open_scope();
        let mut generics = self.generics(head);
        let parameters =
            self.parameters(if result.is_some() { ParameterStyle::Traditional } else { ParameterStyle::Either });
        let mut function = Function { parameters, result, throws: None, semantic: None, body: None };
        while !self.is(Kind::OpenBrace) {
            match (self.token.kind, self.token.word) {
                (_, Word::Throws) if function.throws.is_none() => function.throws = Some(self.type_after_token()),
                (Kind::Arrow, _) if function.result.is_none() => function.result = Some(self.type_after_token()),
                (_, Word::Where) => self.where_clauses(&mut generics),
                (Kind::Colon, _) => {
                    let mut annotations = Variable::default();
                    self.semantics(&mut annotations);
                    function.semantic = annotations.semantic;
                }
                _ => break,
            }
        }
        self.optional_body(&mut function);
        self.uses.close_scope(scope);
        (generics, self.alloc(function))
    }

    fn type_after_token(&mut self) -> &'a Expr<'a> {
        self.advance();
        self.ty()
    }

    fn optional_body(&mut self, function: &mut Function<'a>) {
        if self.is(Kind::Semicolon) && self.peek(1).is(Kind::OpenBrace) {
            self.report(report::semicolon_before_body(self.token.span));
            self.advance();
        }
        if self.is(Kind::OpenBrace) {
            function.body = Some(self.body());
        } else if !self.eat(Kind::Semicolon) {
            self.expected("`{` or `;`");
        }
    }

    pub(super) fn parameters(&mut self, style: ParameterStyle) -> &'a [&'a Decl<'a>] {
        let open = self.token.span;
        if !self.expect(Kind::OpenParen) {
            return &[];
        }
        if self.peek(1).is(Kind::CloseParen) {
            self.eat_text("void");
        }
        let mut parameters = Vec::new();
        while !self.is(Kind::CloseParen) {
            let outer = self.enter();
            parameters.push(self.parameter(style));
            self.leave(outer);
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        self.close(Kind::CloseParen, open);
        self.list(&parameters)
    }

    fn parameter(&mut self, style: ParameterStyle) -> &'a Decl<'a> {
        let mut head = self.head();
        let (name, mut ty) = self.name_and_type(style);
        // `x : inout int` is `inout x : int`.
        if let ExprKind::Modified { modifiers, base } = ty.kind {
            modifiers.list.iter().for_each(|&(modifier, span)| self.add_modifier(&mut head, modifier, span));
            ty = base;
        }
        self.variable(&head, name, Some(ty))
    }

    /// `T name` or `name : T`. The name of a parameter may be left out.
    fn name_and_type(&mut self, style: ParameterStyle) -> (Name<'a>, &'a Expr<'a>) {
        if matches!(style, ParameterStyle::Either) && self.peek(1).is(Kind::Colon) {
            return (self.name("a name"), self.type_after_token());
        }
        let base = self.type_before_name();
        if matches!(self.token.kind, Kind::Comma | Kind::CloseParen | Kind::Assign) {
            return (self.anonymous_name(base.span), base);
        }
        self.declarator(base, "a name")
    }

    pub(super) fn subscript(&mut self, head: &Head<'a>, name: Name<'a>) -> &'a Decl<'a> {
        let scope = self.uses.open_scope();
        let mut generics = self.generics(head);
        let parameters = self.parameters(ParameterStyle::Either);
        let result = if self.is(Kind::Arrow) { Some(self.type_after_token()) } else { None };
        self.where_clauses(&mut generics);
        let accessors = self.accessors();
        self.uses.close_scope(scope);
        self.finish(head, name, generics, DeclKind::Subscript { parameters, result, accessors })
    }

    pub(super) fn property(&mut self, head: &Head<'a>) -> &'a Decl<'a> {
        let (name, ty) = self.name_and_type(ParameterStyle::Either);
        self.uses.declare_value(name.symbol, true);
        let accessors = self.accessors();
        self.finish(head, name, head.generics, DeclKind::Property { ty, accessors })
    }

    fn accessors(&mut self) -> &'a [&'a Decl<'a>] {
        let open = self.token.span;
        if self.eat(Kind::Semicolon) || !self.open_block() {
            return &[];
        }
        let mut accessors = Vec::new();
        while self.block_continues(open) {
            let start = self.at;
            if !self.eat(Kind::Semicolon) {
                accessors.extend(self.accessor());
                self.recover(start);
            }
        }
        self.list(&accessors)
    }

    fn accessor(&mut self) -> Option<&'a Decl<'a>> {
        let head = self.head();
        let kind = match self.token.text() {
            "get" => AccessorKind::Get,
            "set" => AccessorKind::Set,
            "ref" => AccessorKind::Ref,
            _ => {
                self.expected("`get`, `set` or `ref`");
                return None;
            }
        };
        let (name, scope, mut function) = (self.name("an accessor"), self.uses.open_scope(), Function::default());
        if self.is(Kind::OpenParen) {
            function.parameters = self.parameters(ParameterStyle::Either);
        }
        if let Some(extra) = function.parameters.get(usize::from(kind == AccessorKind::Set)) {
            self.report(report::accessor_parameters(extra.span, &name.symbol));
        }
        self.optional_body(&mut function);
        self.uses.close_scope(scope);
        Some(self.finish(&head, name, head.generics, DeclKind::Accessor(kind, self.alloc(function))))
    }
}
