//! The passes that bring a module to the form that the emitter needs.
//!
//! Callees come first. Each function is surveyed, and if it will be inlined that is all: its callers copy it as it
//! is, so a chain of calls costs its length once. Any other is rewritten and swept, again while that exposes more,
//! and at last gets its memory accesses narrowed, its exits made legal and its indices clamped.

mod calls;
mod choices;
mod clamp;
mod elements;
mod exits;
mod memory;
mod replace;
mod rewrite;
mod shapes;
mod statics;
mod survey;
mod sweep;
mod threading;

use super::{Builder, Function, FunctionId, GlobalKind, Module, Op, Type, Value};
use crate::base::Set;
use crate::diagnostic::{Diagnostic, ir as report};
use calls::CallGraph;
use rewrite::Context;
use std::mem;
use survey::Survey;
use sweep::Remains;

/// How many instructions inlining and unrolling may copy, beyond a multiple of the program's size.
const GROWTH_LIMIT: usize = 500_000;
/// How many rounds of one loop may be unrolled.
const UNROLL_LIMIT: u32 = 4096;
/// How often a function is rewritten at most.
const REWRITES: u32 = 5;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Clamps every index that is not provably in range, but for those that robust buffer access guards.
    pub clamp_indices: bool,
}

/// Runs the passes. Unless it reports an error, the module then has the form that [`crate::ir`] describes.
pub fn optimize(module: &mut Module, options: Options, diagnostics: &mut Vec<Diagnostic>) {
    let graph = CallGraph::of(module);
    let functions = mem::take(&mut module.functions);
    let size: usize = functions.iter().map(|function| function.instructions.len()).sum();
    let mut passes = Passes {
        has_statics: module.globals.iter().any(|global| global.kind == GlobalKind::Private),
        context: Context {
            builder: Builder::new(mem::take(module)),
            shapes: shapes::Shapes::default(),
            zeroes_variables: options.clamp_indices,
            budget: GROWTH_LIMIT + 16 * size,
        },
        surveys: functions.iter().map(|_| Survey::default()).collect(),
        rewritten: functions.iter().map(|_| None).collect(),
        functions,
        tables: elements::Tables::default(),
    };
    let outcome = passes.run(&graph, options);
    *module = Module { functions: passes.functions, ..passes.context.builder.module };
    match outcome {
        Ok(order) => calls::keep_only(module, &order),
        Err(error) => diagnostics.push(*error),
    }
}

struct Passes {
    context: Context,
    functions: Vec<Function>,
    surveys: Vec<Survey>,
    rewritten: Vec<Option<Rewritten>>,
    tables: elements::Tables,
    has_statics: bool,
}

struct Rewritten {
    remains: Remains,
    /// The new function, if the old one keeps its place while there are callers to rewrite.
    aside: Option<Function>,
}

impl Passes {
    /// Gives the functions that are still reached, callees first.
    fn run(&mut self, graph: &CallGraph, options: Options) -> Result<Vec<FunctionId>, Box<Diagnostic>> {
        for &id in &graph.order {
            self.prepare(id, graph.calls[id.0 as usize])?;
        }
        let mut is_reached: Vec<bool> = graph.calls.iter().map(|&calls| calls == 0).collect();
        let mut order = Vec::new();
        for &id in graph.order.iter().rev() {
            if is_reached[id.0 as usize] {
                let Rewritten { remains, aside } =
                    self.rewritten[id.0 as usize].take().expect("a callee was rewritten");
                if let Some(function) = aside {
                    self.functions[id] = function;
                }
                remains.callees.iter().for_each(|callee| is_reached[callee.0 as usize] = true);
                self.finish(id, &remains, options)?;
                order.push(id);
            }
        }
        order.reverse();
        Ok(order)
    }

    /// Readies a function for its `calls`; one that has none is an entry point's.
    fn prepare(&mut self, id: FunctionId, calls: u32) -> Result<(), Box<Diagnostic>> {
        if self.survey(id, calls).is_inlined {
            return Ok(());
        }
        // The rewritten function counts on its references being distinct and local. A call with others inlines it,
        // and must copy it as it was written.
        let types = &self.context.builder.module.types;
        let takes_references =
            self.functions[id].parameter_types.iter().any(|&ty| matches!(types[ty], Type::Reference(_)));
        let written = takes_references.then(|| (self.functions[id].clone(), self.surveys[id.0 as usize].clone()));
        let remains = self.improve(id, calls)?;
        if calls > 0 {
            self.survey(id, calls);
        }
        let aside = written.map(|(function, survey)| {
            let rewritten = mem::replace(&mut self.surveys[id.0 as usize], survey);
            self.surveys[id.0 as usize].statics = rewritten.statics;
            mem::replace(&mut self.functions[id], function)
        });
        self.rewritten[id.0 as usize] = Some(Rewritten { remains, aside });
        Ok(())
    }

