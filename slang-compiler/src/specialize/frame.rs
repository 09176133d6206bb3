//! The state of the function being lowered: its generic arguments, its locals, and where faults are reported.

use super::flow::SourceId;
use super::place::Place;
use super::stmt::Target;
use super::write_back::WriteBack;
use super::{Reported, Result, Specializer, limits};
use crate::base::{Map, Span};
use crate::check::{Contents, Instance, Local, LocalId, OpeningId, Stmt, Substitution, Ty};
use crate::diagnostic::{Diagnostic, specialize as errors};
use crate::ir::{FunctionId, Value};

#[derive(Default)]
pub(super) struct Frame<'a> {
    /// None among the shader parameters and the entry points' signatures.
    pub function: Option<FunctionId>,
    /// In code that the user did not write, the user's code that led there. Its instructions have no place: inlining
    /// gives them that of each call.
    pub site: Option<Span>,
    pub arguments: &'a [Ty],
    /// The current element of each pack that is being expanded.
    pub elements: Vec<(Ty, Ty)>,
    /// The current element of each operand of the innermost expansion.
    pub each: Vec<Place>,
    /// Whether one of those has been written.
    pub wrote_each: bool,
    /// The opened variants that were narrow.
    pub known: Vec<(OpeningId, Ty)>,
    /// The others, as far as their tags can be seen from here.
    pub tags: Vec<Tag>,
    /// The locals that have been opened, whose tags can be read again.
    pub opened: Vec<(OpeningId, LocalId)>,
    /// For the variants, and the references to variants, that are followed.
    pub sources: Map<Value, SourceId>,
    pub locals: &'a [Local<'a>],
    pub bindings: Vec<Option<Place>>,
    pub write_backs: Vec<WriteBack<'a>>,
    pub targets: Vec<Target>,
    pub defers: Vec<&'a Stmt<'a>>,
    /// Whether later cases of a switch can see the locals that are declared now.
    pub shares_locals: bool,
    pub yields: Option<Yield>,
    /// What the latest `return` gave.
    pub returned: Option<Value>,
}

/// Says which type an opened variant holds.
#[derive(Clone, Copy)]
pub(super) struct Tag {
    pub opening: OpeningId,
    pub variant: Ty,
    pub source: SourceId,
    pub value: Value,
}

/// What a function gives.
#[derive(Clone, Copy)]
pub(super) struct Yield {
    pub ty: Ty,
    pub throws: Option<Ty>,
    /// A `ref` accessor gives a reference.
    pub is_place: bool,
}

impl<'a> Specializer<'_, 'a> {
    /// The term for this instance. Variants that were opened at run time stay in it.
    #[inline(always)]
    pub(super) fn substituted(&mut self, ty: Ty) -> Ty {
        if !self.program.types.contains(ty, Contents::VARIABLE) {
            return ty;
        }
        let Frame { arguments, elements, known, .. } = &self.frame;
        self.program.substitute(ty, Substitution { arguments, elements, openings: known })
    }

    /// The concrete type in which a value of this type is kept.
    #[inline(always)]
    pub(super) fn stored(&mut self, ty: Ty) -> Ty {
        let ty = self.substituted(ty);
        if self.is_opened(ty) { self.program.erase_openings(ty) } else { ty }
    }

    #[inline(always)]
    pub(super) fn is_opened(&self, ty: Ty) -> bool {
        self.program.types.contains(ty, Contents::OPENED)
    }

    pub(super) fn substituted_instance(&mut self, instance: Instance<'a>) -> Result<Instance<'a>> {
        if instance.arguments.is_empty() {
            return Ok(instance);
        }
        let arguments = self.program.session.arena.alloc_slice_copy(instance.arguments);
        for argument in arguments.iter_mut() {
            *argument = self.substituted(*argument);
            if self.program.types.contains(*argument, Contents::ERROR) {
                return Err(self.checker_failed());
            }
        }
        Ok(Instance { decl: instance.decl, arguments })
    }

    /// Makes `span` the place of the instructions and the faults that follow.
    #[inline(always)]
    pub(super) fn at(&mut self, span: Span) {
        if self.frame.site.is_none() && span.start != 0 {
            self.builder.span = span;
            self.program.set_location(span);
        }
    }

    #[inline(always)]
    pub(super) fn span(&self) -> Span {
        if let Some(site) = self.frame.site { site } else { self.builder.span }
    }

    /// Many instances may meet one mistake; only the first is reported.
    pub(super) fn report(&mut self, mut diagnostic: Diagnostic) -> Reported {
        self.has_failed = true;
        if self.reported.insert((diagnostic.span, diagnostic.code)) {
            if let (Some(function), None) = (self.frame.function, self.frame.site)
                && let Some((instance, span)) = self.graph[function].generic
            {
                let own = &instance.arguments[self.program.decls[instance.decl].inherited..];
                let shown = if own.is_empty() { instance.arguments } else { own };
                let shown: Vec<String> = shown.iter().map(|&argument| self.program.show(argument)).collect();
                let (name, shown) = (self.source_name(instance.decl), shown.join(", "));
                diagnostic = diagnostic.with_note(span, errors::in_instance(name, &shown));
            }
            self.program.diagnostics.push(diagnostic);
        }
        Reported
    }

    /// For a fault that the checker has reported, such as a limit that every other instance might pass too.
    pub(super) fn checker_failed(&mut self) -> Reported {
        (self.has_failed, self.has_given_up) = (true, true);
        Reported
    }

    pub(super) fn give_up(&mut self, diagnostic: Diagnostic) -> Reported {
        if std::mem::replace(&mut self.has_given_up, true) { Reported } else { self.report(diagnostic) }
    }

    /// Counts work against the limit on a program's size.
    #[inline(always)]
    pub(super) fn spend(&mut self, operations: u64) -> Result<()> {
        self.operations += operations;
        if self.operations > limits::OPERATIONS {
            return Err(self.give_up(errors::code_size(self.span(), &limits::OPERATIONS)));
        }
        Ok(())
    }
}
