inline_slang::slang! {
    [numthreads(1, 1, 1)]
    void poke(uniform int* at) { *at = 1; }
}

fn main() -> inline_slang::Result<()> {
    let gpu = inline_slang::Gpu::new()?;
    let data = gpu.upload(&[0])?;
    gpu.run(1, Poke { at: data.address()? })?;
    Ok(())
}
