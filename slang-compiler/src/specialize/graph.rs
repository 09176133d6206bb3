//! Which function calls which: recursion, what each entry point must initialise, and what its stage forbids.

use super::{Reported, Result, Specializer, limits};
use crate::base::Span;
use crate::check::{AttributeArgument, DeclId, Instance};
use crate::diagnostic::specialize as errors;
use crate::ir::{EntrySignature, FunctionId, TypeId, Value};
use std::ops::{Index, IndexMut};

#[derive(Default)]
pub(super) struct Graph<'a> {
    nodes: Vec<Node<'a>>,
}

#[derive(Default)]
pub(super) struct Node<'a> {
    /// The instance of a generic that it is, and where that was first needed.
    pub generic: Option<(Instance<'a>, Span)>,
    /// For a function that the user did not write, the user's code that first needed it.
    pub site: Option<Span>,
    /// How many generic instances led to it.
    pub depth: u32,
    /// The `static` variable that it initialises.
    pub initializes: Option<DeclId>,
    /// Whether it reads or writes memory that can change; after [`Graph::spread_state`], also through a call.
    pub touches_state: bool,
    pub calls: Vec<(FunctionId, Span)>,
    /// The initialisers of the `static` variables that it names.
    pub needs: Vec<FunctionId>,
    /// Its calls of functions that are marked `[__stages]`; none stands for `discard`.
    pub restrictions: Vec<(Option<DeclId>, Span)>,
}

impl<'a> Index<FunctionId> for Graph<'a> {
    type Output = Node<'a>;

    #[inline(always)]
    fn index(&self, function: FunctionId) -> &Node<'a> {
        &self.nodes.as_slice()[function.0 as usize]
    }
}

impl<'a> IndexMut<FunctionId> for Graph<'a> {
    #[inline(always)]
    fn index_mut(&mut self, function: FunctionId) -> &mut Node<'a> {
        &mut self.nodes.as_mut_slice()[function.0 as usize]
    }
}

impl Graph<'_> {
    /// What `root` reaches that is not yet `seen`, each after what it reaches itself.
    fn post_order(&self, root: FunctionId, seen: &mut [bool], order: &mut Vec<FunctionId>) {
        if std::mem::replace(&mut seen[root.0 as usize], true) {
            return;
        }
        let mut path = vec![(root, 0)];
        while let Some((function, edge)) = path.pop() {
            let Node { calls, needs, .. } = &self[function];
            let next = if edge < calls.len() { Some(calls[edge].0) } else { needs.get(edge - calls.len()).copied() };
            let Some(next) = next else {
                order.push(function);
                continue;
            };
            path.push((function, edge + 1));
            if !std::mem::replace(&mut seen[next.0 as usize], true) {
                path.push((next, 0));
            }
        }
    }

    /// Completes [`Node::touches_state`] for these functions.
    pub fn spread_state(&mut self, roots: impl Iterator<Item = FunctionId>) {
        let (mut seen, mut order) = (vec![false; self.nodes.len()], Vec::new());
        roots.for_each(|root| self.post_order(root, &mut seen, &mut order));
        for function in order {
            self[function].touches_state |= self[function].calls.iter().any(|call| self[call.0].touches_state);
        }
    }

    /// A cycle of calls, as each function with the place where it calls the next.
    fn find_cycle(&self) -> Option<Vec<(FunctionId, Span)>> {
        #[derive(Clone, Copy)]
        enum State {
            New,
            OnPath(usize),
            Done,
        }
        let mut states = vec![State::New; self.nodes.len()];
        let mut path: Vec<(FunctionId, usize)> = Vec::new();
        for root in 0..self.nodes.len() {
            if matches!(states[root], State::New) {
                states[root] = State::OnPath(0);
                path.push((FunctionId(root as u32), 0));
            }
            while let Some((function, edge)) = path.pop() {
                let Some(&(next, _)) = self[function].calls.get(edge) else {
                    states[function.0 as usize] = State::Done;
                    continue;
                };
                path.push((function, edge + 1));
                match states[next.0 as usize] {
                    State::New => {
                        states[next.0 as usize] = State::OnPath(path.len());
                        path.push((next, 0));
                    }
                    State::OnPath(start) => {
                        return Some(
                            path[start..].iter().map(|&(from, edge)| (from, self[from].calls[edge - 1].1)).collect(),
                        );
                    }
                    State::Done => {}
                }
            }
        }
        None
    }
}

