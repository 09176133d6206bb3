//! The rows of the intrinsic table, each as its [`Form`] says.

mod atomic;
mod bytes;
mod fragment;
mod print;
mod sample;
mod texel;

use super::opcode::by_kind;
use super::{Emitter, NONE};
use crate::base::{Constant, Scalar, Stage};
use crate::diagnostic::spirv as report;
use crate::ir::{Combiner, ConstantKind, Form, Intrinsic, Type, TypeId, Value};
use rspirv::dr::{Instruction, Operand};
use rspirv::grammar::OperandKind;
use rspirv::spirv::{BuiltIn, Capability, GlslStd450Op, GroupOperation, MemorySemantics, Op, Scope, Word};
pub(super) use texel::Texel;

const GLSL: &str = "GLSL.std.450";

impl Emitter<'_> {
    pub(super) fn intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        ty: TypeId,
        operands: &[Value],
        immediates: &[i64],
    ) -> Word {
        match intrinsic.form() {
            Form::Glsl(op) | Form::GlslSingle(op) => self.glsl(op as u32, ty, operands),
            Form::GlslByKind(float, signed, unsigned) => {
                self.glsl(by_kind(self.components(ty).0, float, signed, unsigned) as u32, ty, operands)
            }
            Form::Core(op) => self.apply(op, ty, operands),
            Form::Transposed(op) => self.apply(op, ty, &[operands[1], operands[0]]),
            Form::Derivative(op, capability) => {
                self.require_derivatives();
                self.writer.require(capability);
                self.apply(op, ty, operands)
            }
            Form::Wave(op, capability) => {
                self.writer.require(capability);
                let mut ids = vec![self.uint(Scope::Subgroup as u32)];
                ids.extend(self.values(operands));
                ids.extend(immediates.iter().map(|&immediate| self.uint(immediate as u32)));
                self.compute(op, ty, &ids)
            }
            Form::Input(built_in) => self.load_built_in(built_in),
            Form::Expanded => panic!("`{}` reached the emitter", intrinsic.name()),
            Form::Own => self.own(intrinsic, ty, operands, immediates),
        }
    }

    fn own(&mut self, intrinsic: Intrinsic, ty: TypeId, operands: &[Value], immediates: &[i64]) -> Word {
        use Intrinsic::*;
        match intrinsic {
            Significand | Exponent => self.split_float(operands[0], ty, (intrinsic == Exponent) as u32),
            BitFieldExtract => {
                let is_signed = self.components(ty).0.is_signed_integer();
                self.apply(if is_signed { Op::BitFieldSExtract } else { Op::BitFieldUExtract }, ty, operands)
            }
            WaveBallotCount => {
                self.writer.require(Capability::GroupNonUniformBallot);
                self.across_wave(Op::GroupNonUniformBallotBitCount, ty, immediates[0], operands[0])
            }
            WaveCombine => {
                self.writer.require(Capability::GroupNonUniformArithmetic);
                let op = wave_opcode(Combiner::from_number(immediates[0]), self.components(ty).0);
                self.across_wave(op, ty, immediates[1], operands[0])
            }
            AtomicLoad | AtomicStore | AtomicUpdate | AtomicCompareExchange => {
                self.atomic(intrinsic, operands, immediates)
            }
            MemoryBarrier => self.barrier(Op::MemoryBarrier, immediates),
            ControlBarrier => self.barrier(Op::ControlBarrier, immediates),
            BufferStride => {
                let data =
                    self.descriptor_of(operands[0]).and_then(|(id, _)| self.layout.descriptors[id].element.as_ref());
                self.uint(data.map_or(0, |data| data.stride()))
            }
            BytesLoad | BytesStore | BytesUpdate | BytesCompareExchange => {
                self.bytes(intrinsic, ty, operands, immediates)
            }
            NonUniform => self.value(operands[0]),
            Sample | SampleCompare | Gather | GatherCompare | LevelOfDetail => {
                self.filter(intrinsic, ty, operands, immediates)
            }
            TexelLoad | TexelLoadAtLevel | TexelStore | TexelReference => {
                self.texel(intrinsic, ty, operands, immediates)
            }
            ImageSize | ImageLevels | ImageSamples => self.query(intrinsic, ty, operands),
            TexelsResident => {
                self.writer.require(Capability::SparseResidency);
                self.apply(Op::ImageSparseTexelsResident, ty, operands)
            }
            WorkgroupSize => {
                self.require_stage(Stage::Compute, "the size of a workgroup");
                let size = self.workgroup_size();
                self.convert(size, Scalar::U32, self.components(ty).0, 3)
            }
            IsHelperLane => self.load_built_in(BuiltIn::HelperInvocation),
            InterpolateAtCentroid | InterpolateAtSample | InterpolateAtOffset | InputAtVertex => {
                self.reread_input(intrinsic, operands[0], operands.get(1).copied())
            }
            BeginInterlock => self.interlock(Op::BeginInvocationInterlockEXT),
            EndInterlock => self.interlock(Op::EndInvocationInterlockEXT),
            Printf => self.printf(operands[0], &operands[1..]),
            StringHash => {
                let hash = Intrinsic::hash_string(self.text(operands[0]));
                self.scalar(Constant::integer(Scalar::I32, hash.into()))
            }
            ReadClock => {
                self.writer.require(Capability::ShaderClockKHR);
                let scope = self.uint(immediates[0] as u32);
                self.compute(Op::ReadClockKHR, ty, &[scope])
            }
            Instruction | GlslInstruction => {
                self.output.is_unchecked = true;
                match intrinsic {
                    Instruction => self.verbatim(immediates[0], ty, operands),
                    _ => self.glsl(immediates[0] as u32, ty, operands),
                }
            }
            _ => panic!("the emitter has no code for `{}`", intrinsic.name()),
        }
    }

    fn glsl(&mut self, number: u32, ty: TypeId, operands: &[Value]) -> Word {
        let (ty, ids) = (self.ty(ty), self.values(operands));
        self.writer.extended(GLSL, number, ty, &ids)
    }

    /// The significand or the exponent, which are members 0 and 1.
    fn split_float(&mut self, number: Value, ty: TypeId, member: u32) -> Word {
        let float = self.type_of(number);
        let pair = self.pair_type(float, TypeId::vector(Scalar::I32, self.components(float).1));
        let (ty, number) = (self.ty(ty), self.value(number));
        let parts = self.writer.extended(GLSL, GlslStd450Op::FrexpStruct as u32, pair, &[number]);
        self.writer.extract(ty, parts, member)
    }

    fn across_wave(&mut self, op: Op, ty: TypeId, operation: i64, value: Value) -> Word {
        let operation = GroupOperation::from_u32(operation as u32).expect("the library names a group operation");
        let (ty, scope, value) = (self.ty(ty), self.uint(Scope::Subgroup as u32), self.value(value));
        self.writer.op_with(op, ty, &[scope], &[operation.into(), Operand::IdRef(value)])
    }

    /// The immediates are one or two scopes, then the kinds of memory.
    fn barrier(&mut self, op: Op, immediates: &[i64]) -> Word {
        let (&kinds, scopes) = immediates.split_last().expect("a barrier names its memory");
        if scopes.contains(&(Scope::Workgroup as i64)) {
            self.require_stage(Stage::Compute, "a barrier across a workgroup");
        }
        let mut ids: Vec<_> = scopes.iter().map(|&scope| self.uint(scope as u32)).collect();
        ids.push(self.uint(kinds as u32 | MemorySemantics::ACQUIRE_RELEASE.bits()));
        self.writer.statement(op, &ids, &[]);
        NONE
    }

    /// An instruction that the source names by its opcode.
    fn verbatim(&mut self, opcode: i64, ty: TypeId, operands: &[Value]) -> Word {
        let Some(op) = u32::try_from(opcode).ok().and_then(Op::from_u32) else {
            return self.fail(report::unknown_opcode(self.span, &opcode));
        };
        let grammar = Instruction::new(op, None, None, Vec::new()).class;
        if let Some(&capability) = grammar.capabilities.first() {
            self.writer.require(capability);
        }
        if let Some(&extension) = grammar.extensions.first() {
            self.writer.extension(extension);
        }
        let ids = Vec::from_iter(operands.iter().map(|&operand| match self.module.types[self.type_of(operand)] {
            Type::Reference(_) => {
                let place = self.place(operand);
                self.pointer(place).id
            }
            Type::Resource(_) => self.descriptor_of(operand).map_or(NONE, |(id, choice)| self.load_handle(id, choice)),
            _ => self.value(operand),
        }));
        if grammar.operands.first().is_some_and(|operand| operand.kind == OperandKind::IdResultType) {
            let ty = self.result_type(ty);
            return self.writer.op(op, ty, &ids);
        }
        self.writer.statement(op, &ids, &[]);
        NONE
    }
}

