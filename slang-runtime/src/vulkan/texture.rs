//! Making textures and samplers, and moving texels. Between commands an image is in the general layout.

use super::device::{Device, Purpose};
use super::object::{Image, Kind, Object, Owned, Shared};
use super::queue::Access;
use super::{Gpu, check_limit, failed, lock};
use crate::data::{load, store};
use crate::texel::Texel;
use crate::{Error, ErrorKind, Result, Sampler, Texture, stride};
use ash::vk::{self, FormatFeatureFlags as Ability, ImageLayout, ImageUsageFlags as Usage};
use std::collections::HashMap;
use std::marker::PhantomData;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

const COLOR: vk::ImageAspectFlags = vk::ImageAspectFlags::COLOR;
const WHOLE: vk::ImageSubresourceRange = vk::ImageSubresourceRange {
    aspect_mask: COLOR,
    base_mip_level: 0,
    level_count: 1,
    base_array_layer: 0,
    layer_count: 1,
};

/// How a sampler reads between texels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Filter {
    /// The nearest texel.
    Nearest,
    /// The neighbouring texels, weighted by distance.
    Linear,
}

/// What a sampler reads outside a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// The texel at the edge.
    Clamp,
    /// The texture again.
    Repeat,
    /// The texture again, reflected.
    Mirror,
    /// Zero. Only for textures that a shader sees as `float`s.
    Zero,
}

/// Devices allow few samplers, so equal ones are shared.
pub(super) type Samplers = Mutex<HashMap<(Filter, Wrap), Arc<Shared>>>;

impl Gpu {
    /// Makes a 2D or 3D texture from its texels, row by row. Their type is how it stores them: see [`crate::texel`].
    ///
    /// # Errors
    ///
    /// If the texels do not fill `size`, or the device lacks the format, the size or the memory.
    pub fn upload_texture<X: Texel, const D: usize>(
        &self,
        size: [usize; D],
        texels: &[X],
    ) -> Result<Texture<X::Value, D>> {
        check_count(size, texels.len())?;
        let mut texture = self.uninitialised_texture::<X, D>(size)?;
        texture.write(texels)?;
        Ok(texture)
    }

    /// Makes a 2D or 3D texture of zeros that stores its texels as `X`: `gpu.zeroed_texture::<Unorm8<4>, 2>(size)`.
    ///
    /// # Errors
    ///
    /// If the device lacks the format, the size or the memory.
    pub fn zeroed_texture<X: Texel, const D: usize>(&self, size: [usize; D]) -> Result<Texture<X::Value, D>> {
        let texture = self.uninitialised_texture::<X, D>(size)?;
        transfer(Owned::of(&texture.handle)?, Access::Write, None, |vulkan, commands, layout| {
            // SAFETY: the batch is recording and holds the image.
            unsafe { vulkan.cmd_clear_color_image(commands, texture.raw(), layout, &Default::default(), &[WHOLE]) };
        })?;
        Ok(texture)
    }

    /// Makes a sampler.
    ///
    /// # Errors
    ///
    /// If the driver is out of memory.
    pub fn sampler(&self, filter: Filter, wrap: Wrap) -> Result<Sampler> {
        let mut samplers = lock(&self.0.samplers);
        let object = match samplers.get(&(filter, wrap)) {
            Some(object) => object.clone(),
            None => Shared::new(new_sampler(&self.0.device, filter, wrap)?),
        };
        samplers.insert((filter, wrap), object.clone());
        Ok(Sampler { handle: Owned { object, gpu: self.clone() }.into_handle() })
    }

    fn uninitialised_texture<X: Texel, const D: usize>(&self, size: [usize; D]) -> Result<Texture<X::Value, D>> {
        const { assert!(D == 2 || D == 3, "a texture has two or three dimensions") };
        let format = (X::FORMAT, vk::Format::from_raw(X::VULKAN_FORMAT));
        let owned = self.create(|device| new_image(device, &size, format, stride::<X>() as u64))?;
        Ok(Texture { handle: owned.into_handle(), size, texel: PhantomData })
    }
}

impl<T, const D: usize> Texture<T, D> {
    /// Waits for the work that writes the texture, and gives its texels, row by row, as the type that it stores.
    ///
    /// # Errors
    ///
    /// If the texture does not store `X`, or the device is lost.
    pub fn read<X: Texel<Value = T>>(&self) -> Result<Vec<X>> {
        let (owned @ Owned { gpu, .. }, count) = (self.storing::<X>()?, self.size.iter().product());
        let staging = gpu.staging((count * stride::<X>()) as u64, Purpose::Download)?;
        transfer(owned, Access::Read, Some((&staging.object, Access::Write)), |vulkan, commands, layout| {
            let (buffer, region) = (staging.object.buffer(), [region(&self.size)]);
            // SAFETY: the batch is recording and holds both, and the buffer has the image's size.
            unsafe { vulkan.cmd_copy_image_to_buffer(commands, self.raw(), layout, buffer, &region) };
        })?;
        gpu.wait_for(staging.object.written.batch.load(Relaxed))?;
        let mut texels = Vec::new();
        // SAFETY: the staging buffer holds the texels, and is ours alone.
        unsafe { load(staging.object.staged(), 0..count, &mut texels)? };
        Ok(texels)
    }

