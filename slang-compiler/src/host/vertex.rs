//! The input of a vertex entry point, as one Rust struct and the attributes of a buffer of it.
//!
//! A vertex is packed as under the scalar layout. A lone struct of attributes is the vertex itself; otherwise a
//! struct is made of the inputs that are not system values.

use super::items::Member;
use super::placed::Site;
use super::types::Position;
use super::{Describer, Fault, ItemKind, Placed, Result, Type, Vertex, VertexAttribute};
use crate::base::Scalar;
use crate::check::{Direction, Head, Ty};
use crate::ir::{self, MatrixLayout, TypeId};
use crate::layout::{Data, Form, GlobalLayout, Packing, Rules, Slot, Varying};
use std::rc::Rc;

/// A parameter, or a field of one, all of which comes from the vertex buffer.
struct Input<'p, 'a> {
    member: Member<'a>,
    data: Rc<Data>,
    varying: &'p Varying,
}

impl<'p, 'a> Describer<'p, 'a> {
    pub(super) fn vertex(&mut self, index: usize) -> Result<Vertex> {
        let entry = self.program.entry_points[index];
        let mut inputs = Vec::new();
        for (place, parameter) in self.program.signature(entry.instance.decl).parameters.iter().enumerate() {
            let global = self.parameter_global(index, place);
            if let GlobalLayout::Varying(varying) = self.layout.global(global)
                && parameter.direction != Direction::Out
            {
                let ty = self.program.instantiate(parameter.ty, entry.instance.arguments);
                let (member, global) =
                    (Member { name: parameter.name.as_str(), decl: parameter.decl, ty }, &self.module.globals[global]);
                self.find_inputs(member, (global.ty, &global.attributes), varying, &mut inputs);
            }
        }
        self.span = entry.span;
        let (mut attributes, mut fields, mut end, mut alignment) = (Vec::new(), Vec::new(), 0u32, 4);
        for input in &inputs {
            let offset = end.next_multiple_of(input.data.alignment);
            self.add_attributes(input.member.ty, &input.data, input.varying, offset, &mut attributes)?;
            fields.push((input.member.name.to_owned(), offset, self.place(input.member.ty, Site::Data(&input.data))));
            (end, alignment) = (offset + input.data.size, alignment.max(input.data.alignment));
        }
        let (ty, layout) = match &inputs[..] {
            [] => (Type::Tuple(Vec::new()), self.intern(Placed::Record(fields))),
            [only]
                if matches!(
                    (self.program.types.head(only.member.ty), &only.data.form),
                    (Head::Nominal(_), Form::Struct(_))
                ) =>
            {
                (self.map(only.member.ty, Position::Alone)?, fields[0].2)
            }
            _ => (self.vertex_struct(index, &inputs)?, self.intern(Placed::Record(fields))),
        };
        Ok(Vertex { ty, layout, stride: end.next_multiple_of(alignment), attributes })
    }

    fn find_inputs(
        &mut self,
        member: Member<'a>,
        (lowered, attributes): (TypeId, &ir::Attributes),
        varying: &'p Varying,
        inputs: &mut Vec<Input<'p, 'a>>,
    ) {
        let leaves = varying.leaves();
        if !leaves.is_empty() && leaves.iter().all(|leaf| matches!(leaf.slot, Slot::Location { .. })) {
            let rules =
                Rules { packing: Packing::Scalar, major: attributes.matrix_layout.unwrap_or(self.layout.major) };
            inputs.push(Input { member, data: self.layout.data.of(self.module, lowered, rules), varying });
        } else if let Varying::Composite(parts) = varying {
            let fields = self.program.fields(member.ty).iter().zip(self.module.types.fields(lowered));
            for ((field, lowered), part) in fields.zip(parts) {
                let member = Member { name: field.name.as_str(), decl: field.decl, ty: field.ty };
                self.find_inputs(member, (lowered.ty, &lowered.attributes), part, inputs);
            }
        }
    }

    fn vertex_struct(&mut self, index: usize, inputs: &[Input<'p, 'a>]) -> Result<Type> {
        let entry = self.program.entry_points[index];
        let name = self.instance_name(self.item_name(entry.instance.decl), &self.written_arguments(entry));
        let item = self.add_item(format!("{name}Input"), None, Vec::new());
        self.bindings.items[item].doc = format!(" One vertex for `{}`.", self.item_name(entry.instance.decl));
        let fields = inputs.iter().map(|input| self.field(input.member)).collect::<Result<_>>()?;
        self.fill(item, ItemKind::Struct(fields))?;
        Ok(Type::Item(item, Vec::new()))
    }

    fn add_attributes(
        &self,
        whole: Ty,
        data: &Data,
        varying: &Varying,
        offset: u32,
        attributes: &mut Vec<VertexAttribute>,
    ) -> Result<()> {
        let leaf = match varying {
            Varying::Leaf(leaf) => leaf,
            Varying::Composite(parts) => {
                for (place, part) in parts.iter().enumerate() {
                    let (data, start) = match &data.form {
                        Form::Array { element, stride } => (element, place as u32 * stride),
                        _ => (&data.members()[place].data, data.members()[place].offset),
                    };
                    self.add_attributes(whole, data, part, offset + start, attributes)?;
                }
                return Ok(());
            }
        };
        let Slot::Location { first, count, .. } = leaf.slot else { return Ok(()) };
        let unsupported = Fault::Unsupported(whole, "has a part that no vertex format holds");
        let (scalar, components, lines, stride) = self.lines(data, leaf.major).ok_or(unsupported)?;
        // The shader reads a `bool` as an `int`, and Vulkan wants the format's sign to match.
        let is_bool = self.module.types.scalar_of(data.innermost().ty) == Some(Scalar::Bool);
        let scalar = if is_bool { Scalar::I32 } else { scalar };
        for line in 0..lines {
            let (location, offset) = (first + line * (count / lines), offset + line * stride);
            attributes.push(VertexAttribute {
                name: leaf.name.clone(),
                location,
                offset,
                format: format(scalar, components),
            });
        }
        Ok(())
    }

    /// A leaf as vectors: their scalar and length, how many there are, and how far apart.
    fn lines(&self, data: &Data, major: MatrixLayout) -> Option<(Scalar, u8, u32, u32)> {
        Some(match (&data.form, self.module.types[data.ty]) {
            (Form::Vector(scalar, length), _) => (*scalar, *length, 1, 0),
            (Form::Pointer, _) => (Scalar::U64, 1, 1, 0),
            (Form::Array { element, stride }, _) => {
                let (scalar, length, ..) = self.lines(element, major)?;
                (scalar, length, self.module.types.member_count(data.ty)?, *stride)
            }
            (&Form::Matrix { stored, major: stored_major, stride }, ir::Type::Matrix { rows, columns, .. })
                if stored_major == major =>
            {
                let (lines, length) = if major == MatrixLayout::RowMajor { (rows, columns) } else { (columns, rows) };
                (stored, length, lines.into(), stride)
            }
            _ => return None,
        })
    }
}

/// The `VkFormat` of a vector.
fn format(scalar: Scalar, components: u8) -> i32 {
    let unsigned = match scalar.bits() {
        8 => [13, 20, 27, 41],
        16 => [74, 81, 88, 95],
        32 => [98, 101, 104, 107],
        _ => [110, 113, 116, 119],
    };
    // Each unsigned format is followed by the signed one, and then by the floating one.
    unsigned[usize::from(components) - 1] + if scalar.is_float() { 2 } else { scalar.is_signed_integer().into() }
}
