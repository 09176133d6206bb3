//! The order of work: batches, the barriers between commands, and when a batch goes to the device.
//!
//! Commands between two barriers form an epoch. Each object remembers the epochs that last wrote and last used it,
//! so a command needs a barrier exactly when it conflicts with its own epoch.

use super::batch::{Batch, Fence};
use super::device::Device;
use super::failed;
use super::object::{Shared, Stamp};
use super::sets::Descriptor;
use crate::{Error, ErrorKind, Result};
use ash::vk::{self, PipelineStageFlags as Stages};
use std::collections::VecDeque;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

/// The batches that may be pending before queueing waits, which bounds the memory of a long queue.
const MOST_PENDING: usize = 16;
/// How often a batch that is not full is offered to a device that may have run out of work.
const PATIENCE: Duration = Duration::from_millis(1);

const OUR_STAGES: Stages = Stages::from_raw(Stages::COMPUTE_SHADER.as_raw() | Stages::TRANSFER.as_raw());

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    Read,
    Write,
}

pub(super) struct Queue {
    device: Arc<Device>,
    pub raw: vk::Queue,
    recording: Option<Batch>,
    pending: VecDeque<Batch>,
    spare: Vec<Batch>,
    /// The number of the last batch that was begun, and of the last that is known to have finished.
    begun: u64,
    finished: u64,
    epoch: u64,
    last_offer: Instant,
    /// The batch after the last work that the user submitted, which may have used any object.
    after_foreign_work: u64,
    /// Once work has been lost, nothing later can be trusted.
    lost: Option<Error>,
    /// The buffers whose addresses were taken, any of which a kernel with pointers may use.
    pub addressed: Vec<Weak<Shared>>,
    /// What finished kernels printed, until it is passed on outside the lock.
    pub printed: String,
    /// Room for one dispatch's descriptors, kept so that a dispatch allocates nothing.
    descriptors: Vec<Descriptor>,
}

impl Queue {
    pub fn new(device: &Arc<Device>) -> Self {
        Queue {
            device: device.clone(),
            // SAFETY: the device was created with this queue.
            raw: unsafe { device.raw.device.get_device_queue(device.raw.queue_family, device.raw.queue_index) },
            recording: None,
            pending: VecDeque::new(),
            spare: Vec::new(),
            begun: 0,
            finished: 0,
            epoch: 1,
            last_offer: Instant::now(),
            after_foreign_work: 0,
            lost: None,
            addressed: Vec::new(),
            printed: String::new(),
            descriptors: Vec::new(),
        }
    }

    pub fn check(&self) -> Result<()> {
        self.lost.clone().map_or(Ok(()), Err)
    }

    /// The batch to record one command into, ordered after all that conflicts with its `uses`.
    pub fn command<'a>(
        &mut self,
        uses: impl Iterator<Item = (&'a Arc<Shared>, Access)> + Clone,
    ) -> Result<(&mut Batch, &mut Vec<Descriptor>)> {
        self.check()?;
        let batch = match self.recording {
            Some(ref mut batch) => batch,
            None => {
                let batch = self.begin()?;
                self.recording.insert(batch)
            }
        };
        let conflicts = |(object, access): (&Arc<Shared>, Access)| {
            let earlier = if access == Access::Write { &object.used } else { &object.written };
            earlier.epoch.load(Relaxed) == self.epoch
        };
        if uses.clone().any(conflicts) {
            batch.barrier(OUR_STAGES, OUR_STAGES);
            self.epoch += 1;
        }
        for (object, access) in uses {
            if object.used.batch.load(Relaxed) != batch.number {
                batch.objects.push(object.clone());
            }
            let mark = |stamp: &Stamp| {
                stamp.epoch.store(self.epoch, Relaxed);
                stamp.batch.store(batch.number, Relaxed);
            };
            mark(&object.used);
            if access == Access::Write {
                mark(&object.written);
            }
        }
        batch.length += 1;
        Ok((batch, &mut self.descriptors))
    }

    fn begin(&mut self) -> Result<Batch> {
        let mut batch = self.spare.pop().map_or_else(|| Batch::new(&self.device), Ok)?;
        batch.begin(self.begun + 1)?;
        self.begun += 1;
        Ok(batch)
    }

    /// Submits all work, and begins a batch that follows whatever the user submits next.
    pub fn admit_foreign_work(&mut self) -> Result<()> {
        self.submit()?;
        let batch = self.begin()?;
        batch.barrier(Stages::ALL_COMMANDS, Stages::ALL_COMMANDS | Stages::HOST);
        self.after_foreign_work = batch.number;
        self.recording = Some(batch);
        Ok(())
    }

