//! Reflection of shader parameters: their plain data and their descriptors.

use super::json::Object;
use super::types::{access, resource};
use super::{Reflector, bindings, range, size};
use crate::ir::{Buffer, BufferKind, GlobalId, Resource, Type, TypeId};
use crate::layout::{Data, Descriptor, DescriptorId, DescriptorKind, Form, GlobalLayout, Resources};

/// What slangc counts besides bytes.
const KINDS: [&str; 4] =
    ["descriptorTableSlot", "subElementRegisterSpace", "pushConstantBuffer", "inputAttachmentIndex"];
const SLOTS: usize = 0;
const SETS: usize = 1;
const PUSHED: usize = 2;
const ATTACHMENTS: usize = 3;

/// A count, or the next free number, of each of [`KINDS`].
#[derive(Clone, Copy)]
pub(super) struct Numbering([u32; 4]);

impl Numbering {
    pub const ZERO: Numbering = Numbering([0; 4]);

    fn one(kind: usize) -> Self {
        Numbering(std::array::from_fn(|index| (index == kind) as u32))
    }

    fn plus(self, other: Numbering) -> Self {
        Numbering(std::array::from_fn(|kind| self.0[kind].saturating_add(other.0[kind])))
    }

    /// The ranges that take these counts from `start`.
    fn ranges(self, start: Numbering, space: u32) -> Vec<Object> {
        let taken = (0..KINDS.len()).filter(|&kind| self.0[kind] > 0);
        taken
            .map(|kind| range(KINDS[kind], if kind == SLOTS { space } else { 0 }, start.0[kind], self.0[kind]))
            .collect()
    }
}

/// A type with its layout.
#[derive(Clone, Copy)]
struct Laid<'l> {
    ty: TypeId,
    data: Option<&'l Data>,
    resources: &'l Resources,
}

impl<'l> Laid<'l> {
    fn new(ty: TypeId, data: Option<&'l Data>, resources: &'l Resources) -> Self {
        Laid { ty, data: data.filter(|data| !data.is_empty()), resources }
    }
}

impl<'a> Reflector<'a> {
    /// A parameter's bindings and its type. Unless `is_absolute`, its numbers are those of `next`, which it advances.
    pub(super) fn uniform(&self, id: GlobalId, next: &mut Numbering, is_absolute: bool) -> (Object, Object) {
        let global = &self.module.globals[id];
        let parameter = match self.layout.global(id) {
            GlobalLayout::Parameter(parameter) => parameter,
            &GlobalLayout::Specialization(number) => {
                const KIND: &str = "specializationConstant";
                return (
                    bindings(vec![range(KIND, 0, number, 1)]),
                    self.head(global.ty).with("sizes", vec![size(KIND, 1)]),
                );
            }
            GlobalLayout::Internal | GlobalLayout::Varying(_) => return Default::default(),
        };
        let placement = parameter.data.as_ref();
        let laid = Laid::new(global.ty, placement.map(|placement| &*placement.data), &parameter.resources);
        let (mut start, mut space) = (*next, 0);
        if is_absolute {
            if let Some(first) = self.first(laid.resources, SLOTS) {
                (start.0[SLOTS], space) = (first.binding, first.set);
            }
            start.0[SETS] = self.first(laid.resources, SETS).map_or(0, |first| first.set);
            start.0[ATTACHMENTS] =
                self.first(laid.resources, ATTACHMENTS).and_then(|first| first.input_attachment_index).unwrap_or(0);
        }
        if let Some(loose) = placement.filter(|placement| placement.member.is_none()) {
            // Push constants that are declared without a buffer are reflected with one.
            let container = Numbering::one(PUSHED);
            *next = next.plus(container);
            let ty = self.block("constantBuffer", container, Laid { data: Some(&loose.data), ..laid });
            return (bindings(container.ranges(start, 0)), ty.with("sizes", vec![size(KINDS[PUSHED], 1)]));
        }
        *next = next.plus(self.count(laid.resources));
        let offset = placement.map_or(0, |placement| placement.offset);
        (self.variable(laid, start, space, offset), self.laid_type(laid, Numbering::ZERO))
    }

