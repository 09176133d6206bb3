//! Stands for `stages.rs` until the checker is there.
#![allow(dead_code, unused_imports)]
use super::{Compiled, Options, Report};
use crate::syntax::{Files, Input, Session};
pub struct Lowered;
pub fn lower() {}
pub struct Program<'a>(&'a ());
pub(super) fn check<T>(
    input: Input,
    files: &dyn Files,
    options: &Options,
    then: impl for<'a> FnOnce(&mut Program<'a>) -> T,
) -> Report<T> {
    let arena = bumpalo::Bump::new();
    let mut session = Session::new(&arena);
    session.load(input, files, &options.source);
    Report { value: Some(then(&mut Program(&()))), diagnostics: session.diagnostics, sources: session.sources }
}
pub(super) fn generate(_: &mut Program<'_>, _: &Options) -> Option<Compiled> {
    Some(Compiled::default())
}