    fn improve(&mut self, id: FunctionId, calls: u32) -> Result<Remains, Box<Diagnostic>> {
        let mut rewrites = 0;
        loop {
            self.functions[id] = rewrite::rewrite(&mut self.context, &self.functions, &self.surveys, id)?;
            rewrites += 1;
            let remains = self.sweep(id);
            if rewrites == REWRITES || !self.can_improve(id, calls, &remains, rewrites) {
                return Ok(remains);
            }
        }
    }

    /// Whether another rewrite would help; if so the function is ready for it.
    fn can_improve(&mut self, id: FunctionId, calls: u32, remains: &Remains, rewrites: u32) -> bool {
        let localized = calls == 0 && rewrites == 1 && self.localize_statics(id, remains);
        // The second rewrite removes what only seemed to be a choice.
        if remains.inexpressible.is_some() && rewrites > 1 {
            choices::switch_on_choices(&mut self.functions[id], &mut self.context.builder.module);
            self.sweep(id);
        }
        let (function, Context { builder, shapes, .. }) = (&mut self.functions[id], &mut self.context);
        let threaded = remains.switches_on_results
            && !localized
            && remains.inexpressible.is_none()
            && threading::thread(function, &builder.module, &self.surveys, shapes);
        let is_unfinished = localized || threaded || remains.has_known_branches || remains.inexpressible.is_some();
        if !is_unfinished && !remains.has_variables {
            return false;
        }
        let has_promoted = self.survey(id, calls).has_promoted;
        is_unfinished || has_promoted
    }

    fn localize_statics(&mut self, entry: FunctionId, remains: &Remains) -> bool {
        if !self.has_statics {
            return false;
        }
        let module = &self.context.builder.module;
        let mut own = statics::used_by(&self.functions[entry], module);
        let (mut pending, mut seen) = (remains.callees.clone(), Set::default());
        while let Some(callee) = pending.pop() {
            if seen.insert(callee) {
                own.retain(|used| self.surveys[callee.0 as usize].statics.binary_search(used).is_err());
                pending.extend(self.rewritten[callee.0 as usize].iter().flat_map(|done| &done.remains.callees));
            }
        }
        statics::make_local(&mut self.functions[entry], module, &own);
        !own.is_empty()
    }

    fn survey(&mut self, id: FunctionId, calls: u32) -> &Survey {
        let (function, module, shapes) = (&self.functions[id], &self.context.builder.module, &mut self.context.shapes);
        let mut survey = Survey::of(function, &self.surveys, &module.types, shapes);
        if self.has_statics {
            survey.statics = statics::used_by(function, module);
            survey.needs_entry |= statics::any_is_opaque(&survey.statics, module, shapes);
        }
        survey.is_inlined = calls > 0 && calls::should_inline(function, &survey, calls, &module.types, shapes);
        self.surveys[id.0 as usize] = survey;
        &self.surveys[id.0 as usize]
    }

    fn sweep(&mut self, id: FunctionId) -> Remains {
        sweep::sweep(&mut self.functions[id], &self.surveys, &self.context.builder.module, &mut self.context.shapes)
    }

    fn finish(&mut self, id: FunctionId, remains: &Remains, options: Options) -> Result<(), Box<Diagnostic>> {
        let (function, module) = (&mut self.functions[id], &mut self.context.builder.module);
        if let Some(value) = remains.inexpressible {
            return Err(explain(function, value).into());
        }
        if remains.has_whole_aggregates && elements::reach_in_memory(function, module, &self.surveys, &mut self.tables)
        {
            self.sweep(id);
        }
        if exits::legalize(&mut self.functions[id], &mut self.context.builder.module.constants) {
            self.sweep(id);
        }
        if options.clamp_indices {
            clamp::clamp_indices(&mut self.context.builder, &mut self.functions[id]);
        }
        Ok(())
    }
}

/// The error for a value that SPIR-V cannot express.
fn explain(function: &Function, value: Value) -> Diagnostic {
    let span = if function[value].span.end == 0 { function.span } else { function[value].span };
    match function[value].op {
        Op::AddressOf(_) => report::address_of_local(span),
        Op::Contents(_) | Op::Counter(_) | Op::Intrinsic(..) => report::unset_resource(span),
        Op::Variable | Op::Load(_) | Op::Store(..) => report::resource_in_memory(span),
        _ => report::resource_chosen_at_run_time(span),
    }
}
