//! Which declaration stands at the cursor, and the short ones that start with a keyword.

use super::Parser;
use super::modifier::Head;
use crate::diagnostic::syntax as report;
use crate::syntax::ast::{self, Decl, DeclKind, Generics, Name};
use crate::syntax::token::{Kind, Word};

pub(super) type Decls<'a> = Vec<&'a Decl<'a>>;

/// What holds a declaration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Container {
    File,
    Namespace,
    Type,
    Body,
}

impl<'a> Parser<'_, 'a> {
    /// The keyword at `index`, if it opens a declaration there. Elsewhere most of them can name a variable.
    fn declaration_keyword(&self, index: usize) -> Word {
        use Word::*;
        let (token, next) = (self.nth(index), self.nth(index + 1));
        let is_name = next.is(Kind::Identifier) && !matches!(next.word, Is | As);
        let is_keyword = match token.word {
            Plain => false,
            Struct | Enum | Typedef | Init | Subscript | Constraint | RequireCapability | Unsupported => true,
            _ if self.uses.is_declared_type(token.symbol) => false,
            Let | Var => next.is(Kind::Identifier),
            Class | Interface | Namespace | Typealias | AssociatedType | Cbuffer | Tbuffer | TypeParam | Func
            | GenericValueParam => is_name,
            Extension | Using | Property => is_name || !self.uses.is_value(token.symbol),
            Import | Include | Implementing => is_name || next.is(Kind::String),
            Module => is_name || matches!(next.kind, Kind::String | Kind::Semicolon),
            Instantiate | Use => is_name || next.is(Kind::Scope),
            StaticAssert => next.is(Kind::OpenParen),
            _ => false,
        };
        if is_keyword { token.word } else { Plain }
    }

    /// In a body: whether a declaration, and not a statement, starts at `index`.
    pub(super) fn starts_declaration(&self, index: usize) -> bool {
        use Word::*;
        let token = self.nth(index);
        match token.word {
            Plain => self.starts_typed_name(index),
            Modifier(_) if self.is_modifier(index) => {
                token.word != Modifier(ast::Modifier::NoDiff) || self.starts_typed_name(index)
            }
            Generic | Functype => true,
            Precision => self.nth(index + 1).is(Kind::Identifier),
            If | Else | For | While | Do | Switch | Case | Break | Return | Defer | Throw | StaticAssert
            | Unsupported => false,
            _ => !matches!(self.declaration_keyword(index), Plain) || self.starts_typed_name(index),
        }
    }

    /// `{ declarations }`
    pub(super) fn members(&mut self, container: Container) -> &'a [&'a Decl<'a>] {
        let open = self.token.span;
        if !self.open_block() {
            return &[];
        }
        let mut members = Vec::new();
        while self.block_continues(open) {
            self.member_declaration(container, &mut members);
        }
        self.list(&members)
    }

    pub(super) fn member_declaration(&mut self, container: Container, decls: &mut Decls<'a>) {
        let start = self.at;
        if !self.eat(Kind::Semicolon) {
            self.declaration(container, decls);
            self.recover(start);
        }
    }

    pub(super) fn declaration(&mut self, container: Container, decls: &mut Decls<'a>) {
        let outer = self.enter();
        self.construct = self.at;
        let head = self.head();
        match self.declaration_keyword(self.at) {
            Word::Plain if matches!(self.token.kind, Kind::Identifier | Kind::Scope) => {
                let ty = self.type_before_name();
                self.declarators(&head, ty, decls);
            }
            Word::Plain => self.expected("a declaration"),
            Word::Struct | Word::Class | Word::Enum => self.aggregate_and_variables(&head, container, decls),
            Word::RequireCapability => self.capability_requirement(),
            Word::Typedef => self.typedef(&head, decls),
            Word::Import | Word::Include | Word::Module | Word::Implementing => self.item(&head, container),
            Word::Instantiate | Word::Use => self.macro_declaration(&head, decls),
            Word::Unsupported | Word::GenericValueParam => self.unsupported_word(),
            keyword => decls.push(self.keyword_declaration(head, keyword, container)),
        }
        self.leave(outer);
    }

    /// It means nothing here, since a module declares the capabilities that its code uses.
    fn capability_requirement(&mut self) {
        self.advance();
        self.expression();
        self.semicolon();
    }

    fn keyword_declaration(&mut self, head: Head<'a>, keyword: Word, container: Container) -> &'a Decl<'a> {
        let token = self.advance();
        let name = Name { symbol: token.symbol, span: token.span };
        match keyword {
            Word::Let | Word::Var => self.modern_variable(head, matches!(keyword, Word::Let)),
            Word::Func => self.modern_function(&head),
            Word::Init => self.constructor(&head, name),
            Word::Subscript => self.subscript(&head, name),
            Word::Property => self.property(&head),
            Word::Interface => self.aggregate(&head, keyword),
            Word::Extension => self.extension(&head),
            Word::Namespace => self.namespace(&head, container),
            Word::Cbuffer | Word::Tbuffer => self.buffer(&head, matches!(keyword, Word::Tbuffer)),
            Word::Typealias | Word::AssociatedType | Word::TypeParam => self.named_type(&head, keyword),
            _ => self.unnamed_declaration(&head, keyword, name),
        }
    }

    /// Makes the declaration that ends with the last token taken.
    pub(super) fn finish(
        &mut self,
        head: &Head<'a>,
        name: Name<'a>,
        generics: Generics<'a>,
        kind: DeclKind<'a>,
    ) -> &'a Decl<'a> {
        let Head { doc, attributes, modifiers, start, .. } = *head;
        let id = self.session.decl_count;
        self.session.decl_count += 1;
        self.alloc(Decl { id, name, span: self.since(start), doc, attributes, modifiers, generics, kind })
    }

    /// `typealias`, `associatedtype` and `type_param`.
    fn named_type(&mut self, head: &Head<'a>, keyword: Word) -> &'a Decl<'a> {
        let name = self.name("a name");
        let (scope, mut generics) = self.type_generics(head, name);
        let kind = match keyword {
            Word::AssociatedType => DeclKind::AssociatedType { bounds: self.bounds() },
            Word::TypeParam => DeclKind::GlobalTypeParameter { bounds: self.bounds() },
            _ => {
                self.where_clauses(&mut generics);
                self.expect(Kind::Assign);
                DeclKind::Alias(self.ty())
            }
        };
        self.where_clauses(&mut generics);
        self.semicolon();
        self.uses.close_scope(scope);
        self.finish(head, name, generics, kind)
    }

    /// `using`, `static_assert` and `__constraint`, which are named by their keywords.
    fn unnamed_declaration(&mut self, head: &Head<'a>, keyword: Word, name: Name<'a>) -> &'a Decl<'a> {
        let mut generics = head.generics;
        let kind = match keyword {
            Word::StaticAssert => DeclKind::StaticAssert(self.arguments(Kind::CloseParen)),
            Word::Using => {
                self.eat_word(Word::Namespace);
                let path = self.ty();
                if self.is(Kind::Assign) {
                    self.fail(report::using_alias(self.since(name.span)));
                }
                DeclKind::Using(path)
            }
            _ => {
                let clause = self.where_clause();
                generics.clauses = self.list(clause.as_slice());
                DeclKind::Constraint
            }
        };
        self.semicolon();
        self.finish(head, name, generics, kind)
    }

    /// After the keyword, or after a `.` in the name.
    fn namespace(&mut self, head: &Head<'a>, container: Container) -> &'a Decl<'a> {
        let name = self.name("a namespace's name");
        let (scope, outer) = (self.uses.open_scope(), self.enter());
        let members: &[_] = if self.eat(Kind::Dot) || self.eat(Kind::Scope) {
            let inner = self.namespace(&Head { start: self.token.span, ..*head }, container);
            self.alloc([inner])
        } else {
            self.members(if container == Container::File { Container::Namespace } else { container })
        };
        self.leave(outer);
        self.uses.close_scope(scope);
        self.finish(head, name, head.generics, DeclKind::Namespace(members))
    }
}
