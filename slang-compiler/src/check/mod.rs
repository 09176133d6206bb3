//! Syntax trees to a typed program.
//!
//! Each generic is checked once, at its definition, against its constraints alone. Facts about a declaration are
//! worked out on demand and kept, so the library costs only what a program names, and a cycle is a diagnostic. The
//! error type absorbs follow-on errors.

mod body;
mod conform;
mod declare;
mod limits;
mod model;
mod terms;
mod validate;

pub use model::*;

use crate::base::{Set, Span, Stage, Symbol};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Session, ast};
use bumpalo::Bump;

#[derive(Default)]
pub struct Options<'a> {
    /// The entry points asked for by name. If there are none, those that the root module marks or instantiates.
    pub entries: Vec<(&'a ast::Expr<'a>, Option<Stage>)>,
    /// Checks every declaration and body of the library, as if a user had written it.
    pub check_library: bool,
    /// Whether a generic entry point may wait for an `instantiate`.
    pub is_macro: bool,
}

pub fn check<'a>(session: Session<'a>, modules: &'a [ast::Module<'a>], options: &Options<'a>) -> Program<'a> {
    let mut program = Program::new(session, modules);
    let roots = program.declare_modules();
    for &decl in &roots {
        program.validate(decl);
    }
    if options.check_library {
        for decl in program.declare_whole_library() {
            program.validate(decl);
        }
    }
    program.check_obligations();
    program.find_entry_points(options);
    program.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    program
}

/// A checked program, which goes on answering questions about types and library code.
pub struct Program<'a> {
    pub session: Session<'a>,
    pub diagnostics: Vec<Diagnostic>,
    pub types: Types<'a>,
    pub decls: Vec<Decl<'a>>,
    pub entry_points: Vec<EntryPoint<'a>>,
    /// The functions that are marked as entry points and are generic, whether instantiated or not.
    pub generic_entry_points: Vec<DeclId>,
    /// In the order in which they are given bindings.
    pub shader_parameters: Vec<DeclId>,
    /// Each `use` of the macro, with the Slang type that it names.
    pub uses: Vec<(DeclId, &'a ast::Decl<'a>)>,
    arena: &'a Bump,
    modules: &'a [ast::Module<'a>],
    scopes: declare::Scopes<'a>,
    pending: declare::Pending<'a>,
    conformances: conform::Cache<'a>,
    terms: terms::Cache<'a>,
    frame: body::Frame<'a>,
    frames: body::Frames<'a>,
    /// Whether any function is named after an operator, which built-in operators must then allow for.
    has_user_operators: bool,
    reported: Set<(Span, &'static str)>,
    /// Where a fault that is found inside a term is reported.
    location: Span,
    /// How many declarations or constants are waiting on each other.
    depth: u32,
    openings: u32,
}

impl<'a> Program<'a> {
    fn new(session: Session<'a>, modules: &'a [ast::Module<'a>]) -> Self {
        let arena = session.arena;
        Program {
            session,
            diagnostics: Vec::new(),
            types: Types::new(arena),
            decls: Vec::with_capacity(128),
            entry_points: Vec::new(),
            generic_entry_points: Vec::new(),
            shader_parameters: Vec::new(),
            uses: Vec::new(),
            arena,
            modules,
            scopes: declare::Scopes::new(modules),
            pending: declare::Pending::default(),
            conformances: conform::Cache::default(),
            terms: terms::Cache::default(),
            frame: body::Frame::default(),
            frames: body::Frames::default(),
            has_user_operators: false,
            reported: Set::default(),
            location: Span::NONE,
            depth: 0,
            openings: 0,
        }
    }

    pub fn set_location(&mut self, span: Span) {
        self.location = span;
    }

    /// A pattern is checked once for each element of a known pack, so one mistake may be met several times.
    fn report(&mut self, diagnostic: Diagnostic) {
        if let Some(failed) = &mut self.frame.trial {
            *failed |= diagnostic.is_error();
        } else if self.reported.insert((diagnostic.span, diagnostic.code)) {
            self.diagnostics.push(diagnostic);
        }
    }

    #[inline(always)]
    fn alloc<T: Copy>(&self, value: T) -> &'a T {
        self.arena.alloc(value)
    }

    #[inline(always)]
    fn slice<T: Copy>(&self, values: &[T]) -> &'a [T] {
        if values.is_empty() { &[] } else { self.arena.alloc_slice_copy(values) }
    }

    /// Whether the code being checked is the library's.
    #[inline(always)]
    fn in_library(&self) -> bool {
        self.frame.context.module.is_none()
    }

    /// Modules come after those that they import.
    fn root_module(&self) -> usize {
        self.modules.len().saturating_sub(1)
    }

    fn name(&mut self, text: &str) -> Symbol<'a> {
        self.session.names.intern(text)
    }

    #[inline(always)]
    fn is_error(&self, ty: Ty) -> bool {
        self.types.contains(ty, Contents::ERROR)
    }
}
