//! Vulkan's built-in variables, and the system values that they carry.

use super::{Emitter, NONE, capability};
use crate::base::{Constant, Scalar, Stage};
use crate::ir::{Length, Type, TypeId};
use crate::layout::{Slot, VaryingLeaf};
use rspirv::spirv::{BuiltIn, Decoration, Op, StorageClass, Word};

const UINT3: TypeId = TypeId::vector(Scalar::U32, 3);

/// The type of a built-in variable, or of each element of one that is an array.
fn components_of(built_in: BuiltIn) -> (Scalar, u8) {
    use BuiltIn::*;
    match built_in {
        GlobalInvocationId | WorkgroupId | LocalInvocationId | NumWorkgroups => (Scalar::U32, 3),
        SubgroupEqMask | SubgroupGeMask | SubgroupGtMask | SubgroupLeMask | SubgroupLtMask => (Scalar::U32, 4),
        FragSizeEXT => (Scalar::U32, 2),
        Position | FragCoord => (Scalar::F32, 4),
        BaryCoordKHR | BaryCoordNoPerspKHR => (Scalar::F32, 3),
        PointCoord | SamplePosition => (Scalar::F32, 2),
        PointSize | FragDepth | ClipDistance | CullDistance => (Scalar::F32, 1),
        FrontFacing | FullyCoveredEXT | HelperInvocation => (Scalar::Bool, 1),
        _ => (Scalar::U32, 1),
    }
}

fn is_array(built_in: BuiltIn) -> bool {
    matches!(built_in, BuiltIn::ClipDistance | BuiltIn::CullDistance | BuiltIn::SampleMask)
}

