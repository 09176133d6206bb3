//! The table of system-value semantics.

use crate::base::{Scalar, Stage};
use rspirv::spirv::{BuiltIn, ExecutionMode};

/// A semantic that stands for one of Vulkan's built-in variables.
#[derive(Debug)]
pub struct SystemValue {
    pub name: &'static str,
    pub input: Option<BuiltIn>,
    pub output: Option<BuiltIn>,
    /// Subtracted from the input, where Slang counts from the start of the draw and Vulkan does not.
    pub base: Option<BuiltIn>,
    /// What an entry point that writes it must declare.
    pub modes: &'static [ExecutionMode],
    /// The stages and directions that have it.
    uses: u8,
    class: Class,
    /// The least and greatest number of components.
    sizes: (u8, u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Class {
    Bool,
    Integer,
    Float,
    /// A `float`, or an array of them.
    Distances,
}

const COMPUTE_IN: u8 = 1;
const VERTEX_IN: u8 = 2;
const VERTEX_OUT: u8 = 4;
const FRAGMENT_IN: u8 = 8;
const FRAGMENT_OUT: u8 = 16;
const ANY_IN: u8 = COMPUTE_IN | VERTEX_IN | FRAGMENT_IN;
const RASTERIZED: u8 = VERTEX_OUT | FRAGMENT_IN;

const fn row(name: &'static str, built_in: BuiltIn, uses: u8, class: Class, sizes: (u8, u8)) -> SystemValue {
    SystemValue { name, input: Some(built_in), output: Some(built_in), base: None, modes: &[], uses, class, sizes }
}

const fn integer(name: &'static str, built_in: BuiltIn, uses: u8) -> SystemValue {
    row(name, built_in, uses, Class::Integer, (1, 1))
}

const fn float(name: &'static str, built_in: BuiltIn, uses: u8, size: u8) -> SystemValue {
    row(name, built_in, uses, Class::Float, (size, size))
}

const fn depth(name: &'static str, modes: &'static [ExecutionMode]) -> SystemValue {
    SystemValue { modes, ..float(name, BuiltIn::FragDepth, FRAGMENT_OUT, 1) }
}

/// Of the stages that are not supported.
const fn elsewhere(name: &'static str) -> SystemValue {
    SystemValue {
        name,
        input: None,
        output: None,
        base: None,
        modes: &[],
        uses: 0,
        class: Class::Integer,
        sizes: (1, 1),
    }
}

static TABLE: &[SystemValue] = &[
    row("SV_DispatchThreadID", BuiltIn::GlobalInvocationId, COMPUTE_IN, Class::Integer, (1, 3)),
    row("SV_GroupID", BuiltIn::WorkgroupId, COMPUTE_IN, Class::Integer, (1, 3)),
    row("SV_GroupThreadID", BuiltIn::LocalInvocationId, COMPUTE_IN, Class::Integer, (1, 3)),
    integer("SV_GroupIndex", BuiltIn::LocalInvocationIndex, COMPUTE_IN),
    integer("SV_WaveIndex", BuiltIn::SubgroupId, COMPUTE_IN),
    integer("SV_WaveLaneIndex", BuiltIn::SubgroupLocalInvocationId, ANY_IN),
    integer("SV_WaveLaneCount", BuiltIn::SubgroupSize, ANY_IN),
    integer("SV_DeviceIndex", BuiltIn::DeviceIndex, ANY_IN),
    SystemValue {
        input: Some(BuiltIn::FragCoord),
        ..row("SV_Position", BuiltIn::Position, RASTERIZED, Class::Float, (2, 4))
    },
    SystemValue { base: Some(BuiltIn::BaseVertex), ..integer("SV_VertexID", BuiltIn::VertexIndex, VERTEX_IN) },
    SystemValue { base: Some(BuiltIn::BaseInstance), ..integer("SV_InstanceID", BuiltIn::InstanceIndex, VERTEX_IN) },
    integer("SV_VulkanVertexID", BuiltIn::VertexIndex, VERTEX_IN),
    integer("SV_VulkanInstanceID", BuiltIn::InstanceIndex, VERTEX_IN),
    integer("SV_StartVertexLocation", BuiltIn::BaseVertex, VERTEX_IN),
    integer("SV_StartInstanceLocation", BuiltIn::BaseInstance, VERTEX_IN),
    integer("SV_DrawIndex", BuiltIn::DrawIndex, VERTEX_IN),
    integer("SV_ViewID", BuiltIn::ViewIndex, VERTEX_IN | FRAGMENT_IN),
    float("SV_PointSize", BuiltIn::PointSize, VERTEX_OUT, 1),
    row("SV_ClipDistance", BuiltIn::ClipDistance, RASTERIZED, Class::Distances, (1, 1)),
    row("SV_CullDistance", BuiltIn::CullDistance, RASTERIZED, Class::Distances, (1, 1)),
    integer("SV_RenderTargetArrayIndex", BuiltIn::Layer, RASTERIZED),
    integer("SV_ViewportArrayIndex", BuiltIn::ViewportIndex, RASTERIZED),
    SystemValue {
        input: Some(BuiltIn::ShadingRateKHR),
        ..integer("SV_ShadingRate", BuiltIn::PrimitiveShadingRateKHR, RASTERIZED)
    },
    row("SV_IsFrontFace", BuiltIn::FrontFacing, FRAGMENT_IN, Class::Bool, (1, 1)),
    float("SV_PointCoord", BuiltIn::PointCoord, FRAGMENT_IN, 2),
    integer("SV_PrimitiveID", BuiltIn::PrimitiveId, FRAGMENT_IN),
    integer("SV_SampleIndex", BuiltIn::SampleId, FRAGMENT_IN),
    float("SV_VulkanSamplePosition", BuiltIn::SamplePosition, FRAGMENT_IN, 2),
    float("SV_Barycentrics", BuiltIn::BaryCoordKHR, FRAGMENT_IN, 3),
    integer("SV_InnerCoverage", BuiltIn::FullyCoveredEXT, FRAGMENT_IN),
    row("SV_FragSize", BuiltIn::FragSizeEXT, FRAGMENT_IN, Class::Integer, (2, 2)),
    integer("SV_FragInvocationCount", BuiltIn::FragInvocationCountEXT, FRAGMENT_IN),
    integer("SV_Coverage", BuiltIn::SampleMask, FRAGMENT_IN | FRAGMENT_OUT),
    depth("SV_Depth", &[ExecutionMode::DepthReplacing]),
    depth("SV_DepthGreaterEqual", &[ExecutionMode::DepthReplacing, ExecutionMode::DepthGreater]),
    depth("SV_DepthLessEqual", &[ExecutionMode::DepthReplacing, ExecutionMode::DepthLess]),
    SystemValue {
        modes: &[ExecutionMode::StencilRefReplacingEXT],
        ..integer("SV_StencilRef", BuiltIn::FragStencilRefEXT, FRAGMENT_OUT)
    },
    elsewhere("SV_CullPrimitive"),
    elsewhere("SV_DomainLocation"),
    elsewhere("SV_GSInstanceID"),
    elsewhere("SV_InsideTessFactor"),
    elsewhere("SV_OutputControlPointID"),
    elsewhere("SV_TessFactor"),
];

impl SystemValue {
    /// Semantics ignore case.
    pub(super) fn find(name: &str) -> Option<&'static SystemValue> {
        TABLE.iter().find(|row| row.name.eq_ignore_ascii_case(name))
    }

    /// The built-in variable, if the stage has the value in that direction.
    pub(super) fn built_in(&self, stage: Stage, is_output: bool) -> Option<BuiltIn> {
        let wanted = match (stage, is_output) {
            (Stage::Compute, false) => COMPUTE_IN,
            (Stage::Compute, true) => 0,
            (Stage::Vertex, false) => VERTEX_IN,
            (Stage::Vertex, true) => VERTEX_OUT,
            (Stage::Fragment, false) => FRAGMENT_IN,
            (Stage::Fragment, true) => FRAGMENT_OUT,
        };
        if is_output { self.output } else { self.input }.filter(|_| self.uses & wanted != 0)
    }

    /// Whether several varyings may have it, each a part of one array.
    pub(super) fn is_array(&self) -> bool {
        self.class == Class::Distances
    }

    /// Any width of the right kind of scalar serves.
    pub(super) fn accepts(&self, scalar: Scalar, size: u8) -> bool {
        let right_kind = match self.class {
            Class::Bool => scalar == Scalar::Bool,
            Class::Integer => scalar.is_integer(),
            Class::Float | Class::Distances => scalar.is_float(),
        };
        right_kind && (self.sizes.0..=self.sizes.1).contains(&size)
    }

    /// The types that it accepts, in words.
    pub(super) fn expected(&self) -> String {
        let scalar = match self.class {
            Class::Bool => "bool",
            Class::Integer => "uint",
            Class::Float => "float",
            Class::Distances => return "`float` or an array of `float`".into(),
        };
        let spell = |size| if size == 1 { format!("`{scalar}`") } else { format!("`{scalar}{size}`") };
        (self.sizes.0..=self.sizes.1).map(spell).collect::<Vec<_>>().join(" or ")
    }
}
