//! The standard library as a whole, and how little of it a compilation reads.

use slang_compiler::driver::{self, Options};
use slang_compiler::library;
use slang_compiler::syntax::ast::{Decl, DeclKind, Expr, ExprKind};
use slang_compiler::syntax::{Files, Input, Session};
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::Path;

struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Err(io::ErrorKind::NotFound.into())
    }
}

#[test]
fn every_declaration_checks() {
    let input = Input::Text { path: "empty.slang".into(), bytes: Vec::new() };
    let report = driver::analyze(input, &NoFiles, &Options { check_library: true, ..Options::default() }, |_| ());
    let faults = report.diagnostics.iter().map(|fault| {
        let place = report.sources.locate(fault.span).map(|at| format!("{}:{}: ", at.path.display(), at.line));
        format!("{}{}\n", place.unwrap_or_default(), fault.message)
    });
    let faults: String = faults.collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn the_index_agrees_with_the_parser() {
    let arena = bumpalo::Bump::new();
    let mut session = Session::new(&arena);
    let mut chunks = BTreeMap::new();
    for key in library::keys() {
        for entry in session.library(key) {
            chunks.entry(entry.chunk).or_insert((entry.decl, BTreeSet::new())).1.insert(key.to_owned());
        }
    }
    assert_eq!(session.diagnostics, []);
    assert_eq!(chunks.len(), library::chunk_count(), "some declaration has no key");
    for (decl, indexed) in chunks.into_values() {
        assert_eq!(indexed, keys(decl, &mut session));
    }
}

fn keys(decl: &Decl<'_>, session: &mut Session<'_>) -> BTreeSet<String> {
    let DeclKind::Extension { target, bases, members } = decl.kind else { return [decl.name.as_str().into()].into() };
    let is_named = matches!(target.kind, ExprKind::Name(_) | ExprKind::Generic { .. });
    let owner = if is_named && library::contains(head(target)) { head(target) } else { "" };
    let is_alias = session.library(owner).iter().any(|entry| matches!(entry.decl.kind, DeclKind::Alias(_)));
    assert!(!is_alias, "an extension of the library must name a struct, not the alias `{owner}`");
    let members = members.iter().map(|member| format!("{owner}.{}", member.name.symbol));
    members.chain(bases.iter().map(|base| format!(":{}", head(base)))).collect()
}

fn head<'a>(ty: &Expr<'a>) -> &'a str {
    match ty.kind {
        ExprKind::Name(name) => name.as_str(),
        ExprKind::Generic { base, .. } => head(base),
        _ => panic!("an extension of the library must name its interfaces plainly: {ty:?}"),
    }
}

/// `kind`, a constructor and `+=` are also in the library, for types that this program does not use.
#[test]
fn a_program_pays_only_for_what_it_names() {
    let source = "struct Cell { int kind; float size; __init(float x) { kind = 0; size = sqrt(x); } }
        RWStructuredBuffer<Cell> cells;
        [shader(\"compute\")] [numthreads(1, 1, 1)] void main() { cells[0] = Cell(2); cells[0].kind += 1; }";
    let input = Input::Text { path: "small.slang".into(), bytes: source.into() };
    let report = driver::analyze(input, &NoFiles, &Options::default(), |program| {
        let from_library = program.decls.iter().filter(|decl| decl.module.is_none() && decl.parent.is_none());
        Vec::from_iter(from_library.map(|decl| decl.name.as_str().to_owned()))
    });
    let read = report.value.expect("the program checks");
    assert!(read.iter().any(|name| name == "sqrt") && read.len() < 16, "{read:?}");
}
