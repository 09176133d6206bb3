//! One command buffer, and everything that must live until it has run.

use super::device::{Device, Purpose};
use super::failed;
use super::object::{Object, Shared};
use super::pipeline::Pipeline;
use super::sets::{Descriptor, Sets};
use crate::{Description, Result};
use ash::vk;
use std::sync::Arc;

/// The commands in a full batch. A submission costs as much as recording dozens of them.
const MOST_COMMANDS: usize = 256;

/// The bytes of arguments passed by value that fill a batch, however few its commands.
const MOST_STASHED: u64 = 4 << 20;

/// The size of a buffer for arguments passed by value, unless one dispatch needs more.
const SCRATCH_BYTES: u64 = 256 << 10;

/// The size of the buffer that one dispatch prints into.
pub(super) const PRINT_BYTES: u64 = 1 << 20;

pub(super) struct Batch {
    device: Arc<Device>,
    pool: vk::CommandPool,
    pub commands: vk::CommandBuffer,
    /// Shared with the threads that wait for it, which do so without the queue's lock.
    pub fence: Arc<Fence>,
    /// Batches are numbered from one, in the order that they run.
    pub number: u64,
    /// How many dispatches and transfers it holds.
    pub length: usize,
    pub objects: Vec<Arc<Shared>>,
    /// The last is the one that is bound.
    pub pipelines: Vec<Arc<Pipeline>>,
    pub prints: Vec<(Arc<Shared>, &'static Description)>,
    pub sets: Sets,
    scratch: Option<Scratch>,
    stashed: u64,
}

struct Scratch {
    buffer: Object,
    size: u64,
    used: u64,
}

impl Batch {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let vulkan = &device.raw.device;
        let fence = Fence::new(device)?;
        let info = vk::CommandPoolCreateInfo::default().queue_family_index(device.raw.queue_family);
        // SAFETY: the device has a queue of the family.
        let pool = unsafe { vulkan.create_command_pool(&info, None) }.map_err(failed("make a command pool"))?;
        let mut batch = Batch {
            device: device.clone(),
            pool,
            commands: vk::CommandBuffer::null(),
            fence,
            number: 0,
            length: 0,
            objects: Vec::new(),
            pipelines: Vec::new(),
            prints: Vec::new(),
            sets: Sets::new(device),
            scratch: None,
            stashed: 0,
        };
        let info = vk::CommandBufferAllocateInfo::default().command_pool(pool).command_buffer_count(1);
        // SAFETY: the pool is this batch's alone.
        batch.commands = unsafe { vulkan.allocate_command_buffers(&info) }.map_err(failed("make a command buffer"))?[0];
        Ok(batch)
    }

    /// Starts recording, in a batch that is new or has finished.
    pub fn begin(&mut self, number: u64) -> Result<()> {
        if Arc::get_mut(&mut self.fence).is_none() {
            self.fence = Fence::new(&self.device)?;
        }
        (self.number, self.length, self.stashed) = (number, 0, 0);
        self.sets.reset()?;
        let vulkan = &self.device.raw.device;
        let info = vk::CommandBufferBeginInfo::default().flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
        // SAFETY: no work is pending on the pool or the fence, and no other thread has either.
        unsafe {
            vulkan
                .reset_fences(&[self.fence.raw])
                .and_then(|()| vulkan.reset_command_pool(self.pool, vk::CommandPoolResetFlags::empty()))
                .and_then(|()| vulkan.begin_command_buffer(self.commands, &info))
                .map_err(failed("start a command buffer"))
        }
    }

    pub fn is_full(&self) -> bool {
        self.length >= MOST_COMMANDS || self.stashed >= MOST_STASHED
    }

    /// Lets go of what the finished commands used, and appends what they printed.
    pub fn release(&mut self, printed: &mut String) {
        for (buffer, description) in self.prints.drain(..) {
            // SAFETY: the buffer is mapped and aligned for words, and its one dispatch has finished.
            let words = unsafe { std::slice::from_raw_parts(buffer.staged().cast(), PRINT_BYTES as usize / 4) };
            printed.push_str(&description.printed(words));
        }
        self.objects.clear();
        self.pipelines.clear();
        if let Some(scratch) = &mut self.scratch {
            scratch.used = 0;
        }
    }

    /// Puts `bytes` where a descriptor can refer to them for as long as the batch runs.
    pub fn stash(&mut self, bytes: &[u8]) -> Result<Descriptor> {
        let limits = &self.device.limits;
        let alignment = limits.min_uniform_buffer_offset_alignment.max(limits.min_storage_buffer_offset_alignment);
        let range = (bytes.len() as u64).max(4);
        if let Some(full) = self.scratch.take_if(|scratch| scratch.used + range > scratch.size) {
            self.objects.push(Shared::new(full.buffer));
        }
        let scratch = match &mut self.scratch {
            Some(scratch) => scratch,
            empty => {
                let size = range.max(SCRATCH_BYTES);
                empty.insert(Scratch {
                    buffer: Object::new_buffer(&self.device, size, 1, Purpose::Upload)?,
                    size,
                    used: 0,
                })
            }
        };
        let offset = scratch.used;
        self.stashed += range;
        scratch.used = (offset + range).next_multiple_of(alignment);
        // SAFETY: the range is inside the mapping, and no pending command uses it.
        unsafe { scratch.buffer.staged().add(offset as usize).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        Ok(Descriptor { buffer: scratch.buffer.buffer(), offset, range, ..Descriptor::default() })
    }

    /// Makes earlier commands finish the stages `before`, and their writes visible, before later ones start `after`.
    pub fn barrier(&self, before: vk::PipelineStageFlags, after: vk::PipelineStageFlags) {
        let barrier = vk::MemoryBarrier::default()
            .src_access_mask(vk::AccessFlags::MEMORY_WRITE)
            .dst_access_mask(vk::AccessFlags::MEMORY_READ | vk::AccessFlags::MEMORY_WRITE);
        let flags = vk::DependencyFlags::empty();
        // SAFETY: the batch is recording, under the queue's lock.
        unsafe {
            self.device.raw.device.cmd_pipeline_barrier(self.commands, before, after, flags, &[barrier], &[], &[])
        };
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        // SAFETY: the queue drops a batch only if it is not pending, or the device is lost.
        unsafe { self.device.raw.device.destroy_command_pool(self.pool, None) };
    }
}

pub(super) struct Fence {
    device: Arc<Device>,
    pub raw: vk::Fence,
}

impl Fence {
    fn new(device: &Arc<Device>) -> Result<Arc<Self>> {
        // SAFETY: the device is valid.
        let raw = unsafe { device.raw.device.create_fence(&Default::default(), None) };
        Ok(Arc::new(Fence { device: device.clone(), raw: raw.map_err(failed("make a fence"))? }))
    }

    pub fn is_signalled(&self) -> Result<bool> {
        // SAFETY: the fence is valid.
        unsafe { self.device.raw.device.get_fence_status(self.raw) }.map_err(failed("check on queued work"))
    }

    pub fn wait(&self) -> Result<()> {
        // SAFETY: the fence is valid, and is not reset while it is shared.
        unsafe { self.device.raw.device.wait_for_fences(&[self.raw], true, u64::MAX) }
            .map_err(failed("wait for queued work"))
    }
}

impl Drop for Fence {
    fn drop(&mut self) {
        // SAFETY: its batch has finished, and no thread waits for it.
        unsafe { self.device.raw.device.destroy_fence(self.raw, None) };
    }
}
