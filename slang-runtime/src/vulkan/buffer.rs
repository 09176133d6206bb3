//! Making buffers, and moving their contents.

use super::Gpu;
use super::device::Purpose;
use super::object::{Object, Owned, Shared};
use super::queue::Access;
use crate::data::{load, reserve, store};
use crate::{Address, Buffer, Data, Error, ErrorKind, Result, stride};
use ash::vk;
use std::marker::PhantomData;
use std::ops::{Bound, Range, RangeBounds};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// The most that goes through one staging buffer, so that a transfer needs little memory whatever its size.
const STAGING_BYTES: usize = 16 << 20;

/// Up to this size, a write to memory that queued work still uses is queued as a copy, rather than waiting.
const QUEUED_WRITE_BYTES: usize = 256 << 10;

impl Gpu {
    /// Makes a buffer that holds `values`.
    ///
    /// # Errors
    ///
    /// If it is larger than the device allows or has memory for.
    pub fn upload<T: Data>(&self, values: &[T]) -> Result<Buffer<T>> {
        let mut buffer = self.uninitialised(values.len())?;
        buffer.write(values)?;
        Ok(buffer)
    }

    /// Makes a buffer of `len` elements whose bytes are all zero.
    ///
    /// # Errors
    ///
    /// If it is larger than the device allows or has memory for.
    pub fn zeroed<T: Data>(&self, len: usize) -> Result<Buffer<T>> {
        let mut buffer = self.uninitialised(len)?;
        buffer.zero()?;
        Ok(buffer)
    }

    fn uninitialised<T: Data>(&self, len: usize) -> Result<Buffer<T>> {
        let stride = stride::<T>() as u64;
        let bytes = (len as u64).checked_mul(stride).ok_or_else(|| {
            Error::new(ErrorKind::LimitExceeded, format!("{len} elements of {stride} bytes are too many for a buffer"))
        })?;
        let owned = self.create(|device| Object::new_buffer(device, bytes, stride, Purpose::Storage))?;
        Ok(Buffer { handle: owned.into_handle(), len, element: PhantomData })
    }
}

impl<T: Data> Buffer<T> {
    /// Waits for the work that writes the buffer, and gives its elements.
    ///
    /// # Errors
    ///
    /// If an element holds an enum's tag that names no case, or the device is lost.
    pub fn read(&self) -> Result<Vec<T>> {
        self.read_range(..)
    }

    /// As [`Buffer::read`], for the elements in `range`.
    ///
    /// # Errors
    ///
    /// As for [`Buffer::read`], and if the range is not within the buffer.
    pub fn read_range(&self, range: impl RangeBounds<usize>) -> Result<Vec<T>> {
        let mut values = Vec::new();
        self.read_into(range, &mut values)?;
        Ok(values)
    }

    /// As [`Buffer::read_range`], replacing the contents of `values`, whose memory is used again.
    ///
    /// # Errors
    ///
    /// As for [`Buffer::read_range`].
    pub fn read_into(&self, range: impl RangeBounds<usize>, values: &mut Vec<T>) -> Result<()> {
        let (Owned { object, gpu }, range) = (Owned::of(&self.handle)?, self.within(range)?);
        values.clear();
        reserve(values, range.len())?;
        if let Some(start) = object.mapped() {
            gpu.wait_for(object.written.batch.load(Relaxed))?;
            // SAFETY: the range is in the buffer, no queued work writes it, and none can be queued while it is borrowed.
            return unsafe { load(start.add(range.start * stride::<T>()), range, values) };
        }
        let fetch = |part: Range<usize>| {
            let staging = gpu.staging(bytes::<T>(part.len()), Purpose::Download)?;
            copy(gpu, (object, bytes::<T>(part.start)), (&staging.object, 0), bytes::<T>(part.len()))?;
            gpu.flush().map(|()| (part, staging))
        };
        let mut parts = staged_parts::<T>(range).map(fetch).peekable();
        while let Some((part, staging)) = parts.next().transpose()? {
            // The device copies the next part while the host takes this one.
            parts.peek();
            gpu.wait_for(staging.object.written.batch.load(Relaxed))?;
            // SAFETY: the staging buffer holds the part, and is ours alone.
            unsafe { load(staging.object.staged(), part, values)? };
        }
        Ok(())
    }

    /// Replaces the first elements with `values`, after all queued work that uses the buffer.
    ///
    /// # Errors
    ///
    /// If there are more values than elements, or the device is lost.
    pub fn write(&mut self, values: &[T]) -> Result<()> {
        self.write_at(0, values)
    }

    /// As [`Buffer::write`], from the element at `start`.
    ///
    /// # Errors
    ///
    /// If the values go past the buffer's end, or the device is lost.
    pub fn write_at(&mut self, start: usize, values: &[T]) -> Result<()> {
        let (owned, range) = (Owned::of(&self.handle)?, self.within(start..start.saturating_add(values.len()))?);
        if let Some(mapped) = writable(owned, values.len() * stride::<T>() > QUEUED_WRITE_BYTES)? {
            // SAFETY: the range is in the buffer, which no work uses and which is borrowed exclusively.
            unsafe { store(values, mapped.add(start * stride::<T>())) };
            return Ok(());
        }
        for part in staged_parts::<T>(range) {
            let staging = owned.gpu.staging(bytes::<T>(part.len()), Purpose::Upload)?;
            // SAFETY: the staging buffer is new and has the part's size.
            unsafe { store(&values[part.start - start..part.end - start], staging.object.staged()) };
            copy(&owned.gpu, (&staging.object, 0), (&owned.object, bytes::<T>(part.start)), bytes::<T>(part.len()))?;
        }
        Ok(())
    }

