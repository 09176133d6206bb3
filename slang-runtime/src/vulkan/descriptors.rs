//! A dispatch's arguments as descriptors: checking them, and binding them.

use super::batch::{Batch, PRINT_BYTES};
use super::device::Device;
use super::object::{Kind, Object, Owned, Shared};
use super::pipeline::Layout;
use super::queue::Access;
use super::sets::Descriptor;
use super::{Gpu, check_limit, module};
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

/// Binds all of a kernel's sets. `print` is the buffer for its `printf`, and `contents` is room to work in.
pub(super) fn bind(
    batch: &mut Batch,
    layout: &Layout,
    arguments: &Arguments<'_>,
    print: vk::Buffer,
    contents: &mut Vec<Descriptor>,
) -> Result<()> {
    contents.clear();
    for (binding, slot) in arguments.slots() {
        contents.push(match binding.kind {
            BindingKind::UniformBuffer | BindingKind::SpilledArguments => {
                batch.stash(arguments.block(binding, slot))?
            }
            BindingKind::PrintBuffer => Descriptor { buffer: print, range: PRINT_BYTES, ..Descriptor::default() },
            _ => descriptor(slot),
        });
    }
    let (vulkan, mut rest) = (&layout.device.raw.device, &contents[..]);
    for bindings in layout.description.bindings.chunk_by(|a, b| a.set == b.set) {
        let (index, held);
        (index, (held, rest)) = (bindings[0].set, rest.split_at(bindings.iter().map(|it| it.count as usize).sum()));
        let set = batch.sets.get(layout.sets[index as usize], bindings, held)?;
        // SAFETY: the batch is recording, and holds the set and every object in it.
        unsafe {
            vulkan.cmd_bind_descriptor_sets(
                batch.commands,
                vk::PipelineBindPoint::COMPUTE,
                layout.raw,
                index,
                &[set],
                &[],
            )
        };
    }
    Ok(())
}

fn descriptor(slot: &Slot<'_>) -> Descriptor {
    let mut it = Descriptor::default();
    for object in objects(slot) {
        match object.kind {
            Kind::Buffer { bytes: 0, stride: 1, .. } if object.device.features.has("nullDescriptor") => {
                it.range = vk::WHOLE_SIZE
            }
            // A range cannot be empty, but one byte holds no element.
            Kind::Buffer { raw, bytes, .. } => (it.buffer, it.range) = (raw, bytes.max(1)),
            Kind::Image(ref image) => it.view = image.view,
            Kind::Sampler { raw, .. } => it.sampler = raw,
            Kind::Queries(_) => {}
        }
    }
    it
}