    /// Submits the batch if it is full or the device may be idle. Gives a batch to wait for if too many are pending.
    pub fn pace(&mut self) -> Result<Option<u64>> {
        let is_full = self.recording.as_ref().is_some_and(Batch::is_full);
        if is_full || self.pending.is_empty() || self.last_offer.elapsed() > PATIENCE {
            self.retire_finished()?;
            if is_full || self.pending.len() < 2 {
                self.submit()?;
            }
            self.last_offer = Instant::now();
        }
        Ok(self.pending.front().filter(|_| self.pending.len() > MOST_PENDING).map(|oldest| oldest.number))
    }

    pub fn submit(&mut self) -> Result<()> {
        self.check()?;
        let Some(batch) = self.recording.take() else { return Ok(()) };
        batch.barrier(OUR_STAGES, Stages::ALL_COMMANDS | Stages::HOST);
        self.epoch += 1;
        self.send(&batch).map_err(|error| self.lose(error))?;
        self.pending.push_back(batch);
        Ok(())
    }

    fn send(&mut self, batch: &Batch) -> Result<()> {
        let commands = [batch.commands];
        let info = [vk::SubmitInfo::default().command_buffers(&commands)];
        // SAFETY: the batch is recording.
        unsafe { self.device.raw.device.end_command_buffer(batch.commands) }.map_err(failed("record work"))?;
        loop {
            // SAFETY: the lock around `self` guards the queue, and the batch is kept until its fence is signalled.
            let result = unsafe { self.device.raw.device.queue_submit(self.raw, &info, batch.fence.raw) };
            match (result.map_err(failed("submit work")), self.pending.back()) {
                // Such a failure changes nothing, and earlier work may hold the memory that is needed.
                (Err(error), Some(last)) if error.kind() == ErrorKind::OutOfMemory => {
                    last.fence.wait()?;
                    self.retire(last.number);
                }
                (result, _) => return result,
            }
        }
    }

    /// The number of the batch that holds the last command.
    pub fn last_batch(&self) -> u64 {
        self.begun
    }

    /// The batch and the fence to wait for until batch `number` and the user's work have run, unless they have.
    pub fn fence_of(&mut self, number: u64) -> Result<Option<(u64, Arc<Fence>)>> {
        let number = number.max(self.after_foreign_work);
        if self.recording.as_ref().is_some_and(|batch| batch.number <= number) {
            self.submit()?;
        }
        self.check()?;
        Ok(self.pending.iter().find(|batch| batch.number == number).map(|batch| (number, batch.fence.clone())))
    }

    /// Whether batch `number` and the user's work have run, without waiting.
    pub fn has_finished(&mut self, number: u64) -> Result<bool> {
        self.check()?;
        let number = number.max(self.after_foreign_work);
        if number > self.finished {
            self.retire_finished()?;
        }
        Ok(number <= self.finished)
    }

    fn retire_finished(&mut self) -> Result<()> {
        while let Some(oldest) = self.pending.front() {
            let number = oldest.number;
            if !oldest.fence.is_signalled().map_err(|error| self.lose(error))? {
                break;
            }
            self.retire(number);
        }
        Ok(())
    }

    /// Recycles the batches up to `number`, whose fence is signalled. A fence covers all that was submitted before.
    pub fn retire(&mut self, number: u64) {
        while self.pending.front().is_some_and(|batch| batch.number <= number) {
            if let Some(mut batch) = self.pending.pop_front() {
                // An earlier fence may lag behind its work, and cannot be reset until it is signalled.
                if batch.number < number {
                    _ = batch.fence.wait();
                }
                batch.release(&mut self.printed);
                self.spare.push(batch);
            }
        }
        self.finished = self.finished.max(number);
    }

    pub fn lose(&mut self, cause: Error) -> Error {
        let message = format!("{cause}; queued work is lost, so make a new `Gpu` and new resources");
        self.lost.get_or_insert(Error::new(ErrorKind::DeviceLost, message)).clone()
    }

    /// Runs what is queued and waits for it, so that everything can be destroyed.
    pub fn drain(&mut self) {
        _ = self.submit();
        if let Some(last) = self.pending.back() {
            match last.fence.wait() {
                Ok(()) => self.retire(last.number),
                Err(error) if error.kind() == ErrorKind::DeviceLost => {}
                // The device may still be using them.
                Err(_) => std::mem::forget(std::mem::take(&mut self.pending)),
            }
        }
    }
}
