//! Entry points: their interfaces and execution modes.

use super::varying::Interface;
use super::writer::Section;
use super::{Emitter, NONE};
use crate::base::{Scalar, Stage};
use crate::diagnostic::spirv as report;
use crate::ir::{self, EntryPoint, TypeId};
use crate::layout::{DescriptorId, default_value};
use rspirv::dr::Operand;
use rspirv::spirv::{BuiltIn, Capability, Decoration, ExecutionMode, ExecutionModel, Op, Word};

impl<'a> Emitter<'a> {
    /// `all` lists the module's entry points.
    pub(super) fn entry_point(&mut self, entry: &'a EntryPoint, name: &str, all: &[&EntryPoint]) {
        (self.entry, self.span) = (entry, entry.span);
        self.interface = Interface::default();
        let mut earlier = all.iter().take_while(|&&other| !std::ptr::eq(other, entry));
        if earlier.any(|other| other.name == entry.name && other.stage == entry.stage) {
            self.fail(report::same_name(entry.span, &entry.name, &entry.stage.name()));
        }
        for function in &mut self.functions {
            function.take_if(|function| function.is_for_one_entry);
        }
        for &mode in &entry.modes {
            self.declared_mode(mode);
        }
        let mut function = self.define(entry.function);
        function.id = self.in_rasterizer_order(&function);
        let model = match entry.stage {
            Stage::Compute => ExecutionModel::GLCompute,
            Stage::Vertex => ExecutionModel::Vertex,
            Stage::Fragment => ExecutionModel::Fragment,
        };
        let mut operands = vec![model.into(), Operand::IdRef(function.id), name.into()];
        operands.extend(function.variables.iter().map(|&variable| Operand::IdRef(variable)));
        self.writer.write(Section::EntryPoints, Op::EntryPoint, NONE, NONE, &[], &operands);
        match entry.stage {
            Stage::Compute => self.local_size(function.id, all),
            Stage::Fragment => self.mode(ExecutionMode::OriginUpperLeft),
            Stage::Vertex => {}
        }
        for mode in std::mem::take(&mut self.interface.modes) {
            self.writer.write(Section::ExecutionModes, Op::ExecutionMode, NONE, NONE, &[function.id], &[mode.into()]);
        }
    }

    pub(super) fn mode(&mut self, mode: ExecutionMode) {
        if !self.interface.modes.contains(&mode) {
            self.interface.modes.push(mode);
        }
    }

    /// A mode that means nothing in the entry point's stage is left out.
    fn declared_mode(&mut self, mode: ir::ExecutionMode) {
        use ir::ExecutionMode::*;
        match (mode, self.entry.stage) {
            (EarlyFragmentTests, Stage::Fragment) => self.mode(ExecutionMode::EarlyFragmentTests),
            (DerivativeGroupQuad, Stage::Compute) => self.group_derivatives(false),
            (DerivativeGroupLinear, Stage::Compute) => self.group_derivatives(true),
            (MaximallyReconverges, _) => {
                self.writer.extension("SPV_KHR_maximal_reconvergence");
                self.mode(ExecutionMode::MaximallyReconvergesKHR);
            }
            (QuadDerivatives | RequireFullQuads, Stage::Fragment) => {
                self.writer.require(Capability::QuadControlKHR);
                let is_derivatives = mode == QuadDerivatives;
                self.mode(if is_derivatives {
                    ExecutionMode::QuadDerivativesKHR
                } else {
                    ExecutionMode::RequireFullQuadsKHR
                });
            }
            // Vulkan takes the size of waves from the pipeline, not from the module.
            (WaveSize(4 | 8 | 16 | 32 | 64 | 128), _) => {}
            (WaveSize(size), _) => _ = self.fail(report::wave_size(self.span, &size)),
            (
                EarlyFragmentTests | DerivativeGroupQuad | DerivativeGroupLinear | QuadDerivatives | RequireFullQuads,
                _,
            ) => {}
        }
    }

    fn default_size(&self) -> [u32; 3] {
        self.entry.workgroup_size.map(|side| default_value(self.module, side).map_or(1, |side| side.bits() as u32))
    }

    fn has_quads(&self, is_linear: bool) -> bool {
        let [x, y, z] = self.default_size();
        if is_linear { x.wrapping_mul(y).wrapping_mul(z) % 4 == 0 } else { x % 2 == 0 && y % 2 == 0 }
    }

