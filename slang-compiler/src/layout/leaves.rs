//! Splits one input or output into leaves, and checks their semantics.

use super::{Slot, SystemValue, Varying, VaryingLeaf};
use crate::base::{Scalar, Span, Stage};
use crate::diagnostic::{Diagnostic, layout as report};
use crate::ir::{Attributes, GlobalId, Interpolation, Length, MatrixLayout, Module, Semantic, Type, TypeId};
use rspirv::spirv::BuiltIn;

/// The most leaves, structs and arrays in one parameter, and the most locations in one array.
const MAX_PARTS: u32 = 4096;

/// A parameter whose locations count from zero.
pub(super) struct Unplaced {
    pub global: GlobalId,
    pub varying: Varying,
    pub locations: u32,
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

pub(super) struct Splitter<'a> {
    module: &'a Module,
    stage: Stage,
    is_output: bool,
    diagnostics: &'a mut Vec<Diagnostic>,
    parts: u32,
}

/// A varying, and the number of locations that it spans.
type Split = Result<(Varying, u32), Diagnostic>;

impl<'a> Splitter<'a> {
    pub fn new(module: &'a Module, stage: Stage, is_output: bool, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Splitter { module, stage, is_output, diagnostics, parts: 0 }
    }

    pub fn parameter(&mut self, id: GlobalId, major: MatrixLayout) -> Unplaced {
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
                part.shift(first);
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
            part.shift(extent);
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
