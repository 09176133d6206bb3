//! Runs each `.slang` file under `tests/language` as one test. `tests/language/README.md` says how to write one.
//!
//! `cargo test --test language -- PART` runs those whose paths hold `PART`.

mod support;

use slang_compiler::driver::{self, Compiled, Report};
use slang_compiler::syntax::Input;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use support::case::{Case, Expected};
use support::{Disk, compute};

fn main() -> ExitCode {
    let (flags, filters): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|argument| argument.starts_with('-'));
    if flags.iter().any(|flag| flag == "--ignored") {
        return ExitCode::SUCCESS;
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/language");
    let (mut passed, mut failures) = (0, Vec::new());
    for path in support::language_tests() {
        let name = path.strip_prefix(&root).unwrap_or(&path).to_string_lossy().replace('\\', "/");
        if !filters.is_empty() && !filters.iter().any(|filter| name.contains(filter)) {
            continue;
        }
        if flags.iter().any(|flag| flag == "--list") {
            println!("{name}: test");
            continue;
        }
        // The name comes first, in case the driver ends the process.
        print!("test {name} ... ");
        std::io::stdout().flush().expect("the standard output is open");
        let outcome = run(&path);
        println!("{}", if outcome.is_ok() { "ok" } else { "FAILED" });
        match outcome {
            Ok(()) => passed += 1,
            Err(fault) => failures.push(format!("\n---- {name} ----\n{}\n", fault.trim_end())),
        }
    }
    println!("{}\n{passed} language tests passed; {} failed", failures.concat(), failures.len());
    if failures.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn run(path: &Path) -> Result<(), String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    let case = Case::parse(path, &String::from_utf8_lossy(&bytes))?;
    let report = driver::compile(Input::Text { path: path.to_owned(), bytes }, &Disk, &case.options);
    check_diagnostics(&case, &report)?;
    let Some(Compiled { words, .. }) = report.value else {
        let needs_module = !case.results.is_empty() || !case.assembly.is_empty() || case.declared.is_some();
        return if needs_module { Err("the test expects both an error and a module".into()) } else { Ok(()) };
    };
    if !words.is_empty() {
        support::validate(&words)?;
    }
    check_module(&case, &words)?;
    if case.results.is_empty() {
        return Ok(());
    }
    let buffers = case.dispatch.run(&words)?;
    case.results.iter().try_for_each(|(slot, values)| {
        values.compare(&buffers[slot], case.tolerance).map_err(|fault| format!("buffer {}:{}: {fault}", slot.0, slot.1))
    })
}

/// Each mark must be met, and each error marked. A diagnostic in another file counts for the line that leads there.
fn check_diagnostics(case: &Case, report: &Report<Compiled>) -> Result<(), String> {
    let (mut unmet, mut faults): (Vec<&Expected>, _) = (case.diagnostics.iter().collect(), String::new());
    for diagnostic in &report.diagnostics {
        let mut span = diagnostic.span;
        while let Some(file) = report.sources.file(span).filter(|file| file.origin != Default::default()) {
            span = file.origin;
        }
        let line = report.sources.locate(span).map(|location| location.line);
        let text = support::describe(diagnostic, &report.sources);
        let meets = |expected: &&Expected| {
            line.is_none_or(|line| line == expected.line)
                && expected.is_error == diagnostic.is_error()
                && expected.code.as_ref().is_none_or(|code| code == diagnostic.code)
                && text.contains(&expected.text)
        };
        match unmet.iter().position(meets).filter(|_| diagnostic.code != "E0000") {
            Some(index) => _ = unmet.remove(index),
            None if diagnostic.is_error() || case.forbids_warnings => faults += &format!("not expected: {text}\n"),
            None => {}
        }
    }
    faults.extend(unmet.iter().map(|expected| format!("not reported: {expected:?}\n")));
    if faults.is_empty() { Ok(()) } else { Err(faults) }
}

fn check_module(case: &Case, words: &[u32]) -> Result<(), String> {
    let declared = compute::declared_slots(words);
    if let Some((set, binding)) = case.declared.iter().flatten().find(|slot| !declared.contains(slot)) {
        return Err(format!("the module does not declare {set}:{binding}, but {declared:?}"));
    }
    if case.assembly.is_empty() {
        return Ok(());
    }
    let assembly = slang_compiler::spirv::disassemble(words);
    let plain = assembly.split_whitespace().collect::<Vec<_>>().join(" ");
    match case.assembly.iter().find(|(text, is_wanted)| plain.contains(text) != *is_wanted) {
        Some((text, true)) => Err(format!("the module lacks `{text}`:\n{assembly}")),
        Some((text, false)) => Err(format!("the module has `{text}`:\n{assembly}")),
        None => Ok(()),
    }
}
