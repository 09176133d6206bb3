//! What the runtime costs: dispatches beside plain ash, and transfers beside `memcpy`.
//!
//! `examples/wgpu` runs the same dispatches with wgpu beside them.

mod dispatch;
mod measure;
mod plain;
mod transfer;

use inline_slang::{Gpu, Result};

fn main() -> Result<()> {
    let gpu = Gpu::new()?;
    println!("{}\n", gpu.info().name);
    dispatch::compare(&mut [&mut plain::Plain::new(&gpu), &mut dispatch::Ours::new(&gpu)?]);
    transfer::compare(&gpu)
}
