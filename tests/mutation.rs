//! Whatever the input, the compiler gives either diagnostics or valid SPIR-V.
//!
//! The inputs are the language tests with a few tokens changed. `MUTATIONS=100000 SEED=7` searches further.

mod support;

use fastrand::Rng;
use slang_compiler::driver;
use slang_compiler::syntax::Input;
use std::collections::HashSet;
use support::case::Case;

const PIECES: &[&str] = &[
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "<",
    ">",
    ",",
    ";",
    ":",
    ".",
    "=",
    "-",
    "*",
    "&",
    "0",
    "-1",
    "4294967295",
    "1.5",
    "{}",
    "void",
    "bool",
    "half",
    "float3",
    "uint64_t",
    "float2x2",
    "int[2]",
    "This",
    "this",
    "none",
    "static",
    "const",
    "inout",
    "out",
    "uniform",
    "each",
    "expand",
    "break",
    "continue",
    "return",
    "defer",
    "\n#if 0\n",
    "\n#endif\n",
    "\"",
];

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Name,
    Number,
    Other,
}

fn class(piece: &str) -> Class {
    match piece.chars().next() {
        Some('0'..='9') => Class::Number,
        Some(first) if first.is_alphabetic() || first == '_' => Class::Name,
        _ => Class::Other,
    }
}

/// Words and single characters, each with the space after it. Comments are left out.
fn pieces(source: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    for line in source.split_inclusive('\n') {
        let mut rest = line.split("//").next().unwrap_or(line).trim_start();
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|next: char| !next.is_alphanumeric() && next != '_').unwrap_or(rest.len());
            let after = rest[word.max(first.len_utf8())..].trim_start();
            pieces.push(&rest[..rest.len() - after.len()]);
            rest = after;
        }
        pieces.extend(line.contains("//").then_some("\n"));
    }
    pieces
}

/// Most changes put like for like, so that many inputs get past the parser and the checker.
fn mutate(source: &str, random: &mut Rng) -> String {
    let mut pieces: Vec<String> = pieces(source).into_iter().map(str::to_owned).collect();
    for _ in 0..random.usize(1..=2) {
        let at = random.usize(..pieces.len());
        let alike: Vec<_> = pieces.iter().filter(|piece| class(piece) == class(&pieces[at])).collect();
        let statement_end =
            |from: usize| (from..pieces.len()).find(|&end| pieces[end].starts_with(';')).unwrap_or(from);
        let statement = statement_end(at) + 1..=statement_end((statement_end(at) + 1).min(pieces.len() - 1));
        match random.u8(..10) {
            0 => pieces[at].clear(),
            1 => pieces.insert(at, format!("{} ", PIECES[random.usize(..PIECES.len())])),
            2 => pieces[at] = format!("{} ", PIECES[random.usize(..PIECES.len())]),
            3 | 4 if !statement.is_empty() => {
                let (moved, to) = (pieces[statement.clone()].concat(), statement_end(random.usize(..pieces.len())));
                if random.bool() {
                    pieces[statement].iter_mut().for_each(String::clear);
                }
                pieces[to] += &moved;
            }
            _ => pieces[at] = format!("{} ", alike[random.usize(..alike.len())]),
        }
    }
    pieces.concat()
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

#[test]
fn mutated_tests_give_diagnostics_or_valid_modules() {
    let (tests, mut random) = (support::language_tests(), Rng::with_seed(setting("SEED", 1)));
    let (mut modules, mut faults) = (HashSet::new(), Vec::new());
    for round in 0..setting("MUTATIONS", 1_500) {
        let path = &tests[random.usize(..tests.len())];
        let original = std::fs::read_to_string(path).unwrap();
        let (case, source) = (Case::parse(path, &original).unwrap(), mutate(&original, &mut random));
        let input = Input::Text { path: path.clone(), bytes: source.clone().into() };
        let report = driver::compile(input, &support::Disk, &case.options);
        let fault = match &report.value {
            Some(compiled) if compiled.words.is_empty() || !modules.insert(compiled.words.clone()) => None,
            Some(compiled) => support::validate(&compiled.words).err(),
            None if report.diagnostics.iter().all(|error| !error.is_error()) => Some("no module and no error".into()),
            None => report.diagnostics.iter().find(|error| error.code == "E0000").map(|error| error.message.clone()),
        };
        if let Some(fault) = fault {
            let kept = format!("{}/mutation-{round}.slang", env!("CARGO_TARGET_TMPDIR"));
            std::fs::write(&kept, source).unwrap();
            faults.push(format!("{kept}, from {}: {fault}", path.display()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(modules.len() > 20, "only {} inputs got through the compiler", modules.len());
}