    fn descriptor(&self, id: DescriptorId) -> &'a Descriptor {
        &self.layout.descriptors[id]
    }

    /// What a block takes for itself, apart from its contents.
    fn container(&self, buffer: Option<DescriptorId>, has_own_set: bool) -> Numbering {
        let own = buffer.map_or(Numbering::ZERO, |id| self.count(&Resources::Descriptor(id)));
        if has_own_set { own.plus(Numbering::one(SETS)) } else { own }
    }

    fn count(&self, resources: &Resources) -> Numbering {
        match resources {
            Resources::None => Numbering::ZERO,
            Resources::Struct(fields) => fields.iter().fold(Numbering::ZERO, |sum, field| sum.plus(self.count(field))),
            Resources::Array(element) => self.count(element),
            &Resources::Descriptor(id) => match self.descriptor(id) {
                Descriptor { kind: DescriptorKind::PushConstants, .. } => Numbering::one(PUSHED),
                inputs @ Descriptor { kind: DescriptorKind::InputAttachment, .. } => {
                    Numbering([1, 0, 0, inputs.count().unwrap_or(1)])
                }
                Descriptor { counter, .. } => Numbering([1 + counter.is_some() as u32, 0, 0, 0]),
            },
            Resources::Block { buffer, contents, has_own_set } => {
                let mut all = self.container(*buffer, false).plus(self.count(contents));
                if *has_own_set {
                    all.0[SETS] += (std::mem::take(&mut all.0[SLOTS]) > 0) as u32;
                }
                all
            }
        }
    }

    /// The first descriptor that counts among `SLOTS` or `ATTACHMENTS`, or that lies in one of the `SETS`.
    fn first(&self, resources: &Resources, kind: usize) -> Option<&'a Descriptor> {
        let own = |id| Some(self.descriptor(id)).filter(|_| self.count(&Resources::Descriptor(id)).0[kind] > 0);
        match resources {
            Resources::None => None,
            Resources::Struct(fields) => fields.iter().find_map(|field| self.first(field, kind)),
            Resources::Array(element) => self.first(element, kind),
            &Resources::Descriptor(id) => own(id),
            Resources::Block { has_own_set: true, .. } if kind == SLOTS => None,
            Resources::Block { has_own_set: true, buffer, contents } if kind == SETS => (buffer
                .map(|id| self.descriptor(id)))
            .or_else(|| self.first(contents, SLOTS))
            .or_else(|| self.first(contents, SETS)),
            Resources::Block { buffer, contents, .. } => buffer.and_then(own).or_else(|| self.first(contents, kind)),
        }
    }

    /// Where a parameter or field is.
    fn variable(&self, laid: Laid, start: Numbering, space: u32, offset: u32) -> Object {
        let mut ranges = self.count(laid.resources).ranges(start, space);
        ranges.extend(laid.data.map(|data| {
            let stride = match (&data.form, self.module.types[data.ty]) {
                (Form::Array { stride, .. }, _) => *stride,
                (Form::Vector(stored, _), Type::Vector(..)) => stored.bits() / 8,
                _ => 0,
            };
            Object::of("kind", "uniform").with("offset", offset).with("size", data.size).with("elementStride", stride)
        }));
        let mut innermost = laid.resources;
        while let Resources::Array(element) = innermost {
            innermost = element;
        }
        let format = if let &Resources::Descriptor(id) = innermost { self.descriptor(id).format } else { None };
        bindings(ranges).with_any("format", format.map(|format| format.name()))
    }

    /// The fields of a struct number their bindings from `first`.
    fn laid_type(&self, laid: Laid, first: Numbering) -> Object {
        let described = match self.module.types[laid.ty] {
            Type::Struct(_) if self.has_budget() => self.head(laid.ty).with("fields", self.fields(laid, first)),
            Type::Array(element, _) => {
                let resources = if let Resources::Array(element) = laid.resources { element } else { &Resources::None };
                let (data, stride) = match laid.data.map(|data| &data.form) {
                    Some(Form::Array { element, stride }) => (Some(&**element), Some(*stride)),
                    _ => (None, None),
                };
                let element = self.laid_type(Laid::new(element, data, resources), Numbering::ZERO);
                self.head(laid.ty).with("elementType", element).with_any("uniformStride", stride)
            }
            Type::Resource(Resource::Sampler { .. }) => Object::of("kind", "samplerState"),
            Type::Resource(Resource::Texture(texture)) => self.texture(&texture),
            Type::Resource(Resource::Buffer(buffer)) => self.buffer(buffer, laid.resources),
            _ => self.head(laid.ty),
        };
        let counts = KINDS.into_iter().zip(self.count(laid.resources).0).filter(|count| count.1 > 0);
        let mut sizes: Vec<_> = counts.map(|(kind, count)| size(kind, count)).collect();
        sizes.extend(laid.data.map(|data| size("uniform", data.size).with("alignment", data.alignment)));
        described.with("sizes", sizes)
    }

    fn fields(&self, laid: Laid, first: Numbering) -> Vec<Object> {
        let mut next = first;
        Vec::from_iter(self.module.types.fields(laid.ty).iter().enumerate().map(|(index, field)| {
            let member = laid.data.map(|data| &data.members()[index]);
            let resources =
                if let Resources::Struct(fields) = laid.resources { &fields[index] } else { &Resources::None };
            let (part, start) = (Laid::new(field.ty, member.map(|member| &*member.data), resources), next);
            next = next.plus(self.count(resources));
            Object::of("name", &*field.name).with("type", self.laid_type(part, Numbering::ZERO)).and(self.variable(
                part,
                start,
                0,
                member.map_or(0, |member| member.offset),
            ))
        }))
    }

    fn buffer(&self, buffer: Buffer, resources: &Resources) -> Object {
        let data_of = |id: Option<DescriptorId>| self.descriptor(id?).element.as_deref();
        let id = match *resources {
            Resources::Block { buffer: id, ref contents, has_own_set } => {
                let kind = if buffer.kind == BufferKind::Constant { "constantBuffer" } else { "parameterBlock" };
                return self.block(
                    kind,
                    self.container(id, has_own_set && (id.is_some() || self.count(contents).0[SLOTS] > 0)),
                    Laid::new(buffer.element, data_of(id), contents),
                );
            }
            Resources::Descriptor(id) => Some(id),
            _ => None,
        };
        let element = || self.laid_type(Laid::new(buffer.element, data_of(id), &Resources::None), Numbering::ZERO);
        let structured = |access| resource("structuredBuffer").with_any("access", access).with("resultType", element());
        match buffer.kind {
            BufferKind::ByteAddress => resource("byteAddressBuffer").with_any("access", access(buffer.access)),
            BufferKind::Structured => structured(access(buffer.access)),
            BufferKind::Append => structured(Some("append")),
            BufferKind::Consume => structured(Some("consume")),
            _ => Object::of("kind", "shaderStorageBuffer").with("elementType", element()),
        }
    }

    fn block(&self, kind: &str, container: Numbering, element: Laid) -> Object {
        Object::of("kind", kind)
            .with("elementType", self.laid_type(element, Numbering([container.0[SLOTS], container.0[SETS], 0, 0])))
            .with("containerVarLayout", bindings(container.ranges(Numbering::ZERO, 0)))
            .with(
                "elementVarLayout",
                Object::of("type", self.laid_type(element, Numbering::ZERO))
                    .and(self.variable(element, container, 0, 0)),
            )
    }
}