    /// Queues replacing all texels.
    ///
    /// # Errors
    ///
    /// If the texture does not store `X`, the texels do not fill it, or the device is lost.
    pub fn write<X: Texel<Value = T>>(&mut self, texels: &[X]) -> Result<()> {
        let owned = self.storing::<X>()?;
        check_count(self.size, texels.len())?;
        let staging = owned.gpu.staging((texels.len() * stride::<X>()) as u64, Purpose::Upload)?;
        // SAFETY: the staging buffer is new and has that size.
        unsafe { store(texels, staging.object.staged()) };
        transfer(owned, Access::Write, Some((&staging.object, Access::Read)), |vulkan, commands, layout| {
            let (buffer, region) = (staging.object.buffer(), [region(&self.size)]);
            // SAFETY: the batch is recording and holds both, and the buffer has the image's size.
            unsafe { vulkan.cmd_copy_buffer_to_image(commands, buffer, self.raw(), layout, &region) };
        })
    }

    /// The Vulkan image, which is in the general layout, or a null handle for an `external` one. It is valid until
    /// this is dropped, and the runtime does not track what you do with it.
    pub fn raw(&self) -> vk::Image {
        let image = Owned::of(&self.handle).ok().and_then(|owned| owned.object.image());
        image.map_or(vk::Image::null(), |image| image.raw)
    }

    fn storing<X: Texel>(&self) -> Result<&Owned> {
        let owned = Owned::of(&self.handle)?;
        match owned.object.image().map_or("nothing", |image| image.format) {
            format if format == X::FORMAT => Ok(owned),
            format => {
                let message =
                    format!("the texture stores {format}, but `{}` is {}", std::any::type_name::<X>(), X::FORMAT);
                Err(Error::new(ErrorKind::InvalidArgument, message))
            }
        }
    }
}

/// Queues a command that reads or replaces a whole image, in the layout that suits it.
fn transfer(
    image: &Owned,
    access: Access,
    buffer: Option<(&Arc<Shared>, Access)>,
    record: impl FnOnce(&ash::Device, vk::CommandBuffer, ImageLayout),
) -> Result<()> {
    let (before, during) = match access {
        Access::Read => (ImageLayout::GENERAL, ImageLayout::TRANSFER_SRC_OPTIMAL),
        Access::Write => (ImageLayout::UNDEFINED, ImageLayout::TRANSFER_DST_OPTIMAL),
    };
    // A change of layout is a write.
    let uses: Vec<_> = buffer.into_iter().chain([(&image.object, Access::Write)]).collect();
    image.gpu.transfer(&uses, |vulkan, commands| {
        let change = |from, to| {
            let barrier = vk::ImageMemoryBarrier::default()
                .src_access_mask(vk::AccessFlags::MEMORY_WRITE)
                .dst_access_mask(vk::AccessFlags::MEMORY_READ | vk::AccessFlags::MEMORY_WRITE)
                .old_layout(from)
                .new_layout(to)
                .image(image.object.image().map_or(vk::Image::null(), |image| image.raw))
                .subresource_range(WHOLE);
            let all = vk::PipelineStageFlags::ALL_COMMANDS;
            // SAFETY: the batch is recording and holds the image.
            unsafe { vulkan.cmd_pipeline_barrier(commands, all, all, Default::default(), &[], &[], &[barrier]) };
        };
        change(before, during);
        record(vulkan, commands, during);
        change(during, ImageLayout::GENERAL);
    })
}

fn check_count<const D: usize>(size: [usize; D], count: usize) -> Result<()> {
    if size.into_iter().try_fold(1, usize::checked_mul) == Some(count) {
        return Ok(());
    }
    Err(Error::new(ErrorKind::InvalidArgument, format!("{count} texels are not a texture of size {size:?}")))
}

fn extent(size: &[usize]) -> vk::Extent3D {
    vk::Extent3D { width: size[0] as u32, height: size[1] as u32, depth: size.get(2).map_or(1, |depth| *depth as u32) }
}

fn region(size: &[usize]) -> vk::BufferImageCopy {
    let layers = vk::ImageSubresourceLayers::default().aspect_mask(COLOR).layer_count(1);
    vk::BufferImageCopy::default().image_subresource(layers).image_extent(extent(size))
}