impl Emitter<'_> {
    /// `length` counts only for an array.
    fn built_in_variable(&mut self, built_in: BuiltIn, class: StorageClass, length: u32) -> Word {
        let stage = self.entry().stage;
        let known = self.interface.built_ins.iter().find(|known| (known.0, known.1) == (built_in, class));
        if let Some(&(.., variable)) = known {
            self.body.uses(variable);
            return variable;
        }
        let (scalar, size) = components_of(built_in);
        let mut ty = self.ty(TypeId::vector(scalar, size));
        if is_array(built_in) {
            ty = self.array_type(ty, length);
        }
        let variable = self.writer.variable(&format!("{built_in:?}"), class, ty, None);
        self.writer.require(capability::of_built_in(built_in));
        self.writer.decorate(variable, Decoration::BuiltIn, Some(built_in as u32));
        if stage == Stage::Fragment && class == StorageClass::Input && scalar.is_integer() {
            self.writer.decorate(variable, Decoration::Flat, None);
        }
        self.interface.built_ins.push((built_in, class, variable));
        self.body.uses(variable);
        variable
    }

    /// The pointer to a built-in variable, or to an element of it.
    fn built_in_pointer(&mut self, built_in: BuiltIn, class: StorageClass, element: u32, length: u32) -> Word {
        let variable = self.built_in_variable(built_in, class, length);
        if !is_array(built_in) {
            return variable;
        }
        let (ty, index) = (self.ty(TypeId::scalar(components_of(built_in).0)), self.uint(element));
        let pointer = self.writer.pointer(class, ty);
        self.writer.op(Op::AccessChain, pointer, &[variable, index])
    }

    fn load_element(&mut self, built_in: BuiltIn, element: u32, length: u32) -> Word {
        let ((scalar, size), pointer) =
            (components_of(built_in), self.built_in_pointer(built_in, StorageClass::Input, element, length));
        let id = self.compute(Op::Load, TypeId::vector(scalar, size), &[pointer]);
        match self.layout.hosted {
            Some(hosted) => self.as_in_whole_dispatch(built_in, id, hosted.group_offset_id),
            None => id,
        }
    }

    pub(super) fn load_built_in(&mut self, built_in: BuiltIn) -> Word {
        self.load_element(built_in, 0, 1)
    }

    /// Hides from the shader that its dispatch is made in parts.
    fn as_in_whole_dispatch(&mut self, built_in: BuiltIn, id: Word, first: u32) -> Word {
        match built_in {
            BuiltIn::WorkgroupId => {
                let offset = self.hosted_vector(0, "groupOffset", first);
                self.compute(Op::IAdd, UINT3, &[id, offset])
            }
            BuiltIn::GlobalInvocationId => {
                let (groups, size) = (self.hosted_vector(0, "groupOffset", first), self.workgroup_size());
                let offset = self.compute(Op::IMul, UINT3, &[groups, size]);
                self.compute(Op::IAdd, UINT3, &[id, offset])
            }
            BuiltIn::NumWorkgroups => {
                let whole = self.hosted_vector(1, "groupCount", first + 3);
                let is_given = self.convert(whole, Scalar::U32, Scalar::Bool, 3);
                self.compute(Op::Select, UINT3, &[is_given, whole, id])
            }
            _ => id,
        }
    }

    /// Three specialisation constants, with consecutive ids. They become a vector where they are used, because naga,
    /// which reads modules for wgpu, refuses `OpSpecConstantComposite`.
    fn hosted_vector(&mut self, slot: usize, name: &str, first: u32) -> Word {
        if self.hosted_vectors[slot][0] == NONE {
            let zero = Constant::new(Scalar::U32, 0);
            self.hosted_vectors[slot] = [(0, 'X'), (1, 'Y'), (2, 'Z')]
                .map(|(axis, letter)| self.declare_specialization(&format!("{name}{letter}"), first + axis, zero));
        }
        let parts = self.hosted_vectors[slot];
        self.compute(Op::CompositeConstruct, UINT3, &parts)
    }

    /// The type of a leaf's elements and their number, if it is an array.
    fn elements_of(&self, leaf: &VaryingLeaf) -> (TypeId, Option<u32>) {
        match self.module.types[leaf.ty] {
            Type::Array(element, Length::Fixed(length)) => (element, Some(length)),
            _ => (leaf.ty, None),
        }
    }

    pub(super) fn load_system_value(&mut self, leaf: &VaryingLeaf) -> Word {
        let Slot::System { value, mut built_in, element, total } = leaf.slot else { return NONE };
        if built_in == BuiltIn::BaryCoordKHR && leaf.interpolation.no_perspective {
            built_in = BuiltIn::BaryCoordNoPerspKHR;
        }
        let ((from, available), (ty, length)) = (components_of(built_in), self.elements_of(leaf));
        let (scalar, size) = self.components(ty);
        let parts = Vec::from_iter((0..length.unwrap_or(1)).map(|index| {
            let mut id = self.load_element(built_in, element + index, total);
            if let Some(base) = value.base {
                let base = self.load_built_in(base);
                id = self.compute(Op::ISub, TypeId::UINT, &[id, base]);
            }
            let id = self.resize(id, from, available, size);
            self.convert(id, from, scalar, size)
        }));
        if length.is_some() { self.compute(Op::CompositeConstruct, leaf.ty, &parts) } else { parts[0] }
    }

    pub(super) fn store_system_value(&mut self, leaf: &VaryingLeaf, id: Word) {
        let Slot::System { value, built_in, element, total } = leaf.slot else { return };
        let ((to, wanted), (ty, length)) = (components_of(built_in), self.elements_of(leaf));
        let (scalar, size) = self.components(ty);
        for index in 0..length.unwrap_or(1) {
            let part = if length.is_some() { self.member(id, leaf.ty, index, ty) } else { id };
            let part = self.convert(part, scalar, to, size);
            let part = self.resize(part, to, size, wanted);
            let pointer = self.built_in_pointer(built_in, StorageClass::Output, element + index, total);
            self.writer.statement(Op::Store, &[pointer, part], &[]);
            if leaf.precise && !is_array(built_in) {
                self.writer.decorate(pointer, Decoration::Invariant, None);
            }
        }
        for &mode in value.modes {
            self.mode(mode);
        }
    }
}
