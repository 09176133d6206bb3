//! A dispatch's arguments as descriptors: checking them, and binding them.

use super::batch::{Batch, PRINT_BYTES};
use super::device::Device;
use super::object::{Kind, Object, Owned, Shared};
use super::pipeline::Layout;
use super::queue::Access;
use super::{Gpu, check_limit, failed, module};
use crate::kernel::Slot;
use crate::resource::{Backing, Handle};
use crate::{Arguments, Binding, BindingKind, Error, ErrorKind, Result};
use ash::vk::{self, DescriptorType as Type, FormatFeatureFlags as Ability};
use std::sync::Arc;

pub(super) fn descriptor_type(kind: BindingKind) -> Type {
    match kind {
        BindingKind::UniformBuffer => Type::UNIFORM_BUFFER,
        BindingKind::SpilledArguments | BindingKind::StorageBuffer | BindingKind::PrintBuffer => Type::STORAGE_BUFFER,
        BindingKind::SampledTexture => Type::SAMPLED_IMAGE,
        BindingKind::StorageTexture => Type::STORAGE_IMAGE,
        BindingKind::Sampler => Type::SAMPLER,
        BindingKind::CombinedTextureSampler => Type::COMBINED_IMAGE_SAMPLER,
        BindingKind::UniformTexelBuffer => Type::UNIFORM_TEXEL_BUFFER,
        BindingKind::StorageTexelBuffer => Type::STORAGE_TEXEL_BUFFER,
        BindingKind::InputAttachment => Type::INPUT_ATTACHMENT,
    }
}

fn object(handle: Option<&Handle>) -> Option<&Arc<Shared>> {
    match &handle?.0 {
        Backing::Device(owned) => Some(&owned.object),
        Backing::External(_) => None,
    }
}

fn objects<'s, 'a>(slot: &'s Slot<'a>) -> impl Iterator<Item = &'a Arc<Shared>> + use<'s, 'a> {
    slot.handles.iter().filter_map(|handle| object(*handle))
}

/// Each object among the arguments that commands must be ordered by, and what the kernel may do to it.
pub(super) fn uses<'a>(arguments: &'a Arguments<'_>) -> impl Iterator<Item = (&'a Arc<Shared>, Access)> + Clone {
    // A combined sampler is left out: nothing writes one, and the `Gpu` keeps it until its queue is empty.
    arguments.slots().filter_map(|(binding, slot)| {
        Some((object(slot.handles[0])?, if binding.is_written { Access::Write } else { Access::Read }))
    })
}

/// Refuses any resource that `gpu` could not bind.
pub(super) fn check(gpu: &Gpu, arguments: &Arguments<'_>) -> Result<()> {
    for (binding, slot) in arguments.slots() {
        let check = |handle: &Handle| {
            let owned = Owned::of(handle)?;
            if !owned.gpu.is(gpu) {
                return Err(Error::new(ErrorKind::InvalidArgument, "the resource belongs to another `Gpu`"));
            }
            check_object(&owned.object, binding, slot, arguments)
        };
        for handle in slot.handles.iter().flatten() {
            check(handle).map_err(|error| {
                let message = format!("cannot bind `{}` of `{}`: {error}", binding.name, arguments.description().name);
                Error::new(error.kind(), message)
            })?;
        }
    }
    Ok(())
}

fn check_object(object: &Object, binding: &Binding, slot: &Slot<'_>, arguments: &Arguments<'_>) -> Result<()> {
    let unsupported = |message: String| Err(Error::new(ErrorKind::Unsupported, message));
    let image = match &object.kind {
        Kind::Buffer { bytes: 0, stride: 1, .. } if !can_bind_no_bytes(&object.device, arguments) => {
            return unsupported("an empty buffer of single bytes needs the device feature `nullDescriptor`".into());
        }
        Kind::Buffer { bytes, .. } => {
            let limit = object.device.limits.max_storage_buffer_range;
            return check_limit(|| "its size in bytes".into(), *bytes, "maxStorageBufferRange", limit);
        }
        Kind::Sampler { .. } | Kind::Queries(_) => return Ok(()),
        Kind::Image(image) => image,
    };
    let format = image.format;
    if let Some(declared) = binding.format.filter(|declared| *declared != format) {
        let message = format!("the texture's format is {format}, but the shader declares {declared}");
        return Err(Error::new(ErrorKind::InvalidArgument, message));
    }
    let (ability, action) = match binding.kind {
        BindingKind::StorageTexture => (Ability::STORAGE_IMAGE, "store to"),
        _ if is_filtered(slot, arguments) => (Ability::SAMPLED_IMAGE_FILTER_LINEAR, "filter"),
        _ => (Ability::SAMPLED_IMAGE, "sample"),
    };
    if image.abilities.contains(ability) { Ok(()) } else { unsupported(format!("the device cannot {action} {format}")) }
}

/// A descriptor's range has at least one byte, which a kernel that reads single bytes would take for an element.
fn can_bind_no_bytes(device: &Device, arguments: &Arguments<'_>) -> bool {
    device.features.has("nullDescriptor")
        || !module::needed_features(arguments.description().spirv).contains("storageBuffer8BitAccess")
}

