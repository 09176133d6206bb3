//! Moving 64 MiB of plain data, directly and through staging.
//!
//! New memory costs a page fault for each page, so a transfer into new memory stands beside a copy into new memory.

use crate::measure::{heading, row, timed};
use inline_slang::{Gpu, Result};
use std::hint::black_box;

const ROUNDS: usize = 21;

pub fn compare(direct: &Gpu) -> Result<()> {
    let gpus = [direct.clone(), Gpu::builder().force_staging(true).build()?];
    let values: Vec<u32> = (0..16 << 20).collect();
    let mut buffers = [gpus[0].upload(&values)?, gpus[1].upload(&values)?];
    let (source, mut target) = (values.clone(), values.clone());

    heading("64 MiB", &["memcpy", "inline-slang", "with forced staging"]);
    row("upload, to a new buffer", 3, ROUNDS, |index| match index.checked_sub(1) {
        None => timed(|| drop(black_box(values.to_vec()))),
        Some(index) => timed(|| gpus[index].upload(&values).and_then(|_buffer| gpus[index].wait()).unwrap()),
    });
    row("write", 3, ROUNDS, |index| match index.checked_sub(1) {
        None => timed(|| black_box(&mut target).copy_from_slice(&values)),
        Some(index) => timed(|| buffers[index].write(&values).and_then(|()| gpus[index].wait()).unwrap()),
    });
    row("read, to a new Vec", 3, ROUNDS, |index| match index.checked_sub(1) {
        None => timed(|| drop(black_box(source.to_vec()))),
        Some(index) => timed(|| drop(black_box(buffers[index].read().unwrap()))),
    });
    row("read_into", 3, ROUNDS, |index| match index.checked_sub(1) {
        None => timed(|| black_box(&mut target).copy_from_slice(&source)),
        Some(index) => timed(|| buffers[index].read_into(.., &mut target).unwrap()),
    });
    for buffer in buffers {
        assert!(buffer.read()? == values);
    }
    Ok(())
}
