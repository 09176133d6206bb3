//! One row for each primitive operation.

use super::{Effect, Form};
use rspirv::spirv::{BuiltIn, Capability, GlslStd450Op as Gl, Op};

/// Declares the rows: name, effect, whether a matrix is taken by `rows` or `whole`, and form.
macro_rules! intrinsics {
    (@by rows) => { true };
    (@by whole) => { false };
    ($($(#[$doc:meta])* $name:ident $effect:ident $by:ident $form:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Intrinsic {
            $($(#[$doc])* $name),*
        }

        impl Intrinsic {
            pub fn from_name(name: &str) -> Option<Self> {
                // Lengths are compared first, as an unoptimised comparison of strings is a chain of calls.
                let length = name.len();
                $(if length == const { stringify!($name).len() } && name == stringify!($name) {
                    return Some(Self::$name);
                })*
                None
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name)),*
                }
            }

            pub fn effect(self) -> Effect {
                match self {
                    $(Self::$name => Effect::$effect),*
                }
            }

            pub fn is_componentwise(self) -> bool {
                match self {
                    $(Self::$name => intrinsics!(@by $by)),*
                }
            }

            pub fn form(self) -> Form {
                use Form::*;
                match self {
                    $(Self::$name => $form),*
                }
            }
        }
    };
}

