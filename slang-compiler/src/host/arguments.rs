//! Takes an entry point's arguments apart: which descriptor or which bytes each part goes to.

use super::placed::Site;
use super::types::Position;
use super::{Assignment, Binding, BindingKind, Check, Describer, ItemKind, Result, Shader, Target, Type, names};
use crate::base::{Map, Span};
use crate::check::{Head, Ty};
use crate::diagnostic::host as errors;
use crate::ir::{self, BufferKind, GlobalId, Resource};
use crate::layout::{Data, DescriptorId, DescriptorKind, Form, GlobalLayout, Resources};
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
    checks: Vec<Check>,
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
            let result = match self.layout.global(*global) {
                GlobalLayout::Parameter(parameter) => {
                    let data = parameter
                        .data
                        .as_ref()
                        .map(|it| (Element { descriptor: it.block, index: 0 }, it.offset, &*it.data));
                    self.pass(
                        &mut walk,
                        name.clone(),
                        Part { ty: *ty, data, resources: &parameter.resources, index: 0 },
                    )
                }
                GlobalLayout::Specialization(id) => {
                    Ok(walk.assignments.push((name.clone(), None, Target::Constant { id: *id })))
                }
                GlobalLayout::Internal | GlobalLayout::Varying(_) => Ok(()),
            };
            self.blame(&self.module.globals[*global].name, result)?;
        }
        let mut descriptors = output.descriptors.clone();
        descriptors.extend(walk.assignments.iter().filter_map(|(_, element, _)| element.map(|it| it.descriptor)));
        let first_slots = self.bind(shader, entry, descriptors, output)?;
        for (path, element, target) in walk.assignments {
            let slot = element.and_then(|it| Some(first_slots.get(&it.descriptor)? + it.index as usize));
            let target = match target {
                Target::Value { offset, layout, .. } => Target::Value { slot, offset, layout },
                Target::Resource { part, .. } => Target::Resource { slot: slot.unwrap_or(0), part },
                Target::Constant { .. } => target,
            };
            shader.assignments.push(Assignment { path, target });
        }
        shader.checks = walk.checks;
        Ok(())
    }

    /// Lists the bindings, and gives each one's first slot.
    fn bind(
        &mut self,
        shader: &mut Shader,
        entry: usize,
        mut descriptors: Vec<DescriptorId>,
        output: &spirv::Output,
    ) -> Result<Map<DescriptorId, usize>> {
        let all = &self.layout.descriptors;
        descriptors.sort_by_key(|&id| (all[id].set, all[id].binding, id));
        descriptors.dedup();
        let (mut first_slots, mut slots) = (Map::default(), 0);
        for id in descriptors {
            let descriptor = &all[id];
            let size = descriptor.element.as_ref().map_or(0, |data| data.size);
            let (kind, size) = match descriptor.kind {
                DescriptorKind::PushConstants => {
                    shader.push_constant_size = size.next_multiple_of(4);
                    continue;
                }
                DescriptorKind::UniformBuffer => (BindingKind::Declared(descriptor.kind), size.next_multiple_of(16)),
                _ if self.layout.entry_points[entry].uniforms == Some(id) => {
                    (BindingKind::SpilledArguments, size.next_multiple_of(4))
                }
                _ if self.layout.hosted.and_then(|it| it.print_buffer) == Some(id) => (BindingKind::PrintBuffer, 0),
                kind => (BindingKind::Declared(kind), 0),
            };
            let (name, set, binding) = (descriptor.name.clone(), descriptor.set, descriptor.binding);
            if let Some(first) = shader.bindings.last().filter(|last| (last.set, last.binding) == (set, binding)) {
                return Err(self.report(errors::shared_binding(descriptor.span, &first.name, &name, &set, &binding)));
            }
            let (count, format) =
                (descriptor.count().unwrap_or(0), descriptor.format.map(|it| names::camel(it.name())));
            let is_written = output.written.contains(&id);
            shader.bindings.push(Binding { name, set, binding, count, kind, is_written, size, format });
            first_slots.insert(id, slots);
            slots += count.max(1) as usize;
        }
        Ok(first_slots)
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
                let layout = self.layout;
                let block = |descriptor: DescriptorId| {
                    Some((
                        Element { descriptor, index: part.index },
                        0,
                        &**layout.descriptors[descriptor].element.as_ref()?,
                    ))
                };
                self.pass(
                    walk,
                    path,
                    Part { ty: arguments[0], data: buffer.and_then(block), resources: contents, ..part },
                )
            }
        }
    }

    fn pass_value(&mut self, walk: &mut Walk, path: String, part: Part<'p>) -> Result<()> {
        let Some((block, offset, data)) = part.data.filter(|(.., data)| !data.is_empty()) else { return Ok(()) };
        let layout = self.place(part.ty, Site::Data(data));
        self.add_check(walk, &path, part, layout, None)?;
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
            self.pass_external(walk, path, resources);
            return Ok(());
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

    /// An array without a fixed length is one argument, for all the descriptors in it.
    fn pass_external(&self, walk: &mut Walk, path: &str, resources: &Resources) {
        let (descriptor, inner) = match resources {
            Resources::None => (None, &[][..]),
            Resources::Struct(members) => (None, &members[..]),
            Resources::Array(element) => (None, std::slice::from_ref(&**element)),
            Resources::Descriptor(descriptor) => (Some(*descriptor), &[][..]),
            Resources::Block { buffer, contents, .. } => (*buffer, std::slice::from_ref(&**contents)),
        };
        if let Some(descriptor) = descriptor {
            walk.assignments.push((
                path.to_owned(),
                Some(Element { descriptor, index: 0 }),
                Target::Resource { slot: 0, part: 0 },
            ));
        }
        inner.iter().for_each(|resources| self.pass_external(walk, path, resources));
    }

    fn pass_resource(&mut self, walk: &mut Walk, path: String, part: Part<'p>, id: DescriptorId) -> Result<()> {
        let descriptor = &self.layout.descriptors[id];
        let mut assign = |path: &str, descriptor, half| {
            let element = Element { descriptor, index: part.index };
            walk.assignments.push((path.to_owned(), Some(element), Target::Resource { slot: 0, part: half }));
        };
        let is_combined = matches!(descriptor.resource, Some(Resource::Texture(ir::Texture { combined: true, .. })));
        let path = match descriptor.counter {
            None if !is_combined => path,
            counter => {
                assign(&format!("{path}.1"), counter.unwrap_or(id), usize::from(is_combined));
                path + ".0"
            }
        };
        assign(&path, id, 0);
        if let (Some(Resource::Buffer(buffer)), Some(data)) = (descriptor.resource, &descriptor.element)
            && buffer.kind != BufferKind::ByteAddress
        {
            let ty = self.program.types.arguments(part.ty)[0];
            let layout = self.place(ty, Site::Data(data));
            self.add_check(walk, &path, Part { ty, ..part }, layout, Some(data.stride()))?;
        }
        Ok(())
    }

    fn add_check(
        &mut self,
        walk: &mut Walk,
        path: &str,
        part: Part<'p>,
        layout: usize,
        stride: Option<u32>,
    ) -> Result<()> {
        let mapped = self.map(part.ty, Position::Field)?;
        self.check_encodable(part.ty, &mapped)?;
        let is_checked = |check: &Check| (check.layout, check.stride) == (layout, stride) && part.index > 0;
        if (stride.is_none() && matches!(mapped, Type::Scalar(_))) || walk.checks.iter().any(is_checked) {
            return Ok(());
        }
        let (span, message) = match self.import_in(&mapped, &mut Vec::new()) {
            Some((span, name)) => {
                (span, format!("the `{name}` that this names differs from this block's in its fields or its layout"))
            }
            None => {
                let ty = self.program.show(part.ty);
                (
                    self.span,
                    format!(
                        "Rust cannot give `{ty}` the layout that it has here: put `row_major` on the matrices themselves"
                    ),
                )
            }
        };
        walk.checks.push(Check { path: path.to_owned(), layout, stride, span, message });
        Ok(())
    }

    /// The first `use` that a type depends on, which is the likely cause of a mismatch.
    fn import_in(&self, ty: &Type, seen: &mut Vec<usize>) -> Option<(Span, String)> {
        let named = std::cell::RefCell::new(Vec::new());
        ty.any(&|part| {
            named.borrow_mut().extend(if let Type::Item(item, _) = part { Some(*item) } else { None });
            false
        });
        named.into_inner().into_iter().find_map(|item| {
            if seen.contains(&item) {
                return None;
            }
            seen.push(item);
            match &self.bindings.items[item].kind {
                ItemKind::Imported { path, .. } => path.last().map(|(name, span)| (*span, name.clone())),
                ItemKind::Struct(fields) => fields.iter().find_map(|field| self.import_in(&field.ty, seen)),
                ItemKind::Variant { cases, .. } => cases.iter().find_map(|case| self.import_in(&case.ty, seen)),
                ItemKind::Entry(_) | ItemKind::Enum { .. } => None,
            }
        })
    }
}
