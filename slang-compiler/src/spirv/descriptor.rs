//! The variables of descriptors and push constants, and the choice among an array of them.

use super::image::single_channel;
use super::place::Place;
use super::{Emitter, NONE, capability};
use crate::base::{Scalar, Stage};
use crate::diagnostic::spirv as report;
use crate::ir::{self, Access, Intrinsic, Length, Resource, Type, TypeId, Value};
use crate::layout::{Count, Descriptor, DescriptorId, DescriptorKind, Resources};
use rspirv::spirv::{Capability, Decoration, Op, StorageClass, Word};

/// How many operations may lie between `NonUniformResourceIndex` and the index that it marks.
const NON_UNIFORM_REACH: u32 = 6;

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub id: Word,
    /// The type of one descriptor.
    pub element: Word,
}

/// An index into a flat array of descriptors.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub index: Word,
    /// Its value, if that is a plain constant.
    number: Option<u32>,
    pub is_non_uniform: bool,
}

impl Choice {
    pub const NONE: Choice = Choice { index: NONE, number: Some(0), is_non_uniform: false };
}

pub(super) fn class_of(kind: DescriptorKind) -> StorageClass {
    match kind {
        DescriptorKind::PushConstants => StorageClass::PushConstant,
        DescriptorKind::UniformBuffer => StorageClass::Uniform,
        DescriptorKind::StorageBuffer => StorageClass::StorageBuffer,
        _ => StorageClass::UniformConstant,
    }
}

