//! Numbers subpass inputs: those that the source places, then each parameter's others as one run.

use super::numbers::Numbers;
use super::resources::Whole;
use super::{Descriptor, DescriptorId, DescriptorKind};
use crate::ir::Module;

pub(super) fn number<'w>(module: &Module, wholes: impl Iterator<Item = &'w Whole>, descriptors: &mut [Descriptor]) {
    let mut taken = Numbers::default();
    let mut runs = Vec::new();
    for whole in wholes {
        let mut next = module.globals[whole.global].attributes.input_attachment_index;
        let mut unplaced = Vec::new();
        for &DescriptorId(id) in whole.slots.iter().chain(whole.sets.iter().flatten()) {
            let descriptor = &mut descriptors[id as usize];
            if descriptor.kind != DescriptorKind::InputAttachment {
                continue;
            }
            let count = descriptor.count().unwrap_or(1);
            descriptor.input_attachment_index = descriptor.input_attachment_index.or(next);
            match descriptor.input_attachment_index {
                Some(first) => {
                    taken.reserve(first, count);
                    next = next.and(Some(first.saturating_add(count)));
                }
                None => unplaced.push((id as usize, count)),
            }
        }
        if !unplaced.is_empty() {
            runs.push(unplaced);
        }
    }
    for run in runs {
        let mut next = taken.allocate(run.iter().fold(0, |total, &(_, count)| count.saturating_add(total)));
        for (id, count) in run {
            descriptors[id].input_attachment_index = Some(next);
            next = next.saturating_add(count);
        }
    }
}
