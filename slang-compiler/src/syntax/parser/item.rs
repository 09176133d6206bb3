//! Declarations about modules, which go to the loader, and the two that exist only in the macro.

use super::Parser;
use super::decl::{Container, Decls};
use super::modifier::Head;
use crate::base::Span;
use crate::diagnostic::syntax as report;
use crate::syntax::ast::{DeclKind, Modifier, Name};
use crate::syntax::literal;
use crate::syntax::token::{Kind, Word};

pub(in crate::syntax) enum Item {
    Module { path: ModulePath, is_public: bool },
    Implementing(ModulePath),
    Include(ModulePath),
    Import { path: ModulePath, is_exported: bool },
}

pub(in crate::syntax) struct ModulePath {
    /// A string's text, or a dotted name with `/` for each dot. Empty for `module;`.
    pub text: String,
    pub span: Span,
}

impl<'a> Parser<'_, 'a> {
    /// Adds a file's declarations to `decls`, up to the next one that the loader must act on. None at the end.
    pub fn next_item(&mut self, decls: &mut Decls<'a>) -> Option<Item> {
        while self.items.is_empty() && !self.is(Kind::End) && !self.session.is_stopped {
            self.member_declaration(Container::File, decls);
        }
        self.items.pop_front().filter(|_| !self.session.is_stopped)
    }

    pub(super) fn item(&mut self, head: &Head<'a>, container: Container) {
        let keyword = self.advance();
        let path = self.module_path(keyword.span);
        self.semicolon();
        let is_import = matches!(keyword.word, Word::Import);
        if container != Container::File && !(is_import && container == Container::Namespace) {
            return self.report(report::not_at_top_level(keyword.span, &keyword.symbol));
        }
        self.has_access_control |= !is_import;
        if !self.is_recovering {
            self.items.push_back(match keyword.word {
                Word::Import => Item::Import { path, is_exported: head.modifiers.has(Modifier::Exported) },
                Word::Include => Item::Include(path),
                Word::Implementing => Item::Implementing(path),
                _ => Item::Module { path, is_public: head.modifiers.has(Modifier::Public) },
            });
        }
    }

    fn module_path(&mut self, keyword: Span) -> ModulePath {
        let start = self.token.span;
        let mut text = String::new();
        match self.token.kind {
            Kind::Semicolon => return ModulePath { text, span: keyword },
            Kind::String => text.push_str(literal::between_quotes(self.advance().text())),
            _ => loop {
                text.push_str(self.name("a module's name").as_str());
                if !self.eat(Kind::Dot) {
                    break;
                }
                text.push('/');
            },
        }
        ModulePath { text, span: self.since(start) }
    }

    /// `instantiate` and `use`.
    pub(super) fn macro_declaration(&mut self, head: &Head<'a>, decls: &mut Decls<'a>) {
        let keyword = self.advance();
        if self.session.sources.token_lines.is_empty() {
            return self.fail(report::only_in_macro(keyword.span, &keyword.symbol));
        }
        if matches!(keyword.word, Word::Use) {
            let is_absolute = self.eat(Kind::Scope);
            self.use_tree(head, is_absolute, Vec::new(), decls);
        } else {
            for instance in self.types() {
                let name = Name { symbol: keyword.symbol, span: keyword.span };
                decls.push(self.finish(head, name, head.generics, DeclKind::Instantiate(instance)));
            }
        }
        self.semicolon();
    }

    /// `b::C` or `b::{C, d::E}`, after `path`.
    fn use_tree(&mut self, head: &Head<'a>, is_absolute: bool, mut path: Vec<Name<'a>>, decls: &mut Decls<'a>) {
        while !self.is(Kind::OpenBrace) {
            let name = self.name("the name of a Rust module or type");
            path.push(name);
            if !self.eat(Kind::Scope) {
                let kind = DeclKind::Use { is_absolute, path: self.list(&path) };
                return decls.push(self.finish(head, name, head.generics, kind));
            }
        }
        let (open, outer) = (self.advance().span, self.enter());
        while !self.is(Kind::CloseBrace) {
            self.use_tree(head, is_absolute, path.clone(), decls);
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        self.leave(outer);
        self.close(Kind::CloseBrace, open);
    }
}
