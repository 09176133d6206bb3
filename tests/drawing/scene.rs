//! One draw: its source, what it binds, and the pixels that it gives.

use crate::image::{DEPTH, Image, Texture, flush};
use crate::pipeline::{pipeline, render_pass};
use crate::support::{self, device::Device};
use ash::vk;
use std::ops::Range;

/// The width and height of the targets.
pub const SIDE: u32 = 8;
pub const AREA: vk::Rect2D =
    vk::Rect2D { offset: vk::Offset2D { x: 0, y: 0 }, extent: vk::Extent2D { width: SIDE, height: SIDE } };
/// What a colour target holds where nothing is drawn.
pub const BACKGROUND: [f32; 4] = [-1.0; 4];
const STAGES: vk::ShaderStageFlags = vk::ShaderStageFlags::ALL_GRAPHICS;

/// What one binding of set 0 holds.
pub enum Resource {
    Uniforms(Vec<f32>),
    Textures(Vec<Texture>),
    Sampler(vk::Filter),
    /// Passes where the reference is less than the texel.
    Comparison,
    Combined(Texture, vk::Filter),
    Storage(Texture),
}

pub struct Scene {
    /// It has the entry points `vertex` and `fragment`.
    pub source: String,
    /// The number of floats in each attribute.
    pub attributes: &'static [u32],
    pub vertex_data: Vec<f32>,
    pub vertices: Range<u32>,
    pub instances: Range<u32>,
    pub resources: Vec<Resource>,
    pub push: Vec<f32>,
    /// Specialisation constants, by their ids.
    pub constants: Vec<u32>,
    pub targets: u32,
}

pub struct Drawn {
    pub colors: Vec<Vec<[f32; 4]>>,
    /// It starts as 1.
    pub depth: Vec<[f32; 4]>,
    pub storage: Vec<Vec<[f32; 4]>>,
}

fn bytes(floats: &[f32]) -> Vec<u8> {
    floats.iter().flat_map(|float| float.to_le_bytes()).collect()
}

impl Scene {
    pub fn new(source: &str) -> Self {
        let (vertex_data, resources, push, constants) = Default::default();
        let (source, vertices, instances) = (source.to_owned(), 0..3, 0..1);
        Scene { source, attributes: &[], vertex_data, vertices, instances, resources, push, constants, targets: 1 }
    }

    /// A fragment stage over the whole target.
    pub fn covered(fragment: &str, resources: Vec<Resource>) -> Self {
        Scene { resources, ..Scene::new(&format!("{}{fragment}", crate::COVER)) }
    }

    /// The first colour target.
    pub fn pixels(&self) -> Vec<[f32; 4]> {
        self.draw().colors.remove(0)
    }

    pub fn draw(&self) -> Drawn {
        let words = support::module(&self.source);
        let device = &*Device::lock();
        let color = Texture::flat(SIDE, SIDE, |_, _| BACKGROUND);
        let depth = Texture { format: DEPTH, texel: |_, _| [1.0; 4], ..color };
        let mut targets: Vec<_> =
            (0..self.targets).map(|_| color.upload(device, vk::ImageUsageFlags::COLOR_ATTACHMENT)).collect();
        targets.push(depth.upload(device, vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT));
        // SAFETY: the validation layer checks each call, and the work is not submitted if it has complained.
        let storage = unsafe { self.render(device, &words, &targets) };
        let mut colors: Vec<_> = targets.iter().map(|target| target.read(device)).collect();
        let depth = colors.pop().unwrap();
        Drawn { colors, depth, storage: storage.iter().map(|image| image.read(device)).collect() }
    }

    /// Gives the storage images.
    unsafe fn render(&self, device: &Device, words: &[u32], targets: &[Image]) -> Vec<Image> {
        let (raw, graphics) = (&device.raw, vk::PipelineBindPoint::GRAPHICS);
        let vertices = device.buffer(&bytes(&self.vertex_data), vk::BufferUsageFlags::VERTEX_BUFFER);
        let mut push = bytes(&self.push);
        push.resize(128, 0);
        unsafe {
            let (set_layouts, set) = self.set(raw);
            let storage =
                (0..).zip(&self.resources).filter_map(|(binding, it)| it.bind(device, set, binding)).collect();
            let ranges = [vk::PushConstantRange::default().stage_flags(STAGES).size(128)];
            let info = vk::PipelineLayoutCreateInfo::default().set_layouts(&set_layouts).push_constant_ranges(&ranges);
            let (layout, pass) = (raw.create_pipeline_layout(&info, None).unwrap(), render_pass(raw, self.targets));
            let pipeline = pipeline(raw, self, words, layout, pass);
            let views: Vec<_> = targets.iter().map(|target| target.view).collect();
            let info = vk::FramebufferCreateInfo::default().render_pass(pass).attachments(&views);
            let framebuffer = raw.create_framebuffer(&info.width(SIDE).height(SIDE).layers(1), None).unwrap();
            let begin = vk::RenderPassBeginInfo::default().render_pass(pass).framebuffer(framebuffer).render_area(AREA);
            let (Range { start: vertex, end: last }, instances) = (self.vertices.clone(), &self.instances);
            let record = |commands| {
                flush(device, commands);
                raw.cmd_begin_render_pass(commands, &begin, vk::SubpassContents::INLINE);
                raw.cmd_bind_pipeline(commands, graphics, pipeline);
                raw.cmd_bind_descriptor_sets(commands, graphics, layout, 0, &[set], &[]);
                raw.cmd_push_constants(commands, layout, STAGES, 0, &push);
                raw.cmd_bind_vertex_buffers(commands, 0, &[vertices.raw], &[0]);
                raw.cmd_draw(commands, last - vertex, instances.len() as u32, vertex, instances.start);
                raw.cmd_end_render_pass(commands);
            };
            device.submit(record).unwrap();
            storage
        }
    }

