//! `docs/errors.md` is made from the tables of diagnostics, and each of its examples draws its code.
//!
//! After a table has changed, `UPDATE=1 cargo test --test errors_page` writes the page again.

mod support;

use slang_compiler::diagnostic::{self, Kind};
use slang_compiler::syntax::limits;
use std::fmt::Write;

const STAGES: [(&str, &[Kind]); 7] = [
    ("Reading and parsing", diagnostic::syntax::KINDS),
    ("Checking", diagnostic::check::KINDS),
    ("Specialising", diagnostic::specialize::KINDS),
    ("Optimising", diagnostic::ir::KINDS),
    ("Layout", diagnostic::layout::KINDS),
    ("SPIR-V", diagnostic::spirv::KINDS),
    ("The macro's bindings", diagnostic::host::KINDS),
];

const INTRODUCTION: &str = "# Errors and warnings

<!-- Made from slang-compiler/src/diagnostic by `UPDATE=1 cargo test --test errors_page`. -->

Each diagnostic has a code, the same in cargo and in `inline-slangc`, whose meaning never changes. `E` is an error and
`W` a warning, which [can be silenced](slangc.md#warnings). A test compiles each example below and checks that it draws
its code. A code has no example where no single short file can draw it.
";

fn kinds() -> impl Iterator<Item = &'static Kind> {
    STAGES.iter().flat_map(|(_, kinds)| *kinds)
}

/// The example, and what the compiler says of it.
fn section(kind: &Kind) -> Result<String, String> {
    let mut title = kind.title.chars();
    let title: String = title.next().into_iter().flat_map(char::to_uppercase).chain(title).collect();
    let mut text = format!("\n### {}\n\n{title}.\n", kind.code);
    if kind.example.is_empty() {
        return Ok(text);
    }
    let report = support::compile(kind.example);
    let is_only_error = report.diagnostics.iter().all(|other| other.code == kind.code || !other.is_error());
    let drawn = report.diagnostics.iter().find(|drawn| drawn.code == kind.code).filter(|_| is_only_error);
    let drawn =
        drawn.ok_or_else(|| format!("the example of {} draws:\n{}\n", kind.code, support::describe_all(&report)))?;
    let severity = if drawn.is_error() { "error" } else { "warning" };
    write!(text, "\n```slang\n{}\n```\n\n```text\n{severity}: {}\n", kind.example, drawn.message).unwrap();
    text.extend(drawn.help.iter().map(|help| format!("help: {help}\n")));
    Ok(text + "```\n")
}

fn source_limits() -> String {
    let rows = [
        ("Brackets, blocks, prefix operators and declarations inside one another", limits::NESTING as usize),
        ("Links in a chain such as `a + b + c` or `else if`", limits::TREE_DEPTH as usize),
        ("Macros inside the expansions or arguments of others", limits::MACRO_DEPTH),
        ("Parameters of a macro", limits::MACRO_PARAMETERS),
        ("Tokens that macros and repeated includes read and produce", limits::EXPANDED_TOKENS),
        ("Files that include or import one another in a chain", limits::INCLUDE_DEPTH),
        ("Tokens in a file", limits::TOKENS),
        ("MiB of source", limits::SOURCE_BYTES >> 20),
        ("Syntax errors reported", limits::ERRORS),
    ];
    let rows: String = rows.iter().map(|(what, limit)| format!("| {what} | {limit} |\n")).collect();
    format!(
        "\n## Limits on source\n\nPast one of these the error is [E0040](#e0040).\n\n| What | Limit |\n|---|---|\n{rows}"
    )
}

#[test]
fn each_code_has_one_meaning() {
    let mut codes = std::collections::HashSet::new();
    for kind in kinds() {
        assert!(codes.insert(kind.code), "{} is declared twice", kind.code);
    }
}

#[test]
fn each_example_draws_its_code() {
    let faults: String = kinds().filter_map(|kind| section(kind).err()).collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn the_page_is_current() {
    let mut page = INTRODUCTION.to_owned();
    for (stage, kinds) in STAGES {
        page += &format!("\n## {stage}\n");
        page.extend(kinds.iter().filter_map(|kind| section(kind).ok()));
    }
    page += &source_limits();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/errors.md");
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    let written = std::fs::read_to_string(path).unwrap_or_default().replace("\r\n", "\n");
    assert!(written == page, "docs/errors.md is out of date; run `UPDATE=1 cargo test --test errors_page`");
}
