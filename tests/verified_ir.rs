//! The IR of every language test that compiles is well formed, before the passes and after them.

mod support;

use slang_compiler::check::Program;
use slang_compiler::driver::{self, Options};
use slang_compiler::syntax::Input;
use slang_compiler::{ir, specialize};
use std::fs;
use std::path::{Path, PathBuf};

/// None if the program has errors.
fn verify(program: &mut Program<'_>) -> Option<Result<(), String>> {
    let entries = program.entry_points.clone();
    let mut module = specialize::specialize(program, &entries, ir::MatrixLayout::RowMajor)?.module;
    let before = ir::verify(&module);
    let mut errors = Vec::new();
    ir::optimize(&mut module, ir::Options { clamp_indices: true }, &mut errors);
    errors.is_empty().then(|| before.and_then(|()| ir::verify_optimized(&module)))
}

#[test]
fn the_language_tests_give_well_formed_ir() {
    let mut pending = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/language")];
    let (mut verified, mut faults) = (0, Vec::<(PathBuf, String)>::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "slang") {
            let input = Input::Text { path: path.clone(), bytes: fs::read(&path).unwrap() };
            match driver::analyze(input, &support::Disk, &Options::default(), verify).value.flatten() {
                Some(Ok(())) => verified += 1,
                Some(Err(fault)) => faults.push((path, fault)),
                None => {}
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(verified > 50, "only {verified} programs were verified");
}
