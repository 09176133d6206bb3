//! Kernels as Vulkan pipelines: checked against the device once, and cached.

use super::descriptors::descriptor_type;
use super::device::Device;
use super::module::{self, Constant};
use super::{failed, fitness, lock};
use crate::{Binding, Description, Error, Result};
use ash::vk;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

/// The pipelines that are kept for one kernel, which differ in their specialisation constants.
const MOST_VARIANTS: usize = 256;

/// The kernels that have run, by the address of their description.
#[derive(Default)]
pub(super) struct Programs(Mutex<BTreeMap<usize, Arc<Program>>>);

impl Programs {
    pub fn get(&self, device: &Arc<Device>, description: &'static Description) -> Result<Arc<Program>> {
        let key = std::ptr::from_ref(description).addr();
        let mut programs = lock(&self.0);
        if let Some(program) = programs.get(&key) {
            return Ok(program.clone());
        }
        let program = Arc::new(Program::new(device, description)?);
        programs.insert(key, program.clone());
        Ok(program)
    }
}

pub(super) struct Program {
    pub layout: Arc<Layout>,
    /// The ids of the specialisation constants that the module has.
    pub constants: Vec<u32>,
    /// The most recently used is last.
    variants: Mutex<Vec<(Vec<Constant>, Arc<Pipeline>)>>,
}

pub(super) struct Layout {
    pub device: Arc<Device>,
    pub description: &'static Description,
    pub raw: vk::PipelineLayout,
    /// One for each set up to the last that is used.
    pub sets: Vec<vk::DescriptorSetLayout>,
}

pub(super) struct Pipeline {
    pub layout: Arc<Layout>,
    pub raw: vk::Pipeline,
    pub workgroup_size: [u32; 3],
}

impl Program {
    fn new(device: &Arc<Device>, description: &'static Description) -> Result<Self> {
        fitness::check_bindings(device, description)?;
        fitness::check_features(device, description)?;
        let layout = Arc::new(Layout::new(device, description)?);
        Ok(Program { layout, constants: module::constant_ids(description.spirv), variants: Mutex::default() })
    }

    pub fn pipeline(&self, constants: &[Constant]) -> Result<Arc<Pipeline>> {
        let mut variants = lock(&self.variants);
        if let Some(index) = variants.iter().rposition(|(key, _)| key == constants) {
            let pipeline = variants[index].1.clone();
            variants[index..].rotate_left(1);
            return Ok(pipeline);
        }
        let pipeline = Arc::new(Pipeline::new(&self.layout, constants)?);
        if variants.len() == MOST_VARIANTS {
            variants.remove(0);
        }
        variants.push((constants.to_vec(), pipeline.clone()));
        Ok(pipeline)
    }
}

impl Layout {
    fn new(device: &Arc<Device>, description: &'static Description) -> Result<Self> {
        let in_set = |set: u32| description.bindings.iter().filter(move |binding| binding.set == set);
        let raw = vk::PipelineLayout::null();
        let mut layout = Layout { device: device.clone(), description, raw, sets: Vec::new() };

        let vulkan = &device.raw.device;
        for set in 0..set_count(description) as u32 {
            let bindings: Vec<_> = in_set(set).map(layout_binding).collect();
            let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
            // SAFETY: the bindings are within the device's limits.
            let set = unsafe { vulkan.create_descriptor_set_layout(&info, None) };
            layout.sets.push(set.map_err(failed("make a descriptor set layout"))?);
        }
        let size = description.push_constant_size;
        let range = [vk::PushConstantRange { stage_flags: vk::ShaderStageFlags::COMPUTE, offset: 0, size }];
        let ranges = &range[..usize::from(size > 0)];
        let info = vk::PipelineLayoutCreateInfo::default().set_layouts(&layout.sets).push_constant_ranges(ranges);
        // SAFETY: the sets and the range are within the device's limits.
        layout.raw = unsafe { vulkan.create_pipeline_layout(&info, None) }.map_err(failed("make a pipeline layout"))?;
        Ok(layout)
    }
}

impl Drop for Layout {
    fn drop(&mut self) {
        let vulkan = &self.device.raw.device;
        // SAFETY: batches hold their pipelines, which hold the layout, so no work uses it.
        unsafe {
            vulkan.destroy_pipeline_layout(self.raw, None);
            self.sets.iter().for_each(|set| vulkan.destroy_descriptor_set_layout(*set, None));
        }
    }
}

impl Pipeline {
    fn new(layout: &Arc<Layout>, constants: &[Constant]) -> Result<Self> {
        let workgroup_size = fitness::check_sizes(&layout.device, layout.description, constants)?;
        let data: Vec<u8> = constants.iter().flat_map(|(_, _, bytes)| *bytes).collect();
        let entry = |(&(constant_id, size, _), index): (&Constant, u32)| vk::SpecializationMapEntry {
            constant_id,
            offset: index * 8,
            size,
        };
        let entries: Vec<_> = constants.iter().zip(0..).map(entry).collect();
        let specialization = vk::SpecializationInfo::default().map_entries(&entries).data(&data);
        let (vulkan, description) = (&layout.device.raw.device, layout.description);
        // SAFETY: `Kernel` promises a valid module that matches the layout, and the device has what it needs.
        let pipelines = unsafe {
            let info = vk::ShaderModuleCreateInfo::default().code(description.spirv);
            let module = vulkan.create_shader_module(&info, None).map_err(failed("load a kernel"))?;
            let stage = vk::PipelineShaderStageCreateInfo::default().stage(vk::ShaderStageFlags::COMPUTE);
            let stage = stage.module(module).name(c"main").specialization_info(&specialization);
            let info = vk::ComputePipelineCreateInfo::default().stage(stage).layout(layout.raw);
            let pipelines = vulkan.create_compute_pipelines(vk::PipelineCache::null(), &[info], None);
            vulkan.destroy_shader_module(module, None);
            pipelines
        };
        let pipelines = pipelines.map_err(|(_, code)| {
            let error = failed("compile it")(code);
            Error::new(error.kind(), format!("`{}`: {error}", description.name))
        })?;
        Ok(Pipeline { layout: layout.clone(), raw: pipelines[0], workgroup_size })
    }
}

impl Drop for Pipeline {
    fn drop(&mut self) {
        // SAFETY: batches hold their pipelines, so no work uses it.
        unsafe { self.layout.device.raw.device.destroy_pipeline(self.raw, None) };
    }
}

pub(super) fn set_count(description: &Description) -> u64 {
    description.bindings.last().map_or(0, |binding| u64::from(binding.set) + 1)
}

fn layout_binding(binding: &Binding) -> vk::DescriptorSetLayoutBinding<'static> {
    vk::DescriptorSetLayoutBinding::default()
        .binding(binding.binding)
        .descriptor_type(descriptor_type(binding.kind))
        .descriptor_count(binding.count)
        .stage_flags(vk::ShaderStageFlags::COMPUTE)
}
