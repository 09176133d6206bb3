inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void scale(uniform float by, uniform RWStructuredBuffer<float> data) { data[0] *= by; }
}

fn main() -> inline_slang::Result<()> {
    let gpu = inline_slang::Gpu::new()?;
    let data = gpu.upload(&[1f32])?;
    gpu.run(1, Scale { by: 2.0, data: &data })?;
    Ok(())
}
