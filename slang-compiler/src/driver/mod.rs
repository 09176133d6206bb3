//! Runs the stages in order.

mod guard;
mod stages;
mod warnings;

pub use stages::{Lowered, lower};

use crate::base::{Span, Stage};
use crate::check::Program;
use crate::diagnostic::{Diagnostic, syntax as report};
use crate::layout;
use crate::syntax::{Files, Input, SourceOptions, Sources, WarningAction};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub source: SourceOptions,
    /// If there are none, the entry points are those that the root module marks or instantiates.
    pub entries: Vec<Entry>,
    /// `hosted` also clamps indices.
    pub layout: layout::Options,
    /// A lone entry point keeps its name in the module, rather than becoming `main`.
    pub keep_entry_names: bool,
    /// What to do with a warning, named by its code, by slangc's number for it, or as `all`. The last that applies
    /// counts, and a `#pragma warning` overrides them all.
    pub warnings: Vec<(String, WarningAction)>,
    /// The minor version of SPIR-V that a profile asks for. One that is too old draws a warning.
    pub spirv_minor_version: Option<u8>,
    /// A program without entry points is no error, and gives no words.
    pub allows_no_entry: bool,
    pub wants_reflection: bool,
    /// Also checks all of the standard library.
    pub check_library: bool,
}

/// An entry point that is asked for by name.
#[derive(Clone, Debug)]
pub struct Entry {
    /// With its generic arguments, if it has any: `blur<float, 3>`.
    pub name: String,
    pub stage: Option<Stage>,
}

/// What a run gives.
#[derive(Debug)]
pub struct Report<T> {
    /// Absent if, and only if, one of the diagnostics is an error.
    pub value: Option<T>,
    pub diagnostics: Vec<Diagnostic>,
    /// What the diagnostics' spans refer to, and the files that were read.
    pub sources: Sources,
}

impl<T> Report<Option<T>> {
    /// The report of stages that give nothing after an error. One that gave up in silence is our own fault.
    pub(crate) fn flatten(self) -> Report<T> {
        let Report { value, mut diagnostics, sources } = self;
        if matches!(value, Some(None)) {
            diagnostics.push(report::internal(Span::NONE, &"a stage failed without saying why"));
        }
        Report { value: value.flatten(), diagnostics, sources }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Compiled {
    /// One SPIR-V module with all the entry points.
    pub words: Vec<u32>,
    /// JSON in slangc's shape, if it was asked for.
    pub reflection: Option<String>,
}

/// Compiles the entry points of `input` to one module.
pub fn compile(input: Input, files: &dyn Files, options: &Options) -> Report<Compiled> {
    analyze(input, files, options, |program| stages::generate(program, options)).flatten()
}

/// Checks `input`, and unless it has errors calls `then`, which may add to the program's diagnostics.
///
/// All of it runs on a thread whose stack is large enough for the compiler's limits. A panic there becomes one error.
pub fn analyze<T: Send>(
    input: Input,
    files: &dyn Files,
    options: &Options,
    then: impl for<'a> FnOnce(&mut Program<'a>) -> T + Send,
) -> Report<T> {
    guard::run(move || {
        let mut report = stages::check(input, files, options, then);
        warnings::apply(&mut report.diagnostics, &options.warnings, &report.sources);
        if has_errors(&report.diagnostics) {
            report.value = None;
        }
        report
    })
}

fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_silent_failure_becomes_an_error() {
        let silent = super::Report { value: Some(None::<()>), diagnostics: Vec::new(), sources: Default::default() };
        assert_eq!(silent.flatten().diagnostics[0].code, "E0000");
    }
}
