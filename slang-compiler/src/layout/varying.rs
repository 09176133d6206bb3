//! Splits the inputs and outputs of an entry point into leaves, and gives each a location or a built-in variable.

use super::numbers::Numbers;
use super::{GlobalLayout, Layout, SystemValue};
use crate::base::{Map, Scalar, Span, Stage};
use crate::diagnostic::{Diagnostic, layout as report};
use crate::ir::{
    Attributes, EntryPoint, GlobalId, GlobalKind, Interpolation, Length, MatrixLayout, Module, Semantic, Type, TypeId,
};
use rspirv::spirv::BuiltIn;

/// The most leaves, structs and arrays in one parameter, and the most locations in one array.
const MAX_PARTS: u32 = 4096;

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
        let mut splitter = Splitter { module, stage: entry.stage, is_output, diagnostics, parts: 0 };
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

/// A parameter whose locations count from zero.
struct Unplaced {
    global: GlobalId,
    varying: Varying,
    locations: u32,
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
        shift(&mut parameter.varying, base);
    }
}

fn shift(varying: &mut Varying, by: u32) {
    for leaf in varying.leaves_mut() {
        if let Slot::Location { first, .. } = &mut leaf.slot {
            *first = first.saturating_add(by);
        }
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
            Slot::Location { first, count, index } => {
                if !locations[index.unwrap_or(0).min(1) as usize].reserve(first, count) {
                    diagnostics.push(report::shared_location(leaf.span, &leaf.name, &first));
                }
                if let Some(Semantic { name, index, span }) = &leaf.semantic
                    && is_output
                    && name.eq_ignore_ascii_case("SV_Target")
                    && *index != first
                    && leaf.is_implicit_target()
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

impl VaryingLeaf {
    fn is_implicit_target(&self) -> bool {
        matches!(self.slot, Slot::Location { index: None, .. })
    }
}

/// What a part inherits from the parameter and the fields that enclose it.
#[derive(Clone)]
struct Site {
    name: String,
    span: Span,
    semantic: Option<Semantic>,
    interpolation: Interpolation,
    major: MatrixLayout,
    index: Option<u32>,
    precise: bool,
}

impl Site {
    fn refined(&self, name: String, span: Span, attributes: &Attributes) -> Site {
        let has_own_interpolation = attributes.interpolation != Interpolation::default();
        Site {
            name,
            span: if span == Span::NONE { self.span } else { span },
            semantic: attributes.semantic.as_ref().or(self.semantic.as_ref()).cloned(),
            interpolation: if has_own_interpolation { attributes.interpolation } else { self.interpolation },
            major: attributes.matrix_layout.unwrap_or(self.major),
            index: attributes.index.or(self.index),
            precise: attributes.precise || self.precise,
        }
    }

    /// The parts that share a semantic count up from its index.
    fn advance_semantic(&mut self, by: u32) {
        if let Some(semantic) = &mut self.semantic {
            semantic.index = semantic.index.saturating_add(by);
        }
    }
}

struct Splitter<'a> {
    module: &'a Module,
    stage: Stage,
    is_output: bool,
    diagnostics: &'a mut Vec<Diagnostic>,
    parts: u32,
}

/// A varying, and the number of locations that it spans.
type Split = Result<(Varying, u32), Diagnostic>;

impl Splitter<'_> {
    fn parameter(&mut self, id: GlobalId, major: MatrixLayout) -> Unplaced {
        let global = &self.module.globals[id];
        let (name, span, interpolation) = (String::new(), global.span, Interpolation::default());
        let outside = Site { name, span, semantic: None, interpolation, major, index: None, precise: false };
        self.parts = 0;
        let site = outside.refined(global.name.clone(), global.span, &global.attributes);
        let (varying, locations) = self.split(global.ty, site).unwrap_or_else(|error| {
            self.diagnostics.push(error);
            (Varying::Composite(Vec::new()), 0)
        });
        Unplaced { global: id, varying, locations }
    }

    fn split(&mut self, ty: TypeId, site: Site) -> Split {
        self.parts += 1;
        if self.parts > MAX_PARTS {
            return Err(report::varying_too_large(site.span, &MAX_PARTS));
        }
        match self.module.types[ty] {
            Type::Struct(_) => self.structure(ty, site),
            Type::Void => Ok((Varying::Composite(Vec::new()), 0)),
            Type::Array(element, Length::Fixed(length)) => match element.components() {
                Some((scalar, size)) if scalar != Scalar::Bool && (1..=MAX_PARTS).contains(&length) => {
                    self.leaf(ty, locations(scalar, size) * length, site)
                }
                _ => self.array(element, length, site),
            },
            Type::Scalar(scalar) => self.leaf(ty, locations(scalar, 1), site),
            Type::Vector(scalar, size) => self.leaf(ty, locations(scalar, size), site),
            Type::Matrix { scalar, rows, columns } => {
                let (count, size) =
                    if site.major == MatrixLayout::RowMajor { (rows, columns) } else { (columns, rows) };
                self.leaf(ty, locations(scalar, size) * count as u32, site)
            }
            Type::Pointer(_) => self.leaf(ty, 1, site),
            Type::Array(..) | Type::Reference(_) | Type::Atomic(_) | Type::Resource(_) | Type::String => {
                Err(report::varying_type(site.span, &site.name))
            }
        }
    }

    fn structure(&mut self, ty: TypeId, mut site: Site) -> Split {
        if let Some((value, _)) = self.system_value(&site)? {
            self.check_system_type(value, ty, &site)?;
        }
        let (mut parts, mut extent, mut is_explicit) = (Vec::new(), 0u32, None);
        for field in self.module.types.fields(ty) {
            let inner = site.refined(format!("{}.{}", site.name, field.name), field.span, &field.attributes);
            let span = inner.span;
            let (mut part, count) = self.split(field.ty, inner)?;
            let location = field.attributes.location;
            if count > 0 {
                if *is_explicit.get_or_insert(location.is_some()) != location.is_some() {
                    return Err(report::mixed_locations(span, &field.name));
                }
                let first = location.unwrap_or(extent);
                shift(&mut part, first);
                extent = extent.max(first.saturating_add(count));
            }
            site.advance_semantic(count.max(1));
            parts.push(part);
        }
        Ok((Varying::Composite(parts), extent))
    }

    fn array(&mut self, element: TypeId, length: u32, mut site: Site) -> Split {
        let (mut parts, mut extent) = (Vec::new(), 0u32);
        for index in 0..length {
            let (mut part, count) =
                self.split(element, Site { name: format!("{}[{index}]", site.name), ..site.clone() })?;
            shift(&mut part, extent);
            extent = extent.saturating_add(count);
            site.advance_semantic(count.max(1));
            parts.push(part);
        }
        Ok((Varying::Composite(parts), extent))
    }

    fn leaf(&mut self, ty: TypeId, count: u32, site: Site) -> Split {
        let (slot, count) = match self.system_value(&site)? {
            Some((value, built_in)) => {
                let total = self.check_system_type(value, ty, &site)?;
                (Slot::System { value, built_in, element: 0, total }, 0)
            }
            None => (Slot::Location { first: 0, count, index: site.index }, count),
        };
        let Site { name, span, semantic, interpolation, major, precise, .. } = site;
        Ok((Varying::Leaf(VaryingLeaf { name, span, ty, semantic, interpolation, major, precise, slot }), count))
    }

    fn system_value(&self, site: &Site) -> Result<Option<(&'static SystemValue, BuiltIn)>, Diagnostic> {
        let Some(Semantic { name, span, .. }) = &site.semantic else { return Ok(None) };
        let is_system = name.get(..3).is_some_and(|prefix| prefix.eq_ignore_ascii_case("SV_"));
        // Vulkan has no instance index after the vertex stage's input, so there it is passed as any other value is.
        let is_rasterized = (self.stage == Stage::Vertex) == self.is_output && self.stage != Stage::Compute;
        if !is_system
            || name.eq_ignore_ascii_case("SV_Target")
            || is_rasterized && name.eq_ignore_ascii_case("SV_InstanceID")
        {
            return Ok(None);
        }
        let value = SystemValue::find(name).ok_or_else(|| report::unknown_semantic(*span, name))?;
        let direction = if self.is_output { "output" } else { "input" };
        match value.built_in(self.stage, self.is_output) {
            Some(built_in) => Ok(Some((value, built_in))),
            None => Err(report::misplaced_semantic(*span, &value.name, &direction, &self.stage.name())),
        }
    }

    /// Gives the number of elements that the leaf takes in an array of distances.
    fn check_system_type(&self, value: &SystemValue, ty: TypeId, site: &Site) -> Result<u32, Diagnostic> {
        let (element, length) = match self.module.types[ty] {
            Type::Array(element, Length::Fixed(length)) if value.is_array() => (element, length),
            _ => (ty, 1),
        };
        match element.components() {
            Some((scalar, size)) if value.accepts(scalar, size) => Ok(length),
            _ => Err(report::semantic_type(site.span, &site.name, &value.name, &value.expected())),
        }
    }
}

/// A location holds sixteen bytes.
fn locations(scalar: Scalar, size: u8) -> u32 {
    if scalar.bits() == 64 && size > 2 { 2 } else { 1 }
}
