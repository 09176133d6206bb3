//! The runtime's benchmark of dispatches, with wgpu beside it: one pass for many dispatches, and both bind groups
//! made beforehand.

#[path = "../../../benches/runtime/dispatch.rs"]
mod dispatch;
#[path = "../../../benches/runtime/measure.rs"]
mod measure;
#[path = "../../../benches/runtime/plain.rs"]
mod plain;
mod setup;

use dispatch::{Add, Contender, LENGTH};
use inline_slang::{Buffer, Gpu, Kernel, decode};

fn main() -> setup::Result<()> {
    let (gpu, mut wgpu) = (Gpu::new()?, Wgpu::new()?);
    println!("{}, and for wgpu {}\n", gpu.info().name, wgpu.device.adapter_info().name);
    dispatch::compare(&mut [&mut plain::Plain::new(&gpu), &mut dispatch::Ours::new(&gpu)?, &mut wgpu]);
    Ok(())
}

struct Wgpu {
    device: wgpu::Device,
    queue: wgpu::Queue,
    pipeline: wgpu::ComputePipeline,
    /// The first of each is the next to be read.
    groups: [wgpu::BindGroup; 2],
    buffers: [wgpu::Buffer; 2],
    recording: Option<(wgpu::ComputePass<'static>, wgpu::CommandEncoder)>,
}

impl Wgpu {
    fn new() -> setup::Result<Self> {
        let (device, queue) = setup::open(wgpu::Backends::VULKAN)?;
        let pipeline = setup::pipeline(&device, Add::DESCRIPTION);
        let buffer = wgpu::BufferDescriptor {
            label: None,
            size: LENGTH as u64 * 4,
            usage: wgpu::BufferUsages::STORAGE | wgpu::BufferUsages::COPY_SRC,
            mapped_at_creation: false,
        };
        let buffers = [device.create_buffer(&buffer), device.create_buffer(&buffer)];
        let groups = [[0, 1], [1, 0]].map(|numbers| {
            let [from, to] = &mut numbers.map(|number| Buffer::external(number, LENGTH));
            setup::bind_group(&device, &pipeline, &Add { amount: 0, from, to }.arguments(), &buffers)
        });
        Ok(Wgpu { device, queue, pipeline, groups, buffers, recording: None })
    }
}

impl Contender for Wgpu {
    fn name(&self) -> &'static str {
        "wgpu"
    }

    fn dispatch(&mut self, amount: u32) {
        let (pass, _) = self.recording.get_or_insert_with(|| {
            let mut encoder = self.device.create_command_encoder(&Default::default());
            let mut pass = encoder.begin_compute_pass(&Default::default()).forget_lifetime();
            pass.set_pipeline(&self.pipeline);
            (pass, encoder)
        });
        pass.set_bind_group(0, &self.groups[0], &[]);
        pass.set_immediates(0, &amount.to_le_bytes());
        pass.dispatch_workgroups(1, 1, 1);
        self.groups.swap(0, 1);
        self.buffers.swap(0, 1);
    }

    fn submit(&mut self) {
        if let Some((pass, encoder)) = self.recording.take() {
            drop(pass);
            self.queue.submit([encoder.finish()]);
        }
    }

    fn wait(&mut self) {
        self.submit();
        self.device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
    }

    fn total(&mut self) -> u32 {
        decode(&setup::read(&self.device, &self.queue, &self.buffers[0]).unwrap()).unwrap()[0]
    }
}
