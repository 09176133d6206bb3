//! Declarations that have members: structs, enums, interfaces, extensions and `cbuffer`s.

use super::Parser;
use super::decl::{Container, Decls};
use super::modifier::Head;
use crate::syntax::ast::{Aggregate, Decl, DeclKind, Expr, ExprKind, Modifier, Variable};
use crate::syntax::token::{Kind, STARTS_LINE, Word};

impl<'a> Parser<'_, 'a> {
    /// A struct, class or enum, and any variables of it that follow: `struct Light { .. } lights[4];`.
    pub(super) fn aggregate_and_variables(&mut self, head: &Head<'a>, container: Container, decls: &mut Decls<'a>) {
        // As in C, `struct Light light;` only names the type.
        if self.peek(1).is(Kind::Identifier)
            && matches!(self.peek(1).word, Word::Plain)
            && self.starts_typed_name(self.at + 1)
            && !matches!(self.type_shape(self.at + 1).map(|shape| self.nth(shape.end).word), Some(Word::Where))
        {
            self.advance();
            let ty = self.type_before_name();
            return self.declarators(head, ty, decls);
        }
        let keyword = self.advance().word;
        let decl = self.aggregate(head, keyword);
        if !self.has_declarator_after_braces(container) {
            return decls.push(decl);
        }
        // The modifiers are the variables', but the type must be as visible as they are.
        let mut own = Head::empty(head.start);
        for &(modifier, span) in decl.modifiers.list {
            if matches!(modifier, Modifier::Public | Modifier::Internal | Modifier::Scoped) {
                self.add_modifier(&mut own, modifier, span);
            }
        }
        let attributes = if matches!(keyword, Word::Enum) { decl.attributes } else { &[] };
        decls.push(self.alloc(Decl { modifiers: own.modifiers, attributes, ..*decl }));
        let attributes = if matches!(keyword, Word::Enum) { &[] } else { head.attributes };
        self.declarators(&Head { attributes, ..*head }, self.reference(decl), decls);
    }

    pub(super) fn reference(&self, decl: &Decl<'a>) -> &'a Expr<'a> {
        self.alloc(Expr { kind: ExprKind::Name(decl.name.symbol), span: decl.name.span })
    }

    /// The `;` after a struct is optional, so a name here may also start the next declaration or statement.
    fn has_declarator_after_braces(&self, container: Container) -> bool {
        use Kind::*;
        if !self.nth(self.at - 1).is(CloseBrace) || !self.is(Identifier) {
            return false;
        }
        if matches!(self.token.word, Word::Break | Word::Continue | Word::Return | Word::Discard | Word::Default)
            || (container == Container::Body && (self.token.has(STARTS_LINE) || self.uses.is_value(self.token.symbol)))
        {
            return false;
        }
        self.after_brackets(self.at + 1)
            .is_some_and(|end| matches!(self.nth(end).kind, Semicolon | Assign | Comma | Colon))
    }

    /// After `struct`, `class`, `enum` or `interface`.
    pub(super) fn aggregate(&mut self, head: &Head<'a>, keyword: Word) -> &'a Decl<'a> {
        let mut head = *head;
        let is_scoped = matches!((keyword, self.token.word), (Word::Enum, Word::Class | Word::Struct));
        if is_scoped {
            let span = self.advance().span;
            self.add_modifier(&mut head, Modifier::Scoped, span);
        }
        if self.is(Kind::OpenBracket) {
            let inner = self.attributes();
            head.attributes = self.list(&[head.attributes, inner].concat());
        }
        let is_anonymous = !is_scoped && matches!(self.token.kind, Kind::OpenBrace | Kind::Colon);
        let name = if is_anonymous { self.anonymous_name(head.start) } else { self.name("a name") };
        let (scope, mut generics) = self.type_generics(&head, name);
        let mut aggregate = Aggregate { bases: self.bounds(), members: &[], has_body: false, aliased: None };
        self.where_clauses(&mut generics);
        let may_lack_body = matches!(keyword, Word::Struct | Word::Class);
        if may_lack_body && self.eat(Kind::Assign) {
            aggregate.aliased = Some(self.ty());
            self.semicolon();
        } else if !(may_lack_body && self.eat(Kind::Semicolon)) {
            aggregate.has_body = true;
            aggregate.members =
                if matches!(keyword, Word::Enum) { self.cases() } else { self.members(Container::Type) };
        }
        self.uses.close_scope(scope);
        let aggregate = self.alloc(aggregate);
        let kind = match keyword {
            Word::Struct => DeclKind::Struct(aggregate),
            Word::Class => DeclKind::Class(aggregate),
            Word::Enum => DeclKind::Enum(aggregate),
            _ => DeclKind::Interface(aggregate),
        };
        self.finish(&head, name, generics, kind)
    }

    fn cases(&mut self) -> &'a [&'a Decl<'a>] {
        let open = self.token.span;
        if !self.open_block() {
            return &[];
        }
        let mut cases = Vec::new();
        while !self.is(Kind::CloseBrace) {
            let head = self.head();
            let name = self.name("a case's name");
            let value = self.initializer();
            self.uses.declare_value(name.symbol, true);
            cases.push(self.finish(&head, name, head.generics, DeclKind::EnumCase { value }));
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        if !self.is(Kind::CloseBrace) {
            self.expected("`,` or `}`");
            while !matches!(self.token.kind, Kind::CloseBrace | Kind::End) {
                self.jump(if self.is(Kind::OpenBrace) { self.after_braces(self.at) } else { self.at + 1 });
            }
        }
        self.close(Kind::CloseBrace, open);
        self.list(&cases)
    }

    pub(super) fn extension(&mut self, head: &Head<'a>) -> &'a Decl<'a> {
        let (name, scope) = (self.made_name("extension", head.start), self.uses.open_scope());
        let mut generics = self.generics(head);
        let (target, bases) = (self.ty(), self.bounds());
        self.where_clauses(&mut generics);
        let members = self.members(Container::Type);
        self.uses.close_scope(scope);
        self.finish(head, name, generics, DeclKind::Extension { target, bases, members })
    }

    pub(super) fn buffer(&mut self, head: &Head<'a>, is_texture_buffer: bool) -> &'a Decl<'a> {
        let (name, mut annotations) = (self.name("a name"), Variable::default());
        self.semantics(&mut annotations);
        let members = self.members(Container::Type);
        self.finish(
            head,
            name,
            head.generics,
            DeclKind::Buffer { is_texture_buffer, register: annotations.register, members },
        )
    }
}
