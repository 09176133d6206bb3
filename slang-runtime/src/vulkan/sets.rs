//! A batch's descriptor sets. A loop of dispatches meets the same resources again and again, so recent sets are
//! used again.

use super::descriptors::descriptor_type;
use super::device::Device;
use super::failed;
use crate::{Binding, Result};
use ash::vk::{self, DescriptorType as Type};
use std::sync::Arc;

/// How far back a set is looked for.
const MOST_RECENT: usize = 16;

/// What one descriptor holds. The binding's type decides which fields count.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Descriptor {
    pub buffer: vk::Buffer,
    pub offset: u64,
    pub range: u64,
    pub view: vk::ImageView,
    pub sampler: vk::Sampler,
}

/// The batch keeps all that these refer to alive, so equal handles are the same object.
pub(super) struct Sets {
    pools: Pools,
    /// Each set, its layout, and where its contents start.
    made: Vec<(vk::DescriptorSet, vk::DescriptorSetLayout, usize)>,
    contents: Vec<Descriptor>,
}

impl Sets {
    pub fn new(device: &Arc<Device>) -> Self {
        Sets { pools: Pools::new(device), made: Vec::new(), contents: Vec::new() }
    }

    /// A set of `layout`, whose `bindings` hold `contents`.
    pub fn get(
        &mut self,
        layout: vk::DescriptorSetLayout,
        bindings: &[Binding],
        contents: &[Descriptor],
    ) -> Result<vk::DescriptorSet> {
        let mut recent = self.made.iter().rev().take(MOST_RECENT);
        if let Some((set, ..)) =
            recent.find(|(_, other, start)| *other == layout && self.contents[*start..].starts_with(contents))
        {
            return Ok(*set);
        }
        let set = self.pools.allocate(layout, contents.len() as u32)?;
        self.write(set, bindings, contents);
        self.made.push((set, layout, self.contents.len()));
        self.contents.extend_from_slice(contents);
        Ok(set)
    }

    fn write(&self, set: vk::DescriptorSet, bindings: &[Binding], contents: &[Descriptor]) {
        let places = bindings.iter().flat_map(|binding| (0..binding.count).map(move |index| (binding, index)));
        for ((binding, index), &Descriptor { buffer, offset, range, view, sampler }) in places.zip(contents) {
            let buffer = [vk::DescriptorBufferInfo { buffer, offset, range }];
            let image = [vk::DescriptorImageInfo { sampler, image_view: view, image_layout: vk::ImageLayout::GENERAL }];
            let write =
                vk::WriteDescriptorSet::default().dst_set(set).dst_binding(binding.binding).dst_array_element(index);
            // Vulkan reads whichever of the two suits the type.
            let write = write.descriptor_type(descriptor_type(binding.kind)).buffer_info(&buffer).image_info(&image);
            // SAFETY: the set is new, and the write matches its layout.
            unsafe { self.pools.device.raw.device.update_descriptor_sets(&[write], &[]) };
        }
    }

    /// Forgets every set, once the batch has finished.
    pub fn reset(&mut self) -> Result<()> {
        self.made.clear();
        self.contents.clear();
        self.pools.reset()
    }
}

struct Pools {
    device: Arc<Device>,
    /// Each pool, and how many sets it takes, which is also how many descriptors of each type.
    pools: Vec<(vk::DescriptorPool, u32)>,
    /// How many pools are in use, and the descriptors that are left in the last of them.
    used: usize,
    left: u32,
}

impl Pools {
    const CAPACITY: u32 = 512;

    fn new(device: &Arc<Device>) -> Self {
        Pools { device: device.clone(), pools: Vec::new(), used: 0, left: 0 }
    }

    /// Counting, rather than waiting for a pool to say that it is full, works on drivers that never say so.
    fn allocate(&mut self, layout: vk::DescriptorSetLayout, count: u32) -> Result<vk::DescriptorSet> {
        while self.left < count {
            if self.used == self.pools.len() {
                self.grow(count.max(Self::CAPACITY))?;
            }
            self.left = self.pools[self.used].1;
            self.used += 1;
        }
        self.left -= count;
        let layouts = [layout];
        let info = vk::DescriptorSetAllocateInfo::default().descriptor_pool(self.pools[self.used - 1].0);
        // SAFETY: the pool is this batch's alone, and has room.
        let sets = unsafe { self.device.raw.device.allocate_descriptor_sets(&info.set_layouts(&layouts)) };
        Ok(sets.map_err(failed("make a descriptor set"))?[0])
    }

    fn grow(&mut self, capacity: u32) -> Result<()> {
        let images = [Type::SAMPLER, Type::COMBINED_IMAGE_SAMPLER, Type::SAMPLED_IMAGE, Type::STORAGE_IMAGE];
        let types = images.into_iter().chain([Type::UNIFORM_BUFFER, Type::STORAGE_BUFFER]);
        let sizes: Vec<_> = types.map(|ty| vk::DescriptorPoolSize { ty, descriptor_count: capacity }).collect();
        let info = vk::DescriptorPoolCreateInfo::default().max_sets(capacity).pool_sizes(&sizes);
        // SAFETY: the device is valid.
        let pool = unsafe { self.device.raw.device.create_descriptor_pool(&info, None) };
        self.pools.push((pool.map_err(failed("make a descriptor pool"))?, capacity));
        Ok(())
    }

    fn reset(&mut self) -> Result<()> {
        self.left = 0;
        for (pool, _) in &self.pools[..std::mem::take(&mut self.used)] {
            // SAFETY: the batch has finished, so no work uses the pool's sets.
            unsafe { self.device.raw.device.reset_descriptor_pool(*pool, vk::DescriptorPoolResetFlags::empty()) }
                .map_err(failed("reset a descriptor pool"))?;
        }
        Ok(())
    }
}

impl Drop for Pools {
    fn drop(&mut self) {
        for (pool, _) in &self.pools {
            // SAFETY: the batch is not pending, or the device is lost.
            unsafe { self.device.raw.device.destroy_descriptor_pool(*pool, None) };
        }
    }
}
