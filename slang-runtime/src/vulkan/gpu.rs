//! The handle to a device and its queue.

use super::builder::{self, DeviceInfo, GpuBuilder};
use super::device::{Device, Purpose, RawDevice};
use super::instance::Sink;
use super::lock;
use super::object::{Object, Owned, Shared};
use super::pipeline::Programs;
use super::queue::{Access, Queue};
use super::texture::Samplers;
use crate::{ErrorKind, Result};
use ash::vk;
use std::fmt;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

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

    /// The Vulkan handles.
    pub fn raw(&self) -> &RawDevice {
        &self.0.device.raw
    }

    /// Lends the Vulkan queue, with all earlier work submitted. What `submit` adds is ordered after that work and
    /// before all later work, reads and waits. It must not use this `Gpu` or its resources' transfers, as it holds the
    /// queue's lock.
    ///
    /// # Errors
    ///
    /// If the device is lost.
    pub fn with_queue<R>(&self, submit: impl FnOnce(vk::Queue) -> R) -> Result<R> {
        // Paced, so that a caller who does nothing else cannot pile up batches.
        self.enqueue(|_| Ok(()))?;
        self.locked(|queue| {
            queue.admit_foreign_work()?;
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
        let Some((batch, fence)) = self.locked(|queue| queue.fence_of(batch))? else { return Ok(()) };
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
