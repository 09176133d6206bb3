//! Source text and messages as tokens, with the spans that rustc should report them at.
//!
//! Generated tokens belong to the macro's expansion even where they are located at the user's, so lints pass them by.

use crate::messages::Message;
use crate::print::Piece;
use proc_macro::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use slang_compiler::base;
use slang_compiler::syntax::Sources;
use std::path::Path;

pub struct Output<'a> {
    sources: &'a Sources,
    /// One for each token that the compiler read.
    originals: Vec<proc_macro2::TokenTree>,
    stream: TokenStream,
}

impl<'a> Output<'a> {
    pub fn new(sources: &'a Sources, originals: Vec<proc_macro2::TokenTree>) -> Self {
        Output { sources, originals, stream: TokenStream::new() }
    }

    pub fn finish(self) -> TokenStream {
        self.stream
    }

    pub fn message(&mut self, message: &Message) {
        let (first, last) = self.ends(message.span);
        if message.is_error {
            // Stable Rust cannot join spans, but a macro call reaches from its first token to its last.
            self.stream.extend(respan(parse("::core::compile_error!"), first));
            self.stream.extend(respan(parse(&format!("{{ {:?} }}", message.text)), last));
        } else {
            // Nor can it warn, except of a deprecation.
            let text = &message.text;
            let warning = format!(
                "const _: () = {{ #[deprecated(note = {text:?})] const SLANG_WARNING: () = (); SLANG_WARNING }};"
            );
            self.stream.extend(respan(parse(&warning), Span::call_site().located_at(first)));
        }
    }

    /// Makes cargo build again when the file changes.
    pub fn track(&mut self, path: &Path) {
        if let Some(path) = std::path::absolute(path).ok().as_deref().and_then(Path::to_str) {
            self.stream
                .extend(parse(&format!("const _: &[::core::primitive::u8] = ::core::include_bytes!({path:?});")));
        }
    }

    pub fn pieces(&mut self, pieces: &[Piece]) {
        let stream = self.tokens(pieces);
        self.stream.extend(stream);
    }

    fn tokens(&self, pieces: &[Piece]) -> TokenStream {
        let located = |span| Span::call_site().located_at(self.ends(span).0);
        let tokens = |piece: &Piece| match piece {
            Piece::Text(text) => parse(text),
            Piece::Located(text, span) => respan(parse(text), located(*span)),
            Piece::Segment(name, span) => self.segment(name, *span),
            Piece::Block(pieces) => TokenTree::from(Group::new(Delimiter::Brace, self.tokens(pieces))).into(),
        };
        pieces.iter().map(tokens).collect()
    }

    /// A name in a path, which resolves as the user's own token does.
    fn segment(&self, name: &str, span: base::Span) -> TokenStream {
        match self.sources.tokens(span).map(|tokens| &self.originals[tokens.start]) {
            Some(original) if original.to_string().trim_start_matches("r#") == name => {
                proc_macro2::TokenStream::from(original.clone()).into()
            }
            _ => TokenTree::from(Ident::new(name, self.ends(span).0)).into(),
        }
    }

    /// The first and the last of the macro's tokens at `span`, or of the `#include` that leads there.
    fn ends(&self, span: base::Span) -> (Span, Span) {
        let of = |index: usize| self.originals[index].span().unwrap();
        let tokens = self.sources.tokens_or_origin(span);
        tokens.map_or((Span::call_site(), Span::call_site()), |tokens| (of(tokens.start), of(tokens.end - 1)))
    }
}

/// The compiler's own lexer is optimised, as this crate and `proc_macro2` are not.
fn parse(text: &str) -> TokenStream {
    text.parse().unwrap_or_else(|error| {
        let message = format!("inline-slang generated invalid Rust, which is a fault of its own: {error}");
        format!("::core::compile_error!({message:?});").parse().unwrap_or_default()
    })
}

fn respan(stream: TokenStream, span: Span) -> TokenStream {
    let moved = |mut tree: TokenTree| {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        tree.set_span(span);
        tree
    };
    stream.into_iter().map(moved).collect()
}
