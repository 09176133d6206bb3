inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void scale(uniform RWStructuredBuffer<float> data) { data[0] *= factor; }
}

fn main() -> inline_slang::Result<()> {
    let gpu = inline_slang::Gpu::new()?;
    gpu.run(1, Scale { data: &mut gpu.upload(&[1.0])? })?;
    Ok(())
}