impl<'a> Emitter<'a> {
    fn text(&mut self, string: Value) -> &'a str {
        if string.is_constant()
            && let ConstantKind::String(text) = &self.module.constants[string]
        {
            return text;
        }
        self.fail(report::unknown_string(self.span));
        ""
    }
}

fn wave_opcode(combiner: Combiner, scalar: Scalar) -> Op {
    use Op::*;
    let logical = |on_bools, on_bits| if scalar == Scalar::Bool { on_bools } else { on_bits };
    match combiner {
        Combiner::Add => by_kind(scalar, GroupNonUniformFAdd, GroupNonUniformIAdd, GroupNonUniformIAdd),
        Combiner::Multiply => by_kind(scalar, GroupNonUniformFMul, GroupNonUniformIMul, GroupNonUniformIMul),
        Combiner::Min => by_kind(scalar, GroupNonUniformFMin, GroupNonUniformSMin, GroupNonUniformUMin),
        Combiner::Max => by_kind(scalar, GroupNonUniformFMax, GroupNonUniformSMax, GroupNonUniformUMax),
        Combiner::And => logical(GroupNonUniformLogicalAnd, GroupNonUniformBitwiseAnd),
        Combiner::Or => logical(GroupNonUniformLogicalOr, GroupNonUniformBitwiseOr),
        Combiner::Xor => logical(GroupNonUniformLogicalXor, GroupNonUniformBitwiseXor),
        Combiner::Subtract | Combiner::Replace => panic!("a wave cannot combine by {combiner:?}"),
    }
}
