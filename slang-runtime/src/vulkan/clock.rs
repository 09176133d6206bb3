//! Timing work on the device.

use super::device::Device;
use super::object::{Kind, Object, Shared};
use super::queue::Access;
use super::{Gpu, failed};
use crate::{Error, ErrorKind, Result};
use ash::vk::{self, PipelineStageFlags as Stages};
use std::sync::Arc;
use std::time::Duration;

impl Gpu {
    /// Waits for the work that `work` queues, and gives the time that the device took from its start to its end.
    ///
    /// That includes any time in which the device waited for the host, as it may while a kernel is compiled for its
    /// first run, and any work that other threads queued meanwhile.
    ///
    /// # Errors
    ///
    /// The error of `work`, or [`ErrorKind::Unsupported`] if the device's queue has no clock.
    pub fn time(&self, work: impl FnOnce() -> Result<()>) -> Result<Duration> {
        let clock = Clock::new(&self.0.device)?;
        clock.stamp(self, 0)?;
        work()?;
        clock.stamp(self, 1)?;
        self.wait()?;
        clock.elapsed()
    }
}

/// Two timestamps.
struct Clock {
    pool: vk::QueryPool,
    owner: Arc<Shared>,
}

impl Clock {
    fn new(device: &Arc<Device>) -> Result<Self> {
        if device.timestamp_bits == 0 {
            return Err(Error::new(ErrorKind::Unsupported, "the device's compute queue has no timestamps"));
        }
        let info = vk::QueryPoolCreateInfo::default().query_type(vk::QueryType::TIMESTAMP).query_count(2);
        // SAFETY: the device is valid.
        let pool = unsafe { device.raw.device.create_query_pool(&info, None) }.map_err(failed("make a query pool"))?;
        Ok(Clock { pool, owner: Shared::new(Object::new(device, Kind::Queries(pool))) })
    }

    fn stamp(&self, gpu: &Gpu, index: u32) -> Result<()> {
        // Not paced: a first stamp submitted alone would count the host's time until the work follows it.
        gpu.locked(|queue| {
            let (vulkan, (batch, _)) = (&gpu.raw().device, queue.command([(&self.owner, Access::Write)].into_iter())?);
            // SAFETY: the batch is recording and holds the pool.
            unsafe {
                vulkan.cmd_reset_query_pool(batch.commands, self.pool, index, 1);
                vulkan.cmd_write_timestamp(batch.commands, Stages::BOTTOM_OF_PIPE, self.pool, index);
            }
            // A stamp follows all earlier work, but without this later work could start before it.
            batch.barrier(Stages::ALL_COMMANDS, Stages::ALL_COMMANDS);
            Ok(())
        })
    }

    fn elapsed(&self) -> Result<Duration> {
        let (device, mut ticks) = (&self.owner.device, [0u64; 2]);
        let flags = vk::QueryResultFlags::TYPE_64 | vk::QueryResultFlags::WAIT;
        // SAFETY: both queries were written by work that has finished.
        unsafe { device.raw.device.get_query_pool_results(self.pool, 0, &mut ticks, flags) }
            .map_err(failed("read the device's clock"))?;
        let ticks = ticks[1].wrapping_sub(ticks[0]) & (u64::MAX >> (u64::BITS - device.timestamp_bits));
        Ok(Duration::from_nanos((ticks as f64 * f64::from(device.limits.timestamp_period)) as u64))
    }
}
