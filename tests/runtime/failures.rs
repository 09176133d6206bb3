//! A device that falls behind, runs out of memory, or is lost.

use crate::disguise::{COMMAND_POOLS, Disguise, IS_SLOW, PEAK_BYTES, SUBMISSIONS, WAITS};
use crate::{Mix, assert_fails, assert_usable};
use inline_slang::ash::vk;
use inline_slang::{ErrorKind, slang};

const MIB: usize = 1 << 20;

#[test]
fn a_long_queue_needs_few_command_buffers() {
    Disguise::default().run(|gpu| {
        IS_SLOW.set(true);
        let (from, mut to) = (gpu.zeroed(1)?, gpu.zeroed(1)?);
        for salt in 0..100 {
            gpu.run(1, Mix { salt, from: &from, to: &mut to })?;
            gpu.flush()?;
        }
        (0..100).try_for_each(|_| gpu.with_queue(drop))?;
        assert!(COMMAND_POOLS.get() < 20, "{}", COMMAND_POOLS.get());
        Ok(())
    });
}

#[test]
fn a_long_queue_holds_little_memory() {
    Disguise { is_discrete: true, ..Default::default() }.run(|gpu| {
        IS_SLOW.set(true);
        let mut to = gpu.zeroed(1)?;
        for salt in 0..24 {
            gpu.run(1, Mix { salt, from: &gpu.zeroed(8 * MIB)?, to: &mut to })?;
        }
        assert!(PEAK_BYTES.get() <= 384 * MIB as u64, "{}", PEAK_BYTES.get());
        Ok(())
    });
}

#[test]
fn large_arguments_end_a_batch_early() {
    slang! {
        [numthreads(1, 1, 1)]
        void pick(uniform uint4 table[4096], uniform RWStructuredBuffer<uint> got) { got[0] = table[got[0]].x; }
    }
    Disguise::default().run(|gpu| {
        IS_SLOW.set(true);
        let mut got = gpu.zeroed(1)?;
        (0..250).try_for_each(|_| gpu.run(1, Pick { table: [[0; 4]; 4096], got: &mut got }))?;
        assert!(COMMAND_POOLS.get() > 3, "two batches feed an idle device, and one more would hold the rest");
        Ok(())
    });
}

#[test]
fn exhausted_memory_is_an_error_until_some_is_freed() {
    Disguise { is_discrete: true, budget: Some(260 * MIB as u64), ..Default::default() }.run(|gpu| {
        IS_SLOW.set(true);
        let first = gpu.zeroed::<u8>(128 * MIB)?;
        let second = gpu.zeroed::<u8>(128 * MIB)?;
        assert_fails(gpu.zeroed::<u8>(100 * MIB), ErrorKind::OutOfMemory, &["104857600"]);
        assert_fails(gpu.zeroed_texture::<f32, 2>([4096; 2]), ErrorKind::OutOfMemory, &[]);
        assert_eq!(first.read_range(..2)?, [0, 0], "what is left suffices for a small transfer");
        drop(second);

        // Queued work holds each of these when the next needs its memory.
        (0..3).try_for_each(|_| gpu.zeroed::<u8>(100 * MIB).map(drop))?;
        drop(first);
        assert_usable(gpu)
    });
}

#[test]
fn a_submission_that_lacks_memory_is_tried_again_after_earlier_work() {
    Disguise::default().run(|gpu| {
        IS_SLOW.set(true);
        let (from, mut to) = (gpu.upload(&[1])?, gpu.zeroed(1)?);
        gpu.run(1, Mix { salt: 0, from: &from, to: &mut to })?;
        gpu.flush()?;
        SUBMISSIONS.set(vec![vk::Result::ERROR_OUT_OF_DEVICE_MEMORY]);
        gpu.run(1, Mix { salt: 0, from: &from, to: &mut to })?;
        assert_eq!((to.read()?, SUBMISSIONS.take()), (vec![32], vec![]));
        Ok(())
    });
}

#[test]
fn after_a_device_is_lost_everything_says_so_and_can_be_dropped() {
    let failures: [fn(); 2] =
        [|| SUBMISSIONS.set(vec![vk::Result::ERROR_DEVICE_LOST]), || WAITS.set(vk::Result::ERROR_DEVICE_LOST)];
    for fail in failures {
        Disguise::default().run(|gpu| {
            let (mut from, mut to) = (gpu.upload(&[1])?, gpu.zeroed(1)?);
            IS_SLOW.set(true);
            fail();
            let results = [
                gpu.time(|| gpu.run(1, Mix { salt: 0, from: &from, to: &mut to })).map(drop),
                gpu.run(1, Mix { salt: 0, from: &from, to: &mut to }),
                gpu.wait(),
                gpu.flush(),
                gpu.with_queue(drop),
                gpu.upload(&[1]).map(drop),
                to.read().map(drop),
                from.write(&[2]),
            ];
            results.into_iter().for_each(|result| assert_fails(result, ErrorKind::DeviceLost, &["make a new `Gpu`"]));
            Ok(())
        });
    }
}
