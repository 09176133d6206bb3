//! The lexer and the preprocessor.

use crate::syntax::{Session, lexer};

#[track_caller]
fn assert_gives(source: &str, expected: &str) {
    let arena = bumpalo::Bump::new();
    let mut session = Session::new(&arena);
    let tokens = lexer::lex(&mut session, source, 1);
    assert_eq!(super::preprocessed(&mut session, &tokens), expected, "{source}");
}

#[test]
fn numbers_end_before_swizzles() {
    assert_gives(
        "1.xxx 1.0.rr 1.f .5e-3h 0x1.8p-2 0xE+1 1.#INF",
        "1 . xxx 1.0 . rr 1.f .5e-3h 0x1.8p-2 0xE + 1 1.#INF",
    );
}

#[test]
fn a_backslash_joins_lines() {
    assert_gives("#define A 1 + \\\n 2\nA to\\\ntal // gone \\\n gone\nkept", "1 + 2 total kept");
}

#[test]
fn a_macro_is_not_expanded_inside_itself() {
    assert_gives("#define a a + b\n#define b a\na b", "a + a a + b");
    assert_gives("#define f(x) x f\nf(1)(2)", "1 f ( 2 )");
    assert_gives("#define id(x) x\n#define me id(me)\nid(id(me))", "me");
}

#[test]
fn an_expansion_may_take_its_arguments_from_what_follows() {
    assert_gives("#define twice(x) x x\n#define alias twice\nalias(1) alias", "1 1 twice");
    assert_gives("#define f(a) a * g\n#define g(a) f(a)\nf(2)(9)", "2 * 9 * g");
}

#[test]
fn arguments_are_expanded_unless_pasted_or_quoted() {
    let macros = "#define N 4\n#define text(x) #x\n#define value(x) text(x)\n#define join(a, b) a ## b\n";
    assert_gives(&format!("{macros}text(N) value(N) join(N, 1) join(, N) join(x, ) join(,)"), "\"N\" \"4\" N1 4 x");
    assert_gives(&format!("{macros}text( a  +\"b\\n\" )"), r#""a +\"b\\n\"""#);
    assert_gives("#define three(a, b, c) a ## b ## c\nthree(x, , z) three(1, ., 5f) three(<, <, =)", "xz 1.5f <<=");
}

#[test]
fn variadic_macros_keep_their_commas() {
    assert_gives("#define call(f, ...) f(__VA_ARGS__)\ncall(g) call(g, 1, (2, 3))", "g ( ) g ( 1 , ( 2 , 3 ) )");
    assert_gives("#define list(items...) { items }\nlist(1, 2)", "{ 1 , 2 }");
}

#[test]
fn skipped_text_need_not_be_slang() {
    assert_gives("#if 0\ndon't @ \"\n#if 1/0\n#bad\n#else\n#endif\n#elif 1\nyes\n#elif 1/0\n#else\nno\n#endif", "yes");
}

#[test]
fn conditions_follow_c() {
    for condition in [
        "1 + 2 * 3 == 7 && (1 << 4) >> 2 >= 4",
        "defined A && !defined(B) && HAS_A",
        "-1 < 0 && ~0 == -1 && 7 % 4 == 3",
        "1 || 1 / 0",
        "A > 1 ? 0x10 == 16 : 0",
        "(A) - 2 == 0",
    ] {
        assert_gives(&format!("#define A 2\n#define HAS_A defined(A)\n#if {condition}\nyes\n#endif"), "yes");
    }
}

#[test]
fn directives_may_stand_among_arguments() {
    assert_gives("#define f(x) [x]\nf(\n#ifdef f\n1\n#else\n2\n#endif\n)", "[ 1 ]");
}