/// The description of an image that the device can make, and what it can do with it.
fn plan_image(
    device: &Device,
    size: &[usize],
    (name, format): (&str, vk::Format),
    texel_bytes: u64,
) -> Result<(vk::ImageCreateInfo<'static>, Ability)> {
    if size.contains(&0) {
        return Err(Error::new(ErrorKind::InvalidArgument, format!("a texture cannot be empty, as {size:?} is")));
    }
    let (instance, physical, tiling) = (&device.raw.instance, device.raw.physical_device, vk::ImageTiling::OPTIMAL);
    let shape = if size.len() == 2 { vk::ImageType::TYPE_2D } else { vk::ImageType::TYPE_3D };
    // SAFETY: the handle is valid.
    let abilities = unsafe { instance.get_physical_device_format_properties(physical, format) }.optimal_tiling_features;
    let mut usage = Usage::TRANSFER_SRC | Usage::TRANSFER_DST | Usage::SAMPLED;
    if abilities.contains(Ability::STORAGE_IMAGE) {
        usage |= Usage::STORAGE;
    }
    // SAFETY: the handle is valid.
    let most = unsafe {
        instance.get_physical_device_image_format_properties(physical, format, shape, tiling, usage, Default::default())
    };
    let most = most
        .ok()
        .filter(|_| abilities.contains(Ability::SAMPLED_IMAGE | Ability::TRANSFER_SRC | Ability::TRANSFER_DST));
    let lacking =
        || Error::new(ErrorKind::Unsupported, format!("the device has no {}D textures of {name}", size.len()));
    let most = most.ok_or_else(lacking)?;
    for (side, limit) in size.iter().zip([most.max_extent.width, most.max_extent.height, most.max_extent.depth]) {
        check_limit(|| "a texture's side".into(), *side as u64, "maxExtent", limit)?;
    }
    let bytes = size.iter().fold(texel_bytes, |bytes, side| bytes.saturating_mul(*side as u64));
    check_limit(|| "a texture's size in bytes".into(), bytes, "maxResourceSize", most.max_resource_size)?;
    let info = vk::ImageCreateInfo::default().image_type(shape).format(format).extent(extent(size)).usage(usage);
    Ok((info.mip_levels(1).array_layers(1).samples(vk::SampleCountFlags::TYPE_1).tiling(tiling), abilities))
}

fn new_image(
    device: &Arc<Device>,
    size: &[usize],
    format: (&'static str, vk::Format),
    texel_bytes: u64,
) -> Result<Object> {
    let (info, abilities) = plan_image(device, size, format, texel_bytes)?;
    let shape = if size.len() == 2 { vk::ImageViewType::TYPE_2D } else { vk::ImageViewType::TYPE_3D };
    let vulkan = &device.raw.device;
    // SAFETY: the device supports the image, and the memory meets its requirements.
    unsafe {
        let raw = vulkan.create_image(&info, None).map_err(failed("make a texture"))?;
        let image = Image { raw, view: vk::ImageView::null(), format: format.0, abilities };
        let mut object = Object::new(device, Kind::Image(image));
        let (memory, offset) = object.allocate(vulkan.get_image_memory_requirements(raw), Purpose::Image)?;
        vulkan.bind_image_memory(raw, memory, offset).map_err(failed("give a texture its memory"))?;
        let info =
            vk::ImageViewCreateInfo::default().image(raw).view_type(shape).format(format.1).subresource_range(WHOLE);
        if let Kind::Image(image) = &mut object.kind {
            image.view = vulkan.create_image_view(&info, None).map_err(failed("make a texture's view"))?;
        }
        Ok(object)
    }
}

fn new_sampler(device: &Arc<Device>, filter: Filter, wrap: Wrap) -> Result<Object> {
    let is_linear = filter == Filter::Linear;
    let filter = if is_linear { vk::Filter::LINEAR } else { vk::Filter::NEAREST };
    let mode = match wrap {
        Wrap::Clamp => vk::SamplerAddressMode::CLAMP_TO_EDGE,
        Wrap::Repeat => vk::SamplerAddressMode::REPEAT,
        Wrap::Mirror => vk::SamplerAddressMode::MIRRORED_REPEAT,
        Wrap::Zero => vk::SamplerAddressMode::CLAMP_TO_BORDER,
    };
    let info = vk::SamplerCreateInfo::default().mag_filter(filter).min_filter(filter);
    let info = info.address_mode_u(mode).address_mode_v(mode).address_mode_w(mode);
    // SAFETY: every device supports these options.
    let raw = unsafe { device.raw.device.create_sampler(&info, None) }.map_err(failed("make a sampler"))?;
    Ok(Object::new(device, Kind::Sampler { raw, is_linear }))
}
