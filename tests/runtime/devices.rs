//! Choosing a device, and sharing one with the user's own Vulkan code.

use crate::disguise::Disguise;
use crate::gpu::{with_gpu, with_options};
use crate::{Mix, assert_fails, assert_usable, with_each_memory};
use inline_slang::ash::vk;
use inline_slang::{ErrorKind, Gpu};
use std::sync::mpsc::channel;

#[test]
fn a_device_is_chosen_by_index_or_by_name() {
    let devices = Gpu::devices().unwrap();
    assert!(devices.is_sorted_by_key(|device| device.kind));
    let last = devices.last().unwrap();
    for wanted in [(devices.len() - 1).to_string(), last.name[1..].to_uppercase()] {
        with_options(Gpu::builder().device(wanted), |gpu| {
            assert_eq!(gpu.info(), last);
            Ok(())
        });
    }
    assert_fails(Gpu::builder().device("abacus").build(), ErrorKind::NoDevice, &["`abacus`", &last.name]);
}

#[test]
fn the_environment_chooses_a_device() {
    let name = "buffers::a_range_outside_a_buffer_is_an_error";
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    let output = command.args(["--exact", name]).env("INLINE_SLANG_DEVICE", "abacus").output().unwrap();
    assert!(format!("{output:?}").contains("no device is `abacus`"), "{output:?}");
}

/// Without this, every other test here could pass because the layer was silent.
#[test]
fn the_validation_layer_reports_a_missing_barrier() {
    let (sender, messages) = channel();
    let gpu = Gpu::builder().validation(move |message| sender.send(message.to_owned()).unwrap()).build().unwrap();
    let buffer = gpu.zeroed::<u32>(1).unwrap();
    let pool = fill(&gpu, buffer.raw(), &[1, 2]);
    gpu.wait().unwrap();
    // SAFETY: its work has run.
    unsafe { gpu.raw().device.destroy_command_pool(pool, None) };
    assert!(messages.try_iter().any(|message| message.contains("SYNC-HAZARD-WRITE-AFTER-WRITE")));
}

#[test]
fn the_users_device_must_be_robust() {
    Disguise { lacks_robustness: true, ..Default::default() }.open(|gpu| {
        assert_fails(gpu, ErrorKind::Unsupported, &["robustBufferAccess"]);
        Ok(())
    });
    Disguise::default().run(assert_usable);
}

#[test]
fn the_users_commands_take_their_place_in_the_queue() {
    with_each_memory(|gpu| {
        let (from, mut to) = (gpu.upload(&[1])?, gpu.zeroed(1)?);
        gpu.run(1, Mix { salt: 0, from: &from, to: &mut to })?;
        let first = fill(gpu, from.raw(), &[2]);
        gpu.run(1, Mix { salt: 0, from: &from, to: &mut to })?;
        assert_eq!(to.read()?, [33]);

        let second = fill(gpu, from.raw(), &[3]);
        assert_eq!(from.read()?, [3]);
        // SAFETY: a read waits for the user's work, and the layer objects if it did not.
        [first, second].into_iter().for_each(|pool| unsafe { gpu.raw().device.destroy_command_pool(pool, None) });
        Ok(())
    });
}

#[test]
fn resources_outlive_their_gpu_and_work_outlives_its_resources() {
    let (sender, messages) = channel();
    let gpu = Gpu::builder().validation(move |message| sender.send(message.to_owned()).unwrap()).build().unwrap();
    let mut to = gpu.zeroed(1).unwrap();
    gpu.run(1, Mix { salt: 1, from: &gpu.upload(&[2]).unwrap(), to: &mut to }).unwrap();
    drop(gpu);
    assert_eq!(std::thread::spawn(move || to.read()).join().unwrap().unwrap(), [3]);
    assert_eq!(messages.iter().collect::<Vec<_>>(), [""; 0], "the channel closes with the device");

    with_gpu(|gpu| {
        (0..40).try_for_each(|salt| gpu.run(1, Mix { salt, from: &gpu.zeroed(1)?, to: &mut gpu.zeroed(1)? }))
    });
}

/// Submits a fill for each value, with no barrier, and gives the pool that must outlive them.
fn fill(gpu: &Gpu, buffer: vk::Buffer, values: &[u32]) -> vk::CommandPool {
    let device = &gpu.raw().device;
    // SAFETY: the handles are valid, and the queue is used while it is lent.
    unsafe {
        let info = vk::CommandPoolCreateInfo::default().queue_family_index(gpu.raw().queue_family);
        let pool = device.create_command_pool(&info, None).unwrap();
        let info = vk::CommandBufferAllocateInfo::default().command_pool(pool).command_buffer_count(1);
        let commands = device.allocate_command_buffers(&info).unwrap();
        device.begin_command_buffer(commands[0], &Default::default()).unwrap();
        values.iter().for_each(|value| device.cmd_fill_buffer(commands[0], buffer, 0, vk::WHOLE_SIZE, *value));
        device.end_command_buffer(commands[0]).unwrap();
        let info = [vk::SubmitInfo::default().command_buffers(&commands)];
        gpu.with_queue(|queue| device.queue_submit(queue, &info, vk::Fence::null())).unwrap().unwrap();
        pool
    }
}