intrinsics! {
    Identity Pure whole Expanded;
    Zero Pure whole Expanded;

    Sqrt Pure rows Glsl(Gl::Sqrt);
    InverseSqrt Pure rows Glsl(Gl::InverseSqrt);
    Pow Pure rows GlslSingle(Gl::Pow);
    Exp Pure rows GlslSingle(Gl::Exp);
    Exp2 Pure rows GlslSingle(Gl::Exp2);
    Log Pure rows GlslSingle(Gl::Log);
    Log2 Pure rows GlslSingle(Gl::Log2);
    Sin Pure rows GlslSingle(Gl::Sin);
    Cos Pure rows GlslSingle(Gl::Cos);
    Tan Pure rows GlslSingle(Gl::Tan);
    Asin Pure rows GlslSingle(Gl::Asin);
    Acos Pure rows GlslSingle(Gl::Acos);
    Atan Pure rows GlslSingle(Gl::Atan);
    Atan2 Pure rows GlslSingle(Gl::Atan2);
    Sinh Pure rows GlslSingle(Gl::Sinh);
    Cosh Pure rows GlslSingle(Gl::Cosh);
    Tanh Pure rows GlslSingle(Gl::Tanh);
    Asinh Pure rows GlslSingle(Gl::Asinh);
    Acosh Pure rows GlslSingle(Gl::Acosh);
    Atanh Pure rows GlslSingle(Gl::Atanh);

    Abs Pure rows GlslByKind(Gl::FAbs, Gl::SAbs, Gl::SAbs);
    /// Gives the operand's own type.
    Sign Pure rows GlslByKind(Gl::FSign, Gl::SSign, Gl::SSign);
    Min Pure rows GlslByKind(Gl::FMin, Gl::SMin, Gl::UMin);
    Max Pure rows GlslByKind(Gl::FMax, Gl::SMax, Gl::UMax);
    Clamp Pure rows GlslByKind(Gl::FClamp, Gl::SClamp, Gl::UClamp);
    NumberMin Pure rows Glsl(Gl::NMin);
    NumberMax Pure rows Glsl(Gl::NMax);
    Lerp Pure rows Glsl(Gl::FMix);
    Step Pure rows Glsl(Gl::Step);
    SmoothStep Pure rows Glsl(Gl::SmoothStep);
    All Pure whole Core(Op::All);
    Any Pure whole Core(Op::Any);

    Floor Pure rows Glsl(Gl::Floor);
    Ceil Pure rows Glsl(Gl::Ceil);
    Trunc Pure rows Glsl(Gl::Trunc);
    Round Pure rows Glsl(Gl::Round);
    RoundEven Pure rows Glsl(Gl::RoundEven);
    Fract Pure rows Glsl(Gl::Fract);
    Fma Pure rows Glsl(Gl::Fma);
    IsNan Pure rows Core(Op::IsNan);
    IsInf Pure rows Core(Op::IsInf);
    Ldexp Pure rows Glsl(Gl::Ldexp);
    Significand Pure rows Own;
    Exponent Pure rows Own;

    Dot Pure whole Core(Op::Dot);
    Cross Pure whole Glsl(Gl::Cross);
    Length Pure whole Glsl(Gl::Length);
    Distance Pure whole Glsl(Gl::Distance);
    Normalize Pure whole Glsl(Gl::Normalize);
    Reflect Pure whole Glsl(Gl::Reflect);
    Refract Pure whole Glsl(Gl::Refract);
    FaceForward Pure whole Glsl(Gl::FaceForward);
    MatrixTimesVector Pure whole Transposed(Op::VectorTimesMatrix);
    VectorTimesMatrix Pure whole Transposed(Op::MatrixTimesVector);
    MatrixTimesMatrix Pure whole Transposed(Op::MatrixTimesMatrix);
    Transpose Pure whole Core(Op::Transpose);
    Determinant Pure whole Glsl(Gl::Determinant);

    BitCount Pure rows Core(Op::BitCount);
    BitReverse Pure rows Core(Op::BitReverse);
    LowestBit Pure rows Glsl(Gl::FindILsb);
    HighestBit Pure rows GlslByKind(Gl::FindSMsb, Gl::FindSMsb, Gl::FindUMsb);
    BitFieldExtract Pure rows Own;
    BitFieldInsert Pure rows Core(Op::BitFieldInsert);

    PackUnorm4x8 Pure whole Glsl(Gl::PackUnorm4x8);
    PackSnorm4x8 Pure whole Glsl(Gl::PackSnorm4x8);
    PackUnorm2x16 Pure whole Glsl(Gl::PackUnorm2x16);
    PackSnorm2x16 Pure whole Glsl(Gl::PackSnorm2x16);
    PackHalf2x16 Pure whole Glsl(Gl::PackHalf2x16);
    UnpackUnorm4x8 Pure whole Glsl(Gl::UnpackUnorm4x8);
    UnpackSnorm4x8 Pure whole Glsl(Gl::UnpackSnorm4x8);
    UnpackUnorm2x16 Pure whole Glsl(Gl::UnpackUnorm2x16);
    UnpackSnorm2x16 Pure whole Glsl(Gl::UnpackSnorm2x16);
    UnpackHalf2x16 Pure whole Glsl(Gl::UnpackHalf2x16);

    LaneCount Pure whole Input(BuiltIn::SubgroupSize);
    LaneIndex Pure whole Input(BuiltIn::SubgroupLocalInvocationId);
    WaveCount Pure whole Input(BuiltIn::NumSubgroups);
    WaveIndex Pure whole Input(BuiltIn::SubgroupId);
    LaneEqualMask Pure whole Input(BuiltIn::SubgroupEqMask);
    LaneGreaterEqualMask Pure whole Input(BuiltIn::SubgroupGeMask);
    LaneGreaterMask Pure whole Input(BuiltIn::SubgroupGtMask);
    LaneLessEqualMask Pure whole Input(BuiltIn::SubgroupLeMask);
    LaneLessMask Pure whole Input(BuiltIn::SubgroupLtMask);
    WaveElect Reads whole Wave(Op::GroupNonUniformElect, Capability::GroupNonUniform);
    WaveAll Reads whole Wave(Op::GroupNonUniformAll, Capability::GroupNonUniformVote);
    WaveAny Reads whole Wave(Op::GroupNonUniformAny, Capability::GroupNonUniformVote);
    WaveBallot Reads whole Wave(Op::GroupNonUniformBallot, Capability::GroupNonUniformBallot);
    WaveReadFirst Reads rows Wave(Op::GroupNonUniformBroadcastFirst, Capability::GroupNonUniformBallot);
    WaveBroadcast Reads rows Wave(Op::GroupNonUniformBroadcast, Capability::GroupNonUniformBallot);
    WaveShuffle Reads rows Wave(Op::GroupNonUniformShuffle, Capability::GroupNonUniformShuffle);
    QuadBroadcast Reads rows Wave(Op::GroupNonUniformQuadBroadcast, Capability::GroupNonUniformQuad);
    QuadSwap Reads rows Wave(Op::GroupNonUniformQuadSwap, Capability::GroupNonUniformQuad);
    /// Immediate: the group operation.
    WaveBallotCount Reads whole Own;
    /// Immediates: the combiner, the group operation.
    WaveCombine Reads rows Own;

    /// This and the other atomics take a reference, their values, then their memory orders.
    AtomicLoad Writes whole Own;
    AtomicStore Writes whole Own;
    /// Immediate: the combiner.
    AtomicUpdate Writes whole Own;
    AtomicCompareExchange Writes whole Own;
    /// Immediates: the scope and the kinds of memory.
    MemoryBarrier Writes whole Own;
    /// Immediates: the scope that waits, then as above.
    ControlBarrier Writes whole Own;

    BufferElement Pure whole Expanded;
    BufferCounter Pure whole Expanded;
    BufferLength Pure whole Expanded;
    BufferStride Pure whole Own;
    BytesLength Pure whole Expanded;
    /// This and the next three take a byte-address buffer and an offset first.
    BytesLoad Reads whole Own;
    BytesStore Writes whole Own;
    /// Immediate: the combiner.
    BytesUpdate Writes whole Own;
    BytesCompareExchange Writes whole Own;
    NonUniform Pure rows Own;

    /// Texture, sampler unless combined, location, level, then optional operands. Immediate: how the level is given.
    Sample Reads whole Own;
    /// The same, with a reference depth after the location.
    SampleCompare Reads whole Own;
    /// Immediate: the component.
    Gather Reads whole Own;
    GatherCompare Reads whole Own;
    /// Immediate: 0 if clamped, 1 if not.
    LevelOfDetail Reads whole Own;
    /// Texture, location (with the level as a further component, if any), then optional operands.
    TexelLoad Reads whole Own;
    /// Texture, location, level or sample, then optional operands.
    TexelLoadAtLevel Reads whole Own;
    /// Texture, location, sample if multisampled, value.
    TexelStore Writes whole Own;
    /// The same without the value. The reference that it gives serves only atomics.
    TexelReference Pure whole Own;
    TexelsResident Pure whole Own;
    ImageSize Pure whole Own;
    ImageLevels Pure whole Own;
    ImageSamples Pure whole Own;

    WorkgroupSize Pure whole Own;
    WorkgroupCount Pure whole Input(BuiltIn::NumWorkgroups);
    DerivativeX Reads rows Derivative(Op::DPdx, Capability::Shader);
    DerivativeY Reads rows Derivative(Op::DPdy, Capability::Shader);
    DerivativeWidth Reads rows Derivative(Op::Fwidth, Capability::Shader);
    CoarseDerivativeX Reads rows Derivative(Op::DPdxCoarse, Capability::DerivativeControl);
    CoarseDerivativeY Reads rows Derivative(Op::DPdyCoarse, Capability::DerivativeControl);
    CoarseDerivativeWidth Reads rows Derivative(Op::FwidthCoarse, Capability::DerivativeControl);
    FineDerivativeX Reads rows Derivative(Op::DPdxFine, Capability::DerivativeControl);
    FineDerivativeY Reads rows Derivative(Op::DPdyFine, Capability::DerivativeControl);
    FineDerivativeWidth Reads rows Derivative(Op::FwidthFine, Capability::DerivativeControl);
    IsHelperLane Reads whole Own;
    /// The first operand of this and the next three must be a part of a varying input.
    InterpolateAtCentroid Reads whole Own;
    InterpolateAtSample Reads whole Own;
    InterpolateAtOffset Reads whole Own;
    InputAtVertex Reads whole Own;
    BeginInterlock Writes whole Own;
    EndInterlock Writes whole Own;

    /// The format, then the arguments.
    Printf Writes whole Own;
    StringHash Pure whole Own;
    /// Immediate: the scope.
    ReadClock Writes whole Own;
    /// `[vk::spirv_instruction]`. Immediate: the opcode.
    Instruction Writes whole Own;
    /// The same, in GLSL.std.450.
    GlslInstruction Pure whole Own;
}
