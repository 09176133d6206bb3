//! Stands for `stages.rs` until the later stages are there.
use super::{Compiled, Options, Report, has_errors};
use crate::check;
pub use crate::check::Program;
use crate::syntax::{Files, Input, Session};
use bumpalo::Bump;
pub struct Lowered;
pub fn lower() {}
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

pub(super) fn generate(_: &mut Program<'_>, _: &Options) -> Option<Compiled> {
    Some(Compiled::default())
}
