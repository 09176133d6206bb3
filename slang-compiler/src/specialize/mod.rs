//! A typed program to concrete IR.
//!
//! Only what the entry points reach is lowered, once for each instance. Functions wait in a list, so the stack does
//! not grow with the depth of calls. A fault abandons the function that has it, and no module is made.
//!
//! An interface value is *narrow* while its real type is known: it is then that type's value, and a function that
//! takes it gets a copy for that type. Otherwise it is a tagged union. Which types a union holds is known only at the
//! end, so whatever depends on that is a call of a helper that is defined last.

mod attributes;
mod bits;
mod bytes;
mod call;
mod composite;
mod convert;
mod dispatch;
mod entry;
mod expr;
mod flow;
mod frame;
mod functions;
mod globals;
mod graph;
mod heap;
mod limits;
mod locals;
mod natural;
mod opaque;
mod packs;
mod payload;
mod place;
mod primitive;
mod stmt;
mod terms;
mod types;
mod variant;
mod write_back;

pub use natural::{Measure, Natural};
pub use opaque::lower_opaque;

use crate::base::{Map, Scalar, Set, Span};
use crate::check::{DeclId, EntryPoint, Program, Ty};
use crate::diagnostic::Diagnostic;
use crate::ir::{Builder, GlobalId, MatrixLayout, Module, TypeId, Value};

pub struct Specialized {
    /// Its entry points are in the order asked for. Every shader parameter is a global, used or not.
    pub module: Module,
    pub origins: Origins,
}

/// What the parts of a module were made from.
#[derive(Default)]
pub struct Origins {
    types: types::Dense<TypeId>,
    /// The shader parameters, in order.
    pub globals: Vec<(GlobalId, DeclId)>,
    pub variants: Vec<Variant>,
}

impl Origins {
    /// What a concrete type became, if it was needed. A struct, a tuple or a pack keeps the order of its fields.
    pub fn lowered(&self, ty: Ty) -> Option<TypeId> {
        ty.as_scalar().map(TypeId::scalar).or(self.types.get(ty.0))
    }
}

/// An interface as a tagged union: `struct { uint2 rtti; uint2 witness; Payload payload; }`, as slangc stores it. The
/// tag is `witness.x`, and a member lies in the payload's words in its [`Natural`] layout.
pub struct Variant {
    pub ty: Ty,
    pub lowered: TypeId,
    /// The types that it may hold, by rising tag.
    pub members: Vec<(u32, Ty)>,
    pub payload_bytes: u32,
}

/// Lowers what `entries` reach. Faults are added to the program's diagnostics. `major` is the order in which
/// `reinterpret` and variants keep a matrix that names none.
pub fn specialize<'a>(
    program: &mut Program<'a>,
    entries: &[EntryPoint<'a>],
    major: MatrixLayout,
) -> Option<Specialized> {
    let earlier = program.diagnostics.len();
    let mut specializer = Specializer::new(program, major);
    let outcome = specializer.run(entries);
    let Specializer { builder, mut origins, types, has_failed, .. } = specializer;
    if outcome.is_err() || has_failed || program.diagnostics[earlier..].iter().any(Diagnostic::is_error) {
        return None;
    }
    origins.types = types.lowered;
    Some(Specialized { module: builder.module, origins })
}

/// A fault that has been reported.
struct Reported;

type Result<T> = std::result::Result<T, Reported>;

/// A value with its concrete type, which for a narrow interface value is the type that it holds.
#[derive(Clone, Copy)]
struct Operand {
    value: Value,
    ty: Ty,
}

impl Operand {
    const VOID: Operand = Operand { value: Value::VOID, ty: Ty::VOID };
}

struct Specializer<'p, 'a> {
    program: &'p mut Program<'a>,
    major: MatrixLayout,
    builder: Builder,
    casts: bits::Table,
    origins: Origins,
    types: types::Table,
    functions: functions::Table<'a>,
    globals: globals::Table<'a>,
    variants: variant::Table,
    dispatchers: dispatch::Table<'a>,
    flow: flow::Table,
    graph: graph::Graph<'a>,
    frame: frame::Frame<'a>,
    constant_terms: Map<(Ty, Scalar), Value>,
    reported: Set<(Span, &'static str)>,
    operations: u64,
    has_failed: bool,
    /// Whether a limit was passed, after which nothing more is lowered.
    has_given_up: bool,
}

impl<'p, 'a> Specializer<'p, 'a> {
    fn new(program: &'p mut Program<'a>, major: MatrixLayout) -> Self {
        Specializer {
            program,
            major,
            builder: Builder::default(),
            casts: bits::Table::default(),
            origins: Origins::default(),
            types: types::Table::default(),
            functions: functions::Table::default(),
            globals: globals::Table::default(),
            variants: variant::Table::default(),
            dispatchers: dispatch::Table::default(),
            flow: flow::Table::default(),
            graph: graph::Graph::default(),
            frame: frame::Frame::default(),
            constant_terms: Map::default(),
            reported: Set::default(),
            operations: 0,
            has_failed: false,
            has_given_up: false,
        }
    }

    fn run(&mut self, entries: &[EntryPoint<'a>]) -> Result<()> {
        self.declare_shader_parameters()?;
        let mut roots = Vec::with_capacity(entries.len());
        for entry in entries {
            roots.push(self.declare_entry_point(entry)?);
        }
        self.define_functions()?;
        self.finish_variants()?;
        self.define_dispatchers()?;
        self.define_casts()?;
        self.define_constants()?;
        self.check_recursion()?;
        for (function, signature) in roots {
            let prologue = self.prepare_entry_point(function, &signature)?;
            self.builder.add_entry_point(function, &prologue, signature);
        }
        Ok(())
    }
}
