//! Device features: asking for all that a device offers, and knowing which are on.

use super::failed;
use super::module::SUBGROUP_OPERATIONS;
use crate::Result;
use ash::{ext, khr, nv, vk};
use std::ffi::CStr;

/// Extensions that are enabled where offered and that have no features of their own.
const PLAIN_EXTENSIONS: [&CStr; 2] = [khr::shader_non_semantic_info::NAME, nv::shader_subgroup_partitioned::NAME];

/// Calls `create` with a request for one queue of `family`, and for every feature that a kernel could use.
///
/// # Safety
///
/// `physical` must belong to `instance` and support Vulkan 1.2.
pub(super) unsafe fn request<T>(
    instance: &ash::Instance,
    physical: vk::PhysicalDevice,
    family: u32,
    create: impl FnOnce(&vk::DeviceCreateInfo<'_>) -> Result<T>,
) -> Result<T> {
    // SAFETY: the caller vouches for the handle.
    let offered = unsafe { instance.enumerate_device_extension_properties(physical) };
    let offered = offered.map_err(failed("list the device's extensions"))?;
    let is_offered = |name: &CStr| offered.iter().any(|offer| offer.extension_name_as_c_str() == Ok(name));
    let mut extensions: Vec<_> = PLAIN_EXTENSIONS.into_iter().filter(|it| is_offered(it)).map(CStr::as_ptr).collect();

    let mut version_1_1 = vk::PhysicalDeviceVulkan11Features::default();
    let mut version_1_2 = vk::PhysicalDeviceVulkan12Features::default();
    let mut all = vk::PhysicalDeviceFeatures2::default().push_next(&mut version_1_1).push_next(&mut version_1_2);
    macro_rules! chain {
        ($($name:expr => $features:ident,)*) => {$(
            let mut features = vk::$features::default();
            if is_offered($name) {
                extensions.push($name.as_ptr());
                all = all.push_next(&mut features);
            }
        )*};
    }
    chain! {
        khr::portability_subset::NAME => PhysicalDevicePortabilitySubsetFeaturesKHR,
        khr::shader_clock::NAME => PhysicalDeviceShaderClockFeaturesKHR,
        khr::shader_integer_dot_product::NAME => PhysicalDeviceShaderIntegerDotProductFeatures,
        khr::shader_maximal_reconvergence::NAME => PhysicalDeviceShaderMaximalReconvergenceFeaturesKHR,
        khr::shader_subgroup_rotate::NAME => PhysicalDeviceShaderSubgroupRotateFeaturesKHR,
        ext::image_robustness::NAME => PhysicalDeviceImageRobustnessFeatures,
        ext::robustness2::NAME => PhysicalDeviceRobustness2FeaturesEXT,
        ext::shader_atomic_float::NAME => PhysicalDeviceShaderAtomicFloatFeaturesEXT,
        ext::shader_atomic_float2::NAME => PhysicalDeviceShaderAtomicFloat2FeaturesEXT,
        ext::shader_image_atomic_int64::NAME => PhysicalDeviceShaderImageAtomicInt64FeaturesEXT,
        nv::compute_shader_derivatives::NAME => PhysicalDeviceComputeShaderDerivativesFeaturesNV,
    }
    // SAFETY: the chain holds only structures that the device knows, and they are alive.
    unsafe {
        instance.get_physical_device_features2(physical, &mut all);
        decline_costly(all.p_next.cast());
    }
    let queues = [vk::DeviceQueueCreateInfo::default().queue_family_index(family).queue_priorities(&[1.0])];
    create(
        &vk::DeviceCreateInfo::default()
            .queue_create_infos(&queues)
            .enabled_extension_names(&extensions)
            .push_next(&mut all),
    )
}

/// Turns off what slows or constrains a device, and that no kernel needs.
unsafe fn decline_costly(mut link: *mut vk::BaseOutStructure<'_>) {
    while !link.is_null() {
        // SAFETY: the caller passes a valid chain, in which each structure's tag gives its type.
        unsafe {
            match (*link).s_type {
                vk::StructureType::PHYSICAL_DEVICE_VULKAN_1_1_FEATURES => {
                    (*link.cast::<vk::PhysicalDeviceVulkan11Features>()).protected_memory = vk::FALSE;
                }
                vk::StructureType::PHYSICAL_DEVICE_VULKAN_1_2_FEATURES => {
                    let features = &mut *link.cast::<vk::PhysicalDeviceVulkan12Features>();
                    features.buffer_device_address_capture_replay = vk::FALSE;
                    features.buffer_device_address_multi_device = vk::FALSE;
                    // The model without this would forbid atomics of device scope in every module.
                    features.vulkan_memory_model &= features.vulkan_memory_model_device_scope;
                }
                _ => {}
            }
            link = (*link).p_next;
        }
    }
}

/// The features and extensions that a device was created with, by their names in the Vulkan specification.
#[derive(Debug, Default)]
pub(super) struct Features(Vec<String>);

/// Notes each of the named fields of a structure that is set.
macro_rules! note {
    ($enabled:expr, $features:expr, $($field:ident)*) => {{
        $(if $features.$field == vk::TRUE {
            $enabled.0.push(camel_case(stringify!($field)));
        })*
    }};
}

impl Features {
    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|enabled| enabled == name)
    }

    /// # Safety
    ///
    /// `info` must be valid for `vkCreateDevice`.
    pub unsafe fn enabled_by(info: &vk::DeviceCreateInfo<'_>) -> Self {
        let mut enabled = Features::default();
        // SAFETY: a valid `info` has valid pointers.
        unsafe {
            for index in 0..info.enabled_extension_count as usize {
                let name = CStr::from_ptr(*info.pp_enabled_extension_names.add(index));
                enabled.0.push(name.to_string_lossy().into_owned());
            }
            if let Some(core) = info.p_enabled_features.as_ref() {
                enabled.note_core(core);
            }
            let mut link = info.p_next.cast::<vk::BaseInStructure>();
            while !link.is_null() {
                enabled.note_link(link);
                link = (*link).p_next;
            }
        }
        enabled
    }

    #[rustfmt::skip]
    fn note_core(&mut self, core: &vk::PhysicalDeviceFeatures) {
        note!(self, core,
            robust_buffer_access shader_float64 shader_int64 shader_int16 shader_image_gather_extended
            shader_storage_image_read_without_format shader_storage_image_write_without_format shader_resource_min_lod
            shader_uniform_buffer_array_dynamic_indexing shader_sampled_image_array_dynamic_indexing
            shader_storage_buffer_array_dynamic_indexing shader_storage_image_array_dynamic_indexing
            shader_resource_residency
        );
    }

    /// A feature that became core can be enabled through its own structure or through its version's.
    #[rustfmt::skip]
    unsafe fn note_link(&mut self, link: *const vk::BaseInStructure<'_>) {
        macro_rules! read {
            ($structure:ident) => {
                // SAFETY: the link is valid, and its tag gives its type.
                unsafe {
                    let is_it = (*link).s_type == <vk::$structure as vk::TaggedStructure>::STRUCTURE_TYPE;
                    is_it.then(|| &*link.cast::<vk::$structure>())
                }
            };
        }
        macro_rules! structures {
            ($($($structure:ident)|+ => $fields:tt)*) => { $($(structures!(@ $structure $fields);)+)* };
            (@ $structure:ident [$($field:ident)*]) => {
                if let Some(features) = read!($structure) {
                    note!(self, features, $($field)*);
                }
            };
        }
        if let Some(all) = read!(PhysicalDeviceFeatures2) {
            self.note_core(&all.features);
        }
        structures! {
            PhysicalDeviceVulkan11Features | PhysicalDevice16BitStorageFeatures =>
                [storage_buffer16_bit_access uniform_and_storage_buffer16_bit_access storage_push_constant16]
            PhysicalDeviceVulkan11Features | PhysicalDeviceVariablePointersFeatures =>
                [variable_pointers_storage_buffer variable_pointers]
            PhysicalDeviceVulkan12Features | PhysicalDevice8BitStorageFeatures =>
                [storage_buffer8_bit_access uniform_and_storage_buffer8_bit_access storage_push_constant8]
            PhysicalDeviceVulkan12Features | PhysicalDeviceShaderFloat16Int8Features => [shader_float16 shader_int8]
            PhysicalDeviceVulkan12Features | PhysicalDeviceShaderAtomicInt64Features =>
                [shader_buffer_int64_atomics shader_shared_int64_atomics]
            PhysicalDeviceVulkan12Features | PhysicalDeviceScalarBlockLayoutFeatures => [scalar_block_layout]
            PhysicalDeviceVulkan12Features | PhysicalDeviceBufferDeviceAddressFeatures => [buffer_device_address]
            PhysicalDeviceVulkan12Features | PhysicalDeviceVulkanMemoryModelFeatures =>
                [vulkan_memory_model vulkan_memory_model_device_scope]
            PhysicalDeviceVulkan12Features | PhysicalDeviceShaderSubgroupExtendedTypesFeatures =>
                [shader_subgroup_extended_types]
            PhysicalDeviceVulkan12Features | PhysicalDeviceDescriptorIndexingFeatures => [
                runtime_descriptor_array
                shader_uniform_buffer_array_non_uniform_indexing shader_sampled_image_array_non_uniform_indexing
                shader_storage_buffer_array_non_uniform_indexing shader_storage_image_array_non_uniform_indexing
            ]
            PhysicalDeviceVulkan13Features | PhysicalDeviceShaderIntegerDotProductFeatures =>
                [shader_integer_dot_product]
            PhysicalDeviceShaderClockFeaturesKHR => [shader_subgroup_clock shader_device_clock]
            PhysicalDeviceShaderMaximalReconvergenceFeaturesKHR => [shader_maximal_reconvergence]
            PhysicalDeviceShaderSubgroupRotateFeaturesKHR => [shader_subgroup_rotate]
            PhysicalDeviceRobustness2FeaturesEXT => [null_descriptor]
            PhysicalDeviceShaderAtomicFloatFeaturesEXT => [
                shader_buffer_float32_atomics shader_buffer_float32_atomic_add
                shader_buffer_float64_atomics shader_buffer_float64_atomic_add
                shader_shared_float32_atomics shader_shared_float32_atomic_add
                shader_shared_float64_atomics shader_shared_float64_atomic_add
                shader_image_float32_atomics shader_image_float32_atomic_add
            ]
            PhysicalDeviceShaderAtomicFloat2FeaturesEXT => [
                shader_buffer_float16_atomics shader_buffer_float16_atomic_add shader_buffer_float16_atomic_min_max
                shader_shared_float16_atomics shader_shared_float16_atomic_add shader_shared_float16_atomic_min_max
                shader_buffer_float32_atomic_min_max shader_buffer_float64_atomic_min_max
                shader_shared_float32_atomic_min_max shader_shared_float64_atomic_min_max
                shader_image_float32_atomic_min_max
            ]
            PhysicalDeviceShaderImageAtomicInt64FeaturesEXT => [shader_image_int64_atomics]
            PhysicalDeviceComputeShaderDerivativesFeaturesNV =>
                [compute_derivative_group_quads compute_derivative_group_linear]
        }
    }

    /// Subgroup operations need no enabling, but a kernel lacks them in the same way as it lacks a feature.
    pub fn note_subgroups(&mut self, operations: vk::SubgroupFeatureFlags) {
        for bit in 0..u32::BITS {
            let operation = vk::SubgroupFeatureFlags::from_raw(1 << bit);
            if let Some(name) = SUBGROUP_OPERATIONS.get(bit as usize).filter(|_| operations.contains(operation)) {
                self.0.push((*name).to_owned());
            }
        }
    }
}

fn camel_case(field: &str) -> String {
    let mut words = field.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| name + &word[..1].to_ascii_uppercase() + &word[1..])
}