impl Emitter<'_> {
    /// The choice after an index into `array`.
    pub(super) fn choose(&mut self, outer: Choice, array: TypeId, index: Value) -> Choice {
        let length = match self.module.types[array] {
            Type::Array(_, Length::Fixed(length)) => length,
            _ => 0,
        };
        if let (Some(start), Some(index)) = (outer.number, self.module.constants.as_scalar(index)) {
            let number = start.wrapping_mul(length).wrapping_add(index.bits() as u32);
            return Choice { index: self.uint(number), number: Some(number), is_non_uniform: false };
        }
        let mut id = self.converted(index, Scalar::U32);
        if outer.index != NONE {
            let start = self.with_uint(Op::IMul, outer.index, length);
            id = self.compute(Op::IAdd, TypeId::UINT, &[start, id]);
        }
        let is_non_uniform = outer.is_non_uniform || self.is_non_uniform(index, NON_UNIFORM_REACH);
        Choice { index: id, number: None, is_non_uniform }
    }

    fn is_non_uniform(&self, index: Value, reach: u32) -> bool {
        if index.is_constant() || reach == 0 {
            return false;
        }
        let function = self.body.function;
        let is_marked = |&operand: &Value| self.is_non_uniform(operand, reach - 1);
        match function[index].op {
            ir::Op::Intrinsic(Intrinsic::NonUniform, ..) => true,
            ir::Op::Intrinsic(_, operands, _) => function[operands].iter().any(is_marked),
            ir::Op::Convert(a) | ir::Op::Bitcast(a) | ir::Op::Extract(a, _) => is_marked(&a),
            ir::Op::Binary(_, a, b) | ir::Op::Select(_, a, b) => is_marked(&a) || is_marked(&b),
            _ => false,
        }
    }

    /// The descriptor of a resource that is not a block.
    pub(super) fn descriptor_of(&mut self, resource: Value) -> Option<(DescriptorId, Choice)> {
        let place = self.place(resource);
        if let Place { resources: &Resources::Descriptor(id), choice, .. } = *self.at(place) {
            return Some((id, choice));
        }
        self.fail(report::unbound(self.span));
        None
    }

    /// The variable of a descriptor, which `choice` is about to index.
    pub(super) fn chosen(&mut self, id: DescriptorId, view: Option<Scalar>, choice: Choice) -> Word {
        if choice.number.is_none() {
            let [dynamic, non_uniform] = capability::of_indexing(self.layout.descriptors[id].kind);
            self.writer.require(dynamic);
            if choice.is_non_uniform {
                self.writer.require(Capability::ShaderNonUniform);
                self.writer.require(non_uniform);
            }
        }
        self.descriptor(id, view).id
    }

    /// A pointer, of the type `pointer`, into a variable or the chosen one of its descriptors.
    pub(super) fn reach(&mut self, variable: Word, choice: Choice, chain: &[Word], pointer: Word) -> Word {
        let mut operands = Vec::with_capacity(chain.len() + 2);
        operands.push(variable);
        if choice.index != NONE {
            operands.push(choice.index);
        }
        operands.extend_from_slice(chain);
        if operands.len() == 1 {
            return variable;
        }
        let id = self.writer.op(Op::AccessChain, pointer, &operands);
        self.mark(id, choice.is_non_uniform)
    }

    pub(super) fn mark(&mut self, id: Word, is_non_uniform: bool) -> Word {
        if is_non_uniform {
            self.writer.decorate(id, Decoration::NonUniform, None);
        }
        id
    }

    /// The pointer to an image or sampler, and its type.
    pub(super) fn handle_pointer(&mut self, id: DescriptorId, view: Option<Scalar>, choice: Choice) -> (Word, Word) {
        let (variable, ty) = (self.chosen(id, view, choice), self.descriptor(id, view).element);
        let pointer = self.writer.pointer(StorageClass::UniformConstant, ty);
        (self.reach(variable, choice, &[], pointer), ty)
    }

    pub(super) fn load_handle(&mut self, id: DescriptorId, choice: Choice) -> Word {
        let (pointer, ty) = self.handle_pointer(id, None, choice);
        let handle = self.writer.op(Op::Load, ty, &[pointer]);
        self.mark(handle, choice.is_non_uniform)
    }

    /// A `view` is a second variable at the same binding: a byte-address buffer as an array of that scalar, or an
    /// image without a format as one of that scalar alone.
    pub(super) fn descriptor(&mut self, id: DescriptorId, view: Option<Scalar>) -> Variable {
        let descriptor = &self.layout.descriptors[id];
        let variable = match self.descriptors.get(&(id, view)) {
            Some(&variable) => variable,
            None => self.declare_descriptor(id, view),
        };
        match descriptor.kind {
            DescriptorKind::PushConstants => self.use_push_constants(id),
            DescriptorKind::InputAttachment => self.require_stage(Stage::Fragment, "a subpass input"),
            _ => {}
        }
        self.body.uses(variable.id);
        variable
    }

    fn declare_descriptor(&mut self, id: DescriptorId, view: Option<Scalar>) -> Variable {
        let descriptor = &self.layout.descriptors[id];
        let class = class_of(descriptor.kind);
        let element = match (&descriptor.element, descriptor.resource, view) {
            (Some(_), _, Some(scalar)) => {
                let data = self.layout.natural(self.module, TypeId::scalar(scalar));
                self.block_type(&descriptor.name, &data, true, class)
            }
            (Some(data), ..) if data.is_empty() => self.fail(report::unknown_length(self.span)),
            (Some(data), ..) => self.block_type(&descriptor.name, data, descriptor.holds_array, class),
            (None, Some(Resource::Texture(texture)), _) => {
                let image = self.image_type(&texture, view.map_or(descriptor.format, single_channel));
                if descriptor.kind == DescriptorKind::CombinedImageSampler { self.sampled_type(image) } else { image }
            }
            (None, ..) => self.writer.intern(Op::TypeSampler, NONE, Vec::new()),
        };
        let ty = self.array_of_descriptors(element, descriptor);
        let variable = Variable { id: self.writer.variable(&descriptor.name, class, ty, None), element };
        self.decorate_descriptor(variable.id, descriptor);
        if self.output.descriptors.contains(&id) {
            self.alias(id, variable.id);
        } else {
            self.output.descriptors.push(id);
        }
        self.descriptors.insert((id, view), variable);
        variable
    }

    /// Says that a new variable and the earlier ones of its descriptor are the same memory.
    fn alias(&mut self, id: DescriptorId, variable: Word) {
        let earlier: Vec<_> = self.descriptors.iter().filter(|(key, _)| key.0 == id).map(|(_, it)| it.id).collect();
        if let [first] = *earlier {
            self.writer.decorate(first, Decoration::Aliased, None);
        }
        self.writer.decorate(variable, Decoration::Aliased, None);
    }

    fn array_of_descriptors(&mut self, element: Word, descriptor: &Descriptor) -> Word {
        let length = match (descriptor.dimensions.first(), descriptor.count()) {
            (None, _) => return element,
            (_, Some(count)) => Length::Fixed(count),
            (Some(&Count::Specialized(length)), _) => Length::Specialized(length),
            _ => {
                self.writer.require(Capability::RuntimeDescriptorArray);
                Length::Unsized
            }
        };
        self.declare_array(element, length)
    }

    fn decorate_descriptor(&mut self, variable: Word, descriptor: &Descriptor) {
        use DescriptorKind::*;
        if descriptor.kind == PushConstants {
            return;
        }
        let writer = &mut self.writer;
        writer.decorate(variable, Decoration::DescriptorSet, Some(descriptor.set));
        writer.decorate(variable, Decoration::Binding, Some(descriptor.binding));
        if descriptor.kind == InputAttachment {
            writer.decorate(variable, Decoration::InputAttachmentIndex, descriptor.input_attachment_index.or(Some(0)));
        }
        if matches!(descriptor.kind, StorageBuffer | StorageImage | StorageTexelBuffer) {
            for (applies, decoration) in [
                (descriptor.access == Access::Read, Decoration::NonWritable),
                (descriptor.access == Access::Write, Decoration::NonReadable),
                (descriptor.coherent || descriptor.access == Access::RasterizerOrdered, Decoration::Coherent),
                (descriptor.volatile, Decoration::Volatile),
            ] {
                if applies {
                    writer.decorate(variable, decoration, None);
                }
            }
        }
    }
}
