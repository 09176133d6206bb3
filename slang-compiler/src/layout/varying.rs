//! The inputs and outputs of an entry point, each leaf with a location or a built-in variable.

use super::leaves::{Splitter, Unplaced};
use super::numbers::Numbers;
use super::{GlobalLayout, Layout, SystemValue};
use crate::base::{Map, Span, Stage};
use crate::diagnostic::{Diagnostic, layout as report};
use crate::ir::{EntryPoint, GlobalId, GlobalKind, Interpolation, MatrixLayout, Module, Semantic, Type, TypeId};
use rspirv::spirv::BuiltIn;

/// An input or output, in the shape of its type.
#[derive(Debug)]
pub enum Varying {
    /// One part for each field, or for each element of an array that is not a leaf.
    Composite(Vec<Varying>),
    Leaf(VaryingLeaf),
}

/// A scalar, vector, matrix or pointer, or an array of scalars or vectors of numbers.
#[derive(Debug)]
pub struct VaryingLeaf {
    /// The path from the parameter, such as `input.normal`.
    pub name: String,
    pub span: Span,
    pub ty: TypeId,
    pub semantic: Option<Semantic>,
    pub interpolation: Interpolation,
    /// A matrix has a location for each row if row-major, else for each column.
    pub major: MatrixLayout,
    pub precise: bool,
    pub slot: Slot,
}

#[derive(Clone, Copy, Debug)]
pub enum Slot {
    /// `index` is the source of dual-source blending.
    Location { first: u32, count: u32, index: Option<u32> },
    /// Clip and cull distances share an array of `total` elements, in which this leaf starts at `element`.
    System { value: &'static SystemValue, built_in: BuiltIn, element: u32, total: u32 },
}

impl Varying {
    /// The leaves in order.
    pub fn leaves(&self) -> Vec<&VaryingLeaf> {
        match self {
            Varying::Composite(parts) => parts.iter().flat_map(Varying::leaves).collect(),
            Varying::Leaf(leaf) => vec![leaf],
        }
    }

    /// Moves every location.
    pub(super) fn shift(&mut self, by: u32) {
        for leaf in self.leaves_mut() {
            if let Slot::Location { first, .. } = &mut leaf.slot {
                *first = first.saturating_add(by);
            }
        }
    }

    fn collect<'a>(&'a mut self, leaves: &mut Vec<&'a mut VaryingLeaf>) {
        match self {
            Varying::Composite(parts) => parts.iter_mut().for_each(|part| part.collect(leaves)),
            Varying::Leaf(leaf) => leaves.push(leaf),
        }
    }

    fn leaves_mut(&mut self) -> Vec<&mut VaryingLeaf> {
        let mut leaves = Vec::new();
        self.collect(&mut leaves);
        leaves
    }
}

/// A compute stage has no inputs but system values, so there a parameter without a semantic is uniform.
pub(super) fn is_varying(module: &Module, stage: Stage, global: GlobalId) -> bool {
    let global = &module.globals[global];
    match global.kind {
        GlobalKind::Input if stage == Stage::Compute => {
            global.attributes.semantic.is_some() || has_semantics(module, global.ty, &mut Map::default())
        }
        kind => matches!(kind, GlobalKind::Input | GlobalKind::Output),
    }
}

fn has_semantics(module: &Module, ty: TypeId, known: &mut Map<TypeId, bool>) -> bool {
    if let Some(&answer) = known.get(&ty) {
        return answer;
    }
    let mut fields = module.types.fields(ty).iter();
    let answer = matches!(module.types[ty], Type::Struct(_))
        && fields.all(|field| field.attributes.semantic.is_some() || has_semantics(module, field.ty, known));
    known.insert(ty, answer);
    answer
}

pub(super) fn lay_out(module: &Module, entry: &EntryPoint, layout: &mut Layout, diagnostics: &mut Vec<Diagnostic>) {
    for kind in [GlobalKind::Input, GlobalKind::Output] {
        let is_output = kind == GlobalKind::Output;
        let mut splitter = Splitter::new(module, entry.stage, is_output, diagnostics);
        let mut parameters: Vec<_> = (entry.parameters.iter().chain(&entry.result))
            .filter(|&&global| module.globals[global].kind == kind && is_varying(module, entry.stage, global))
            .map(|&global| splitter.parameter(global, layout.major))
            .collect();
        place(module, &mut parameters);
        let mut leaves: Vec<_> = parameters.iter_mut().flat_map(|parameter| parameter.varying.leaves_mut()).collect();
        join_distances(&mut leaves, BuiltIn::ClipDistance);
        join_distances(&mut leaves, BuiltIn::CullDistance);
        check_clashes(&leaves, is_output, diagnostics);
        for parameter in parameters {
            layout.globals[parameter.global.0 as usize] = GlobalLayout::Varying(parameter.varying);
        }
    }
}

/// Parameters without a location take the first free ones, in order. The index of a semantic plays no part.
fn place(module: &Module, parameters: &mut [Unplaced]) {
    let mut taken = Numbers::default();
    for parameter in &*parameters {
        if let Some(location) = module.globals[parameter.global].attributes.location {
            taken.reserve(location, parameter.locations);
        }
    }
    for parameter in parameters {
        let explicit = module.globals[parameter.global].attributes.location;
        let base = explicit.unwrap_or_else(|| taken.allocate(parameter.locations));
        parameter.varying.shift(base);
    }
}

/// Puts the distances in one array, in the order of their semantics' indices.
fn join_distances(leaves: &mut [&mut VaryingLeaf], wanted: BuiltIn) {
    let mut parts = Vec::new();
    for leaf in leaves {
        if let Slot::System { built_in, element, total, .. } = &mut leaf.slot
            && *built_in == wanted
        {
            parts.push((leaf.semantic.as_ref().map_or(0, |semantic| semantic.index), element, total));
        }
    }
    parts.sort_by_key(|part| part.0);
    let (mut next, sum) = (0, parts.iter().map(|part| *part.2).sum());
    for (_, element, total) in parts {
        (*element, next) = (next, next + *total);
        *total = sum;
    }
}

fn check_clashes(leaves: &[&mut VaryingLeaf], is_output: bool, diagnostics: &mut Vec<Diagnostic>) {
    let mut locations = [Numbers::default(), Numbers::default()];
    let mut written = Vec::new();
    for leaf in leaves {
        match leaf.slot {
            Slot::Location { first, count, index: source } => {
                if !locations[source.unwrap_or(0).min(1) as usize].reserve(first, count) {
                    diagnostics.push(report::shared_location(leaf.span, &leaf.name, &first));
                }
                if let Some(Semantic { name, index, span }) = &leaf.semantic
                    && is_output
                    && name.eq_ignore_ascii_case("SV_Target")
                    && *index != first
                    && source.is_none()
                {
                    diagnostics.push(report::target_location(*span, index, &first));
                }
            }
            Slot::System { value, built_in, .. } if is_output && !value.is_array() => {
                if written.contains(&built_in) {
                    diagnostics.push(report::output_twice(leaf.span, &leaf.name, &value.name));
                }
                written.push(built_in);
            }
            Slot::System { .. } => {}
        }
    }
}