    /// Queues setting every byte to zero.
    ///
    /// # Errors
    ///
    /// If the device is lost.
    pub fn zero(&mut self) -> Result<()> {
        let owned = Owned::of(&self.handle)?;
        if let Some(mapped) = writable(owned, false)? {
            // SAFETY: this is the buffer's size; no work uses it, and it is borrowed exclusively.
            unsafe { mapped.write_bytes(0, self.len * stride::<T>()) };
            return Ok(());
        }
        owned.gpu.transfer(&[(&owned.object, Access::Write)], |vulkan, commands| {
            // SAFETY: the batch is recording and holds the buffer, which is whole words.
            unsafe { vulkan.cmd_fill_buffer(commands, owned.object.buffer(), 0, vk::WHOLE_SIZE, 0) };
        })
    }

    /// Queues a copy of the elements of `source` in `range` to the elements of this buffer from `start`.
    ///
    /// # Errors
    ///
    /// If either range is not within its buffer, or the buffers belong to different `Gpu`s.
    pub fn copy_from(&mut self, start: usize, source: &Buffer<T>, range: impl RangeBounds<usize>) -> Result<()> {
        let (from, to, range) = (Owned::of(&source.handle)?, Owned::of(&self.handle)?, source.within(range)?);
        self.within(start..start.saturating_add(range.len()))?;
        if !from.gpu.is(&to.gpu) {
            return Err(Error::new(ErrorKind::InvalidArgument, "cannot copy from a buffer of another `Gpu`"));
        }
        copy(&to.gpu, (&from.object, bytes::<T>(range.start)), (&to.object, bytes::<T>(start)), bytes::<T>(range.len()))
    }

    /// The pointer to the first element, for a kernel that [`Gpu::run_unchecked`] runs.
    ///
    /// # Errors
    ///
    /// If the device lacks `bufferDeviceAddress`.
    pub fn address(&self) -> Result<Address<T>> {
        let Owned { object, gpu } = Owned::of(&self.handle)?;
        if !object.device.features.has("bufferDeviceAddress") {
            return Err(Error::new(ErrorKind::Unsupported, "pointers need the device feature `bufferDeviceAddress`"));
        }
        gpu.locked(|queue| {
            queue.addressed.retain(|other| other.strong_count() > 0 && other.as_ptr() != Arc::as_ptr(object));
            queue.addressed.push(Arc::downgrade(object));
            let info = vk::BufferDeviceAddressInfo::default().buffer(object.buffer());
            // SAFETY: the feature is on, so the buffer was made for this.
            Ok(Address::from_raw(unsafe { gpu.raw().device.get_buffer_device_address(&info) }))
        })
    }

    /// The Vulkan buffer, or a null handle for an `external` one. Use it in [`Gpu::with_queue`], and keep this
    /// alive until that work has run.
    pub fn raw(&self) -> vk::Buffer {
        Owned::of(&self.handle).map_or(vk::Buffer::null(), |owned| owned.object.buffer())
    }

    fn within(&self, range: impl RangeBounds<usize>) -> Result<Range<usize>> {
        let start = match range.start_bound() {
            Bound::Included(start) => *start,
            Bound::Excluded(start) => start.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(end) => end.saturating_add(1),
            Bound::Excluded(end) => *end,
            Bound::Unbounded => self.len,
        };
        if start > end || end > self.len {
            let message = format!("the range {start}..{end} is not within a buffer of {} elements", self.len);
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        Ok(start..end)
    }
}

fn bytes<T: Data>(count: usize) -> u64 {
    count as u64 * stride::<T>() as u64
}

fn staged_parts<T: Data>(range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let (step, end) = ((STAGING_BYTES / stride::<T>().max(1)).max(1), range.end);
    range.step_by(step).map(move |start| start..end.min(start.saturating_add(step)))
}

/// The buffer's bytes, if the host can write them: now, or if it `may_wait`, once the work that uses them has run.
fn writable(Owned { object, gpu }: &Owned, may_wait: bool) -> Result<Option<*mut u8>> {
    let Some(mapped) = object.mapped() else { return Ok(None) };
    let last_use = object.used.batch.load(Relaxed);
    if may_wait {
        gpu.wait_for(last_use)?;
    }
    Ok(gpu.locked(|queue| queue.has_finished(last_use))?.then_some(mapped))
}

/// Queues a copy between two buffers, each with an offset.
fn copy(gpu: &Gpu, from: (&Arc<Shared>, u64), to: (&Arc<Shared>, u64), size: u64) -> Result<()> {
    if size == 0 {
        return Ok(());
    }
    let region = vk::BufferCopy { src_offset: from.1, dst_offset: to.1, size };
    gpu.transfer(&[(from.0, Access::Read), (to.0, Access::Write)], |vulkan, commands| {
        // SAFETY: the batch is recording and holds both buffers, which differ and contain the region.
        unsafe { vulkan.cmd_copy_buffer(commands, from.0.buffer(), to.0.buffer(), &[region]) };
    })
}
