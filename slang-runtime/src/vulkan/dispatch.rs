//! Running a kernel.

use super::batch::PRINT_BYTES;
use super::device::Purpose;
use super::grid::{self, Grid};
use super::module::Constant;
use super::object::{Owned, Shared};
use super::pipeline::{Pipeline, Program};
use super::queue::{Access, Queue};
use super::{Gpu, descriptors};
use crate::{Arguments, Kernel, Result, UsesPointers};
use ash::vk;
use std::sync::{Arc, Weak};

impl Gpu {
    /// Queues a dispatch of at least `threads` threads, and returns without waiting for it.
    ///
    /// # Errors
    ///
    /// If a resource belongs to another `Gpu`, or the kernel needs a feature or a limit that the device lacks.
    #[inline]
    pub fn run(&self, threads: impl Grid, kernel: impl Kernel) -> Result<()> {
        self.dispatch(threads.extent(), &kernel.arguments(), false)
    }

    /// As [`Gpu::run`], for a kernel that uses device pointers.
    ///
    /// # Errors
    ///
    /// As for [`Gpu::run`].
    ///
    /// # Safety
    ///
    /// The kernel must follow pointers only within buffers of this `Gpu` that are alive at this call, and no other
    /// thread may be reading or writing those. On a device that is a CPU, a wild pointer corrupts the host.
    #[inline]
    pub unsafe fn run_unchecked(&self, threads: impl Grid, kernel: impl Kernel<UsesPointers>) -> Result<()> {
        self.dispatch(threads.extent(), &kernel.arguments(), true)
    }

    fn dispatch(&self, extent: ([usize; 3], bool), arguments: &Arguments<'_>, uses_pointers: bool) -> Result<()> {
        let description = arguments.description();
        descriptors::check(self, arguments)?;
        let program = self.0.programs.get(&self.0.device, description)?;
        let mut constants = Vec::new();
        for (id, bytes) in arguments.constants() {
            constants.push(constant(id, bytes));
        }
        let pipeline = program.pipeline(&constants)?;
        let groups = grid::groups(extent, pipeline.workgroup_size, description.name)?;
        if groups[0] == 0 || groups[1] == 0 || groups[2] == 0 {
            return Ok(());
        }
        let print = self.print_buffer(arguments)?;
        let dispatch = Dispatch { arguments, uses_pointers, print: print.as_ref().map(|it| &it.object) };
        let most = self.limits().max_compute_work_group_count;
        if groups[0] <= most[0] && groups[1] <= most[1] && groups[2] <= most[2] {
            return self.enqueue(|queue| dispatch.record(self, queue, &pipeline, groups, true));
        }
        let mut parts = grid::parts(groups, most).peekable();
        while let Some((first, size)) = parts.next() {
            let pipeline = part_pipeline(&program, &constants, first, groups)?;
            self.enqueue(|queue| dispatch.record(self, queue, &pipeline, size, parts.peek().is_none()))?;
        }
        Ok(())
    }

    fn print_buffer(&self, arguments: &Arguments<'_>) -> Result<Option<Owned>> {
        let description = arguments.description();
        if description.print_formats.is_empty() {
            return Ok(None);
        }
        let buffer = self.staging(PRINT_BYTES, Purpose::Download)?;
        // SAFETY: the buffer is new and has that size.
        unsafe { buffer.object.staged().write_bytes(0, PRINT_BYTES as usize) };
        Ok(Some(buffer))
    }
}

fn constant(id: u32, bytes: &[u8]) -> Constant {
    let mut padded = [0; 8];
    padded[..bytes.len()].copy_from_slice(bytes);
    (id, bytes.len(), padded)
}

/// The pipeline for the part of a dispatch of `groups` workgroups that starts at `first`.
fn part_pipeline(
    program: &Program,
    constants: &[Constant],
    first: [u32; 3],
    groups: [u32; 3],
) -> Result<Arc<Pipeline>> {
    let mut constants = constants.to_vec();
    if let Some(first_id) = program.layout.description.group_offset_constant {
        // Leaving out what the kernel does not read lets dispatches of different sizes share pipelines.
        let values = (first_id..).zip(first.into_iter().chain(groups));
        let read = values.filter(|(id, value)| *value != 0 && program.constants.contains(id));
        constants.extend(read.map(|(id, value)| constant(id, &value.to_le_bytes())));
    }
    program.pipeline(&constants)
}

struct Dispatch<'a> {
    arguments: &'a Arguments<'a>,
    uses_pointers: bool,
    print: Option<&'a Arc<Shared>>,
}

impl Dispatch<'_> {
    /// Records one part. Each stands alone, so a batch may end between two.
    fn record(
        &self,
        gpu: &Gpu,
        queue: &mut Queue,
        pipeline: &Arc<Pipeline>,
        size: [u32; 3],
        is_last: bool,
    ) -> Result<()> {
        let mut hidden: Vec<_> = self.print.into_iter().cloned().collect();
        if self.uses_pointers {
            hidden.extend(queue.addressed.iter().filter_map(Weak::upgrade));
        }
        let uses = descriptors::uses(self.arguments).chain(hidden.iter().map(|object| (object, Access::Write)));
        let (batch, room) = queue.command(uses)?;
        let (vulkan, layout) = (&gpu.raw().device, &pipeline.layout);
        if !batch.pipelines.last().is_some_and(|bound| Arc::ptr_eq(bound, pipeline)) {
            // SAFETY: the batch is recording, and holds the pipeline from now on.
            unsafe { vulkan.cmd_bind_pipeline(batch.commands, vk::PipelineBindPoint::COMPUTE, pipeline.raw) };
            batch.pipelines.push(pipeline.clone());
        }
        descriptors::bind(
            batch,
            layout,
            self.arguments,
            self.print.map_or(vk::Buffer::null(), |it| it.buffer()),
            room,
        )?;
        let constants = self.arguments.push_constants();
        // SAFETY: everything that the kernel uses is bound, and the sizes are within the device's limits.
        unsafe {
            if !constants.is_empty() {
                vulkan.cmd_push_constants(batch.commands, layout.raw, vk::ShaderStageFlags::COMPUTE, 0, constants);
            }
            vulkan.cmd_dispatch(batch.commands, size[0], size[1], size[2]);
        }
        if let Some(print) = self.print.filter(|_| is_last) {
            batch.prints.push((print.clone(), self.arguments.description()));
        }
        Ok(())
    }
}
