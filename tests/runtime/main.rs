//! The Vulkan runtime, under the validation layer with synchronisation validation.

#![cfg(feature = "runtime")]

#[path = "../support/gpu.rs"]
mod gpu;

mod buffers;
mod devices;
mod disguise;
mod dispatch;
mod failures;
mod limits;
mod printing;
mod safety;
mod textures;
mod threads;

use inline_slang::{Error, ErrorKind, Gpu, Result};

inline_slang::slang! {
    /// Its order matters, so it shows a missing barrier or a reordering.
    [numthreads(64, 1, 1)]
    void mix(uint3 id : SV_DispatchThreadID, uniform uint salt, uniform StructuredBuffer<uint> from, uniform RWStructuredBuffer<uint> to)
    {
        if (id.x < to.getCount())
            to[id.x] = to[id.x] * 31 + from[id.x] + salt;
    }
}

fn mixed(to: u32, from: u32, salt: u32) -> u32 {
    to.wrapping_mul(31).wrapping_add(from).wrapping_add(salt)
}

/// Runs `test` with the host's direct access, through staging, and on a device that seems to be a discrete GPU.
fn with_each_memory(test: impl Fn(&Gpu) -> Result<()>) {
    gpu::with_gpu(&test);
    gpu::with_options(Gpu::builder().force_staging(true), &test);
    disguise::Disguise { is_discrete: true, ..Default::default() }.run(&test);
}

fn assert_usable(gpu: &Gpu) -> Result<()> {
    let mut to = gpu.upload(&[1, 2])?;
    gpu.run(2, Mix { salt: 100, from: &gpu.upload(&[10, 20])?, to: &mut to })?;
    assert_eq!(to.read()?, [141, 182]);
    Ok(())
}

#[track_caller]
fn assert_fails<T>(result: Result<T>, kind: ErrorKind, parts: &[&str]) {
    let error: Error = result.err().expect("an error");
    assert!(error.kind() == kind && parts.iter().all(|part| error.to_string().contains(part)), "{error:?}");
}
