//! The state of the code being checked. A frame is suspended while a declaration that it needs is worked out.

use super::Item;
use crate::base::{Map, Span, Symbol};
use crate::check::conform::Answers;
use crate::check::declare::{Constraint, Context};
use crate::check::{Expr, Local, LocalId, OpeningId, Program, TargetId, Ty};

#[derive(Default)]
pub struct Frame<'a> {
    pub context: Context,
    /// Caches for `assumptions` and `assumed_interfaces`.
    pub assumptions: Option<&'a [Constraint]>,
    pub assumed: Vec<(Ty, &'a [Ty])>,
    /// The conformances of open types.
    pub conformances: Answers<'a>,
    /// What the `if`s round the code have shown about its generic parameters.
    pub narrowed: Vec<Constraint>,
    /// During a trial, whether it has failed. Nothing is reported meanwhile.
    pub trial: Option<bool>,
    pub(super) locals: Vec<Local<'a>>,
    pub(super) states: Vec<LocalState<'a>>,
    /// Where its own bindings start, and where those of the innermost block do.
    pub(super) first_binding: usize,
    pub(super) block_start: usize,
    /// None until a lambda's first `return`.
    pub(super) result: Option<Ty>,
    pub(super) throws: Option<Ty>,
    pub(super) returns_place: bool,
    pub(super) constexpr_arguments: Vec<&'a Expr<'a>>,
    /// What a bare `return` returns: a constructor's `this`, or `__return_val`.
    pub(super) constructed: Option<LocalId>,
    /// Whether the innermost block has a scope for its declarations yet.
    pub(super) has_scope: bool,
    /// Whether the next call stands after a `try`.
    pub(super) is_trying: bool,
    /// The variants that the current statement opens only to name a type, which must be opened before it runs.
    pub(super) opened_for_types: Vec<Expr<'a>>,
    /// Whether a list, by the address of its values, makes a value of a type.
    pub(super) tried_lists: Map<(usize, Ty), bool>,
    /// The operands of the innermost `Expand`.
    pub(super) operands: &'a [Expr<'a>],
    /// The statements round the code that control can leave or enter, outermost first.
    pub(super) targets: Vec<Target<'a>>,
    pub(super) target_count: u32,
    /// What each `each` stands for now, by the address of its syntax.
    pub(super) elements: Vec<(usize, Item<'a>)>,
    /// In a lambda, what it takes from the code round it.
    pub(super) captures: Option<Vec<Capture<'a>>>,
    /// Whether an argument is being converted for a constructor that is itself an implicit conversion.
    pub(super) is_converting: bool,
}

#[derive(Default)]
pub struct Frames<'a> {
    pub(super) suspended: Vec<Frame<'a>>,
    /// The local names of every frame. `NameFacts::binding` finds the innermost of each.
    pub(super) bindings: Vec<Binding<'a>>,
    /// How deeply expressions nest, over all frames.
    pub(super) nesting: u32,
    /// How many times code has been checked again for another element or step.
    pub(super) repeats: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Binding<'a> {
    pub name: Symbol<'a>,
    pub span: Span,
    /// The binding of the same name that it hides.
    pub hidden: Option<u32>,
    /// How many frames were suspended when it was made.
    pub frame: usize,
    pub meaning: Meaning,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Local(LocalId),
    /// The counter of a `$for`.
    Step(i128),
    /// A declaration, which its scope finds.
    Declared,
}

#[derive(Clone, Copy, Default)]
pub(super) struct LocalState<'a> {
    pub access: Access,
    /// The initialiser of a constant.
    pub value: Option<&'a Expr<'a>>,
    /// For a variant, the name of the type that it holds now, and how many loops were round its first use.
    pub opening: Option<(OpeningId, usize)>,
    pub is_uninitialized: bool,
    /// Its first use before any write, and whether that was in a loop.
    pub early_use: Option<(Span, bool)>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Access {
    #[default]
    Writable,
    Constant,
    Let,
    /// `this`, in a method that is not `[mutating]`.
    Receiver,
    /// A copy that the checker made, to which a write would be lost.
    Copied,
    /// What a lambda has captured.
    Captured,
}

