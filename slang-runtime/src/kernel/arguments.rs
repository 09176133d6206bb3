//! An entry point's arguments, in the form that descriptors and push constants take.

use super::inline::Inline;
use super::{Binding, BindingKind, Description};
use crate::Data;
use crate::data::layout::Layout;
use crate::resource::{Handle, Resource};

/// The arguments of one call of an entry point: values as bytes, and resources by binding.
///
/// `Gpu::run` uses this, and another runtime can: give the entry point's struct resources made by `external`,
/// and find their numbers here.
#[derive(Debug)]
pub struct Arguments<'a> {
    description: &'static Description,
    /// The push constants, and then each block.
    bytes: Inline<u8, 128>,
    /// One for each descriptor, in the order of the bindings.
    slots: Inline<Slot<'a>, 6>,
    constants: Vec<Constant>,
}

/// What one descriptor is to hold.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slot<'a> {
    /// The place of its binding in the description.
    binding: u32,
    /// Where a block starts in the bytes.
    start: u32,
    /// The resource, and the sampler that is combined with it.
    pub handles: [Option<&'a Handle>; 2],
}

#[derive(Clone, Copy, Debug)]
struct Constant {
    id: u32,
    size: usize,
    bytes: [u8; 8],
}

impl<'a> Arguments<'a> {
    /// The entry point that these are for.
    pub fn description(&self) -> &'static Description {
        self.description
    }

    /// The bytes of the push constants.
    pub fn push_constants(&self) -> &[u8] {
        &self.bytes[..self.description.push_constant_size as usize]
    }

    /// The bytes for a binding of arguments passed by value; `index` is zero unless the binding is an array.
    pub fn bytes(&self, binding: &Binding, index: u32) -> Option<&[u8]> {
        let is_block = matches!(binding.kind, BindingKind::UniformBuffer | BindingKind::SpilledArguments);
        self.slot(binding, index).filter(|_| is_block).map(|slot| self.block(binding, slot))
    }

    /// The number of the `external` resource given for a binding; `index` is zero unless the binding is an array.
    pub fn external(&self, binding: &Binding, index: u32) -> Option<u64> {
        self.slot(binding, index)?.handles[0]?.external()
    }

    /// The number of the `external` sampler given for a combined texture and sampler.
    pub fn external_sampler(&self, binding: &Binding, index: u32) -> Option<u64> {
        self.slot(binding, index)?.handles[1]?.external()
    }

    /// The id and the bytes of each specialisation constant.
    pub fn constants(&self) -> impl Iterator<Item = (u32, &[u8])> {
        self.constants.iter().map(|constant| (constant.id, &constant.bytes[..constant.size]))
    }

    /// Every descriptor's binding and contents.
    pub(crate) fn slots(&self) -> impl Iterator<Item = (&'static Binding, &Slot<'a>)> + Clone {
        let bindings = self.description.bindings;
        self.slots.iter().map(|slot| (&bindings[slot.binding as usize], slot))
    }

    pub(crate) fn block(&self, binding: &Binding, slot: &Slot<'_>) -> &[u8] {
        &self.bytes[slot.start as usize..][..binding.size as usize]
    }

    fn slot(&self, binding: &Binding, index: u32) -> Option<&Slot<'a>> {
        self.slots().filter(|(other, _)| *other == binding).nth(index as usize).map(|(_, slot)| slot)
    }
}

/// What generated code calls. Slots are numbered through the bindings, with one for each element of an array.
#[doc(hidden)]
impl<'a> Arguments<'a> {
    #[inline]
    pub fn new(description: &'static Description) -> Self {
        // An array without a length is one argument, and so has one slot.
        let count = |binding: &Binding| binding.count.max(1) as usize;
        let mut slots = Inline::filled(Slot::default(), description.bindings.iter().map(count).sum());
        let (mut unfilled, mut end) = (slots.iter_mut(), description.push_constant_size);
        for (place, binding) in (0..).zip(description.bindings) {
            for slot in unfilled.by_ref().take(count(binding)) {
                (slot.binding, slot.start) = (place, end);
                end += binding.size;
            }
        }
        Arguments { description, bytes: Inline::filled(0, end as usize), slots, constants: Vec::new() }
    }

    /// Encodes a value in a slot's block, or without a slot in the push constants.
    #[inline]
    pub fn set_value<T: Data>(&mut self, slot: Option<usize>, offset: usize, layout: &Layout, value: &T) {
        let start = slot.map_or(0, |slot| self.slots[slot].start as usize);
        value.encode(layout, self.bytes.get_mut(start + offset..).unwrap_or_default());
    }

    #[inline]
    pub fn set_resource<R: Resource + ?Sized>(&mut self, slot: usize, part: usize, resource: &'a R) {
        self.slots[slot].handles[part] = Some(resource.handle());
    }

    pub fn set_constant<T: Data>(&mut self, id: u32, value: &T) {
        let mut bytes = [0; 8];
        value.encode(T::HOST, &mut bytes);
        self.constants.push(Constant { id, size: crate::stride::<T>(), bytes });
    }
}
