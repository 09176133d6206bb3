//! The handle to a device and its queue.

use super::builder::{self, DeviceInfo, GpuBuilder};
use super::device::{Device, Purpose, RawDevice};
use super::instance::Sink;
use super::object::{Object, Owned, Shared};
use super::pipeline::Programs;
use super::queue::{Access, Queue};
use super::texture::Samplers;
use super::{failed, lock};
use crate::{Error, ErrorKind, Result};
use ash::vk;
use std::fmt;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// The memory that queued work may keep alive for dropped resources before a new one waits for that work.
const MOST_ORPHANED: u64 = 128 << 20;

/// A Vulkan device and a queue of work for it.
///
/// Work happens in the order that it is queued, from whichever thread. Clones share the device, which stays open
/// until the last clone and the last resource are dropped.
#[derive(Clone)]
pub struct Gpu(pub(super) Arc<Context>);

pub(super) struct Context {
    queue: Mutex<Queue>,
    pub programs: Programs,
    pub samplers: Samplers,
    print: Sink,
    pub device: Arc<Device>,
}

impl Gpu {
    /// Opens the best device, or the one that the environment variable `INLINE_SLANG_DEVICE` names.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoDevice`], with what to install, if there is no Vulkan loader or no device.
    pub fn new() -> Result<Gpu> {
        Gpu::builder().build()
    }

    /// Starts from options: the device, validation, where `printf` goes, or a device of your own.
    pub fn builder() -> GpuBuilder {
        GpuBuilder::default()
    }

    /// The devices that can run kernels, best first.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoDevice`] if there is no Vulkan loader or driver.
    pub fn devices() -> Result<Vec<DeviceInfo>> {
        builder::devices()
    }

    /// Which device this is.
    pub fn info(&self) -> &DeviceInfo {
        &self.0.device.info
    }

    /// The device's limits.
    pub fn limits(&self) -> &vk::PhysicalDeviceLimits {
        &self.0.device.limits
    }

    /// Sends all queued work to the device now, without waiting. Otherwise the last of it may stay on the host
    /// until something waits for it.
    ///
    /// # Errors
    ///
    /// If the device is lost.
    pub fn flush(&self) -> Result<()> {
        self.locked(Queue::submit)
    }

    /// Waits until all queued work has run, and prints what it printed.
    ///
    /// # Errors
    ///
    /// If the device is lost.
    pub fn wait(&self) -> Result<()> {
        let last = lock(&self.0.queue).last_batch();
        self.wait_for(last)
    }

    /// Waits for the work that `work` queues, and gives the time that the device took from its start to its end.
    ///
    /// # Errors
    ///
    /// The error of `work`, or [`ErrorKind::Unsupported`] if the device's queue has no clock.
    pub fn time(&self, work: impl FnOnce() -> Result<()>) -> Result<Duration> {
        let clock = Clock::new(self)?;
        clock.stamp(0)?;
        work()?;
        clock.stamp(1)?;
        clock.elapsed()
    }

    /// The Vulkan handles.
    pub fn raw(&self) -> &RawDevice {
        &self.0.device.raw
    }

    /// Lends the Vulkan queue, with all earlier work submitted. What `submit` adds is ordered after that work and
    /// before all later work. It must not use this `Gpu` or drop its resources, as it holds the queue's lock.
    ///
    /// # Errors
    ///
    /// If the device is lost.
    pub fn with_queue<R>(&self, submit: impl FnOnce(vk::Queue) -> R) -> Result<R> {
        self.locked(|queue| {
            queue.submit()?;
            queue.follows_foreign_work = true;
            Ok(submit(queue.raw))
        })
    }
}

impl Gpu {
    pub(super) fn on(device: Device, print: Option<Sink>) -> Gpu {
        let device = Arc::new(device);
        Gpu(Arc::new(Context {
            queue: Mutex::new(Queue::new(&device)),
            programs: Programs::default(),
            samplers: Samplers::default(),
            print: print.unwrap_or_else(|| Box::new(|text| print!("{text}"))),
            device,
        }))
    }

    pub(super) fn is(&self, other: &Gpu) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Uses the queue, and then prints, outside its lock, what the work that finished meanwhile printed.
    pub(super) fn locked<R>(&self, action: impl FnOnce(&mut Queue) -> Result<R>) -> Result<R> {
        let mut queue = lock(&self.0.queue);
        let result = action(&mut queue);
        if !queue.printed.is_empty() {
            let printed = std::mem::take(&mut queue.printed);
            drop(queue);
            (self.0.print)(&printed);
        }
        result
    }

