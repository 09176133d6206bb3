//! Tokens to a syntax tree, by recursive descent, with one function for each production.
//!
//! The parser never backs up and never asks the checker. Where the grammar is ambiguous it looks ahead
//! ([`lookahead`]) and consults what the declarations so far have made of a name ([`uses`]). After a mistake it is
//! silent until the statement or declaration has ended ([`recovery`]).

mod aggregate;
mod decl;
mod expr;
mod function;
mod generics;
mod habits;
mod item;
mod lookahead;
mod modifier;
mod primary;
mod recovery;
mod stmt;
mod ty;
mod uses;
mod variable;

pub(super) use item::{Item, ModulePath};
pub(super) use uses::NameUses;

use super::ast::{Decl, Expr, LanguageVersion, Name};
use super::token::{Kind, Token, Word};
use super::{Session, limits};
use crate::base::Span;
use crate::diagnostic::syntax as report;
use decl::Container;
use std::collections::VecDeque;

/// Parses a chunk of the library, apart from any names that the user has declared.
pub(super) fn library_declaration<'a>(session: &mut Session<'a>, tokens: &[Token<'a>]) -> Option<&'a Decl<'a>> {
    let mut parser = Parser::new(session, tokens, NameUses::default(), LanguageVersion::Legacy);
    let mut decls = Vec::new();
    parser.declaration(Container::File, &mut decls);
    parser.expect(Kind::End);
    debug_assert!(decls.len() <= 1, "the index has one name for each declaration of the library");
    decls.pop()
}

/// Parses the operands of an `#if`.
pub(super) fn condition<'a>(session: &mut Session<'a>, tokens: &[Token<'a>]) -> Expr<'a> {
    let mut parser = Parser::new(session, tokens, NameUses::default(), LanguageVersion::Legacy);
    parser.is_lone_line = true;
    let condition = parser.argument();
    parser.expect(Kind::End);
    condition
}

/// Parses a name with any generic arguments.
pub(super) fn name<'a>(session: &mut Session<'a>, tokens: &[Token<'a>]) -> &'a Expr<'a> {
    let mut parser = Parser::new(session, tokens, NameUses::default(), LanguageVersion::Legacy);
    parser.is_lone_line = true;
    let name = parser.ty();
    parser.expect(Kind::End);
    name
}

pub(super) struct Parser<'s, 'a> {
    pub session: &'s mut Session<'a>,
    pub uses: NameUses,
    pub has_access_control: bool,
    /// Ends with an `End`, which the cursor never passes.
    tokens: &'s [Token<'a>],
    at: usize,
    token: &'s Token<'a>,
    version: LanguageVersion,
    /// The tokens are one line that the preprocessor has not passed: a directive's condition, or an option's value.
    is_lone_line: bool,
    /// Imports and the like that the loader has not been given yet.
    items: VecDeque<Item>,
    /// A `>` here closes generic arguments.
    is_in_angles: bool,
    /// The first token of the latest statement or declaration.
    construct: usize,
    is_recovering: bool,
    /// The token at which a mistake was last reported.
    last_fault: Option<usize>,
    nesting: u32,
    /// How deep in the tree the current node is.
    depth: u32,
    /// How deep the deepest node below the current one is.
    deepest: u32,
}