impl Specializer<'_, '_> {
    /// Declares a function that the current one needs. `written` is its place, if the user wrote it.
    pub(super) fn declare(
        &mut self,
        name: &str,
        written: Option<Span>,
        parameters: Vec<TypeId>,
        result: TypeId,
    ) -> Result<FunctionId> {
        if self.graph.nodes.len() >= limits::FUNCTIONS {
            return Err(self.give_up(errors::instance_count(self.span(), &limits::FUNCTIONS)));
        }
        let depth = self.frame.function.map_or(0, |caller| self.graph[caller].depth);
        self.graph.nodes.push(Node { site: written.is_none().then_some(self.span()), depth, ..Node::default() });
        Ok(self.builder.declare_function(name.to_owned(), written.unwrap_or(Span::NONE), parameters, result))
    }

    pub(super) fn emit_call(&mut self, callee: FunctionId, arguments: &[Value]) -> Value {
        if let Some(caller) = self.frame.function {
            let span = self.span();
            self.graph[caller].calls.push((callee, span));
        }
        self.builder.call(callee, arguments)
    }

    pub(super) fn touch_state(&mut self) {
        if let Some(function) = self.frame.function {
            self.graph[function].touches_state = true;
        }
    }

    /// Notes a use of something that only some stages have: see [`Node::restrictions`].
    pub(super) fn restrict(&mut self, decl: Option<DeclId>) {
        if let Some(function) = self.frame.function {
            let span = self.span();
            self.graph[function].restrictions.push((decl, span));
        }
    }

    pub(super) fn check_recursion(&mut self) -> Result<()> {
        const NOTES: usize = 4;
        let Some(mut cycle) = self.graph.find_cycle() else { return Ok(()) };
        if cycle.iter().any(|&(function, _)| self.graph[function].site.is_none()) {
            cycle.retain(|&(function, _)| self.graph[function].site.is_none());
        }
        let name = |step: usize| &self.builder.module.functions[cycle[step].0].name;
        let mut diagnostic = errors::recursion(cycle[0].1, name(0));
        for (step, &(_, span)) in cycle.iter().enumerate().skip(1).take(NOTES) {
            let next = name((step + 1) % cycle.len());
            diagnostic = diagnostic.with_note(span, errors::leads_to(name(step), next));
        }
        Err(self.report(diagnostic))
    }

    /// Checks what an entry point reaches against its stage, and gives the initialisers that it must run first: in
    /// the order of their declarations, but each after those that it reads.
    pub(super) fn prepare_entry_point(&mut self, root: FunctionId, entry: &EntrySignature) -> Result<Vec<FunctionId>> {
        let (mut seen, mut reached) = (vec![false; self.graph.nodes.len()], Vec::new());
        self.graph.post_order(root, &mut seen, &mut reached);
        for &function in &reached {
            for index in 0..self.graph[function].restrictions.len() {
                let (decl, span) = self.graph[function].restrictions[index];
                self.check_stage(decl, span, entry)?;
            }
        }
        reached.retain(|&function| self.graph[function].initializes.is_some());
        reached.sort_by_key(|&function| self.graph[function].initializes);
        let mut prologue = Vec::new();
        seen.fill(false);
        for initializer in reached {
            self.graph.post_order(initializer, &mut seen, &mut prologue);
        }
        prologue.retain(|&function| self.graph[function].initializes.is_some());
        Ok(prologue)
    }

    fn check_stage(&mut self, decl: Option<DeclId>, span: Span, entry: &EntrySignature) -> Result<()> {
        let stages = match decl.and_then(|decl| self.program.attribute(decl, "__stages")) {
            Some(attribute) => attribute.arguments,
            None => &[AttributeArgument::Text("fragment")],
        };
        if stages.iter().any(|stage| matches!(stage, AttributeArgument::Text(name) if *name == entry.stage.name())) {
            return Ok(());
        }
        let name = decl.map_or("discard", |decl| self.source_name(decl));
        let note = errors::reached_from(&entry.name);
        self.report(errors::wrong_stage(span, &name, &entry.stage.name()).with_note(entry.span, note));
        Err(Reported)
    }
}
