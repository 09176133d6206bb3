//! What the integration tests share: compiling from memory or from disk, validating, and a bare Vulkan device.

// Each test is a crate of its own, and uses a part of this.
#![allow(dead_code)]

pub mod case;
pub mod compute;
pub mod device;
pub mod values;

use slang_compiler::diagnostic::Diagnostic;
use slang_compiler::driver::{self, Compiled, Options, Report};
use slang_compiler::syntax::{Files, Input, Sources};
use spirv_tools::val::{self, Validator, ValidatorOptions};
use std::path::{Path, PathBuf};
use std::{fs, io};

pub struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }
}

/// Files as paths and contents.
pub struct Memory<'f>(pub &'f [(&'f str, &'f [u8])]);

impl Files for Memory<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let found = self.0.iter().find(|(name, _)| Path::new(name) == path);
        found.map(|(_, bytes)| bytes.to_vec()).ok_or(io::ErrorKind::NotFound.into())
    }
}

/// Compiles the first of `files`. It needs no entry point.
pub fn compile_files(files: &[(&str, &[u8])]) -> Report<Compiled> {
    let input = Input::Text { path: files[0].0.into(), bytes: files[0].1.to_vec() };
    driver::compile(input, &Memory(files), &Options { allows_no_entry: true, ..Options::default() })
}

pub fn compile(source: &str) -> Report<Compiled> {
    compile_files(&[("test.slang", source.as_bytes())])
}

/// The validated module of a source that must compile.
#[track_caller]
pub fn module(source: &str) -> Vec<u32> {
    valid_module(compile(source))
}

#[track_caller]
pub fn valid_module(report: Report<Compiled>) -> Vec<u32> {
    let Some(Compiled { words, .. }) = report.value else { panic!("refused:\n{}", describe_all(&report)) };
    validate(&words).unwrap_or_else(|fault| panic!("{fault}"));
    words
}

/// Runs `spirv-val` for Vulkan 1.2.
pub fn validate(words: &[u32]) -> Result<(), String> {
    let options = ValidatorOptions { scalar_block_layout: true, ..ValidatorOptions::default() };
    let validator = val::create(Some(spirv_tools::TargetEnv::Vulkan_1_2));
    validator.validate(words, Some(options)).map_err(|error| match error.diagnostic {
        Some(diagnostic) => format!("invalid SPIR-V: {}", diagnostic.message),
        None => format!("spirv-val failed; is the package spirv-tools installed? {error}"),
    })
}

/// `path:line:column: code message`, and then any notes and help.
pub fn describe(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let place = sources.locate(diagnostic.span).map(|at| format!("{}:{}:{}: ", at.path.display(), at.line, at.column));
    let mut text = format!("{}{} {}", place.unwrap_or_default(), diagnostic.code, diagnostic.message);
    text.extend(diagnostic.notes.iter().map(|note| format!("; note: {}", note.message)));
    text.extend(diagnostic.help.iter().map(|help| format!("; help: {help}")));
    text
}

pub fn describe_all<T>(report: &Report<T>) -> String {
    report.diagnostics.iter().map(|diagnostic| describe(diagnostic, &report.sources) + "\n").collect()
}

/// Every language test, in order. A folder named `modules` holds the files that tests import.
pub fn language_tests() -> Vec<PathBuf> {
    let (mut tests, mut folders) = (Vec::new(), vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/language")]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).expect("the tests' folder is readable") {
            let path = entry.expect("the tests' folder is readable").path();
            if path.is_dir() && !path.ends_with("modules") {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "slang") {
                tests.push(path);
            }
        }
    }
    tests.sort();
    tests
}
