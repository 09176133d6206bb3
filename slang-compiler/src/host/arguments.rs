//! Takes an entry point's arguments apart: which descriptor or which bytes each part goes to.

use super::checks::Checks;
use super::placed::Site;
use super::{Assignment, Claim, Describer, Result, Shader, Target, names};
use crate::check::{Head, Ty};
use crate::diagnostic::host as errors;
use crate::ir::{self, BufferKind, GlobalId, Resource};
use crate::layout::{Data, DescriptorId, Form, GlobalLayout, Resources};
use crate::spirv;

/// The most assignments for one entry point, each of which is a statement of generated code.
const MOST_PARTS: usize = 4096;

/// One element of a binding, which may be an array of descriptors.
#[derive(Clone, Copy)]
struct Element {
    descriptor: DescriptorId,
    index: u32,
}

/// A part of an argument.
#[derive(Clone, Copy)]
struct Part<'p> {
    ty: Ty,
    /// The block, the offset and the layout of its plain data.
    data: Option<(Element, u32, &'p Data)>,
    resources: &'p Resources,
    /// Its place in the arrays round it, counted flat.
    index: u32,
}

/// Targets wait here, with their descriptors, until all bindings are known and slots can be numbered.
#[derive(Default)]
struct Walk {
    assignments: Vec<(String, Option<Element>, Target)>,
    checks: Checks,
}

impl Walk {
    fn resource(&mut self, path: &str, descriptor: DescriptorId, index: u32, part: usize) {
        self.assignments.push((
            path.to_owned(),
            Some(Element { descriptor, index }),
            Target::Resource { slot: 0, part },
        ));
    }

    /// An array without a fixed length is one argument, for all the descriptors in it.
    fn external(&mut self, path: &str, resources: &Resources) {
        match resources {
            Resources::None => {}
            Resources::Struct(members) => members.iter().for_each(|member| self.external(path, member)),
            Resources::Array(element) => self.external(path, element),
            Resources::Descriptor(descriptor) => self.resource(path, *descriptor, 0, 0),
            Resources::Block { buffer, contents, .. } => {
                buffer.iter().for_each(|buffer| self.resource(path, *buffer, 0, 0));
                self.external(path, contents);
            }
        }
    }
}

