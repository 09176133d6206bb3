//! Files as people save them give the same module as clean ones, and errors at the same lines and columns.

mod support;

/// `COMMENT` and `VALUE` are replaced.
const SHADER: &str = "// COMMENT
RWStructuredBuffer<int> output; /* COMMENT */
#define TWICE(x) \\
    (2 * (x))
[shader(\"compute\")] [numthreads(1, 1, 1)]
void main()
{
    output[0] = TWICE(3) + VALUE;
}
";

#[track_caller]
fn assert_reads_as_clean(save: impl Fn(&str) -> Vec<u8>) {
    let compile = |bytes: &[u8]| support::compile_files(&[("test.slang", bytes)]);
    let good = SHADER.replace("VALUE", "1");
    assert_eq!(support::valid_module(compile(&save(&good))), support::module(&good));
    let included =
        support::compile_files(&[("test.slang", b"#include \"saved.slang\""), ("saved.slang", &save(&good))]);
    assert_eq!(support::valid_module(included), support::module(&good));

    let faults = support::describe_all(&compile(&save(&SHADER.replace("VALUE", "]"))));
    assert!(faults.starts_with("test.slang:8:28: E0100") && faults.lines().count() == 1, "{faults}");
}

fn with_comment(text: &str, comment: &[u8]) -> Vec<u8> {
    text.split("COMMENT").map(str::as_bytes).collect::<Vec<_>>().join(comment)
}

#[test]
fn a_byte_order_mark() {
    assert_reads_as_clean(|text| format!("\u{FEFF}{text}").into());
}

#[test]
fn utf_16() {
    for mark in ["\u{FEFF}", ""] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let dress = |text: &str| mark.to_owned() + &text.replace("COMMENT", "größer 😀").replace('\n', "\r\n");
            assert_reads_as_clean(|text| dress(text).encode_utf16().flat_map(bytes).collect());
        }
    }
}

#[test]
fn line_ends() {
    assert_reads_as_clean(|text| text.replace('\n', "\r\n").into());
    assert_reads_as_clean(|text| text.replace('\n', "\r").into());
    assert_reads_as_clean(|text| text.trim_end().into());
}

#[test]
fn windows_1252_in_comments() {
    assert_reads_as_clean(|text| with_comment(text, b"\x93d\xE9grad\xE9\x94 \xA9 90\xB0"));
}

#[test]
fn shift_jis_in_comments() {
    // The last character's second byte is that of a backslash, which must not join the next line to the comment.
    assert_reads_as_clean(|text| with_comment(text, b"\x90\x46\x82\xCC\x95\x5C"));
}

#[test]
fn tabs_and_other_spaces() {
    assert_reads_as_clean(|text| text.replace(' ', "\t").into());
    assert_reads_as_clean(|text| text.replace(" = ", "\u{A0}=\u{A0}").into());
}

#[test]
fn columns_count_characters() {
    assert!(support::describe_all(&support::compile("/* größe */\tint 1;")).starts_with("test.slang:1:17: "));
}

#[test]
fn paths_with_spaces_accents_and_backslashes() {
    let shader = SHADER.replace("VALUE", "1");
    for directive in [
        r#"#include "mes ombres/dégradé.slang""#,
        r#"#include "mes ombres\dégradé.slang""#,
        r#"#include ".\\mes ombres\\dégradé.slang""#,
        "#include <mes ombres/dégradé.slang>",
    ] {
        let files = [("é t/a.slang", directive.as_bytes()), ("é t/mes ombres/dégradé.slang", shader.as_bytes())];
        assert_eq!(support::valid_module(support::compile_files(&files)), support::module(&shader), "{directive}");
    }
}
