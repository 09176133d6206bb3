//! Images on the device. Like everything here they last as long as the process, and they stay in the general layout.

use crate::support::device::Device;
use ash::vk;

pub const COLOR: vk::Format = vk::Format::R32G32B32A32_SFLOAT;
pub const DEPTH: vk::Format = vk::Format::D32_SFLOAT;

/// The description of an image.
#[derive(Clone, Copy)]
pub struct Texture {
    pub view: vk::ImageViewType,
    pub format: vk::Format,
    pub size: [u32; 3],
    pub layers: u32,
    pub levels: u32,
    /// The texel at a position, whose third coordinate is the depth or the layer, and at a level.
    pub texel: fn([u32; 3], u32) -> [f32; 4],
}

pub struct Image {
    raw: vk::Image,
    pub view: vk::ImageView,
    texture: Texture,
}

impl Texture {
    pub fn flat(width: u32, height: u32, texel: fn([u32; 3], u32) -> [f32; 4]) -> Self {
        Texture {
            view: vk::ImageViewType::TYPE_2D,
            format: COLOR,
            size: [width, height, 1],
            layers: 1,
            levels: 1,
            texel,
        }
    }

    fn aspect(&self) -> vk::ImageAspectFlags {
        if self.format == DEPTH { vk::ImageAspectFlags::DEPTH } else { vk::ImageAspectFlags::COLOR }
    }

    fn channels(&self) -> usize {
        if self.format == COLOR { 4 } else { 1 }
    }

    fn whole(&self) -> vk::ImageSubresourceRange {
        vk::ImageSubresourceRange::default()
            .aspect_mask(self.aspect())
            .level_count(self.levels)
            .layer_count(self.layers)
    }

    /// The bytes of all levels, and where each level is in them.
    fn contents(&self) -> (Vec<u8>, Vec<vk::BufferImageCopy>) {
        let (mut bytes, mut regions) = (Vec::new(), Vec::new());
        for level in 0..self.levels {
            let [width, height, depth] = self.size.map(|side| (side >> level).max(1));
            let layers = vk::ImageSubresourceLayers::default().aspect_mask(self.aspect()).mip_level(level);
            let region = vk::BufferImageCopy::default().image_subresource(layers.layer_count(self.layers));
            regions.push(region.buffer_offset(bytes.len() as u64).image_extent(vk::Extent3D { width, height, depth }));
            for index in 0..width * height * depth * self.layers {
                let texel = (self.texel)([index % width, index / width % height, index / width / height], level);
                bytes.extend(texel[..self.channels()].iter().flat_map(|channel| channel.to_le_bytes()));
            }
        }
        (bytes, regions)
    }

    pub fn upload(self, device: &Device, usage: vk::ImageUsageFlags) -> Image {
        use vk::ImageViewType as View;
        let (kind, flags) = match self.view {
            View::TYPE_1D | View::TYPE_1D_ARRAY => (vk::ImageType::TYPE_1D, vk::ImageCreateFlags::empty()),
            View::TYPE_3D => (vk::ImageType::TYPE_3D, vk::ImageCreateFlags::empty()),
            View::CUBE | View::CUBE_ARRAY => (vk::ImageType::TYPE_2D, vk::ImageCreateFlags::CUBE_COMPATIBLE),
            _ => (vk::ImageType::TYPE_2D, vk::ImageCreateFlags::empty()),
        };
        let [width, height, depth] = self.size;
        let info = vk::ImageCreateInfo::default()
            .flags(flags)
            .image_type(kind)
            .format(self.format)
            .extent(vk::Extent3D { width, height, depth })
            .mip_levels(self.levels)
            .array_layers(self.layers)
            .samples(vk::SampleCountFlags::TYPE_1)
            .usage(usage | vk::ImageUsageFlags::TRANSFER_SRC | vk::ImageUsageFlags::TRANSFER_DST);
        // SAFETY: the validation layer checks each call.
        let image = unsafe {
            let raw = device.raw.create_image(&info, None).unwrap();
            let memory = device.allocate(device.raw.get_image_memory_requirements(raw), Default::default());
            device.raw.bind_image_memory(raw, memory, 0).unwrap();
            let info = vk::ImageViewCreateInfo::default().image(raw).view_type(self.view).format(self.format);
            let view = device.raw.create_image_view(&info.subresource_range(self.whole()), None).unwrap();
            Image { raw, view, texture: self }
        };
        image.fill(device);
        image
    }
}

impl Image {
    fn fill(&self, device: &Device) {
        let (bytes, regions) = self.texture.contents();
        let source = device.buffer(&bytes, vk::BufferUsageFlags::TRANSFER_SRC);
        let (general, all) = (vk::ImageLayout::GENERAL, vk::PipelineStageFlags::ALL_COMMANDS);
        let barrier = vk::ImageMemoryBarrier::default()
            .dst_access_mask(vk::AccessFlags::TRANSFER_WRITE)
            .new_layout(general)
            .image(self.raw)
            .subresource_range(self.texture.whole());
        // SAFETY: as above.
        let record = |commands| unsafe {
            device.raw.cmd_pipeline_barrier(commands, all, all, Default::default(), &[], &[], &[barrier]);
            device.raw.cmd_copy_buffer_to_image(commands, source.raw, self.raw, general, &regions);
        };
        device.submit(record).unwrap();
        device.take(source);
    }

    /// The first level. A format with one channel gives zeros in the others.
    pub fn read(&self, device: &Device) -> Vec<[f32; 4]> {
        let (bytes, regions) = Texture { levels: 1, ..self.texture }.contents();
        let target = device.buffer(&bytes, vk::BufferUsageFlags::TRANSFER_DST);
        // SAFETY: as above.
        let record = |commands| unsafe {
            flush(device, commands);
            device.raw.cmd_copy_image_to_buffer(commands, self.raw, vk::ImageLayout::GENERAL, target.raw, &regions);
        };
        device.submit(record).unwrap();
        let floats: Vec<_> = device.take(target).as_chunks().0.iter().map(|&word| f32::from_le_bytes(word)).collect();
        let texel = |channels: &[f32]| std::array::from_fn(|index| channels.get(index).copied().unwrap_or(0.0));
        floats.chunks(self.texture.channels()).map(texel).collect()
    }
}

/// Makes all earlier writes visible to all that follows.
pub fn flush(device: &Device, commands: vk::CommandBuffer) {
    let all = vk::PipelineStageFlags::ALL_COMMANDS;
    let barrier = vk::MemoryBarrier::default()
        .src_access_mask(vk::AccessFlags::MEMORY_WRITE)
        .dst_access_mask(vk::AccessFlags::MEMORY_READ | vk::AccessFlags::MEMORY_WRITE);
    // SAFETY: the commands are being recorded.
    unsafe { device.raw.cmd_pipeline_barrier(commands, all, all, Default::default(), &[barrier], &[], &[]) };
}
