//! The Vulkan objects that commands use: their memory, their lifetime, and which work last used them.

use super::device::{Device, Purpose};
use super::{Gpu, check_limit, failed};
use crate::resource::{Backing, Handle};
use crate::{Error, ErrorKind, Result};
use ash::vk;
use gpu_allocator::vulkan::{Allocation, AllocationScheme};
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(crate) struct Object {
    pub(super) device: Arc<Device>,
    pub(super) kind: Kind,
    /// The last command that wrote it, and the last that used it at all.
    pub(super) written: Stamp,
    pub(super) used: Stamp,
    allocation: Allocation,
    is_mapped: bool,
}

pub(super) enum Kind {
    /// `bytes` is what a kernel sees; the Vulkan buffer is whole words, and never empty.
    Buffer {
        raw: vk::Buffer,
        bytes: u64,
        stride: u64,
    },
    Image(Image),
    Sampler {
        raw: vk::Sampler,
        is_linear: bool,
    },
    Queries(vk::QueryPool),
}

pub(super) struct Image {
    pub raw: vk::Image,
    pub view: vk::ImageView,
    pub format: &'static str,
    pub abilities: vk::FormatFeatureFlags,
}

/// Where a command lies in the queue. It changes only under the queue's lock, which orders the accesses.
#[derive(Default)]
pub(super) struct Stamp {
    /// The number of barriers before it, plus one.
    pub epoch: AtomicU64,
    pub batch: AtomicU64,
}

impl Object {
    /// Takes over the handles of `kind`, which has no memory yet.
    pub(super) fn new(device: &Arc<Device>, kind: Kind) -> Self {
        let (written, used, allocation) = Default::default();
        Object { device: device.clone(), kind, written, used, allocation, is_mapped: false }
    }

    pub(super) fn new_buffer(device: &Arc<Device>, bytes: u64, stride: u64, purpose: Purpose) -> Result<Self> {
        use vk::BufferUsageFlags as Usage;
        let what = || "a buffer's size in bytes".to_owned();
        check_limit(what, bytes, "maxMemoryAllocationSize", device.max_allocation.min(isize::MAX as u64) & !3)?;
        let mut usage = Usage::STORAGE_BUFFER | Usage::UNIFORM_BUFFER | Usage::TRANSFER_SRC | Usage::TRANSFER_DST;
        if purpose == Purpose::Storage {
            usage |= Usage::VERTEX_BUFFER | Usage::INDEX_BUFFER | Usage::INDIRECT_BUFFER;
            if device.features.has("bufferDeviceAddress") {
                usage |= Usage::SHADER_DEVICE_ADDRESS;
            }
        }
        let info = vk::BufferCreateInfo::default().size(bytes.max(1).next_multiple_of(4)).usage(usage);
        let vulkan = &device.raw.device;
        // SAFETY: the size is within the device's limit, and the memory meets the buffer's requirements.
        unsafe {
            let raw = vulkan.create_buffer(&info, None).map_err(failed("make a buffer"))?;
            let mut object = Object::new(device, Kind::Buffer { raw, bytes, stride });
            let (memory, offset) = object.allocate(vulkan.get_buffer_memory_requirements(raw), purpose)?;
            vulkan.bind_buffer_memory(raw, memory, offset).map_err(failed("give a buffer its memory"))?;
            Ok(object)
        }
    }

    /// Finds the object's memory, for the caller to bind.
    pub(super) fn allocate(
        &mut self,
        needs: vk::MemoryRequirements,
        purpose: Purpose,
    ) -> Result<(vk::DeviceMemory, u64)> {
        let what = || "an allocation's size".to_owned();
        check_limit(what, needs.size, "maxMemoryAllocationSize", self.device.max_allocation)?;
        let alone = match self.image() {
            Some(image) => AllocationScheme::DedicatedImage(image.raw),
            None => AllocationScheme::DedicatedBuffer(self.buffer()),
        };
        (self.allocation, self.is_mapped) = self.device.allocate(needs, purpose, alone)?;
        // SAFETY: the handle is only bound, never freed or mapped.
        Ok((unsafe { self.allocation.memory() }, self.allocation.offset()))
    }

    /// The object's bytes, if the host may use them directly.
    pub(super) fn mapped(&self) -> Option<*mut u8> {
        self.allocation.mapped_ptr().filter(|_| self.is_mapped).map(|start| start.as_ptr().cast())
    }

    /// The bytes of a buffer made for uploads or downloads.
    pub(super) fn staged(&self) -> *mut u8 {
        self.mapped().expect("memory for transfers is mapped")
    }

    pub(super) fn buffer(&self) -> vk::Buffer {
        match self.kind {
            Kind::Buffer { raw, .. } => raw,
            _ => vk::Buffer::null(),
        }
    }

    pub(super) fn image(&self) -> Option<&Image> {
        match &self.kind {
            Kind::Image(image) => Some(image),
            _ => None,
        }
    }
}

impl Drop for Object {
    fn drop(&mut self) {
        let vulkan = &self.device.raw.device;
        // SAFETY: a batch holds what it uses until it has finished, so no work uses the object.
        unsafe {
            match &self.kind {
                Kind::Buffer { raw, .. } => vulkan.destroy_buffer(*raw, None),
                Kind::Sampler { raw, .. } => vulkan.destroy_sampler(*raw, None),
                Kind::Queries(pool) => vulkan.destroy_query_pool(*pool, None),
                Kind::Image(image) => {
                    vulkan.destroy_image_view(image.view, None);
                    vulkan.destroy_image(image.raw, None);
                }
            }
        }
        self.device.free(std::mem::take(&mut self.allocation));
    }
}

/// An object that is shared with the batches that use it.
pub(crate) struct Shared {
    object: Object,
    /// What this has added to the device's `orphaned`.
    orphaned: AtomicU64,
}

impl Shared {
    pub(super) fn new(object: Object) -> Arc<Self> {
        Arc::new(Shared { object, orphaned: AtomicU64::new(0) })
    }
}

impl Deref for Shared {
    type Target = Object;

    fn deref(&self) -> &Object {
        &self.object
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        self.object.device.orphaned.fetch_sub(*self.orphaned.get_mut(), Relaxed);
    }
}

/// An object as its one owner holds it: with the queue that its transfers go through.
pub(crate) struct Owned {
    pub(super) object: Arc<Shared>,
    pub(super) gpu: Gpu,
}

impl Owned {
    /// The device's object behind a resource.
    pub(super) fn of(handle: &Handle) -> Result<&Owned> {
        match &handle.0 {
            Backing::Device(owned) => Ok(owned),
            Backing::External(_) => {
                Err(Error::new(ErrorKind::InvalidArgument, "the resource stands for one of another runtime"))
            }
        }
    }

    pub(super) fn into_handle(self) -> Handle {
        Handle(Backing::Device(self))
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        let size = self.object.allocation.size();
        self.object.orphaned.fetch_add(size, Relaxed);
        self.object.device.orphaned.fetch_add(size, Relaxed);
    }
}

impl fmt::Debug for Owned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "on {}", self.object.device.info.name)
    }
}
