//! Many threads on one `Gpu`. The validation layer checks external synchronisation.

use crate::gpu::{with_gpu, with_options};
use crate::{Mix, assert_usable, mixed};
use inline_slang::{Buffer, Gpu, Result, Sampler, Texture2D};

const fn is_shareable<T: Send + Sync>() {}
const _: () = is_shareable::<(Gpu, Buffer<u32>, Texture2D<f32>, Sampler)>();

fn on_threads(count: u32, work: impl Fn(u32) -> Result<()> + Sync) -> Result<()> {
    std::thread::scope(|scope| {
        let work = &work;
        let threads: Vec<_> = (0..count).map(|index| scope.spawn(move || work(index))).collect();
        threads.into_iter().try_for_each(|thread| thread.join().unwrap())
    })
}

#[test]
fn threads_share_a_gpu_and_its_resources() {
    for staging in [false, true] {
        with_options(Gpu::builder().force_staging(staging), |gpu| {
            let (shared, texture) = (gpu.upload(&[5; 100])?, gpu.upload_texture([1, 1], &[6u32])?);
            on_threads(6, |index| {
                let (mut to, mut expected) = (gpu.zeroed(100)?, 0);
                for salt in index..index + 120 {
                    gpu.run(100, Mix { salt, from: &shared, to: &mut to })?;
                    expected = mixed(expected, 5, salt);
                    match salt % 30 {
                        0 => assert_eq!(to.read()?, [expected; 100]),
                        5 => assert_eq!((shared.read()?[0], texture.read::<u32>()?[0]), (5, 6)),
                        10 => to = gpu.upload(&[expected; 100])?,
                        15 => drop(gpu.time(|| gpu.flush())?),
                        20 => gpu.with_queue(drop)?,
                        _ => {}
                    }
                }
                assert_eq!(to.read()?, [expected; 100]);
                Ok(())
            })
        });
    }
}

#[test]
fn threads_open_and_close_devices_at_once() {
    let open = |_| {
        with_gpu(assert_usable);
        Ok(())
    };
    on_threads(4, open).unwrap();
}
