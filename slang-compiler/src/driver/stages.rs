//! The stages, each of which runs only if those before it found no error.

use super::{Compiled, Options, Report, has_errors};
use crate::base::Span;
use crate::check::{self, EntryPoint, Program};
use crate::diagnostic::syntax as report;
use crate::ir::{self, MatrixLayout};
use crate::layout::{self, Layout};
use crate::specialize::{self, Origins, Specialized};
use crate::spirv;
use crate::syntax::{Files, Input, Session};
use bumpalo::Bump;

/// A program that is ready for the emitter.
pub struct Lowered {
    /// Optimised. Its entry points are in the order asked for.
    pub module: ir::Module,
    pub origins: Origins,
    pub layout: Layout,
}

pub(super) fn check<T>(
    input: Input,
    files: &dyn Files,
    options: &Options,
    then: impl for<'a> FnOnce(&mut Program<'a>) -> T,
) -> Report<T> {
    let arena = Bump::with_capacity(1 << 18);
    let mut session = Session::new(&arena);
    let is_macro = matches!(input, Input::Tokens(_));
    let modules = session.load(input, files, &options.source);
    let entries = options.entries.iter().map(|entry| (session.parse_name(&entry.name), entry.stage)).collect();
    let mut diagnostics = std::mem::take(&mut session.diagnostics);
    if has_errors(&diagnostics) {
        return Report { value: None, diagnostics, sources: session.sources };
    }
    let mut program =
        check::check(session, modules, &check::Options { entries, check_library: options.check_library, is_macro });
    let value = (!has_errors(&program.diagnostics)).then(|| then(&mut program));
    diagnostics.append(&mut program.session.diagnostics);
    diagnostics.append(&mut program.diagnostics);
    Report { value, diagnostics, sources: program.session.sources }
}

/// Specialises, optimises and lays out what `entries` reach. Faults go to the program's diagnostics.
pub fn lower<'a>(program: &mut Program<'a>, entries: &[EntryPoint<'a>], options: &Options) -> Option<Lowered> {
    let major = if options.layout.row_major { MatrixLayout::RowMajor } else { MatrixLayout::ColumnMajor };
    let Specialized { mut module, origins } = specialize::specialize(program, entries, major)?;
    let diagnostics = &mut program.diagnostics;
    ir::optimize(&mut module, ir::Options { clamp_indices: options.layout.hosted }, diagnostics);
    if has_errors(diagnostics) {
        return None;
    }
    let layout = layout::lay_out(&module, &options.layout, diagnostics);
    (!has_errors(diagnostics)).then_some(Lowered { module, origins, layout })
}

pub(super) fn generate(program: &mut Program<'_>, options: &Options) -> Option<Compiled> {
    let entries = program.entry_points.clone();
    let Lowered { module, layout, .. } = lower(program, &entries, options)?;
    let reflection = options.wants_reflection.then(|| layout::reflection_json(&module, &layout));
    if entries.is_empty() && options.allows_no_entry {
        return Some(Compiled { words: Vec::new(), reflection });
    }
    if let Some(minor @ ..5) = options.spirv_minor_version {
        program.diagnostics.push(report::older_spirv(Span::NONE, &minor));
    }
    let indices: Vec<_> = (0..entries.len()).collect();
    let emitter = spirv::Options { keep_entry_names: options.keep_entry_names };
    let words = spirv::emit(&module, &layout, &indices, &emitter, &mut program.diagnostics).words;
    Some(Compiled { words, reflection })
}
