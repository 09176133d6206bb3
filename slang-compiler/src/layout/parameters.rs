//! Numbers shader parameters: explicit bindings first, then the default block, the other globals in order, and
//! each entry point's parameters as one run, and last the bindless set.

use super::data::Declared;
use super::numbers::Numbers;
use super::registers::{self, explicit_binding};
use super::resources::{Walker, Whole};
use super::{
    Data, Descriptor, DescriptorId, DescriptorKind, GlobalLayout, Hosted, Layout, Options, Parameter, Placement, Rules,
    attachments, validate, varying,
};
use crate::base::{Map, Span};
use crate::diagnostic::{Diagnostic, layout as report};
use crate::ir::{Access, Binding, GlobalId, GlobalKind, Module, Type, TypeId};
use std::rc::Rc;

/// The size of push constants that every device allows.
const PORTABLE_PUSH_CONSTANTS: u32 = 128;
/// Three for the offset of a part of a dispatch, and three for the size of the whole.
const HOSTED_SPECIALIZATIONS: u32 = 6;

pub(super) fn lay_out(
    module: &Module,
    options: &Options,
    prints: bool,
    layout: &mut Layout,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut binder =
        Binder { module, options, layout, diagnostics, sets: Numbers::default(), bindings: Map::default() };
    let mut ids = binder.number_specializations();
    let (heaps, globals): (Vec<_>, Vec<_>) = (0..module.globals.len() as u32)
        .map(GlobalId)
        .filter(|&global| module.globals[global].kind == GlobalKind::Parameter { entry: None })
        .partition(|&global| module.globals[global].attributes.heap_binding.is_some());
    let global_scope = binder.scope(&globals);
    let entry_scopes: Vec<_> = (0..module.entry_points.len()).map(|entry| binder.entry_scope(entry)).collect();
    let all = || global_scope.iter().chain(entry_scopes.iter().flatten());

    binder.layout.global_uniforms = binder.gather(&globals, "globalParams", DescriptorKind::UniformBuffer);
    binder.bind_explicit(all());
    // slangc keeps set 0 from parameter blocks for a specialisation constant too.
    if binder.layout.global_uniforms.is_some()
        || all().any(|whole| !whole.slots.is_empty() && explicit_binding(&module.globals[whole.global]).is_none())
        || module.globals.iter().any(|global| matches!(global.kind, GlobalKind::Specialization { .. }))
    {
        binder.sets.reserve(0, 1);
    }
    if let Some(block) = binder.layout.global_uniforms {
        binder.layout.descriptors[block].binding = binder.set(0).allocate(1);
    }
    for whole in &global_scope {
        binder.bind_implicit(std::slice::from_ref(whole));
    }
    for scope in &entry_scopes {
        binder.bind_implicit(scope);
    }
    binder.bind_heaps(&heaps);
    attachments::number(module, all(), &mut binder.layout.descriptors);
    if options.hosted {
        binder.spill_entry_uniforms();
        let print_buffer = prints.then(|| binder.add_print_buffer());
        binder.layout.hosted = Some(Hosted { print_buffer, group_offset_id: ids.append(HOSTED_SPECIALIZATIONS) });
    }
}

struct Binder<'a> {
    module: &'a Module,
    options: &'a Options,
    layout: &'a mut Layout,
    diagnostics: &'a mut Vec<Diagnostic>,
    sets: Numbers,
    bindings: Map<u32, Numbers>,
}