impl<'s, 'a> Parser<'s, 'a> {
    pub fn new(
        session: &'s mut Session<'a>,
        tokens: &'s [Token<'a>],
        uses: NameUses,
        version: LanguageVersion,
    ) -> Self {
        Parser {
            session,
            uses,
            has_access_control: false,
            tokens,
            at: 0,
            token: &tokens[0],
            version,
            is_lone_line: false,
            items: VecDeque::new(),
            is_in_angles: false,
            construct: 0,
            is_recovering: false,
            last_fault: None,
            nesting: 0,
            depth: 0,
            deepest: 0,
        }
    }

    #[inline(always)]
    fn nth(&self, index: usize) -> &'s Token<'a> {
        let last = self.tokens.len() - 1;
        &self.tokens[if index < last { index } else { last }]
    }

    #[inline(always)]
    fn peek(&self, ahead: usize) -> &'s Token<'a> {
        self.nth(self.at + ahead)
    }

    #[inline(always)]
    fn is(&self, kind: Kind) -> bool {
        self.token.kind as u8 == kind as u8
    }

    /// Moves past the current token, and gives it.
    #[inline(always)]
    fn advance(&mut self) -> &'s Token<'a> {
        let token = self.token;
        if self.at + 1 < self.tokens.len() {
            self.at += 1;
            self.token = &self.tokens[self.at];
        }
        token
    }

    fn jump(&mut self, index: usize) {
        self.at = index.min(self.tokens.len() - 1);
        self.token = &self.tokens[self.at];
    }

    #[inline(always)]
    fn eat(&mut self, kind: Kind) -> bool {
        let is_there = self.is(kind);
        if is_there {
            self.advance();
        }
        is_there
    }

    fn eat_word(&mut self, word: Word) -> bool {
        self.is(Kind::Identifier) && self.token.word == word && self.eat(Kind::Identifier)
    }

    /// Takes a word that means something in so few places that it is no [`Word`].
    fn eat_text(&mut self, text: &str) -> bool {
        self.is(Kind::Identifier) && self.token.symbol.as_str() == text && self.eat(Kind::Identifier)
    }

    /// From `start` to the end of the last token taken.
    #[inline(always)]
    fn since(&self, start: Span) -> Span {
        if self.at == 0 { start } else { start.to(self.tokens[self.at - 1].span) }
    }

    /// Takes an identifier, or reports that `what` is missing.
    fn name(&mut self, what: &str) -> Name<'a> {
        let Token { symbol, span, .. } = *self.token;
        if self.eat(Kind::Identifier) {
            return Name { symbol, span };
        }
        self.expected(what);
        Name { symbol: self.session.empty, span }
    }

    fn made_name(&mut self, text: &str, span: Span) -> Name<'a> {
        Name { symbol: self.session.names.intern(text), span }
    }

    fn anonymous_name(&mut self, span: Span) -> Name<'a> {
        self.session.decl_count += 1;
        self.made_name(&format!("__anonymous{}", self.session.decl_count), span)
    }

    #[inline(always)]
    fn alloc<T>(&self, node: T) -> &'a T {
        self.session.arena.alloc(node)
    }

    #[inline(always)]
    fn list<T: Copy>(&self, nodes: &[T]) -> &'a [T] {
        if nodes.is_empty() { &[] } else { self.session.arena.alloc_slice_copy(nodes) }
    }

    /// Starts a node by a recursive call. Gives what [`Self::leave`] needs.
    #[inline(always)]
    fn enter(&mut self) -> u32 {
        self.nesting += 1;
        if self.nesting > limits::NESTING {
            self.give_up(report::nesting_limit(self.token.span, &limits::NESTING));
        }
        self.descend()
    }

    #[inline(always)]
    fn leave(&mut self, outer: u32) {
        self.nesting -= 1;
        self.ascend(outer);
    }

    /// Starts a child of the current node.
    #[inline(always)]
    fn descend(&mut self) -> u32 {
        let outer = self.deepest;
        self.deepest = self.depth;
        self.depth += 1;
        self.link();
        outer
    }

    #[inline(always)]
    fn ascend(&mut self, outer: u32) {
        self.depth -= 1;
        if outer > self.deepest {
            self.deepest = outer;
        }
    }

    /// Notes that all that the current node holds so far has become the child of a new node, as `a + b` does in
    /// `a + b + c`.
    #[inline(always)]
    fn link(&mut self) {
        self.deepest += 1;
        if self.deepest > limits::TREE_DEPTH {
            self.give_up(report::depth_limit(self.token.span, &limits::TREE_DEPTH));
        }
    }
}
