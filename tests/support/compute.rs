//! Runs a compute module on buffers.

use super::case::Slot;
use super::device::{self, Buffer, Device};
use ash::vk;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::CString;

pub struct Binding {
    pub kind: vk::DescriptorType,
    pub bytes: Vec<u8>,
}

#[derive(Default)]
pub struct Dispatch {
    /// One, if absent.
    pub groups: Option<[u32; 3]>,
    pub bindings: BTreeMap<Slot, Binding>,
    pub push: Vec<u8>,
}

/// Runs one workgroup of a module whose only resource is a buffer of `count` words, and gives those.
#[track_caller]
pub fn run_with_output(words: &[u32], count: usize) -> Vec<u32> {
    let output = Binding { kind: vk::DescriptorType::STORAGE_BUFFER, bytes: vec![0; count * 4] };
    let dispatch = Dispatch { bindings: BTreeMap::from([((0, 0), output)]), ..Dispatch::default() };
    let buffers = dispatch.run(words).unwrap_or_else(|fault| panic!("{fault}"));
    buffers[&(0, 0)].as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect()
}

impl Dispatch {
    /// Runs the module's first entry point, and gives what the buffers then hold.
    pub fn run(&self, words: &[u32]) -> Result<BTreeMap<Slot, Vec<u8>>, String> {
        if let Some((set, binding)) = declared_slots(words).into_iter().find(|slot| !self.bindings.contains_key(slot)) {
            return Err(format!("the module uses {set}:{binding}, which the test does not bind"));
        }
        let device = Device::lock();
        let usage = vk::BufferUsageFlags::STORAGE_BUFFER | vk::BufferUsageFlags::UNIFORM_BUFFER;
        let buffers: Vec<_> = self.bindings.values().map(|binding| device.buffer(&binding.bytes, usage)).collect();
        // SAFETY: the validation layer checks each call, and the work is not submitted if it has complained.
        let outcome = unsafe { self.execute(&device, words, &buffers) };
        device::complaints()?;
        outcome.map_err(|error| error.to_string())?;
        Ok(self.bindings.keys().copied().zip(buffers.into_iter().map(|buffer| device.take(buffer))).collect())
    }

    unsafe fn execute(
        &self,
        device: &Device,
        words: &[u32],
        buffers: &[Buffer],
    ) -> Result<(), Box<dyn std::error::Error>> {
        let (raw, compute) = (&device.raw, vk::ShaderStageFlags::COMPUTE);
        let [x, y, z] = self.groups.unwrap_or([1; 3]);
        let mut push = self.push.clone();
        push.resize(128, 0);
        unsafe {
            let set_layouts = self.set_layouts(raw)?;
            let ranges = [vk::PushConstantRange::default().stage_flags(compute).size(128)];
            let info = vk::PipelineLayoutCreateInfo::default().set_layouts(&set_layouts).push_constant_ranges(&ranges);
            let layout = raw.create_pipeline_layout(&info, None)?;
            let pipeline = pipeline(raw, words, layout)?;
            let (pool, sets) = self.sets(raw, &set_layouts, buffers)?;
            device.submit(|commands| {
                raw.cmd_bind_pipeline(commands, vk::PipelineBindPoint::COMPUTE, pipeline);
                raw.cmd_bind_descriptor_sets(commands, vk::PipelineBindPoint::COMPUTE, layout, 0, &sets, &[]);
                raw.cmd_push_constants(commands, layout, compute, 0, &push);
                raw.cmd_dispatch(commands, x, y, z);
            })?;
            raw.destroy_descriptor_pool(pool, None);
            raw.destroy_pipeline(pipeline, None);
            raw.destroy_pipeline_layout(layout, None);
            set_layouts.into_iter().for_each(|layout| raw.destroy_descriptor_set_layout(layout, None));
        }
        Ok(())
    }

