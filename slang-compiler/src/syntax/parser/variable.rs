//! Variables, C's declarators, and the semantics that follow them.

use super::Parser;
use super::decl::Decls;
use super::modifier::Head;
use crate::diagnostic::syntax as report;
use crate::syntax::ast::{Decl, DeclKind, Expr, ExprKind, Modifier, Name, PackOffset, Register, Variable};
use crate::syntax::token::{Kind, Word};

impl<'a> Parser<'_, 'a> {
    /// All that follows the type `base` in a declaration: one function, or variables and a `;`.
    pub(super) fn declarators(&mut self, head: &Head<'a>, base: &'a Expr<'a>, decls: &mut Decls<'a>) {
        loop {
            let outer = self.descend();
            let (name, ty) = self.declarator(base, "a name");
            self.ascend(outer);
            if matches!(self.token.kind, Kind::OpenParen | Kind::Less) && !self.starts_annotations() {
                return decls.push(self.function(head, name, Some(ty)));
            }
            decls.push(self.variable(head, name, Some(ty)));
            if !self.eat(Kind::Comma) {
                return self.semicolon();
            }
        }
    }

    /// `*name[2]`, and the type that it makes of `base`.
    pub(super) fn declarator(&mut self, mut base: &'a Expr<'a>, what: &str) -> (Name<'a>, &'a Expr<'a>) {
        while self.eat(Kind::Star) {
            self.link();
            base = self.alloc(Expr { kind: ExprKind::Pointer(base), span: self.since(base.span) });
        }
        if self.is(Kind::Ampersand) {
            let span = self.advance().span;
            self.report(report::reference_type(span));
        }
        let is_parenthesized =
            self.is(Kind::OpenParen) && self.peek(2).is(Kind::CloseParen) && self.eat(Kind::OpenParen);
        let name = self.declared_name(what);
        if is_parenthesized {
            self.expect(Kind::CloseParen);
        }
        (name, self.dimensions(base))
    }

    /// `[2][3]` after a name, of which the first is the outermost.
    fn dimensions(&mut self, mut ty: &'a Expr<'a>) -> &'a Expr<'a> {
        if !self.is(Kind::OpenBracket) {
            return ty;
        }
        let mut lengths = Vec::new();
        while self.is(Kind::OpenBracket) {
            self.link();
            lengths.push(self.arguments(Kind::CloseBracket));
        }
        while let Some(arguments) = lengths.pop() {
            ty = self.alloc(Expr { kind: ExprKind::Index { base: ty, arguments }, span: self.since(ty.span) });
        }
        ty
    }

    /// `let name : T = value;`, after the keyword.
    pub(super) fn modern_variable(&mut self, mut head: Head<'a>, is_let: bool) -> &'a Decl<'a> {
        if is_let {
            let keyword = head.start;
            self.add_modifier(&mut head, Modifier::Let, keyword);
        }
        let name = self.declared_name("a name");
        let ty = self.annotation();
        let decl = self.variable(&head, name, ty);
        self.semicolon();
        decl
    }

    /// What follows a variable's name and type.
    pub(super) fn variable(&mut self, head: &Head<'a>, name: Name<'a>, ty: Option<&'a Expr<'a>>) -> &'a Decl<'a> {
        let mut variable =
            Variable { ty, initializer: None, semantic: None, register: None, pack_offset: None, bit_width: None };
        if matches!(self.token.kind, Kind::Colon | Kind::Less) {
            self.semantics(&mut variable);
        }
        if self.is_operator_name(name) {
            self.report(report::operator_not_function(name.span, &name.symbol));
        }
        let modifiers = &head.modifiers;
        self.uses.declare_value(name.symbol, modifiers.has(Modifier::Const) || modifiers.has(Modifier::Let));
        variable.initializer = self.initializer();
        self.finish(head, name, head.generics, DeclKind::Variable(self.alloc(variable)))
    }

    pub(super) fn initializer(&mut self) -> Option<&'a Expr<'a>> {
        if self.eat(Kind::Assign) { Some(self.boxed_argument()) } else { None }
    }

    pub(super) fn typedef(&mut self, head: &Head<'a>, decls: &mut Decls<'a>) {
        self.advance();
        let base = if matches!(self.token.word, Word::Struct | Word::Enum) {
            let keyword = self.advance().word;
            let decl = self.aggregate(head, keyword);
            decls.push(decl);
            // `typedef struct A { .. } A;` says no more than the struct does.
            if self.token.symbol == decl.name.symbol && self.peek(1).is(Kind::Semicolon) {
                return self.jump(self.at + 2);
            }
            self.reference(decl)
        } else {
            self.type_before_name()
        };
        loop {
            let (name, ty) = self.declarator(base, "the new name of the type");
            self.uses.declare_type(name.symbol, !head.generics.parameters.is_empty());
            decls.push(self.finish(head, name, head.generics, DeclKind::Alias(ty)));
            if !self.eat(Kind::Comma) {
                return self.semicolon();
            }
        }
    }

    /// `: SEMANTIC`, `: register(..)`, `: packoffset(..)` and `: width`, in any order.
    pub(super) fn semantics(&mut self, variable: &mut Variable<'a>) {
        while self.eat(Kind::Colon) {
            if self.is(Kind::Number) || self.is(Kind::OpenParen) {
                let width = self.primary();
                variable.bit_width = Some(self.alloc(width));
                continue;
            }
            let name = self.name("a semantic");
            match name.as_str() {
                "register" if self.is(Kind::OpenParen) => variable.register = Some(self.register(name)),
                "packoffset" if self.is(Kind::OpenParen) => variable.pack_offset = Some(self.pack_offset(name)),
                "read" | "write" if self.is(Kind::OpenParen) => {
                    self.fail(report::unsupported(name.span, &"ray tracing"))
                }
                _ => variable.semantic = Some(name),
            }
        }
        if self.starts_annotations() {
            while !matches!(self.advance().kind, Kind::End) && !self.ends_annotations() {}
            self.advance();
        }
    }

    /// Effect files put notes for tools after a variable, as in `< string label = "Tint"; >`. They have no meaning.
    fn starts_annotations(&self) -> bool {
        self.is(Kind::Less)
            && self.peek(1).is(Kind::Identifier)
            && self.peek(2).is(Kind::Identifier)
            && self.peek(3).is(Kind::Assign)
            && self.peek(5).is(Kind::Semicolon)
    }

    fn ends_annotations(&self) -> bool {
        self.is(Kind::Greater) && self.nth(self.at - 1).is(Kind::Semicolon)
    }

    /// Takes a name such as `t3`, and gives its letters and its number.
    fn numbered_name(&mut self, what: &str) -> (&'a str, Option<u32>) {
        let name = self.name(what);
        let text = name.as_str();
        let (letters, digits) = text.split_at(text.trim_end_matches(|last: char| last.is_ascii_digit()).len());
        let number = digits.parse().ok();
        if number.is_none() {
            self.report(report::expected(name.span, &what, &format_args!("`{text}`")));
        }
        (letters, number)
    }

    fn register(&mut self, keyword: Name<'a>) -> &'a Register<'a> {
        let open = self.advance().span;
        let mut register = Register { class: "", index: None, space: None, span: keyword.span };
        loop {
            let span = self.token.span;
            match self.numbered_name("a register such as `t0`, or a space such as `space1`") {
                ("space", number) => register.space = number,
                (class @ ("t" | "u" | "b" | "s" | "c" | "T" | "U" | "B" | "S" | "C"), number)
                    if register.class.is_empty() =>
                {
                    (register.class, register.index) =
                        (self.made_name(&class.to_ascii_lowercase(), span).as_str(), number);
                }
                (class, Some(_)) => self.report(report::register_class(span, &class)),
                _ => {}
            }
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        self.close(Kind::CloseParen, open);
        self.alloc(Register { span: self.since(keyword.span), ..register })
    }

    fn pack_offset(&mut self, keyword: Name<'a>) -> PackOffset {
        let open = self.advance().span;
        let (_, row) = self.numbered_name("an offset such as `c1.y`");
        let mut column = 0;
        if self.eat(Kind::Dot) {
            match ["x", "y", "z", "w", "r", "g", "b", "a"].iter().position(|letter| self.eat_text(letter)) {
                Some(position) => column = position as u32 % 4,
                None => self.expected("`x`, `y`, `z` or `w`"),
            }
        }
        self.close(Kind::CloseParen, open);
        let bytes = row.unwrap_or(0).saturating_mul(16).saturating_add(column * 4);
        PackOffset { bytes, span: self.since(keyword.span) }
    }
}