impl Binder<'_> {
    fn set(&mut self, set: u32) -> &mut Numbers {
        self.bindings.entry(set).or_default()
    }

    fn number_specializations(&mut self) -> Numbers {
        let mut ids = Numbers::default();
        for global in &self.module.globals {
            if let GlobalKind::Specialization { id: Some(id) } = global.kind
                && !ids.reserve(id, 1)
            {
                self.diagnostics.push(report::shared_specialization_id(global.span, &global.name, &id));
            }
        }
        for (global, layout) in self.module.globals.iter().zip(&mut self.layout.globals) {
            let GlobalKind::Specialization { id } = global.kind else { continue };
            *layout = GlobalLayout::Specialization(id.unwrap_or_else(|| ids.allocate(1)));
        }
        ids
    }

    /// Makes the descriptors of the parameters, as yet without numbers.
    fn scope(&mut self, globals: &[GlobalId]) -> Vec<Whole> {
        let mut walker = Walker::new(self.module, self.options, self.layout, self.diagnostics);
        globals.iter().map(|&global| walker.parameter(global)).collect()
    }

    fn entry_scope(&mut self, index: usize) -> Vec<Whole> {
        let entry = &self.module.entry_points[index];
        let mut uniforms = entry.parameters.clone();
        uniforms.retain(|&global| !varying::is_varying(self.module, entry.stage, global));
        let scope = self.scope(&uniforms);
        let block = self.gather(&uniforms, "entryPointParams", DescriptorKind::PushConstants);
        self.layout.entry_points[index].uniforms = block;
        scope
    }

    /// Makes the block of the parameters' plain data, if they have any that is not placed yet.
    fn gather(&mut self, globals: &[GlobalId], name: &str, kind: DescriptorKind) -> Option<DescriptorId> {
        let packing = self.options.packing(kind);
        let (mut members, mut fields) = (Vec::new(), Vec::new());
        for &id in globals {
            let global = &self.module.globals[id];
            if matches!(self.module.types[global.ty], Type::Resource(_)) || global.attributes.push_constant {
                continue;
            }
            let major = global.attributes.matrix_layout.unwrap_or(self.layout.major);
            let data = self.layout.data.of(self.module, global.ty, Rules { packing, major });
            if !data.is_empty() {
                members.push(id);
                fields.push(Declared { name: &global.name, span: global.span, offset: global.attributes.offset, data });
            }
        }
        let span = fields.first()?.span;
        let contents = self.layout.data.structure(TypeId::VOID, fields, packing);
        self.diagnostics.extend(validate::block(&contents, span, false));
        let block = self.add_buffer(name, span, kind, contents.clone());
        for (index, (global, member)) in members.into_iter().zip(contents.members()).enumerate() {
            if let GlobalLayout::Parameter(Parameter { data, .. }) = &mut self.layout.globals[global.0 as usize] {
                let (offset, member_data) = (member.offset, member.data.clone());
                *data = Some(Placement { block, member: Some(index as u32), offset, data: member_data });
            }
        }
        Some(block)
    }

    fn add_buffer(&mut self, name: &str, span: Span, kind: DescriptorKind, element: Rc<Data>) -> DescriptorId {
        self.layout.descriptors.push(Descriptor { element: Some(element), ..Descriptor::new(name.into(), span, kind) });
        DescriptorId(self.layout.descriptors.len() as u32 - 1)
    }

    fn bind_explicit<'w>(&mut self, wholes: impl Iterator<Item = &'w Whole>) {
        for whole in wholes {
            let global = &self.module.globals[whole.global];
            registers::check(self.module, global, self.diagnostics);
            let Some(Binding { binding, set }) = explicit_binding(global) else { continue };
            if !whole.slots.is_empty() {
                self.sets.reserve(set, 1);
                if !self.bind(&whole.slots, set, binding) && !self.pairs_image_and_sampler(whole, set, binding) {
                    self.diagnostics.push(report::shared_binding(global.span, &global.name, &binding, &set));
                }
            } else if !whole.sets.is_empty() {
                if binding != 0 && global.attributes.binding.is_some() {
                    self.diagnostics.push(report::block_binding(global.span, &global.name, &set));
                }
                self.bind_sets(whole, set);
            }
        }
    }

    /// A texture and a sampler may share a binding, which the host then fills with a combined descriptor.
    fn pairs_image_and_sampler(&self, whole: &Whole, set: u32, binding: u32) -> bool {
        let partner = match self.layout.descriptors[whole.slots[0]].kind {
            DescriptorKind::Sampler => DescriptorKind::SampledImage,
            DescriptorKind::SampledImage => DescriptorKind::Sampler,
            _ => return false,
        };
        self.layout.descriptors.iter().any(|other| (other.kind, other.set, other.binding) == (partner, set, binding))
    }

    /// Gives the parameters that chose no numbers one run of bindings in set 0, and one run of sets.
    fn bind_implicit(&mut self, wholes: &[Whole]) {
        let module = self.module;
        let is_implicit = |whole: &&Whole| explicit_binding(&module.globals[whole.global]).is_none();
        let slots: Vec<_> = wholes.iter().filter(is_implicit).flat_map(|whole| &whole.slots).copied().collect();
        let first = self.set(0).allocate(slots.len() as u32);
        self.bind(&slots, 0, first);

        // An explicit binding places either a parameter's bindings or, if it has none, its sets.
        let needs_sets = |whole: &&Whole| is_implicit(whole) || !whole.slots.is_empty();
        let mut set = self.sets.allocate(wholes.iter().filter(needs_sets).map(|whole| whole.sets.len() as u32).sum());
        for whole in wholes.iter().filter(needs_sets) {
            self.bind_sets(whole, set);
            set += whole.sets.len() as u32;
        }
    }

    /// The arrays that handles index share the first set that is left free.
    fn bind_heaps(&mut self, heaps: &[GlobalId]) {
        if heaps.is_empty() {
            return;
        }
        let set = *self.layout.bindless_set.insert(self.sets.allocate(1));
        for whole in self.scope(heaps) {
            let heap = &self.module.globals[whole.global];
            if whole.slots.len() > 1 || !whole.sets.is_empty() {
                self.diagnostics.push(report::resource_in_buffer(heap.span, &heap.name));
            }
            self.bind(&whole.slots, set, heap.attributes.heap_binding.unwrap_or(0));
        }
    }

    fn bind_sets(&mut self, whole: &Whole, first: u32) {
        self.sets.reserve(first, whole.sets.len() as u32);
        for (index, slots) in whole.sets.iter().enumerate() {
            self.bind(slots, first.wrapping_add(index as u32), 0);
        }
    }

    /// Numbers the descriptors from `first`, and says whether those bindings were free.
    fn bind(&mut self, slots: &[DescriptorId], set: u32, first: u32) -> bool {
        for (index, &slot) in slots.iter().enumerate() {
            let descriptor = &mut self.layout.descriptors[slot];
            (descriptor.set, descriptor.binding) = (set, first.wrapping_add(index as u32));
        }
        self.set(set).reserve(first, slots.len() as u32)
    }

    fn spill_entry_uniforms(&mut self) {
        let blocks: Vec<_> = self.layout.entry_points.iter().filter_map(|entry| entry.uniforms).collect();
        let is_push = |descriptor: &&Descriptor| descriptor.kind == DescriptorKind::PushConstants;
        let program_has_its_own = self.layout.descriptors.iter().filter(is_push).count() > blocks.len();
        for block in blocks {
            let size = self.layout.descriptors[block].element.as_ref().map_or(0, |data| data.size);
            if program_has_its_own || size > PORTABLE_PUSH_CONSTANTS {
                self.layout.descriptors[block].kind = DescriptorKind::StorageBuffer;
                self.layout.descriptors[block].binding = self.set(0).append(1);
            }
        }
    }

    fn add_print_buffer(&mut self) -> DescriptorId {
        let word = self.layout.natural(self.module, TypeId::UINT);
        let id = self.add_buffer("printBuffer", Span::NONE, DescriptorKind::StorageBuffer, word);
        let binding = self.set(0).append(1);
        let buffer = &mut self.layout.descriptors[id];
        (buffer.binding, buffer.holds_array, buffer.access) = (binding, true, Access::ReadWrite);
        id
    }
}
