//! Finds the descriptors in a shader parameter's type, and sorts them into sets.

use super::descriptor::implied_format;
use super::{
    Count, Data, Descriptor, DescriptorId, DescriptorKind, GlobalLayout, Layout, Options, Packing, Parameter,
    Placement, Resources, Rules, validate,
};
use crate::base::{Map, Span};
use crate::diagnostic::{Diagnostic, layout as report};
use crate::ir::{
    Access, Attributes, Buffer, BufferKind, DataLayout, GlobalId, Length, MatrixLayout, Module, Resource, Texture,
    Type, TypeId,
};
use std::mem;
use std::rc::Rc;

/// The most bindings that one parameter may need.
const MAX_BINDINGS: u32 = 1 << 16;

/// The descriptors of one parameter, in the order in which they are numbered.
pub(super) struct Whole {
    pub global: GlobalId,
    /// Those that share the set of the parameter's scope.
    pub slots: Vec<DescriptorId>,
    /// Those of each parameter block.
    pub sets: Vec<Vec<DescriptorId>>,
}

/// The parameter or field being walked.
#[derive(Clone, Copy)]
struct Site<'a> {
    name: &'a str,
    span: Span,
    attributes: &'a Attributes,
    major: MatrixLayout,
}

pub(super) struct Walker<'a> {
    module: &'a Module,
    options: &'a Options,
    layout: &'a mut Layout,
    diagnostics: &'a mut Vec<Diagnostic>,
    counts: Map<TypeId, u32>,
    dimensions: Vec<Count>,
    slots: Vec<DescriptorId>,
    sets: Vec<Vec<DescriptorId>>,
}

impl<'a> Walker<'a> {
    pub fn new(
        module: &'a Module,
        options: &'a Options,
        layout: &'a mut Layout,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let (dimensions, slots, sets) = Default::default();
        Walker { module, options, layout, diagnostics, counts: Map::default(), dimensions, slots, sets }
    }

    /// Records the parameter in the layout, but for its place in a block of gathered uniforms.
    pub fn parameter(&mut self, id: GlobalId) -> Whole {
        let global = &self.module.globals[id];
        let major = global.attributes.matrix_layout.unwrap_or(self.layout.major);
        let site = Site { name: &global.name, span: global.span, attributes: &global.attributes, major };
        let mut parameter = Parameter { data: None, resources: Resources::None };
        if self.count(global.ty) > MAX_BINDINGS {
            self.diagnostics.push(report::too_many_bindings(site.span, &site.name, &MAX_BINDINGS));
        } else {
            parameter.resources = self.walk(global.ty, site);
        }
        if site.attributes.push_constant {
            parameter.data = self.loose_push_constants(global.ty, site);
        }
        self.layout.globals[id.0 as usize] = GlobalLayout::Parameter(parameter);
        self.sets.retain(|set| !set.is_empty());
        Whole { global: id, slots: mem::take(&mut self.slots), sets: mem::take(&mut self.sets) }
    }

    fn loose_push_constants(&mut self, ty: TypeId, site: Site) -> Option<Placement> {
        let kind = DescriptorKind::PushConstants;
        let data = self.contents(ty, kind, DataLayout::Default, site, false);
        if data.is_empty() {
            return None;
        }
        let block = self.add(Descriptor { element: Some(data.clone()), ..self.describe(site, kind) });
        Some(Placement { block, member: None, offset: 0, data })
    }

    /// An upper bound on the descriptors in `ty`, found without visiting each.
    fn count(&mut self, ty: TypeId) -> u32 {
        match self.module.types[ty] {
            Type::Array(element, _) => self.count(element),
            Type::Resource(Resource::Buffer(buffer)) if is_block(buffer.kind) => {
                self.count(buffer.element).saturating_add(1)
            }
            Type::Resource(_) => 1,
            Type::Struct(id) => {
                // A struct that is met again while it is counted holds itself, through a block, without end.
                if let Some(&count) = self.counts.get(&ty) {
                    return count;
                }
                self.counts.insert(ty, u32::MAX);
                let fields = &self.module.types[id].fields;
                let count = fields.iter().fold(0u32, |sum, field| sum.saturating_add(self.count(field.ty)));
                self.counts.insert(ty, count);
                count
            }
            _ => 0,
        }
    }

    fn walk(&mut self, ty: TypeId, site: Site) -> Resources {
        if self.count(ty) == 0 {
            return Resources::None;
        }
        let module = self.module;
        match module.types[ty] {
            Type::Array(element, length) => self.array(element, length, site),
            Type::Resource(Resource::Buffer(buffer)) if is_block(buffer.kind) => self.block(buffer, site),
            Type::Resource(Resource::Buffer(buffer)) => self.storage_buffer(buffer, site),
            Type::Resource(Resource::Texture(texture)) => self.texture(texture, site),
            Type::Resource(sampler @ Resource::Sampler { .. }) => {
                let descriptor = Descriptor { resource: Some(sampler), ..self.describe(site, DescriptorKind::Sampler) };
                Resources::Descriptor(self.add(descriptor))
            }
            _ => Resources::Struct(Vec::from_iter(module.types.fields(ty).iter().map(|field| {
                let name = &format!("{}.{}", site.name, field.name);
                let span = if field.span == Span::NONE { site.span } else { field.span };
                let major = field.attributes.matrix_layout.unwrap_or(site.major);
                self.walk(field.ty, Site { name, span, attributes: &field.attributes, major })
            }))),
        }
    }

