inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void clear<T : IArithmetic>(uniform RWStructuredBuffer<T> data) { data[0] = T(0); }
    instantiate clear<float>;
}

fn main() -> inline_slang::Result<()> {
    let gpu = inline_slang::Gpu::new()?;
    let mut data = gpu.upload(&[1u32])?;
    gpu.run(1, Clear { data: &mut data })?;
    Ok(())
}