    unsafe fn set(&self, raw: &ash::Device) -> ([vk::DescriptorSetLayout; 1], vk::DescriptorSet) {
        let mut sizes = vec![vk::DescriptorPoolSize { ty: vk::DescriptorType::SAMPLER, descriptor_count: 1 }];
        let bindings = Vec::from_iter((0..).zip(&self.resources).map(|(binding, resource)| {
            let descriptor_count = if let Resource::Textures(all) = resource { all.len() as u32 } else { 1 };
            sizes.push(vk::DescriptorPoolSize { ty: resource.kind(), descriptor_count });
            let entry = vk::DescriptorSetLayoutBinding::default().binding(binding).stage_flags(STAGES);
            entry.descriptor_type(resource.kind()).descriptor_count(descriptor_count)
        }));
        unsafe {
            let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
            let layouts = [raw.create_descriptor_set_layout(&info, None).unwrap()];
            let info = vk::DescriptorPoolCreateInfo::default().max_sets(1).pool_sizes(&sizes);
            let pool = raw.create_descriptor_pool(&info, None).unwrap();
            let info = vk::DescriptorSetAllocateInfo::default().descriptor_pool(pool).set_layouts(&layouts);
            (layouts, raw.allocate_descriptor_sets(&info).unwrap()[0])
        }
    }
}

impl Resource {
    fn kind(&self) -> vk::DescriptorType {
        match self {
            Resource::Uniforms(_) => vk::DescriptorType::UNIFORM_BUFFER,
            Resource::Textures(_) => vk::DescriptorType::SAMPLED_IMAGE,
            Resource::Sampler(_) | Resource::Comparison => vk::DescriptorType::SAMPLER,
            Resource::Combined(..) => vk::DescriptorType::COMBINED_IMAGE_SAMPLER,
            Resource::Storage(_) => vk::DescriptorType::STORAGE_IMAGE,
        }
    }

    /// Makes the resource and writes its descriptors. Gives it if it is a storage image.
    unsafe fn bind(&self, device: &Device, set: vk::DescriptorSet, binding: u32) -> Option<Image> {
        let blank = vk::DescriptorImageInfo::default().image_layout(vk::ImageLayout::GENERAL);
        let sampled = |texture: &Texture| blank.image_view(texture.upload(device, vk::ImageUsageFlags::SAMPLED).view);
        let sampler = |filter, compares| unsafe { sampler(&device.raw, filter, compares) };
        let (mut buffers, mut images, mut storage) = (Vec::new(), Vec::new(), None);
        match self {
            Resource::Uniforms(floats) => {
                let buffer = device.buffer(&bytes(floats), vk::BufferUsageFlags::UNIFORM_BUFFER);
                buffers.push(vk::DescriptorBufferInfo::default().buffer(buffer.raw).range(vk::WHOLE_SIZE));
            }
            Resource::Textures(all) => images.extend(all.iter().map(sampled)),
            Resource::Sampler(filter) => images.push(blank.sampler(sampler(*filter, false))),
            Resource::Comparison => images.push(blank.sampler(sampler(vk::Filter::NEAREST, true))),
            Resource::Combined(texture, filter) => images.push(sampled(texture).sampler(sampler(*filter, false))),
            Resource::Storage(texture) => {
                images
                    .push(blank.image_view(storage.insert(texture.upload(device, vk::ImageUsageFlags::STORAGE)).view));
            }
        }
        let write = vk::WriteDescriptorSet::default().dst_set(set).dst_binding(binding).descriptor_type(self.kind());
        let write = if buffers.is_empty() { write.image_info(&images) } else { write.buffer_info(&buffers) };
        unsafe { device.raw.update_descriptor_sets(&[write], &[]) };
        storage
    }
}

/// It clamps to the edge, and reads the nearest level.
unsafe fn sampler(raw: &ash::Device, filter: vk::Filter, compares: bool) -> vk::Sampler {
    let edge = vk::SamplerAddressMode::CLAMP_TO_EDGE;
    let info = vk::SamplerCreateInfo::default().mag_filter(filter).min_filter(filter).max_lod(vk::LOD_CLAMP_NONE);
    let info = info.address_mode_u(edge).address_mode_v(edge).address_mode_w(edge);
    unsafe { raw.create_sampler(&info.compare_enable(compares).compare_op(vk::CompareOp::LESS), None) }.unwrap()
}