    fn array(&mut self, element: TypeId, length: Length, site: Site) -> Resources {
        let count = match length {
            Length::Fixed(0) => return Resources::None,
            Length::Fixed(length) => Count::Fixed(length),
            Length::Unsized => Count::Unbounded,
            Length::Specialized(length) => Count::Specialized(length),
        };
        if let Some(outer) = self.dimensions.first()
            && (matches!(outer, Count::Specialized(_)) || !matches!(count, Count::Fixed(_)))
        {
            self.diagnostics.push(report::nested_open_array(site.span, &site.name));
        }
        self.dimensions.push(count);
        let resources = self.walk(element, site);
        self.dimensions.pop();
        Resources::Array(Box::new(resources))
    }

    fn block(&mut self, buffer: Buffer, site: Site) -> Resources {
        let is_pushed = site.attributes.push_constant;
        let has_own_set = buffer.kind == BufferKind::ParameterBlock && !is_pushed;
        if !self.dimensions.is_empty() && (has_own_set || is_pushed) {
            let what = if is_pushed { "push constants" } else { "parameter blocks" };
            self.diagnostics.push(report::array_of_blocks(site.span, &site.name, &what));
        }
        // A block's set comes before the sets of the blocks in it.
        let outer = has_own_set.then(|| {
            self.sets.push(Vec::new());
            (self.sets.len() - 1, mem::take(&mut self.slots))
        });
        let kind = if is_pushed { DescriptorKind::PushConstants } else { DescriptorKind::UniformBuffer };
        let data = self.contents(buffer.element, kind, buffer.layout, site, false);
        let resource = Some(Resource::Buffer(buffer));
        let descriptor = (!data.is_empty())
            .then(|| self.add(Descriptor { resource, element: Some(data), ..self.describe(site, kind) }));
        let contents = Box::new(self.walk(buffer.element, Site { attributes: &Attributes::default(), ..site }));
        if let Some((index, slots)) = outer {
            self.sets[index] = mem::replace(&mut self.slots, slots);
        }
        Resources::Block { buffer: descriptor, contents, has_own_set }
    }

    fn storage_buffer(&mut self, buffer: Buffer, site: Site) -> Resources {
        let (kind, holds_array) = (DescriptorKind::StorageBuffer, buffer.kind.holds_array());
        if self.count(buffer.element) > 0 {
            self.diagnostics.push(report::resource_in_buffer(site.span, &site.name));
        }
        let element = Some(self.contents(buffer.element, kind, buffer.layout, site, !holds_array));
        // Nothing depends on a buffer's being unread, so `writeonly` is not passed on.
        let access = if site.attributes.access == Some(Access::Read) { Access::Read } else { buffer.access };
        let resource = Some(Resource::Buffer(buffer));
        let id = self.add(Descriptor { resource, access, element, holds_array, ..self.describe(site, kind) });
        if matches!(buffer.kind, BufferKind::Append | BufferKind::Consume) {
            let counter = Descriptor {
                access: Access::ReadWrite,
                element: Some(self.layout.natural(self.module, TypeId::INT)),
                ..self.describe(Site { name: &format!("{}.counter", site.name), ..site }, kind)
            };
            self.layout.descriptors[id].counter = Some(self.add(counter));
        }
        Resources::Descriptor(id)
    }

    fn texture(&mut self, texture: Texture, site: Site) -> Resources {
        let kind = DescriptorKind::of_texture(&texture);
        let format = matches!(kind, DescriptorKind::StorageImage | DescriptorKind::StorageTexelBuffer)
            .then(|| site.attributes.format.or(texture.format).or_else(|| implied_format(&texture)))
            .flatten()
            .filter(|format| format.number() != 0);
        let access = site.attributes.access.filter(|_| texture.access == Access::ReadWrite).unwrap_or(texture.access);
        let resource = Some(Resource::Texture(texture));
        Resources::Descriptor(self.add(Descriptor { resource, access, format, ..self.describe(site, kind) }))
    }

    /// The checked layout of what a buffer holds.
    fn contents(&mut self, ty: TypeId, kind: DescriptorKind, asked: DataLayout, site: Site, open: bool) -> Rc<Data> {
        let packing = match asked {
            DataLayout::Default => self.options.packing(kind),
            DataLayout::Std140 => Packing::Std140,
            DataLayout::Std430 => Packing::Std430,
            DataLayout::Scalar => Packing::Scalar,
            DataLayout::C => Packing::C,
        };
        let data = self.layout.data.of(self.module, ty, Rules { packing, major: site.major });
        self.diagnostics.extend(validate::block(&data, site.span, open));
        data
    }

    fn describe(&self, site: Site, kind: DescriptorKind) -> Descriptor {
        Descriptor {
            dimensions: self.dimensions.clone(),
            input_attachment_index: site.attributes.input_attachment_index,
            coherent: site.attributes.coherent,
            volatile: site.attributes.volatile,
            ..Descriptor::new(site.name.to_owned(), site.span, kind)
        }
    }

    fn add(&mut self, descriptor: Descriptor) -> DescriptorId {
        let id = DescriptorId(self.layout.descriptors.len() as u32);
        if descriptor.kind != DescriptorKind::PushConstants {
            self.slots.push(id);
        }
        self.layout.descriptors.push(descriptor);
        id
    }
}

/// Whether such a buffer may hold resources beside its plain data.
fn is_block(kind: BufferKind) -> bool {
    matches!(kind, BufferKind::Constant | BufferKind::ParameterBlock)
}
