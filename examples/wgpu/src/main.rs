//! The first example's kernel on wgpu. Without its feature `runtime`, inline-slang gives the SPIR-V, the binding
//! numbers and the bytes of the arguments, and nothing else.

mod setup;

use inline_slang::{Buffer, Kernel, decode, encode, slang};
use wgpu::util::DeviceExt;

slang! {
    [numthreads(64, 1, 1)]
    void scale(uint3 id : SV_DispatchThreadID, uniform float by, uniform RWStructuredBuffer<float> data)
    {
        if (id.x < data.getCount())
            data[id.x] *= by;
    }
}

fn main() -> setup::Result<()> {
    let (device, queue) = setup::open(wgpu::Backends::PRIMARY)?;
    let pipeline = setup::pipeline(&device, Scale::DESCRIPTION);

    let values = [1.0f32, 2.0, 3.0];
    let buffers = [device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
        label: None,
        contents: &encode(&values),
        usage: wgpu::BufferUsages::STORAGE | wgpu::BufferUsages::COPY_SRC,
    })];

    // An external buffer is typed like any other, and stands for a number of our choosing: its index in `buffers`.
    let kernel = Scale { by: 10.0, data: &mut Buffer::external(0, values.len()) };
    let arguments = kernel.arguments();
    let group = setup::bind_group(&device, &pipeline, &arguments, &buffers);

    let mut encoder = device.create_command_encoder(&Default::default());
    let mut pass = encoder.begin_compute_pass(&Default::default());
    pass.set_pipeline(&pipeline);
    pass.set_bind_group(0, &group, &[]);
    pass.set_immediates(0, arguments.push_constants());
    pass.dispatch_workgroups((values.len() as u32).div_ceil(Scale::WORKGROUP_SIZE[0]), 1, 1);
    drop(pass);
    queue.submit([encoder.finish()]);

    let scaled: Vec<f32> = decode(&setup::read(&device, &queue, &buffers[0])?)?;
    println!("{scaled:?} on {}", device.adapter_info().name);
    assert_eq!(scaled, [10.0, 20.0, 30.0]);
    Ok(())
}
