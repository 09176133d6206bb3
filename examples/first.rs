//! A first kernel: Slang in, a typed Rust struct out.

use inline_slang::{Gpu, Result, slang};

slang! {
    [numthreads(64, 1, 1)]
    void scale(uint3 id : SV_DispatchThreadID, uniform float by, uniform RWStructuredBuffer<float> data)
    {
        if (id.x < data.getCount())
            data[id.x] *= by;
    }
}

fn main() -> Result<()> {
    let gpu = Gpu::new()?;
    let mut data = gpu.upload(&[1.0, 2.0, 3.0])?;
    gpu.run(data.len(), Scale { by: 10.0, data: &mut data })?;

    let scaled = data.read()?;
    println!("{scaled:?} on {}", gpu.info().name);
    assert_eq!(scaled, [10.0, 20.0, 30.0]);
    Ok(())
}
