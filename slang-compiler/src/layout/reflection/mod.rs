//! The layout as JSON, in the shape that slangc's `-reflection-json` has.
//!
//! As there, the numbers of a field count from those of its struct, and the bindings of an entry point's parameters
//! from the first of them.

mod json;
mod types;
mod uniform;
mod varying;

use super::{GlobalLayout, Layout, Slot, default_value};
use crate::base::Stage;
use crate::ir::{EntryPoint, GlobalId, GlobalKind, Module};
use json::{Json, Object};
use rspirv::spirv::BuiltIn;
use std::cell::Cell;
use uniform::Numbering;

/// The most types that are described. Nested structs are spelled out at every use, which can take without bound.
const MAX_TYPES: u32 = 1 << 18;

pub fn reflection_json(module: &Module, layout: &Layout) -> String {
    let reflector = Reflector { module, layout, budget: Cell::new(MAX_TYPES) };
    let (mut parameters, mut bindings, mut numbering) = (Vec::new(), Vec::new(), Numbering::ZERO);
    for (id, global) in (0..).map(GlobalId).zip(&module.globals) {
        if let GlobalKind::Parameter { entry: None } | GlobalKind::Specialization { .. } = global.kind
            && global.attributes.heap_binding.is_none()
        {
            let (binding, ty) = reflector.uniform(id, &mut numbering, true);
            let named = Object::of("name", &*global.name).and(binding);
            parameters.push(named.clone().with("type", ty));
            bindings.push(named);
        }
    }
    let entry_points: Vec<_> = module
        .entry_points
        .iter()
        .map(|entry| reflector.entry_point(entry).with("bindings", bindings.clone()))
        .collect();
    let root = Object::of("parameters", parameters)
        .with_any("entryPoints", Some(entry_points).filter(|list| !list.is_empty()))
        .with("bindlessSpaceIndex", reflector.first_free_set());
    let mut text = String::new();
    Json::from(root).write(&mut text, 0);
    text + "\n"
}

struct Reflector<'a> {
    module: &'a Module,
    layout: &'a Layout,
    budget: Cell<u32>,
}

impl Reflector<'_> {
    fn entry_point(&self, entry: &EntryPoint) -> Object {
        let (mut parameters, mut numbering) = (Vec::new(), Numbering::ZERO);
        for (index, &id) in entry.parameters.iter().enumerate() {
            let global = &self.module.globals[id];
            let is_same = |other: &&GlobalId| self.module.globals[**other].name == global.name;
            // An `inout` parameter is an input and then an output.
            if entry.parameters[..index].last().filter(is_same).is_some() {
                continue;
            }
            let described = match self.layout.global(id) {
                GlobalLayout::Varying(_) => {
                    self.varying(entry.stage, id, entry.parameters.get(index + 1).filter(is_same))
                }
                _ => {
                    let (binding, ty) = self.uniform(id, &mut numbering, false);
                    binding.with("type", ty)
                }
            };
            parameters.push(Object::of("name", &*global.name).and(described));
        }
        let side = |side| default_value(self.module, side).map_or(0, |side| side.bits() as u32);
        let is_per_sample = |&id: &GlobalId| match self.layout.global(id) {
            GlobalLayout::Varying(varying) if self.module.globals[id].kind == GlobalKind::Input => {
                varying.leaves().into_iter().any(|leaf| {
                    leaf.interpolation.sample || matches!(leaf.slot, Slot::System { built_in: BuiltIn::SampleId, .. })
                })
            }
            _ => false,
        };
        let is_per_sample = entry.stage == Stage::Fragment && entry.parameters.iter().any(is_per_sample);
        Object::of("name", &*entry.name)
            .with("stage", entry.stage.name())
            .with_any("parameters", Some(parameters).filter(|list| !list.is_empty()))
            .with_any("usesAnySampleRateInput", is_per_sample.then_some(Json::True))
            .with_any("result", entry.result.map(|id| self.varying(entry.stage, id, None)))
            .with_any(
                "threadGroupSize",
                (entry.stage == Stage::Compute).then(|| entry.workgroup_size.map(side).to_vec()),
            )
    }

    fn first_free_set(&self) -> u32 {
        if let Some(set) = self.layout.bindless_set {
            return set;
        }
        let bound = self.layout.descriptors.iter().filter(|it| it.kind != super::DescriptorKind::PushConstants);
        let sets: Vec<_> = bound.map(|descriptor| descriptor.set).collect();
        (0..).find(|set| !sets.contains(set)).unwrap_or(0)
    }
}

/// A range of bindings, sets, locations or ids.
fn range(kind: &str, space: u32, index: u32, count: u32) -> Object {
    Object::of("kind", kind)
        .with_any("space", (space != 0).then_some(space))
        .with("index", index)
        .with_any("count", (count != 1).then_some(count))
}

fn size(kind: &str, value: u32) -> Object {
    Object::of("kind", kind).with("value", value)
}

/// The member `binding` or `bindings`, by how many there are.
fn bindings(mut list: Vec<Object>) -> Object {
    if list.len() > 1 { Object::of("bindings", list) } else { Object::default().with_any("binding", list.pop()) }
}
