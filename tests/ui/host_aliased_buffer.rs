inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void copy(uniform StructuredBuffer<float> from, uniform RWStructuredBuffer<float> to) { to[0] = from[1]; }
}

fn main() -> inline_slang::Result<()> {
    let gpu = inline_slang::Gpu::new()?;
    let mut data = gpu.upload(&[1f32, 2.0])?;
    gpu.run(1, Copy { from: &data, to: &mut data })?;
    Ok(())
}
