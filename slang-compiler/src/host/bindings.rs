//! An entry point's descriptors as the list of bindings that a pipeline layout is made from.

use super::{Binding, BindingKind, Describer, Result, Shader, names};
use crate::base::Map;
use crate::diagnostic::host as errors;
use crate::layout::{DescriptorId, DescriptorKind};
use crate::spirv;

/// Where a descriptor's first element goes. `part` is 1 for a sampler that shares its binding with a texture.
pub(super) struct FirstSlot {
    pub slot: usize,
    pub part: usize,
}

impl Describer<'_, '_> {
    /// Fills in a shader's bindings and the size of its push constants.
    pub(super) fn bind(
        &mut self,
        shader: &mut Shader,
        entry: usize,
        mut descriptors: Vec<DescriptorId>,
        output: &spirv::Output,
    ) -> Result<Map<DescriptorId, FirstSlot>> {
        let all = &self.layout.descriptors;
        if let Some(&pushed) = descriptors.iter().find(|&&id| all[id].kind == DescriptorKind::PushConstants) {
            shader.push_constant_size = all[pushed].element.as_ref().map_or(0, |data| data.size).next_multiple_of(4);
        }
        descriptors.retain(|&id| all[id].kind != DescriptorKind::PushConstants);
        descriptors.sort_by_key(|&id| (all[id].set, all[id].binding, all[id].kind == DescriptorKind::Sampler, id));
        descriptors.dedup();

        let (mut slots, mut slot) = (Map::default(), 0);
        // The bindless set has no arguments, and each type that is read from it is a view of the same few bindings.
        let is_shared = |&a: &DescriptorId, &b: &DescriptorId| {
            (all[a].set, all[a].binding) == (all[b].set, all[b].binding) && Some(all[a].set) != self.layout.bindless_set
        };
        let groups: Vec<_> = descriptors.chunk_by(is_shared).collect();
        for group in groups {
            let mut binding = self.binding(group[0], entry, output);
            if let [first, second, ..] = *group {
                let (first, second) = (&all[first], &all[second]);
                let kinds = (first.kind, second.kind);
                if kinds != (DescriptorKind::SampledImage, DescriptorKind::Sampler)
                    || group.len() > 2
                    || first.count() != second.count()
                {
                    return Err(self.report(errors::shared_binding(
                        second.span,
                        &first.name,
                        &second.name,
                        &first.set,
                        &first.binding,
                    )));
                }
                binding.kind = BindingKind::Declared(DescriptorKind::CombinedImageSampler);
            }
            slots.extend(group.iter().enumerate().map(|(part, id)| (*id, FirstSlot { slot, part })));
            slot += binding.count.max(1) as usize;
            shader.bindings.push(binding);
        }
        Ok(slots)
    }

    fn binding(&self, id: DescriptorId, entry: usize, output: &spirv::Output) -> Binding {
        let descriptor = &self.layout.descriptors[id];
        let size = descriptor.element.as_ref().map_or(0, |data| data.size);
        let is_spilled = self.layout.entry_points[entry].uniforms == Some(id);
        let (kind, size) = match descriptor.kind {
            DescriptorKind::UniformBuffer => (BindingKind::Declared(descriptor.kind), size.next_multiple_of(16)),
            _ if is_spilled => (BindingKind::SpilledArguments, size.next_multiple_of(4)),
            _ if self.layout.hosted.and_then(|it| it.print_buffer) == Some(id) => (BindingKind::PrintBuffer, 0),
            kind => (BindingKind::Declared(kind), 0),
        };
        Binding {
            name: descriptor.name.clone(),
            set: descriptor.set,
            binding: descriptor.binding,
            count: descriptor.count().unwrap_or(0),
            kind,
            is_written: output.written.contains(&id),
            size,
            format: descriptor.format.map(|format| names::camel(format.name())),
        }
    }
}
