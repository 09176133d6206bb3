//! `inline-slangc`: compiles Slang to SPIR-V, and takes slangc's flags.

mod arguments;
mod heap;
mod output;
mod render;

use arguments::{Action, Job, Target};
use slang_compiler::driver::{self, Compiled};

use slang_compiler::spirv;
use slang_compiler::syntax::{Files, Input, Sources};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

#[global_allocator]
static HEAP: heap::Heap = heap::Heap;

fn main() -> ExitCode {
    let outcome = arguments::parse(env::args_os().skip(1)).and_then(|action| match action {
        Action::Help => output::print(include_str!("help.txt").as_bytes()).map(|()| true),
        Action::Version => output::print(concat!(env!("CARGO_PKG_VERSION"), "\n").as_bytes()).map(|()| true),
        Action::Compile(job) => run(&job),
    });
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(message) => {
            render::failure(&message);
            ExitCode::FAILURE
        }
    }
}

/// Whether the shader compiled. An `Err` is a failure outside the shader.
fn run(job: &Job) -> Result<bool, String> {
    let report = driver::compile(read_input(&job.input)?, &Disk, &job.options);
    render::diagnostics(&report.diagnostics, &report.sources, job.color);
    let Some(compiled) = report.value else { return Ok(false) };
    write_outputs(job, &compiled, &report.sources)?;
    Ok(true)
}

fn read_input(path: &Path) -> Result<Input, String> {
    let mut bytes = Vec::new();
    let (path, outcome) = if path == Path::new("-") {
        (Path::new("<stdin>"), io::stdin().read_to_end(&mut bytes))
    } else {
        (path, fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)))
    };
    outcome.map_err(|error| format!("cannot read `{}`: {error}", path.display()))?;
    Ok(Input::Text { path: path.to_owned(), bytes })
}

/// The module comes last, so that a build system that finds it new finds the other files new too.
fn write_outputs(job: &Job, compiled: &Compiled, sources: &Sources) -> Result<(), String> {
    if let (Some(path), Some(json)) = (&job.reflection, &compiled.reflection) {
        output::write(path, json.as_bytes())?;
    }
    if let (Some(path), Some(target)) = (&job.depfile, &job.output) {
        let read = sources.files().iter().skip(usize::from(job.input == Path::new("-")));
        let rule = output::dependencies(target, read.map(|file| Disk.identity(&file.path)))?;
        output::write(path, rule.as_bytes())?;
    }
    let bytes = match job.target {
        None => return Ok(()),
        Some(Target::Binary) => compiled.words.iter().flat_map(|word| word.to_le_bytes()).collect(),
        Some(Target::Assembly) => spirv::disassemble(&compiled.words).into_bytes(),
    };
    output::write(job.output.as_deref().unwrap_or(Path::new("-")), &bytes)
}

struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }
}
