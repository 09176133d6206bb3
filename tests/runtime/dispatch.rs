//! The sizes of dispatches, their arguments and their timing.

use crate::disguise::{Disguise, OFFSETS};
use crate::gpu::with_gpu;
use crate::{Mix, assert_fails, assert_usable, with_each_memory};
use inline_slang::{ErrorKind, Groups, slang};
use std::time::{Duration, Instant};

slang! {
    [numthreads(2, 3, 1)]
    void visit(
        uint3 id : SV_DispatchThreadID,
        uint3 group : SV_GroupID,
        uniform uint3 size,
        uniform RWStructuredBuffer<uint4> seen)
    {
        if (all(id < size))
            seen[(id.z * size.y + id.y) * size.x + id.x] += uint4(group, 1);
    }
}

slang! {
    [numthreads(1, 1, 1)]
    void total(uniform ConstantBuffer<uint> small, uniform uint large[80], uniform RWStructuredBuffer<uint> sum)
    {
        uint value = small;
        sum[0] += value * large[value % 80];
    }
}

#[test]
fn a_split_dispatch_runs_each_thread_once() {
    Disguise { limits: Some(|limits| limits.max_compute_work_group_count = [3, 2, 2]), ..Default::default() }.run(
        |gpu| {
            let mut seen = gpu.zeroed(13 * 7 * 3)?;
            gpu.run([13, 7, 3], Visit { size: [13, 7, 3], seen: &mut seen })?;
            let expected: Vec<_> = (0..13 * 7 * 3).map(|at| [at % 13 / 2, at / 13 % 7 / 3, at / (13 * 7), 1]).collect();
            assert_eq!(seen.read()?, expected);
            Ok(())
        },
    );
}

#[test]
fn a_dispatch_passes_the_devices_own_limit_and_sees_its_whole_size() {
    slang! {
        [numthreads(1, 1, 1)]
        void last(uint3 group : SV_GroupID, uniform RWStructuredBuffer<uint> got)
        {
            if (group.y + 1 == WorkgroupCount().y)
                got[0] += group.y;
        }
    }
    with_gpu(|gpu| {
        let (most, mut got) = (gpu.limits().max_compute_work_group_count[1].min(1 << 20), gpu.zeroed(1)?);
        gpu.run(Groups([1, most as usize + 5]), Last { got: &mut got })?;
        assert_eq!(got.read()?, [most + 4]);
        Ok(())
    });
}

#[test]
fn threads_round_up_and_an_empty_dispatch_does_nothing() {
    with_gpu(|gpu| {
        let mut seen = gpu.zeroed(5)?;
        gpu.run(0, Visit { size: [5, 1, 1], seen: &mut seen })?;
        gpu.run(Groups([9, 0]), Visit { size: [5, 1, 1], seen: &mut seen })?;
        gpu.run(3, Visit { size: [5, 1, 1], seen: &mut seen })?;
        gpu.run(Groups(1), Visit { size: [5, 1, 1], seen: &mut seen })?;
        assert_eq!(seen.read()?.iter().map(|it| it[3]).collect::<Vec<_>>(), [2, 2, 1, 1, 0]);
        Ok(())
    });
}

#[test]
fn each_queued_dispatch_keeps_its_own_arguments() {
    with_each_memory(|gpu| {
        let mut sum = gpu.zeroed(1)?;
        for value in 0..1200 {
            gpu.run(1, Total { small: value, large: [value + 1; 80], sum: &mut sum })?;
        }
        assert_eq!(sum.read()?, [(0..1200).map(|value| value * (value + 1)).sum::<u32>()]);
        Ok(())
    });
}

#[test]
fn arguments_keep_the_devices_alignment() {
    Disguise { limits: Some(|limits| limits.min_storage_buffer_offset_alignment = 256), ..Default::default() }.run(
        |gpu| {
            let mut sum = gpu.zeroed(1)?;
            (0..9).try_for_each(|_| gpu.run(1, Total { small: 1, large: [1; 80], sum: &mut sum }))?;
            let offsets = OFFSETS.take();
            assert!(offsets.iter().any(|at| *at > 0) && offsets.iter().all(|at| at % 256 == 0), "{offsets:?}");
            Ok(())
        },
    );
}

#[test]
fn a_kernel_with_pointers_is_ordered_with_the_buffers_that_it_reaches() {
    slang! {
        [numthreads(1, 1, 1)]
        void twice(uniform uint* at) { at[1] *= 2; }
    }
    with_gpu(|gpu| {
        let (mut from, mut to) = (gpu.zeroed(2)?, gpu.zeroed(2)?);
        let at = from.address()?;
        from.write(&[1, 2])?;
        // SAFETY: the buffer has a second element, and lives on.
        unsafe { gpu.run_unchecked(1, Twice { at })? };
        gpu.run(2, Mix { salt: 0, from: &from, to: &mut to })?;
        // SAFETY: as above.
        unsafe { gpu.run_unchecked(1, Twice { at })? };
        assert_eq!((from.read()?, to.read()?), (vec![1, 8], vec![1, 4]));
        Ok(())
    });
}

#[test]
fn timing_waits_for_its_work_and_passes_on_its_error() {
    with_gpu(|gpu| {
        let (from, mut to, start) = (gpu.zeroed(1 << 16)?, gpu.zeroed(1 << 16)?, Instant::now());
        let taken = gpu.time(|| gpu.run(to.len(), Mix { salt: 7, from: &from, to: &mut to }))?;
        assert!(Duration::ZERO < taken && taken <= start.elapsed(), "the device's time lies within the host's");
        assert_eq!(to.read_range(..1)?, [7]);

        assert_fails(gpu.time(|| to.write_at(1 << 16, &[1])), ErrorKind::InvalidArgument, &["range"]);
        gpu.time(|| gpu.time(|| assert_usable(gpu)).map(drop)).map(drop)
    });
}
