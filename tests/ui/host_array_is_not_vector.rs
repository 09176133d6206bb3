inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void clear(uniform RWStructuredBuffer<float[3]> data) { data[0][0] = 0; }
}

fn main() -> inline_slang::Result<()> {
    let gpu = inline_slang::Gpu::new()?;
    let mut data = gpu.upload(&[[1f32; 3]])?;
    gpu.run(1, Clear { data: &mut data })?;
    Ok(())
}
