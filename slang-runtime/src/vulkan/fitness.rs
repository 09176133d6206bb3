//! Whether a device can run a kernel: checked before the driver sees it, since a driver need not refuse.

use super::builder::DeviceKind;
use super::check_limit;
use super::descriptors::descriptor_type;
use super::device::Device;
use super::module::{self, Constant, Sizes};
use super::pipeline::set_count;
use crate::{Binding, Description, Error, ErrorKind, Result};
use ash::vk::DescriptorType as Type;

/// A driver that runs on the host keeps a thread's variables on a stack, which a kernel must not overflow.
const MOST_PRIVATE_BYTES_ON_A_CPU: u64 = 128 << 10;

pub(super) fn check_features(device: &Device, description: &Description) -> Result<()> {
    let needed = module::needed_features(description.spirv);
    let needed = needed.iter().map(String::as_str).chain(description.uses_scalar_layout.then_some("scalarBlockLayout"));
    let missing: Vec<_> = needed.filter(|feature| !device.features.has(feature)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let mut message =
        format!("`{}` needs `{}`, which {} lacks", description.name, missing.join("`, `"), device.info.name);
    if missing.iter().any(|feature| feature.ends_with("WithoutFormat")) {
        message.push_str("; give its storage textures a format, such as `[format(\"rgba8\")]`");
    }
    Err(Error::new(ErrorKind::Unsupported, message))
}

pub(super) fn check_bindings(device: &Device, description: &Description) -> Result<()> {
    let (limits, check) = (&device.limits, limit_checker(description));
    if let Some(Binding { name, .. }) = description.bindings.iter().find(|binding| binding.count == 0) {
        let message = format!(
            "`{}` needs `{name}`, an array without a length, which only another runtime can bind",
            description.name
        );
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let count = |types: &[Type]| {
        let bindings = description.bindings.iter().filter(|binding| types.contains(&descriptor_type(binding.kind)));
        bindings.map(|binding| u64::from(binding.count)).sum::<u64>()
    };
    let (combined, sampled) = (Type::COMBINED_IMAGE_SAMPLER, Type::SAMPLED_IMAGE);
    let all = [Type::STORAGE_BUFFER, Type::UNIFORM_BUFFER, Type::STORAGE_IMAGE, sampled, combined];
    #[rustfmt::skip]
    let descriptors: [(&str, &[Type], &str, u32); 6] = [
        ("storage buffers", &all[..1], "DescriptorStorageBuffers", limits.max_per_stage_descriptor_storage_buffers),
        ("uniform buffers", &all[1..2], "DescriptorUniformBuffers", limits.max_per_stage_descriptor_uniform_buffers),
        ("storage textures", &all[2..3], "DescriptorStorageImages", limits.max_per_stage_descriptor_storage_images),
        ("sampled textures", &all[3..], "DescriptorSampledImages", limits.max_per_stage_descriptor_sampled_images),
        ("samplers", &[Type::SAMPLER, combined], "DescriptorSamplers", limits.max_per_stage_descriptor_samplers),
        ("resources", &all, "Resources", limits.max_per_stage_resources),
    ];
    for (what, types, name, limit) in descriptors {
        check(&format!("the number of {what}"), count(types), &format!("maxPerStage{name}"), limit)?;
    }
    for binding in description.bindings {
        let (name, limit) = match descriptor_type(binding.kind) {
            Type::UNIFORM_BUFFER => ("maxUniformBufferRange", limits.max_uniform_buffer_range),
            _ => ("maxStorageBufferRange", limits.max_storage_buffer_range),
        };
        check(&format!("the size of `{}`", binding.name), binding.size.into(), name, limit)?;
    }
    let (sets, pushed) = (set_count(description), description.push_constant_size.into());
    check("the number of descriptor sets", sets, "maxBoundDescriptorSets", limits.max_bound_descriptor_sets)?;
    check("the size of the push constants", pushed, "maxPushConstantsSize", limits.max_push_constants_size)
}

/// Checks all that specialisation constants can change, and gives the workgroup's size.
pub(super) fn check_sizes(device: &Device, description: &Description, constants: &[Constant]) -> Result<[u32; 3]> {
    let (limits, check, name) = (&device.limits, limit_checker(description), description.name);
    let sizes = Sizes::of(description.spirv, constants);
    let sides = sizes.workgroup.unwrap_or(description.workgroup_size.map(u64::from));
    if sizes.has_invalid_length || sides.contains(&0) {
        let what = if sizes.has_invalid_length { "an array without elements" } else { "a workgroup without threads" };
        return Err(Error::new(
            ErrorKind::InvalidArgument,
            format!("its specialisation constants give `{name}` {what}"),
        ));
    }
    for (side, limit) in sides.into_iter().zip(limits.max_compute_work_group_size) {
        check("a side of the workgroup", side, "maxComputeWorkGroupSize", limit)?;
    }
    let (threads, most) = (sides.into_iter().fold(1, u64::saturating_mul), limits.max_compute_work_group_invocations);
    check("the number of threads in a workgroup", threads, "maxComputeWorkGroupInvocations", most)?;
    let most = limits.max_compute_shared_memory_size;
    check("the size of the `groupshared` memory", sizes.shared_bytes, "maxComputeSharedMemorySize", most)?;
    if device.info.kind == DeviceKind::Cpu && sizes.private_bytes > MOST_PRIVATE_BYTES_ON_A_CPU {
        let message = format!(
            "each thread of `{name}` has {} bytes of variables, but a device that is a CPU is given at most \
             {MOST_PRIVATE_BYTES_ON_A_CPU}",
            sizes.private_bytes
        );
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    Ok(sides.map(|side| side as u32))
}

/// Takes what is counted, the count, and a limit's name and value.
fn limit_checker(description: &Description) -> impl Fn(&str, u64, &str, u32) -> Result<()> {
    |what, wanted, name, limit| check_limit(|| format!("{what} of `{}`", description.name), wanted, name, limit)
}
