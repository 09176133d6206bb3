//! What SPIR-V asks a module to declare for the features that it uses.

use crate::base::Scalar;
use crate::ir::ImageFormat;
use crate::layout::DescriptorKind;
use rspirv::spirv::{BuiltIn, Capability, StorageClass};

/// The extension that brings a capability, unless SPIR-V 1.5 has it.
pub(super) fn extension_of(capability: Capability) -> Option<&'static str> {
    use Capability::*;
    Some(match capability {
        AtomicFloat32AddEXT | AtomicFloat64AddEXT => "SPV_EXT_shader_atomic_float_add",
        AtomicFloat16AddEXT => "SPV_EXT_shader_atomic_float16_add",
        AtomicFloat16MinMaxEXT | AtomicFloat32MinMaxEXT | AtomicFloat64MinMaxEXT => {
            "SPV_EXT_shader_atomic_float_min_max"
        }
        // The spelling that older validators and drivers know too.
        ComputeDerivativeGroupQuadsKHR | ComputeDerivativeGroupLinearKHR => "SPV_NV_compute_shader_derivatives",
        DemoteToHelperInvocation => "SPV_EXT_demote_to_helper_invocation",
        FragmentBarycentricKHR => "SPV_KHR_fragment_shader_barycentric",
        FragmentDensityEXT => "SPV_EXT_fragment_invocation_density",
        FragmentFullyCoveredEXT => "SPV_EXT_fragment_fully_covered",
        FragmentShaderPixelInterlockEXT => "SPV_EXT_fragment_shader_interlock",
        FragmentShadingRateKHR => "SPV_KHR_fragment_shading_rate",
        Int64ImageEXT => "SPV_EXT_shader_image_int64",
        QuadControlKHR => "SPV_KHR_quad_control",
        ShaderClockKHR => "SPV_KHR_shader_clock",
        StencilExportEXT => "SPV_EXT_shader_stencil_export",
        _ => return None,
    })
}

pub(super) fn of_scalar(scalar: Scalar) -> Option<Capability> {
    match scalar {
        Scalar::I8 | Scalar::U8 => Some(Capability::Int8),
        Scalar::I16 | Scalar::U16 => Some(Capability::Int16),
        Scalar::I64 | Scalar::U64 => Some(Capability::Int64),
        Scalar::F16 => Some(Capability::Float16),
        Scalar::F64 => Some(Capability::Float64),
        Scalar::Bool | Scalar::I32 | Scalar::U32 | Scalar::F32 => None,
    }
}

/// For scalars of 8 bits and of 16 bits in a buffer.
pub(super) fn of_narrow_storage(class: StorageClass) -> [Capability; 2] {
    use Capability::*;
    match class {
        StorageClass::Uniform => [UniformAndStorageBuffer8BitAccess, UniformAndStorageBuffer16BitAccess],
        StorageClass::PushConstant => [StoragePushConstant8, StoragePushConstant16],
        _ => [StorageBuffer8BitAccess, StorageBuffer16BitAccess],
    }
}

pub(super) fn of_built_in(built_in: BuiltIn) -> Capability {
    use BuiltIn::*;
    match built_in {
        BaseVertex | BaseInstance | DrawIndex => Capability::DrawParameters,
        ClipDistance => Capability::ClipDistance,
        CullDistance => Capability::CullDistance,
        Layer => Capability::ShaderLayer,
        ViewportIndex => Capability::ShaderViewportIndex,
        PrimitiveId => Capability::Geometry,
        SampleId | SamplePosition => Capability::SampleRateShading,
        ViewIndex => Capability::MultiView,
        DeviceIndex => Capability::DeviceGroup,
        SubgroupId | NumSubgroups | SubgroupSize | SubgroupLocalInvocationId => Capability::GroupNonUniform,
        SubgroupEqMask | SubgroupGeMask | SubgroupGtMask | SubgroupLeMask | SubgroupLtMask => {
            Capability::GroupNonUniformBallot
        }
        ShadingRateKHR | PrimitiveShadingRateKHR => Capability::FragmentShadingRateKHR,
        BaryCoordKHR | BaryCoordNoPerspKHR => Capability::FragmentBarycentricKHR,
        FullyCoveredEXT => Capability::FragmentFullyCoveredEXT,
        FragSizeEXT | FragInvocationCountEXT => Capability::FragmentDensityEXT,
        FragStencilRefEXT => Capability::StencilExportEXT,
        _ => Capability::Shader,
    }
}

/// For an index into an array of descriptors: one that all lanes share, and one that they may not.
pub(super) fn of_indexing(kind: DescriptorKind) -> [Capability; 2] {
    use Capability::*;
    use DescriptorKind as Kind;
    match kind {
        Kind::PushConstants | Kind::UniformBuffer => {
            [UniformBufferArrayDynamicIndexing, UniformBufferArrayNonUniformIndexing]
        }
        Kind::StorageBuffer => [StorageBufferArrayDynamicIndexing, StorageBufferArrayNonUniformIndexing],
        Kind::Sampler | Kind::SampledImage | Kind::CombinedImageSampler => {
            [SampledImageArrayDynamicIndexing, SampledImageArrayNonUniformIndexing]
        }
        Kind::StorageImage => [StorageImageArrayDynamicIndexing, StorageImageArrayNonUniformIndexing],
        Kind::UniformTexelBuffer => [UniformTexelBufferArrayDynamicIndexing, UniformTexelBufferArrayNonUniformIndexing],
        Kind::StorageTexelBuffer => [StorageTexelBufferArrayDynamicIndexing, StorageTexelBufferArrayNonUniformIndexing],
        Kind::InputAttachment => [InputAttachmentArrayDynamicIndexing, InputAttachmentArrayNonUniformIndexing],
    }
}

pub(super) fn of_format(format: ImageFormat) -> Capability {
    match format.name() {
        "rgba32f" | "rgba16f" | "r32f" | "rgba8" | "rgba8_snorm" => Capability::Shader,
        "rgba32i" | "rgba16i" | "rgba8i" | "r32i" | "rgba32ui" | "rgba16ui" | "rgba8ui" | "r32ui" => Capability::Shader,
        "r64i" | "r64ui" => Capability::Int64ImageEXT,
        _ => Capability::StorageImageExtendedFormats,
    }
}
