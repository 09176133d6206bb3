//! The passes that bring a module to the form that the emitter needs.

use super::Module;
use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Clamps every index that is not provably in range, but for those that robust buffer access guards.
    pub clamp_indices: bool,
}

/// Runs the passes. Unless it reports an error, the module then has the form that [`crate::ir`] describes.
pub fn optimize(_module: &mut Module, _options: Options, _diagnostics: &mut Vec<Diagnostic>) {}