/// Whether a texture is sure to meet a linear sampler: its own, or any if it is the only one and all are linear.
fn is_filtered(slot: &Slot<'_>, arguments: &Arguments<'_>) -> bool {
    let is_linear = |slot| objects(slot).any(|object| matches!(object.kind, Kind::Sampler { is_linear: true, .. }));
    let of_kind = |kind| arguments.slots().filter(move |(binding, _)| binding.kind == kind).map(|(_, slot)| slot);
    match slot.handles[1] {
        Some(_) => is_linear(slot),
        None => {
            let mut samplers = of_kind(BindingKind::Sampler).peekable();
            of_kind(BindingKind::SampledTexture).count() == 1 && samplers.peek().is_some() && samplers.all(is_linear)
        }
    }
}

/// Room for one dispatch's descriptors, kept so that a dispatch allocates nothing.
#[derive(Default)]
pub(super) struct Writes {
    buffers: Vec<vk::DescriptorBufferInfo>,
    images: Vec<vk::DescriptorImageInfo>,
    /// Each points into the two lists above.
    writes: Vec<vk::WriteDescriptorSet<'static>>,
}

// SAFETY: its pointers lead only into its own lists.
unsafe impl Send for Writes {}

impl Writes {
    /// Binds all of a kernel's sets. `print` is the buffer for its `printf`.
    pub fn bind(
        &mut self,
        batch: &mut Batch,
        layout: &Layout,
        arguments: &Arguments<'_>,
        print: vk::Buffer,
    ) -> Result<()> {
        self.buffers.clear();
        self.images.clear();
        for (binding, slot) in arguments.slots() {
            let mut buffer = vk::DescriptorBufferInfo { buffer: print, offset: 0, range: PRINT_BYTES };
            let mut image = vk::DescriptorImageInfo::default().image_layout(vk::ImageLayout::GENERAL);
            if matches!(binding.kind, BindingKind::UniformBuffer | BindingKind::SpilledArguments) {
                buffer = batch.stash(arguments.block(binding, slot))?;
            }
            for object in objects(slot) {
                match object.kind {
                    Kind::Buffer { bytes: 0, stride: 1, .. } if object.device.features.has("nullDescriptor") => {
                        buffer = vk::DescriptorBufferInfo::default().range(vk::WHOLE_SIZE)
                    }
                    // A range cannot be empty, but one byte holds no element.
                    Kind::Buffer { raw, bytes, .. } => buffer = buffer.buffer(raw).range(bytes.max(1)),
                    Kind::Image(ref texture) => image.image_view = texture.view,
                    Kind::Sampler { raw, .. } => image.sampler = raw,
                    Kind::Queries(_) => {}
                }
            }
            self.buffers.push(buffer);
            self.images.push(image);
        }
        let mut slot = 0;
        for set in layout.description.bindings.chunk_by(|a, b| a.set == b.set) {
            self.writes.clear();
            for binding in set {
                // Vulkan reads whichever of the two lists suits the type.
                self.writes.push(vk::WriteDescriptorSet {
                    dst_binding: binding.binding,
                    descriptor_count: binding.count,
                    descriptor_type: descriptor_type(binding.kind),
                    p_buffer_info: self.buffers[slot..].as_ptr(),
                    p_image_info: self.images[slot..].as_ptr(),
                    ..Default::default()
                });
                slot += binding.count as usize;
            }
            self.bind_set(batch, layout, set)?;
        }
        Ok(())
    }

    fn bind_set(&mut self, batch: &mut Batch, layout: &Layout, bindings: &[Binding]) -> Result<()> {
        let (index, point) = (bindings[0].set, vk::PipelineBindPoint::COMPUTE);
        if let Some((extension, _)) = batch.descriptors.device.push_descriptors.as_ref()
            && layout.pushed_set == Some(index)
        {
            // SAFETY: the batch is recording and holds every object, and the writes match the layout.
            unsafe { extension.cmd_push_descriptor_set(batch.commands, point, layout.raw, index, &self.writes) };
            return Ok(());
        }
        let set = batch.descriptors.allocate(layout.sets[index as usize], bindings)?;
        self.writes.iter_mut().for_each(|write| write.dst_set = set);
        let vulkan = &batch.descriptors.device.raw.device;
        // SAFETY: as above, and the set is new.
        unsafe {
            vulkan.update_descriptor_sets(&self.writes, &[]);
            vulkan.cmd_bind_descriptor_sets(batch.commands, point, layout.raw, index, &[set], &[]);
        }
        Ok(())
    }
}

/// A batch's descriptor pools.
pub(super) struct Pools {
    device: Arc<Device>,
    /// Each pool, and how many sets it takes, which is also how many descriptors of each type.
    pools: Vec<(vk::DescriptorPool, u32)>,
    /// How many pools are in use, and the descriptors that are left in the last of them.
    used: usize,
    left: u32,
}

impl Pools {
    const CAPACITY: u32 = 512;

    pub fn new(device: &Arc<Device>) -> Self {
        Pools { device: device.clone(), pools: Vec::new(), used: 0, left: 0 }
    }

    /// Counting, rather than waiting for a pool to say that it is full, works on drivers that never say so.
    fn allocate(&mut self, layout: vk::DescriptorSetLayout, bindings: &[Binding]) -> Result<vk::DescriptorSet> {
        let count: u32 = bindings.iter().map(|binding| binding.count).sum();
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

    pub fn reset(&mut self) -> Result<()> {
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