    /// Lets `record` add commands, and then keeps the device fed and the queue short.
    pub(super) fn enqueue(&self, record: impl FnOnce(&mut Queue) -> Result<()>) -> Result<()> {
        let overdue = self.locked(|queue| record(queue).and_then(|()| queue.pace()))?;
        overdue.map_or(Ok(()), |batch| self.wait_for(batch))
    }

    /// Queues one command that is not a dispatch.
    pub(super) fn transfer(
        &self,
        uses: &[(&Arc<Shared>, Access)],
        record: impl FnOnce(&ash::Device, vk::CommandBuffer),
    ) -> Result<()> {
        self.enqueue(|queue| {
            record(&self.raw().device, queue.command(uses.iter().copied())?.0.commands);
            Ok(())
        })
    }

    pub(super) fn wait_for(&self, batch: u64) -> Result<()> {
        let Some(fence) = self.locked(|queue| queue.fence_of(batch))? else { return Ok(()) };
        let result = fence.wait();
        drop(fence);
        self.locked(|queue| {
            result.map_err(|error| queue.lose(error))?;
            queue.retire(batch);
            Ok(())
        })
    }

    /// Makes a resource, first waiting for queued work if that holds memory which is needed.
    pub(super) fn create(&self, make: impl Fn(&Arc<Device>) -> Result<Object>) -> Result<Owned> {
        let device = &self.0.device;
        if device.orphaned.load(Relaxed) > MOST_ORPHANED {
            self.wait()?;
        }
        let object = match make(device) {
            Err(error) if error.kind() == ErrorKind::OutOfMemory => self.wait().and_then(|()| make(device)),
            object => object,
        };
        Ok(Owned { object: Shared::new(object?), gpu: self.clone() })
    }

    /// A mapped buffer for one transfer.
    pub(super) fn staging(&self, bytes: u64, purpose: Purpose) -> Result<Owned> {
        self.create(|device| Object::new_buffer(device, bytes, 1, purpose))
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        let mut queue = lock(&self.queue);
        queue.drain();
        if !queue.printed.is_empty() {
            (self.print)(&queue.printed);
        }
    }
}

impl fmt::Debug for Gpu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Gpu").field(&self.info().name).finish()
    }
}

/// Two timestamps.
struct Clock<'a> {
    gpu: &'a Gpu,
    pool: vk::QueryPool,
}

impl<'a> Clock<'a> {
    fn new(gpu: &'a Gpu) -> Result<Self> {
        if gpu.0.device.timestamp_bits == 0 {
            return Err(Error::new(ErrorKind::Unsupported, "the device's compute queue has no timestamps"));
        }
        let info = vk::QueryPoolCreateInfo::default().query_type(vk::QueryType::TIMESTAMP).query_count(2);
        // SAFETY: the device is valid.
        let pool = unsafe { gpu.raw().device.create_query_pool(&info, None) }.map_err(failed("make a query pool"))?;
        Ok(Clock { gpu, pool })
    }

    fn stamp(&self, index: u32) -> Result<()> {
        // Not paced: a first stamp submitted alone would count the host's time until the work follows it.
        self.gpu.locked(|queue| {
            let (vulkan, commands) = (&self.gpu.raw().device, queue.command(std::iter::empty())?.0.commands);
            // SAFETY: the batch is recording, and the pool outlives it, since dropping the clock waits.
            unsafe {
                vulkan.cmd_reset_query_pool(commands, self.pool, index, 1);
                vulkan.cmd_write_timestamp(commands, vk::PipelineStageFlags::BOTTOM_OF_PIPE, self.pool, index);
            }
            Ok(())
        })
    }

    fn elapsed(&self) -> Result<Duration> {
        self.gpu.wait()?;
        let (device, mut ticks) = (&self.gpu.0.device, [0u64; 2]);
        let flags = vk::QueryResultFlags::TYPE_64 | vk::QueryResultFlags::WAIT;
        // SAFETY: both queries were written by work that has finished.
        unsafe { device.raw.device.get_query_pool_results(self.pool, 0, &mut ticks, flags) }
            .map_err(failed("read the device's clock"))?;
        let ticks = ticks[1].wrapping_sub(ticks[0]) & (u64::MAX >> (u64::BITS - device.timestamp_bits));
        Ok(Duration::from_nanos((ticks as f64 * f64::from(device.limits.timestamp_period)) as u64))
    }
}

impl Drop for Clock<'_> {
    fn drop(&mut self) {
        _ = self.gpu.wait();
        // SAFETY: the work that used the pool has finished, or the device is lost.
        unsafe { self.gpu.raw().device.destroy_query_pool(self.pool, None) };
    }
}
