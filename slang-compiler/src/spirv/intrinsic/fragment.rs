//! What only a fragment stage can do: read its inputs elsewhere than at its centre, and wait for its neighbours.

use super::GLSL;
use crate::base::{Constant, Scalar, Stage};
use crate::diagnostic::spirv as report;
use crate::ir::{self, Access, Intrinsic, TypeId, Value};
use crate::layout::VaryingLeaf;
use crate::spirv::function::Defined;
use crate::spirv::writer::Section;
use crate::spirv::{Emitter, NONE};
use rspirv::dr::Operand;
use rspirv::spirv::{Capability, ExecutionMode, FunctionControl, GlslStd450Op, Op, StorageClass, Word};

/// An offset is given in these parts of a pixel.
const OFFSET_UNIT: f64 = 1.0 / 16.0;

impl Emitter<'_> {
    /// Computes `input`, which must be a part of an input, from that input as the intrinsic reads it.
    pub(super) fn reread_input(&mut self, intrinsic: Intrinsic, input: Value, position: Option<Value>) -> Word {
        self.require_stage(Stage::Fragment, "interpolation");
        if let Some(leaf) = self.located_input(input) {
            return self.reread_leaf(intrinsic, leaf, position);
        }
        if input.is_constant() {
            return self.fail(report::not_an_input(self.span));
        }
        let ir::Instruction { op, ty, .. } = self.body.function[input];
        match op {
            ir::Op::Extract(whole, index) => {
                let id = self.reread_input(intrinsic, whole, position);
                self.member(id, self.type_of(whole), index, ty)
            }
            ir::Op::Swizzle(whole, pattern) => {
                let (id, (scalar, size)) = (self.reread_input(intrinsic, whole, position), self.components(ty));
                self.shuffle(id, scalar, &pattern[..size as usize])
            }
            _ => self.fail(report::not_an_input(self.span)),
        }
    }

    fn reread_leaf(&mut self, intrinsic: Intrinsic, leaf: &VaryingLeaf, position: Option<Value>) -> Word {
        let (variable, ty) = self.input_variable(leaf, intrinsic == Intrinsic::InputAtVertex);
        let mut ids = vec![variable];
        ids.extend(position.map(|position| self.value(position)));
        let op = match intrinsic {
            Intrinsic::InputAtVertex => {
                let pointer = self.writer.pointer(StorageClass::Input, ty);
                let vertex = self.writer.op(Op::AccessChain, pointer, &ids);
                let id = self.writer.op(Op::Load, ty, &[vertex]);
                return self.decode_leaf(leaf, id);
            }
            _ if !matches!(leaf.ty.components(), Some((Scalar::F32, _))) => {
                return self.fail(report::not_interpolated(self.span, &leaf.name));
            }
            Intrinsic::InterpolateAtOffset => {
                let sixteenths = self.convert(ids[1], Scalar::I32, Scalar::F32, 2);
                let unit = self.scalar(Constant::float(Scalar::F32, OFFSET_UNIT));
                ids[1] = self.compute(Op::VectorTimesScalar, TypeId::vector(Scalar::F32, 2), &[sixteenths, unit]);
                GlslStd450Op::InterpolateAtOffset
            }
            Intrinsic::InterpolateAtSample => GlslStd450Op::InterpolateAtSample,
            _ => GlslStd450Op::InterpolateAtCentroid,
        };
        self.writer.require(Capability::InterpolationFunction);
        self.writer.extended(GLSL, op as u32, ty, &ids)
    }

    pub(super) fn interlock(&mut self, op: Op) -> Word {
        self.require_stage(Stage::Fragment, "an interlock");
        self.writer.require(Capability::FragmentShaderPixelInterlockEXT);
        self.mode(ExecutionMode::PixelInterlockOrderedEXT);
        self.writer.statement(op, &[], &[]);
        NONE
    }

    /// The function that the entry point starts in. If `entry` uses a rasteriser-ordered resource and takes no
    /// interlock of its own, that is a new one, which calls it within an interlock.
    pub(in crate::spirv) fn in_rasterizer_order(&mut self, entry: &Defined) -> Word {
        let is_ordered = self.descriptors.iter().any(|(&(id, _), variable)| {
            self.layout.descriptors[id].access == Access::RasterizerOrdered && entry.variables.contains(&variable.id)
        });
        let mode = ExecutionMode::PixelInterlockOrderedEXT;
        if !is_ordered || self.entry.stage != Stage::Fragment || self.interface.modes.contains(&mode) {
            return entry.id;
        }
        self.writer.require(Capability::FragmentShaderPixelInterlockEXT);
        self.mode(mode);
        let (void, writer) = (self.result_type(TypeId::VOID), &mut self.writer);
        let signature = writer.intern(Op::TypeFunction, NONE, vec![Operand::IdRef(void)]);
        let [id, label, call] = [(); 3].map(|()| writer.id());
        let header = [FunctionControl::NONE.into(), Operand::IdRef(signature)];
        writer.write(Section::Functions, Op::Function, void, id, &[], &header);
        for (op, ty, result, ids) in [
            (Op::Label, NONE, label, &[][..]),
            (Op::BeginInvocationInterlockEXT, NONE, NONE, &[]),
            (Op::FunctionCall, void, call, &[entry.id]),
            (Op::EndInvocationInterlockEXT, NONE, NONE, &[]),
            (Op::Return, NONE, NONE, &[]),
            (Op::FunctionEnd, NONE, NONE, &[]),
        ] {
            writer.write(Section::Functions, op, ty, result, ids, &[]);
        }
        id
    }
}