    fn group_derivatives(&mut self, is_linear: bool) {
        if self.interface.has_derivatives {
            self.fail(report::two_groupings(self.span));
        } else if !self.has_quads(is_linear) {
            let rule = if is_linear { "a multiple of four threads" } else { "an even width and height" };
            self.fail(report::no_quads(self.span, &rule));
        }
        let (capability, mode) = match is_linear {
            true => (Capability::ComputeDerivativeGroupLinearKHR, ExecutionMode::DerivativeGroupLinearKHR),
            false => (Capability::ComputeDerivativeGroupQuadsKHR, ExecutionMode::DerivativeGroupQuadsKHR),
        };
        self.writer.require(capability);
        self.mode(mode);
        self.interface.has_derivatives = true;
    }

    /// For an instruction that compares neighbouring invocations.
    pub(super) fn require_derivatives(&mut self) {
        match self.entry().stage {
            Stage::Fragment => {}
            Stage::Compute if self.interface.has_derivatives => {}
            Stage::Compute => self.group_derivatives(false),
            Stage::Vertex => _ = self.fail(report::wrong_stage(self.span, &"a derivative", &"vertex")),
        }
    }

    /// Whether sampling takes its level of detail from derivatives; otherwise it reads the first level. A compute
    /// stage has them as with slangc, but when hosted only on request, as few devices do.
    pub(super) fn has_implicit_levels(&mut self) -> bool {
        let has_them = match self.entry().stage {
            Stage::Fragment => true,
            Stage::Compute => self.interface.has_derivatives || self.layout.hosted.is_none() && self.has_quads(false),
            Stage::Vertex => false,
        };
        if has_them {
            self.require_derivatives();
        }
        has_them
    }

    pub(super) fn require_stage(&mut self, stage: Stage, what: &str) {
        if self.entry().stage != stage {
            self.fail(report::wrong_stage(self.span, &what, &self.entry.stage.name()));
        }
    }

    pub(super) fn use_push_constants(&mut self, block: DescriptorId) {
        let entry = self.entry();
        let first = *self.interface.push_constants.get_or_insert(block);
        if first != block {
            let [first, second] = [first.min(block), first.max(block)].map(|id| &self.layout.descriptors[id]);
            self.fail(report::two_push_blocks(second.span, &entry.name, &first.name, &second.name));
        }
    }

    fn sides(&mut self) -> [Word; 3] {
        self.entry().workgroup_size.map(|side| match self.module.constants.as_scalar(side) {
            Some(side) => self.uint(side.bits() as u32),
            None => {
                let (id, scalar) = (self.constant(side), self.components(self.module.constants.type_of(side)).0);
                self.convert_specialized(id, scalar, Scalar::U32)
            }
        })
    }

    /// A `uint3` constant.
    pub(super) fn workgroup_size(&mut self) -> Word {
        let (ty, sides) = (self.ty(TypeId::vector(Scalar::U32, 3)), self.sides());
        self.composite_constant(ty, &sides)
    }

    fn local_size(&mut self, function: Word, all: &[&EntryPoint]) {
        let entry = self.entry;
        let peers: Vec<_> = all.iter().filter(|other| other.stage == Stage::Compute).collect();
        let is_fixed = entry.workgroup_size.iter().all(|&side| self.module.constants.as_scalar(side).is_some());
        if !is_fixed && peers.iter().any(|other| other.workgroup_size != entry.workgroup_size) {
            self.diagnostics.push(report::own_specialized_size(entry.span, &entry.name));
            let [x, y, z] = self.sides().map(Operand::IdRef);
            let operands = [ExecutionMode::LocalSizeId.into(), x, y, z];
            return self.writer.write(Section::ExecutionModes, Op::ExecutionModeId, NONE, NONE, &[function], &operands);
        }
        let [x, y, z] = self.default_size().map(|side| Operand::LiteralBit32(side.max(1)));
        let operands = [ExecutionMode::LocalSize.into(), x, y, z];
        self.writer.write(Section::ExecutionModes, Op::ExecutionMode, NONE, NONE, &[function], &operands);
        // The built-in needs no device feature, but it overrides the size of every entry point of the module.
        if !is_fixed && std::ptr::eq(*peers[0], entry) {
            let size = self.workgroup_size();
            self.writer.decorate(size, Decoration::BuiltIn, Some(BuiltIn::WorkgroupSize as u32));
        }
    }
}
