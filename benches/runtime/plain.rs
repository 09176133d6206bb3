//! The dispatches in plain ash, with the least work that is correct: both descriptor sets are made beforehand, and
//! one command buffer is used again and again.
//!
//! It borrows the runtime's device and buffers, and leaves its own objects to the end of the process.

use crate::dispatch::{Add, Contender, LENGTH};
use inline_slang::ash::vk::{self, AccessFlags as Access, PipelineStageFlags as Stages};
use inline_slang::{Buffer, Gpu, Kernel, ash};

const COMPUTE: vk::PipelineBindPoint = vk::PipelineBindPoint::COMPUTE;
const STORAGE: vk::DescriptorType = vk::DescriptorType::STORAGE_BUFFER;

pub struct Plain {
    device: ash::Device,
    queue: vk::Queue,
    layout: vk::PipelineLayout,
    pipeline: vk::Pipeline,
    pool: vk::CommandPool,
    commands: vk::CommandBuffer,
    fence: vk::Fence,
    /// The first of each is the next to be read.
    sets: Vec<vk::DescriptorSet>,
    buffers: [Buffer<u32>; 2],
    is_recording: bool,
}

impl Plain {
    pub fn new(gpu: &Gpu) -> Self {
        let device = gpu.raw().device.clone();
        let buffers = [gpu.zeroed(LENGTH).unwrap(), gpu.zeroed(LENGTH).unwrap()];
        gpu.wait().unwrap();
        // SAFETY: the handles are the runtime's, and it outlives this.
        unsafe {
            let (set_layout, sets) = descriptor_sets(&device, buffers.each_ref().map(Buffer::raw));
            let (layout, pipeline) = pipeline(&device, set_layout);
            let info = vk::CommandPoolCreateInfo::default().queue_family_index(gpu.raw().queue_family);
            let pool = device.create_command_pool(&info, None).unwrap();
            let info = vk::CommandBufferAllocateInfo::default().command_pool(pool).command_buffer_count(1);
            let commands = device.allocate_command_buffers(&info).unwrap()[0];
            let fence = device.create_fence(&Default::default(), None).unwrap();
            let queue = gpu.with_queue(|queue| queue).unwrap();
            Plain { device, queue, layout, pipeline, pool, commands, fence, sets, buffers, is_recording: false }
        }
    }

    fn barrier(&self, stages: Stages, access: Access) {
        let barrier = [vk::MemoryBarrier::default().src_access_mask(Access::SHADER_WRITE).dst_access_mask(access)];
        let (before, flags) = (Stages::COMPUTE_SHADER, Default::default());
        // SAFETY: the command buffer is recording.
        unsafe { self.device.cmd_pipeline_barrier(self.commands, before, stages, flags, &barrier, &[], &[]) };
    }
}

impl Contender for Plain {
    fn name(&self) -> &'static str {
        "plain ash"
    }

    fn dispatch(&mut self, amount: u32) {
        let (device, commands) = (&self.device, self.commands);
        // SAFETY: the benchmark waits after each submission, so nothing is pending.
        unsafe {
            if std::mem::replace(&mut self.is_recording, true) {
                self.barrier(Stages::COMPUTE_SHADER, Access::SHADER_READ | Access::SHADER_WRITE);
            } else {
                device.reset_fences(&[self.fence]).unwrap();
                device.reset_command_pool(self.pool, Default::default()).unwrap();
                let info = vk::CommandBufferBeginInfo::default().flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
                device.begin_command_buffer(commands, &info).unwrap();
                device.cmd_bind_pipeline(commands, COMPUTE, self.pipeline);
            }
            device.cmd_bind_descriptor_sets(commands, COMPUTE, self.layout, 0, &self.sets[..1], &[]);
            device.cmd_push_constants(commands, self.layout, vk::ShaderStageFlags::COMPUTE, 0, &amount.to_le_bytes());
            device.cmd_dispatch(commands, 1, 1, 1);
        }
        self.sets.swap(0, 1);
        self.buffers.swap(0, 1);
    }

    fn submit(&mut self) {
        if std::mem::take(&mut self.is_recording) {
            let access = Access::SHADER_READ | Access::SHADER_WRITE | Access::HOST_READ;
            self.barrier(Stages::COMPUTE_SHADER | Stages::HOST, access);
            let commands = [self.commands];
            let info = vk::SubmitInfo::default().command_buffers(&commands);
            // SAFETY: the benchmark has one thread, so the runtime is not using the queue.
            unsafe {
                self.device.end_command_buffer(self.commands).unwrap();
                self.device.queue_submit(self.queue, &[info], self.fence).unwrap();
            }
        }
    }

    fn wait(&mut self) {
        self.submit();
        // SAFETY: the fence was submitted.
        unsafe { self.device.wait_for_fences(&[self.fence], true, u64::MAX) }.unwrap();
    }

    fn total(&mut self) -> u32 {
        self.buffers[0].read().unwrap()[0]
    }
}

/// A set for each direction between the buffers.
unsafe fn descriptor_sets(
    device: &ash::Device,
    buffers: [vk::Buffer; 2],
) -> (vk::DescriptorSetLayout, Vec<vk::DescriptorSet>) {
    let binding = vk::DescriptorSetLayoutBinding::default().descriptor_type(STORAGE).descriptor_count(1);
    let bindings = [0, 1].map(|number| binding.binding(number).stage_flags(vk::ShaderStageFlags::COMPUTE));
    let sizes = [vk::DescriptorPoolSize { ty: STORAGE, descriptor_count: 4 }];
    // SAFETY: the caller's handles are valid.
    unsafe {
        let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
        let layouts = [device.create_descriptor_set_layout(&info, None).unwrap(); 2];
        let info = vk::DescriptorPoolCreateInfo::default().max_sets(2).pool_sizes(&sizes);
        let pool = device.create_descriptor_pool(&info, None).unwrap();
        let info = vk::DescriptorSetAllocateInfo::default().descriptor_pool(pool).set_layouts(&layouts);
        let sets = device.allocate_descriptor_sets(&info).unwrap();
        for (set, order) in sets.iter().zip([[0, 1], [1, 0]]) {
            let infos = order.map(|at| vk::DescriptorBufferInfo::default().buffer(buffers[at]).range(vk::WHOLE_SIZE));
            let write = vk::WriteDescriptorSet::default().dst_set(*set).descriptor_type(STORAGE).buffer_info(&infos);
            device.update_descriptor_sets(&[write], &[]);
        }
        (layouts[0], sets)
    }
}

unsafe fn pipeline(device: &ash::Device, set: vk::DescriptorSetLayout) -> (vk::PipelineLayout, vk::Pipeline) {
    let (sets, stages) = ([set], vk::ShaderStageFlags::COMPUTE);
    let ranges = [vk::PushConstantRange::default().stage_flags(stages).size(Add::DESCRIPTION.push_constant_size)];
    // SAFETY: the caller's handles are valid, and the layout is the kernel's.
    unsafe {
        let info = vk::PipelineLayoutCreateInfo::default().set_layouts(&sets).push_constant_ranges(&ranges);
        let layout = device.create_pipeline_layout(&info, None).unwrap();
        let module = device.create_shader_module(&vk::ShaderModuleCreateInfo::default().code(Add::SPIRV), None);
        let stage = vk::PipelineShaderStageCreateInfo::default().stage(stages).module(module.unwrap()).name(c"main");
        let info = vk::ComputePipelineCreateInfo::default().stage(stage).layout(layout);
        (layout, device.create_compute_pipelines(vk::PipelineCache::null(), &[info], None).unwrap()[0])
    }
}