    unsafe fn set_layouts(&self, raw: &ash::Device) -> Result<Vec<vk::DescriptorSetLayout>, vk::Result> {
        let layout = |set: u32| {
            let describe = |(slot, binding): (&Slot, &Binding)| {
                let entry = vk::DescriptorSetLayoutBinding::default().binding(slot.1).descriptor_type(binding.kind);
                entry.descriptor_count(1).stage_flags(vk::ShaderStageFlags::COMPUTE)
            };
            let entries: Vec<_> = self.bindings.range((set, 0)..(set + 1, 0)).map(describe).collect();
            let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&entries);
            unsafe { raw.create_descriptor_set_layout(&info, None) }
        };
        (0..=self.bindings.keys().last().map_or(0, |slot| slot.0)).map(layout).collect()
    }

    unsafe fn sets(
        &self,
        raw: &ash::Device,
        layouts: &[vk::DescriptorSetLayout],
        buffers: &[Buffer],
    ) -> Result<(vk::DescriptorPool, Vec<vk::DescriptorSet>), vk::Result> {
        let sizes = [vk::DescriptorType::STORAGE_BUFFER, vk::DescriptorType::UNIFORM_BUFFER]
            .map(|ty| vk::DescriptorPoolSize { ty, descriptor_count: buffers.len() as u32 + 1 });
        unsafe {
            let info = vk::DescriptorPoolCreateInfo::default().max_sets(layouts.len() as u32).pool_sizes(&sizes);
            let pool = raw.create_descriptor_pool(&info, None)?;
            let info = vk::DescriptorSetAllocateInfo::default().descriptor_pool(pool).set_layouts(layouts);
            let sets = raw.allocate_descriptor_sets(&info)?;
            for ((slot, binding), buffer) in self.bindings.iter().zip(buffers) {
                let whole = [vk::DescriptorBufferInfo::default().buffer(buffer.raw).range(vk::WHOLE_SIZE)];
                let write = vk::WriteDescriptorSet::default().dst_set(sets[slot.0 as usize]).dst_binding(slot.1);
                raw.update_descriptor_sets(&[write.descriptor_type(binding.kind).buffer_info(&whole)], &[]);
            }
            Ok((pool, sets))
        }
    }
}

unsafe fn pipeline(
    raw: &ash::Device,
    words: &[u32],
    layout: vk::PipelineLayout,
) -> Result<vk::Pipeline, Box<dyn std::error::Error>> {
    const ENTRY_POINT: u32 = 15;
    let (_, operands) = instructions(words).find(|&(opcode, _)| opcode == ENTRY_POINT).ok_or("no entry point")?;
    let name = operands[2..].iter().flat_map(|word| word.to_le_bytes()).take_while(|&byte| byte != 0);
    let name = CString::new(name.collect::<Vec<_>>())?;
    unsafe {
        let module = raw.create_shader_module(&vk::ShaderModuleCreateInfo::default().code(words), None)?;
        device::complaints()?;
        let stage = vk::PipelineShaderStageCreateInfo::default().stage(vk::ShaderStageFlags::COMPUTE);
        let info = vk::ComputePipelineCreateInfo::default().stage(stage.module(module).name(&name)).layout(layout);
        let pipelines = raw.create_compute_pipelines(vk::PipelineCache::null(), &[info], None);
        raw.destroy_shader_module(module, None);
        Ok(pipelines.map_err(|(_, error)| error)?[0])
    }
}

/// Each instruction's opcode and operands.
pub fn instructions(words: &[u32]) -> impl Iterator<Item = (u32, &[u32])> {
    let mut rest = words.get(5..).unwrap_or_default();
    std::iter::from_fn(move || {
        let instruction = rest.split_off(..(*rest.first()? >> 16) as usize)?;
        Some((instruction[0] & 0xFFFF, &instruction[1..]))
    })
}

/// The set and binding of each resource that a module declares.
pub fn declared_slots(words: &[u32]) -> BTreeSet<Slot> {
    const DECORATE: u32 = 71;
    const BINDING: u32 = 33;
    const SET: u32 = 34;
    let mut slots = BTreeMap::<u32, Slot>::new();
    for instruction in instructions(words) {
        match instruction {
            (DECORATE, &[variable, SET, set]) => slots.entry(variable).or_default().0 = set,
            (DECORATE, &[variable, BINDING, binding]) => slots.entry(variable).or_default().1 = binding,
            _ => {}
        }
    }
    slots.into_values().collect()
}
