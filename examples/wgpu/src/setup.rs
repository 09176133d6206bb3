//! wgpu's objects for any kernel whose arguments are push constants and one set of storage buffers.

use inline_slang::{Arguments, Binding, Description};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub fn open(backends: wgpu::Backends) -> Result<(wgpu::Device, wgpu::Queue)> {
    let descriptor = wgpu::InstanceDescriptor { backends, ..wgpu::InstanceDescriptor::new_without_display_handle() };
    let adapter = pollster::block_on(wgpu::Instance::new(descriptor).request_adapter(&Default::default()))?;
    Ok(pollster::block_on(adapter.request_device(&wgpu::DeviceDescriptor {
        // wgpu's name for push constants, which hold an entry point's `uniform` values.
        required_features: wgpu::Features::IMMEDIATES,
        required_limits: adapter.limits(),
        ..Default::default()
    }))?)
}

pub fn pipeline(device: &wgpu::Device, kernel: &Description) -> wgpu::ComputePipeline {
    let source = wgpu::ShaderSource::SpirV(kernel.spirv.into());
    device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: Some(kernel.name),
        layout: None,
        module: &device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source }),
        entry_point: Some("main"),
        compilation_options: Default::default(),
        cache: None,
    })
}

/// Binds each external buffer among the arguments to the one of `buffers` that has its number.
pub fn bind_group(
    device: &wgpu::Device,
    pipeline: &wgpu::ComputePipeline,
    arguments: &Arguments,
    buffers: &[wgpu::Buffer],
) -> wgpu::BindGroup {
    let entry = |binding: &Binding| {
        let buffer = &buffers[arguments.external(binding, 0)? as usize];
        Some(wgpu::BindGroupEntry { binding: binding.binding, resource: buffer.as_entire_binding() })
    };
    let entries: Vec<_> = arguments.description().bindings.iter().filter_map(entry).collect();
    let layout = pipeline.get_bind_group_layout(0);
    device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout: &layout, entries: &entries })
}

pub fn read(device: &wgpu::Device, queue: &wgpu::Queue, buffer: &wgpu::Buffer) -> Result<Vec<u8>> {
    let staging = device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: buffer.size(),
        usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    let mut encoder = device.create_command_encoder(&Default::default());
    encoder.copy_buffer_to_buffer(buffer, 0, &staging, 0, buffer.size());
    queue.submit([encoder.finish()]);
    // A failure to map shows again below.
    staging.map_async(wgpu::MapMode::Read, .., |_| {});
    device.poll(wgpu::PollType::wait_indefinitely())?;
    Ok(staging.get_mapped_range(..)?.to_vec())
}