#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Loop(TargetId, Option<Symbol<'a>>),
    Switch(TargetId, Option<Symbol<'a>>),
    /// With the type that it catches, unless it catches all.
    Handler(TargetId, Option<Ty>),
    Defer,
}

#[derive(Clone, Copy)]
pub(super) struct Capture<'a> {
    pub binding: usize,
    pub name: Symbol<'a>,
    /// In the frame round the lambda.
    pub value: Expr<'a>,
}

impl<'a> Program<'a> {
    pub(in crate::check) fn enter(&mut self, context: Context) {
        let start = self.frames.bindings.len();
        let frame = Frame { context, first_binding: start, block_start: start, ..Frame::default() };
        self.frames.suspended.push(std::mem::replace(&mut self.frame, frame));
        self.depth += 1;
    }

    pub(in crate::check) fn leave(&mut self) {
        self.unbind(self.frame.first_binding);
        self.frame = self.frames.suspended.pop().unwrap_or_default();
        self.depth -= 1;
    }

    /// Runs `attempt` without reporting anything, and gives its result if it had no error.
    pub(in crate::check) fn trial<T>(&mut self, attempt: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let outer = self.frame.trial.replace(false);
        let result = attempt(self);
        (std::mem::replace(&mut self.frame.trial, outer) == Some(false)).then_some(result)
    }

    pub(super) fn bind(&mut self, name: Symbol<'a>, span: Span, meaning: Meaning) {
        let hidden = self.scopes.facts(name).binding.replace(self.frames.bindings.len() as u32);
        self.frames.bindings.push(Binding { name, span, hidden, frame: self.frames.suspended.len(), meaning });
    }

    fn unbind(&mut self, length: usize) {
        while self.frames.bindings.len() > length
            && let Some(binding) = self.frames.bindings.pop()
        {
            self.scopes.facts(binding.name).binding = binding.hidden;
        }
    }

    /// Runs `check` in a block of its own.
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (scope, start) = (self.frame.context.scope, self.frames.bindings.len());
        let outer_start = std::mem::replace(&mut self.frame.block_start, start);
        let had_scope = std::mem::take(&mut self.frame.has_scope);
        let result = check(self);
        self.unbind(start);
        (self.frame.context.scope, self.frame.block_start, self.frame.has_scope) = (scope, outer_start, had_scope);
        result
    }

    pub(super) fn add_local(&mut self, name: Symbol<'a>, span: Span, ty: Ty) -> LocalId {
        self.frame.locals.push(Local { name, span, ty, is_written: false, is_replaced: false });
        self.frame.states.push(LocalState::default());
        LocalId(self.frame.locals.len() as u32 - 1)
    }

    #[inline(always)]
    pub(super) fn state(&mut self, local: LocalId) -> &mut LocalState<'a> {
        &mut self.frame.states.as_mut_slice()[local.0 as usize]
    }

    pub(super) fn new_target(&mut self) -> TargetId {
        self.frame.target_count += 1;
        TargetId(self.frame.target_count - 1)
    }

    pub(super) fn loop_depth(&self) -> usize {
        self.frame.targets.iter().filter(|target| matches!(target, Target::Loop(..))).count()
    }

    /// Runs `check` with more constraints assumed.
    pub(super) fn assuming<T>(&mut self, shown: &[Constraint], check: impl FnOnce(&mut Self) -> T) -> T {
        if shown.is_empty() {
            return check(self);
        }
        let length = self.frame.narrowed.len();
        let caches = (
            self.frame.assumptions.take(),
            std::mem::take(&mut self.frame.assumed),
            std::mem::take(&mut self.frame.conformances),
        );
        self.frame.narrowed.extend(shown);
        let result = check(self);
        self.frame.narrowed.truncate(length);
        (self.frame.assumptions, self.frame.assumed, self.frame.conformances) = caches;
        result
    }
}