impl<'p> Describer<'p, '_> {
    /// Fills in a shader's bindings, assignments and checks, given each field's Rust name, concrete type and global.
    pub(super) fn pass_arguments(
        &mut self,
        shader: &mut Shader,
        entry: usize,
        fields: &[(String, Ty, GlobalId)],
        output: &spirv::Output,
    ) -> Result<()> {
        let mut walk = Walk::default();
        for (name, ty, global) in fields {
            self.span = self.module.globals[*global].span;
            let result = self.pass_argument(&mut walk, name.clone(), *ty, *global);
            self.blame(&self.module.globals[*global].name, result)?;
        }
        let mut descriptors = output.descriptors.clone();
        descriptors.extend(walk.assignments.iter().filter_map(|(_, element, _)| element.map(|it| it.descriptor)));
        let slots = self.bind(shader, entry, descriptors, output)?;
        for (path, element, target) in walk.assignments {
            let first = element.and_then(|it| slots.get(&it.descriptor));
            let slot = first.zip(element).map(|(first, element)| first.slot + element.index as usize);
            let target = match target {
                Target::Value { offset, layout, .. } => Target::Value { slot, offset, layout },
                Target::Resource { part, .. } => {
                    Target::Resource { slot: slot.unwrap_or(0), part: first.map_or(part, |first| first.part.max(part)) }
                }
                Target::Constant { .. } => target,
            };
            shader.assignments.push(Assignment { path, target });
        }
        shader.checks = walk.checks.list;
        Ok(())
    }

    fn pass_argument(&mut self, walk: &mut Walk, path: String, ty: Ty, global: GlobalId) -> Result<()> {
        self.start_checks(&mut walk.checks, ty)?;
        match self.layout.global(global) {
            GlobalLayout::Parameter(parameter) => {
                let placed = parameter.data.as_ref();
                let data = placed.map(|it| (Element { descriptor: it.block, index: 0 }, it.offset, &*it.data));
                return self.pass(walk, path, Part { ty, data, resources: &parameter.resources, index: 0 });
            }
            GlobalLayout::Specialization(id) => {
                let data = self.layout.natural(self.module, self.module.globals[global].ty);
                let layout = self.place(ty, Site::Data(&data));
                self.check(&mut walk.checks, &path, ty, Claim::Parts { layout })?;
                walk.assignments.push((path, None, Target::Constant { id: *id }));
            }
            GlobalLayout::Internal | GlobalLayout::Varying(_) => {}
        }
        Ok(())
    }

    fn pass(&mut self, walk: &mut Walk, path: String, part: Part<'p>) -> Result<()> {
        if walk.assignments.len() > MOST_PARTS {
            let name = path.split(['.', '[']).next().unwrap_or_default();
            return Err(self.report(errors::too_many_parts(self.span, &name, &MOST_PARTS)));
        }
        let (head, arguments) = self.program.types.view(part.ty);
        match part.resources {
            // Tuples go element by element, so that a pack may be longer than any that Rust has traits for.
            Resources::None if !matches!(head, Head::Tuple | Head::Pack) => self.pass_value(walk, path, part),
            Resources::None | Resources::Struct(_) => self.pass_members(walk, &path, part),
            Resources::Array(resources) => self.pass_elements(walk, &path, part, resources),
            Resources::Descriptor(descriptor) => self.pass_resource(walk, path, part, *descriptor),
            Resources::Block { buffer, contents, .. } => {
                let block = buffer.map(|descriptor| Element { descriptor, index: part.index });
                let held = buffer.and_then(|descriptor| self.layout.descriptors[descriptor].element.as_deref());
                let data = block.zip(held).map(|(block, data)| (block, 0, data));
                self.pass(walk, path, Part { ty: arguments[0], data, resources: contents, ..part })
            }
        }
    }

    fn pass_value(&mut self, walk: &mut Walk, path: String, part: Part<'p>) -> Result<()> {
        let Some((block, offset, data)) = part.data.filter(|(.., data)| !data.is_empty()) else { return Ok(()) };
        let layout = self.place(part.ty, Site::Data(data));
        self.check(&mut walk.checks, &path, part.ty, Claim::Parts { layout })?;
        walk.assignments.push((path, Some(block), Target::Value { slot: None, offset, layout }));
        Ok(())
    }

    fn pass_members(&mut self, walk: &mut Walk, path: &str, part: Part<'p>) -> Result<()> {
        for (place, (name, ty)) in self.members(part.ty).into_iter().enumerate() {
            let data = part.data.and_then(|(block, offset, data)| {
                data.members().get(place).map(|member| (block, offset + member.offset, &*member.data))
            });
            let resources =
                if let Resources::Struct(members) = part.resources { &members[place] } else { part.resources };
            let name = name.map_or(place.to_string(), |name| names::snake(&name));
            self.pass(walk, format!("{path}.{name}"), Part { ty, data, resources, ..part })?;
        }
        Ok(())
    }

    fn pass_elements(&mut self, walk: &mut Walk, path: &str, part: Part<'p>, resources: &'p Resources) -> Result<()> {
        let arguments = self.program.types.arguments(part.ty);
        let Some(length) = self.program.types.as_integer(arguments[1]) else {
            walk.external(path, resources);
            return self.check_resource(&mut walk.checks, path, part.ty);
        };
        for place in 0..length as u32 {
            let data = part.data.and_then(|(block, offset, data)| match &data.form {
                Form::Array { element, stride } => Some((block, offset + place * stride, &**element)),
                _ => None,
            });
            let index = part.index.saturating_mul(length as u32).saturating_add(place);
            self.pass(walk, format!("{path}[{place}]"), Part { ty: arguments[0], data, resources, index })?;
        }
        Ok(())
    }

    fn pass_resource(&mut self, walk: &mut Walk, mut path: String, part: Part<'p>, id: DescriptorId) -> Result<()> {
        self.check_resource(&mut walk.checks, &path, part.ty)?;
        let descriptor = &self.layout.descriptors[id];
        let is_combined = matches!(descriptor.resource, Some(Resource::Texture(ir::Texture { combined: true, .. })));
        if is_combined || descriptor.counter.is_some() {
            walk.resource(&format!("{path}.1"), descriptor.counter.unwrap_or(id), part.index, usize::from(is_combined));
            path.push_str(".0");
        }
        walk.resource(&path, id, part.index, 0);
        if let (Some(Resource::Buffer(buffer)), Some(data)) = (descriptor.resource, &descriptor.element)
            && buffer.kind != BufferKind::ByteAddress
            && part.index == 0
        {
            let ty = self.program.types.arguments(part.ty)[0];
            let layout = self.place(ty, Site::Data(data));
            self.check(&mut walk.checks, &path, ty, Claim::Elements { layout, stride: data.stride() })?;
        }
        Ok(())
    }
}
