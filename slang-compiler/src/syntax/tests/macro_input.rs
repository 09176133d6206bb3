//! Rust's tokens must mean what the same text does.

use crate::syntax::{RustToken, RustTokenKind, Session, TokenPosition, lexer, rust_tokens};
use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

fn flatten(stream: TokenStream, tokens: &mut Vec<RustToken>) {
    let token = |kind, span: Span| {
        let position = TokenPosition { line: span.start().line as u32, column: span.start().column as u32 };
        RustToken { kind, position: Some(position) }
    };
    let punctuation = |character, is_joint| RustTokenKind::Punctuation { character, is_joint };
    for tree in stream {
        match &tree {
            TokenTree::Ident(name) => tokens.push(token(RustTokenKind::Identifier(name.to_string()), tree.span())),
            TokenTree::Literal(text) => tokens.push(token(RustTokenKind::Literal(text.to_string()), tree.span())),
            TokenTree::Punct(mark) => {
                tokens.push(token(punctuation(mark.as_char(), mark.spacing() == Spacing::Joint), tree.span()));
            }
            TokenTree::Group(group) => {
                let [open, close] = match group.delimiter() {
                    Delimiter::Brace => ['{', '}'],
                    Delimiter::Bracket => ['[', ']'],
                    Delimiter::Parenthesis | Delimiter::None => ['(', ')'],
                };
                tokens.push(token(punctuation(open, false), group.span_open()));
                flatten(group.stream(), tokens);
                tokens.push(token(punctuation(close, false), group.span_close()));
            }
        }
    }
}

/// Gives whether the result was marked as a guess.
#[track_caller]
fn assert_same_as_text(source: &str, has_positions: bool) -> bool {
    let mut input = Vec::new();
    flatten(source.parse().expect("Rust can lex it"), &mut input);
    input.iter_mut().for_each(|token| token.position = token.position.filter(|_| has_positions));
    let arena = bumpalo::Bump::new();
    let mut session = Session::new(&arena);
    let (converted, lexed) = (rust_tokens::convert(&mut session, &input), lexer::lex(&mut session, source, 1));
    assert_eq!(super::preprocessed(&mut session, &converted), super::preprocessed(&mut session, &lexed));
    session.sources.is_approximate
}

#[test]
fn pieces_of_numbers_and_operators_are_joined() {
    for has_positions in [true, false] {
        assert_same_as_text(
            "1.f + .5 -.25f * 1.e3 / 1.e-3f, 1.h 2.lf 1. 1.xxx 1..xx 1.5.rr 0x1Fu 1.#INF",
            has_positions,
        );
        assert_same_as_text("a>>=b<<=c->d::e - -f-- != !g&&&h => 'x' \"a\\n\" $for", has_positions);
    }
}

#[test]
fn lines_end_directives() {
    assert_same_as_text("#define A (x) - 1\n#define B(x) -x; #x\n#define C\nint A;\n-B(2) C", true);
}

#[test]
fn lines_are_those_of_the_rust_file() {
    let mut input = Vec::new();
    flatten("#pragma warning(suppress : W0201)\na __LINE__\nb".parse().expect("Rust can lex it"), &mut input);
    let arena = bumpalo::Bump::new();
    let mut session = Session::new(&arena);
    let tokens = rust_tokens::convert(&mut session, &input);
    assert_eq!(super::preprocessed(&mut session, &tokens), "a 2 b");
    assert_eq!(session.sources.tokens(session.sources.warning_rules[0].span), Some(8..10));
}

#[test]
fn conditionals_need_no_positions() {
    let source = "#ifndef A\nint a;\n#endif\n#if defined A || (1 > 0)\n[numthreads(1, 1, 1)]\n#else\nno\n#endif\nvoid";
    assert!(!assert_same_as_text(source, false));
}

#[test]
fn common_definitions_are_inferred_without_positions() {
    let source = "#define SIZE 8 * 8\n#define SQUARE(x) ((x) * (x))\n#define DEBUG\nstruct A { int a[SIZE]; }\n\
                  #define HALF (SIZE / 2)\n[numthreads(HALF, 1, 1)] void f() { SQUARE(2); DEBUG }";
    assert!(assert_same_as_text(source, false));
}
