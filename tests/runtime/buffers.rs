//! Transfers, and their order among dispatches.

use crate::disguise::{ALLOCATIONS, Disguise};
use crate::gpu::with_gpu;
use crate::{Mix, assert_fails, assert_usable, mixed, with_each_memory};
use inline_slang::{Buffer, ErrorKind, Gpu, slang};

#[test]
fn any_sequence_of_work_matches_a_model() {
    const LENGTH: usize = 70;
    with_each_memory(|gpu| {
        let mut random = fastrand::Rng::with_seed(4);
        let mut all = (0..4).map(|_| Ok((gpu.zeroed(LENGTH)?, vec![0u32; LENGTH]))).collect::<Result<Vec<_>, _>>()?;
        for salt in 0..1500 {
            random.shuffle(&mut all);
            let [(to, model), (from, source), ..] = &mut all[..] else { unreachable!() };
            let count = random.usize(..=LENGTH);
            let [part, other] = [(); 2].map(|()| random.usize(..=LENGTH - count)).map(|start| start..start + count);
            match random.u8(..40) {
                0 => assert_eq!(to.read_range(part.clone())?, model[part]),
                1 => to.zero().map(|()| model.fill(0))?,
                2 => *to = gpu.upload(model)?,
                3 => gpu.flush()?,
                4..10 => {
                    model[part.clone()].fill(salt);
                    to.write_at(part.start, &model[part])?;
                }
                10..16 => {
                    to.copy_from(part.start, from, other.clone())?;
                    model[part].copy_from_slice(&source[other]);
                }
                _ => {
                    gpu.run(LENGTH, Mix { salt, from, to })?;
                    model.iter_mut().zip(source).for_each(|(to, from)| *to = mixed(*to, *from, salt));
                }
            }
        }
        all.iter().try_for_each(|(buffer, model)| buffer.read().map(|values| assert_eq!(values, *model)))
    });
}

#[test]
fn a_transfer_larger_than_a_staging_buffer_arrives_whole() {
    let values: Vec<u32> = (0..9_000_001).collect();
    with_each_memory(|gpu| {
        let (mut buffer, mut seen) = (gpu.upload(&values)?, gpu.zeroed(2)?);
        gpu.run(2, Mix { salt: 0, from: &buffer, to: &mut seen })?;
        buffer.write_at(1, &values[3..])?;
        assert!(buffer.read_range(1..values.len() - 2)? == values[3..]);
        assert_eq!(buffer.read_range(values.len() - 2..)?, values[values.len() - 2..]);
        assert_eq!(seen.read()?, [0, 1], "the dispatch was queued before the write");
        Ok(())
    });
}

#[test]
fn elements_need_not_be_whole_words_or_packed() {
    with_each_memory(|gpu| {
        let mut bytes = gpu.zeroed::<u8>(7)?;
        bytes.write_at(3, &[1, 2, 3])?;
        bytes.copy_from(1, &gpu.upload(&[7, 8, 9])?, 2..)?;
        assert_eq!(bytes.read_range(1..=6)?, [9, 0, 1, 2, 3, 0]);

        let (mut padded, mut values) = (gpu.zeroed::<[u32; 3]>(3)?, vec![[9; 3]; 5]);
        padded.write_at(1, &[[1, 2, 3]])?;
        padded.read_into(1.., &mut values)?;
        assert_eq!(values, [[1, 2, 3], [0; 3]]);
        Ok(())
    });
}

#[test]
fn recycled_memory_is_zeroed() {
    with_each_memory(|gpu| {
        drop(gpu.upload(&[!0u32; 999])?);
        gpu.wait()?;
        assert_eq!(gpu.zeroed::<u32>(999)?.read()?, [0; 999]);
        Ok(())
    });
}

#[test]
fn a_discrete_gpus_buffers_are_in_its_own_memory() {
    Disguise { is_discrete: true, ..Default::default() }.run(|gpu| {
        let types = || ALLOCATIONS.with_borrow(|all| all.values().map(|(_, ty)| *ty).collect::<Vec<_>>());
        let buffer = gpu.zeroed::<u32>(4)?;
        assert_eq!(types(), [0]);
        buffer.read()?;
        assert!(types().contains(&2) && !types().contains(&1), "the host reads from cached memory");
        Ok(())
    });
}

#[test]
fn empty_buffers_move_nothing_and_have_no_elements() {
    slang! {
        [numthreads(1, 1, 1)]
        void count(uniform StructuredBuffer<uint> words, uniform RWByteAddressBuffer bytes, uniform RWStructuredBuffer<uint> counts)
        {
            counts[0] = words.getCount();
            bytes.GetDimensions(counts[1]);
        }
    }
    with_each_memory(|gpu| {
        let (mut words, mut counts) = (gpu.upload::<u32>(&[])?, gpu.upload(&[9, 9])?);
        words.write(&[])?;
        words.zero()?;
        words.copy_from(0, &counts, 2..)?;
        gpu.run(1, Count { words: &words, bytes: &mut gpu.zeroed::<u16>(0)?, counts: &mut counts })?;
        assert_eq!((words.read()?, counts.read()?), (vec![], vec![0, 0]));

        counts.write(&[9, 9])?;
        gpu.run(1, Count { words: &words, bytes: &mut gpu.zeroed::<u8>(0)?, counts: &mut counts })?;
        assert_eq!(counts.read()?, [0, 0]);
        Ok(())
    });
}

#[test]
fn an_empty_buffer_of_single_bytes_has_no_elements() {
    slang! {
        [numthreads(1, 1, 1)]
        void count(uniform StructuredBuffer<uint8_t> bytes, uniform RWStructuredBuffer<uint> got) { got[0] = bytes.getCount(); }
    }
    with_gpu(|gpu| {
        let mut got = gpu.upload(&[9])?;
        gpu.run(1, Count { bytes: &gpu.zeroed(0)?, got: &mut got })?;
        assert_eq!(got.read()?, [0]);
        Ok(())
    });
}

#[test]
fn a_range_outside_a_buffer_is_an_error() {
    with_gpu(|gpu| {
        let (mut buffer, other) = (gpu.upload(&[1u32, 2, 3])?, gpu.zeroed(5)?);
        let results = [
            buffer.read_range(2..4).map(drop),
            buffer.read_range(4..).map(drop),
            buffer.read_range(..=usize::MAX).map(drop),
            buffer.write(&[0; 4]),
            buffer.write_at(usize::MAX, &[0]),
            buffer.copy_from(0, &other, ..),
        ];
        results.into_iter().for_each(|result| assert_fails(result, ErrorKind::InvalidArgument, &["3 elements"]));
        assert_eq!(buffer.read()?, [1, 2, 3]);
        Ok(())
    });
}

#[test]
fn a_buffer_of_another_gpu_or_runtime_is_refused() {
    with_gpu(|gpu| {
        let (foreign, external, mut to) = (Gpu::new()?.zeroed(1)?, Buffer::external(0, 1), gpu.zeroed(1)?);
        for (from, cause) in [(&foreign, "another `Gpu`"), (&external, "another runtime")] {
            let result = gpu.run(1, Mix { salt: 0, from, to: &mut to });
            assert_fails(result, ErrorKind::InvalidArgument, &["`from` of `mix`", cause]);
            assert_fails(to.copy_from(0, from, ..), ErrorKind::InvalidArgument, &[cause]);
        }
        assert_usable(gpu)
    });
}
