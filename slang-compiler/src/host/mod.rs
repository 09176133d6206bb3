//! Describes a program as Rust items, for the macro to print: types, entry points, and where each argument goes.
//!
//! Rust types come from the checked program, so that generics stay generic. Every number comes from the layout, and
//! each binding carries a [`Check`] that the two agree.

mod arguments;
mod bindings;
mod cases;
mod checks;
mod entry;
mod generics;
mod items;
mod model;
mod names;
mod placed;
mod resources;
mod types;
mod vertex;

pub use model::*;

use crate::base::{Map, Set, Span};
use crate::check::{DeclId, DeclKind, Program, Ty};
use crate::diagnostic::{Diagnostic, host as errors};
use crate::driver::{self, Lowered, Report};
use crate::specialize::Origins;
use crate::syntax::{Files, Input, RustToken, SourceOptions};
use crate::{ir, layout};

/// Compiles the tokens of one `slang!` block: each entry point to a module of its own, with what our runtime adds.
pub fn compile(tokens: Vec<RustToken>, files: &dyn Files, source: SourceOptions) -> Report<Bindings> {
    let layout = layout::Options { hosted: true, ..Default::default() };
    let options = driver::Options { source, layout, allows_no_entry: true, ..Default::default() };
    let Report { value, diagnostics, sources } = driver::analyze(Input::Tokens(tokens), files, &options, |program| {
        let entries = program.entry_points.clone();
        let lowered = driver::lower(program, &entries, &options)?;
        Some(describe(program, &lowered))
    });
    Report { value: value.flatten(), diagnostics, sources }
}

fn describe(program: &mut Program<'_>, lowered: &Lowered) -> Bindings {
    let mut describer = Describer {
        program,
        module: &lowered.module,
        origins: &lowered.origins,
        layout: &lowered.layout,
        bindings: Bindings::default(),
        known: Map::default(),
        concrete_only: Set::default(),
        projections: Vec::new(),
        traits: Vec::new(),
        scope: Scope::default(),
        span: Span::NONE,
        steps: 0,
        placed: placed::Table::default(),
        scratch_types: ir::Types::default(),
    };
    if describer.program.entry_points.is_empty() && describer.program.generic_entry_points.is_empty() {
        describer.all_types();
    }
    describer.entry_points();
    describer.check_item_names();
    describer.bindings
}

/// Why a Slang type has no Rust type.
#[derive(Clone, Copy, Debug)]
enum Fault {
    /// Rust cannot say it in terms of generic parameters, but can for each instance.
    Generic,
    /// The type that is at fault, and the rest of a sentence about it.
    Unsupported(Ty, &'static str),
    /// An error has been reported.
    Reported,
}

type Result<T> = std::result::Result<T, Fault>;

/// The item whose fields are being described.
#[derive(Default)]
struct Scope {
    generics: Vec<Generic>,
    /// Each associated type that they go through, with its generic `This`.
    projections: Vec<(DeclId, Ty)>,
}

struct Describer<'p, 'a> {
    program: &'p mut Program<'a>,
    module: &'p ir::Module,
    origins: &'p Origins,
    layout: &'p layout::Layout,
    bindings: Bindings,
    known: Map<items::Source, usize>,
    /// The generics that cannot be one Rust item.
    concrete_only: Set<DeclId>,
    /// For each item, its scope's projections.
    projections: Vec<Vec<(DeclId, Ty)>>,
    /// For each trait, its associated type.
    traits: Vec<DeclId>,
    scope: Scope,
    /// The parameter or entry point that is being described.
    span: Span,
    /// How many types have been mapped for the current entry point.
    steps: u32,
    placed: placed::Table,
    scratch_types: ir::Types,
}

impl Describer<'_, '_> {
    /// A block without entry points exists for its types, so it gives each that Rust can have.
    fn all_types(&mut self) {
        let root = self.program.decls.iter().filter_map(|decl| decl.module).max();
        for decl in (0..self.program.decls.len() as u32).map(DeclId) {
            let declared = &self.program.decls[decl];
            let is_outermost = declared.parent.is_none_or(|it| self.program.decls[it].kind == DeclKind::Namespace);
            let is_written = declared.module.is_some() && declared.module == root && declared.syntax.is_some();
            if is_written && is_outermost && matches!(declared.kind, DeclKind::Struct | DeclKind::Enum) {
                (self.span, self.steps) = (declared.span, 0);
                _ = self.attempt(|this| this.declaration_item(decl));
            }
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Fault {
        self.program.diagnostics.push(diagnostic);
        Fault::Reported
    }

    /// Reports an unsupported type as the fault of the parameter `name`.
    fn blame<T>(&mut self, name: &str, result: Result<T>) -> Result<T> {
        let Err(Fault::Unsupported(ty, reason)) = result else { return result };
        Err(self.report(errors::no_rust_type(self.span, &name, &self.program.show(ty), &reason)))
    }
}
