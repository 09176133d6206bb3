//! What lasts for one compilation: the arena, the names, the sources, and the parts of the library read so far.

use super::ast::{Decl, Expr, LibraryDecl};
use super::source::{LIBRARY_START, Sources};
use super::token::{Kind, Token, Word};
use super::{lexer, limits, parser};
use crate::base::{Map, Names, Span, Symbol};
use crate::diagnostic::{Diagnostic, syntax as report};
use crate::library;
use bumpalo::Bump;

pub struct Session<'a> {
    pub arena: &'a Bump,
    pub names: Names<'a>,
    pub sources: Sources,
    /// What the front end has reported and nobody has taken yet.
    pub diagnostics: Vec<Diagnostic>,
    pub(super) empty: Symbol<'a>,
    pub(super) docs: Vec<&'a str>,
    pub(super) decl_count: u32,
    /// A limit was passed, so nothing more is read or reported.
    pub(super) is_stopped: bool,
    error_count: usize,
    /// By the index of a symbol, so that each name is compared with the keywords once.
    words: Box<[Option<Word>]>,
    chunks: Map<u16, &'a Decl<'a>>,
}

impl<'a> Session<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        let mut names = Names::new(arena);
        Session {
            arena,
            empty: names.intern(""),
            names,
            sources: Sources::default(),
            diagnostics: Vec::new(),
            docs: Vec::new(),
            decl_count: 0,
            is_stopped: false,
            error_count: 0,
            words: Box::new([None; 512]),
            chunks: Map::default(),
        }
    }

    pub fn is_library(&self, span: Span) -> bool {
        Sources::is_library(span)
    }

    /// The library's declarations under `key`, each parsed when it is first asked for.
    pub fn library(&mut self, key: &str) -> Vec<LibraryDecl<'a>> {
        let mut found = Vec::new();
        for &chunk in library::chunks(key) {
            let decl = match self.chunks.get(&chunk) {
                Some(&decl) => Some(decl),
                None => self.parse_chunk(chunk),
            };
            if let Some(decl) = decl {
                found.push(LibraryDecl { chunk: chunk.into(), decl });
            }
        }
        found
    }

    fn parse_chunk(&mut self, chunk: u16) -> Option<&'a Decl<'a>> {
        let (offset, text) = library::chunk(chunk);
        let tokens = lexer::lex(self, text, LIBRARY_START + offset);
        let decl = parser::library_declaration(self, &tokens)?;
        self.chunks.insert(chunk, decl);
        Some(decl)
    }

    /// Parses a name with any generic arguments, such as an option gives for an entry point. It has no place.
    pub fn parse_name(&mut self, text: &str) -> &'a Expr<'a> {
        let tokens = lexer::lex_without_place(self, text);
        parser::name(self, &tokens)
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if self.is_stopped || (!diagnostic.is_error() && self.diagnostics.len() >= limits::WARNINGS) {
            return;
        }
        let span = diagnostic.span;
        self.error_count += usize::from(diagnostic.is_error());
        self.diagnostics.push(diagnostic);
        if self.error_count == limits::ERRORS {
            self.stop(report::too_many_errors(span, &limits::ERRORS));
        }
    }

    /// Reports a fault after which reading on would only make noise.
    pub(super) fn stop(&mut self, diagnostic: Diagnostic) {
        if !std::mem::replace(&mut self.is_stopped, true) {
            self.diagnostics.push(diagnostic);
        }
    }

    #[inline(always)]
    pub(super) fn word(&mut self, symbol: Symbol<'a>) -> Word {
        let index = symbol.index();
        if index < self.words.len()
            && let Some(word) = self.words[index]
        {
            return word;
        }
        self.classify(symbol)
    }

    fn classify(&mut self, symbol: Symbol<'a>) -> Word {
        let (index, word) = (symbol.index(), Word::of(symbol.as_str()));
        if index >= self.words.len() {
            let mut words = std::mem::take(&mut self.words).into_vec();
            words.resize(index * 2, None);
            self.words = words.into();
        }
        self.words[index] = Some(word);
        word
    }

    /// A token that is in no source.
    pub(super) fn token(&mut self, kind: Kind, text: &str, span: Span) -> Token<'a> {
        let symbol = self.names.intern(text);
        let word = if kind == Kind::Identifier { self.word(symbol) } else { Word::Plain };
        Token { kind, word, flags: 0, doc: 0, span, symbol }
    }

    /// Keeps a documentation comment, and gives the number by which a token refers to it.
    pub(super) fn keep_doc(&mut self, text: &str) -> u32 {
        self.docs.push(self.arena.alloc_str(text));
        self.docs.len() as u32
    }
}
