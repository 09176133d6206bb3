//! The types of data in buffers, with their offsets and strides, and conversion to and from values.

use super::types::ADDRESS;
use super::{Emitter, NONE, capability};
use crate::base::Scalar;
use crate::diagnostic::spirv as report;
use crate::ir::{Length, MatrixLayout, Type, TypeId};
use crate::layout::{Data, Form};
use rspirv::spirv::{Decoration, Op, StorageClass, Word};

/// When hosted, a value of up to this many bytes is converted member by member, since naga, which reads modules for
/// wgpu, has no `OpCopyLogical`.
const MOST_TAKEN_APART: u32 = 256;

#[derive(Clone, Copy, Default)]
pub(super) struct Stored {
    pub id: Word,
    /// The same data as a whole buffer or behind a pointer, and as the element of a whole buffer.
    blocks: [Word; 2],
    /// Whether it holds a `bool`, which is stored as an integer.
    has_bool: bool,
    /// The sizes in bytes of its scalars, a bit for each.
    widths: u32,
}

impl Stored {
    /// What an address of it is sure to be a multiple of.
    pub fn alignment(self) -> u32 {
        1 << self.widths.max(1).ilog2()
    }
}

/// A member of a struct that is being declared.
struct Part<'d> {
    name: &'d str,
    offset: u32,
    id: Word,
    data: &'d Data,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Transfer {
    Load,
    Store,
}

/// Whether a block of `data` is a struct around it, rather than a struct of its members.
pub(super) fn is_wrapped(data: &Data, holds_array: bool) -> bool {
    holds_array || !matches!(data.form, Form::Struct(_))
}

impl Emitter<'_> {
    /// `data` must not be empty.
    pub(super) fn stored(&mut self, data: &Data) -> Stored {
        let index = self.slot_for(data);
        if self.stored.as_slice()[index].id == NONE {
            let id = self.declare_stored(data);
            self.stored[index] = Stored { id, blocks: self.stored[index].blocks, ..self.facts(data) };
        }
        self.stored.as_slice()[index]
    }

    #[inline(always)]
    fn slot_for(&mut self, data: &Data) -> usize {
        let index = data.id as usize;
        if index >= self.stored.len() {
            self.stored.resize(index + 1, Stored::default());
        }
        index
    }

    fn declare_stored(&mut self, data: &Data) -> Word {
        let ty = self.module.types[data.ty];
        match (&data.form, ty) {
            (&Form::Vector(scalar, size), _) => self.ty(TypeId::vector(scalar, size)),
            (Form::Pointer, _) => self.ty(ADDRESS),
            (Form::Matrix { .. }, _) if ty.is_native_matrix() => self.ty(data.ty),
            (&Form::Matrix { stored, stride, .. }, Type::Matrix { rows, columns, .. }) => {
                let row = self.ty(TypeId::vector(stored, columns));
                self.strided_array(row, Length::Fixed(rows as u32), stride)
            }
            (Form::Array { element, stride }, Type::Array(_, length)) => {
                let element = self.stored(element).id;
                self.strided_array(element, length, *stride)
            }
            _ => self.stored_struct(data, None),
        }
    }

    /// All but the ids, once the parts of `data` are declared.
    fn facts(&mut self, data: &Data) -> Stored {
        let has_bool = self.module.types.scalar_of(data.ty) == Some(Scalar::Bool);
        match &data.form {
            Form::Vector(stored, _) | Form::Matrix { stored, .. } => {
                Stored { has_bool, widths: stored.bits() / 8, ..Stored::default() }
            }
            Form::Pointer => Stored { widths: 8, ..Stored::default() },
            Form::Array { element, .. } => self.stored(element),
            Form::Empty | Form::Struct(_) => {
                let mut all = Stored::default();
                for member in data.members() {
                    if !member.data.is_empty() {
                        let part = self.stored(&member.data);
                        all.has_bool |= part.has_bool;
                        all.widths |= part.widths;
                    }
                }
                all
            }
        }
    }

    fn strided_array(&mut self, element: Word, length: Length, stride: u32) -> Word {
        let id = self.declare_array(element, length);
        self.writer.decorate(id, Decoration::ArrayStride, Some(stride));
        id
    }

    /// `fallback` names a struct that the source does not have.
    fn stored_struct(&mut self, data: &Data, fallback: Option<&str>) -> Word {
        let mut parts = Vec::new();
        for member in data.members() {
            if !member.data.is_empty() {
                let id = self.stored(&member.data).id;
                parts.push(Part { name: &member.name, offset: member.offset, id, data: &member.data });
            }
        }
        let module = self.module;
        let name = if let Type::Struct(id) = module.types[data.ty] { Some(&*module.types[id].name) } else { fallback };
        let id = self.struct_of(name.unwrap_or(""), &parts);
        let fields = module.types.fields(data.ty).iter().zip(data.members());
        for (index, (field, _)) in (0..).zip(fields.filter(|(_, member)| !member.data.is_empty())) {
            if field.attributes.coherent {
                self.writer.decorate_member(id, index, Decoration::Coherent, None);
            }
            if field.attributes.volatile {
                self.writer.decorate_member(id, index, Decoration::Volatile, None);
            }
        }
        id
    }

    fn struct_of(&mut self, name: &str, parts: &[Part]) -> Word {
        let (ids, names): (Vec<_>, Vec<_>) = parts.iter().map(|part| (part.id, part.name)).unzip();
        let id = self.named_struct(name, &ids, &names);
        for (index, part) in (0..).zip(parts) {
            self.writer.decorate_member(id, index, Decoration::Offset, Some(part.offset));
            let innermost = part.data.innermost();
            if let Form::Matrix { major, stride, .. } = innermost.form
                && self.module.types[innermost.ty].is_native_matrix()
            {
                // Slang's rows are SPIR-V's columns.
                let order = if major == MatrixLayout::RowMajor { Decoration::ColMajor } else { Decoration::RowMajor };
                self.writer.decorate_member(id, index, order, None);
                self.writer.decorate_member(id, index, Decoration::MatrixStride, Some(stride));
            }
        }
        id
    }

    /// The type of a whole buffer of `data`, or of an array of it. A block cannot be nested, so it is a type apart.
    pub(super) fn block_type(&mut self, name: &str, data: &Data, holds_array: bool, class: StorageClass) -> Word {
        let widths = self.facts(data).widths;
        let [bytes, halves] = capability::of_narrow_storage(class);
        for (width, capability) in [(1, bytes), (2, halves)] {
            if widths & width != 0 {
                self.writer.require(capability);
            }
        }
        let index = self.slot_for(data);
        if self.stored[index].blocks[holds_array as usize] == NONE {
            self.output.uses_scalar_layout |= data.needs_scalar_layout(holds_array);
            self.stored[index].blocks[holds_array as usize] = self.declare_block(name, data, holds_array);
        }
        self.stored[index].blocks[holds_array as usize]
    }

    fn declare_block(&mut self, name: &str, data: &Data, holds_array: bool) -> Word {
        let block = if is_wrapped(data, holds_array) {
            let mut id = self.stored(data).id;
            if holds_array {
                id = self.strided_array(id, Length::Unsized, data.stride());
            }
            let name = if holds_array { "Elements" } else { "Contents" };
            self.struct_of(name, &[Part { name: "data", offset: 0, id, data }])
        } else {
            self.stored_struct(data, Some(name))
        };
        self.writer.decorate(block, Decoration::Block, None);
        block
    }

    /// The id of the block that [`Emitter::block_type`] made of one `data`.
    pub(super) fn declared_block(&self, data: &Data) -> Word {
        self.stored[data.id as usize].blocks[0]
    }

    /// Converts what has been loaded to a value, or a value to what is stored. `stored` is the type in memory.
    pub(super) fn transfer(&mut self, transfer: Transfer, id: Word, data: &Data, stored: Word) -> Word {
        let plain = self.ty(data.ty);
        if plain == stored {
            return id;
        }
        let result = if transfer == Transfer::Load { plain } else { stored };
        let has_bool = self.facts(data).has_bool;
        let is_specialized = matches!(self.module.types[data.ty], Type::Array(_, Length::Specialized(_)));
        let suits_wgpu = self.layout.hosted.is_some() && data.size <= MOST_TAKEN_APART && !is_specialized;
        if !has_bool && !suits_wgpu {
            return self.writer.op(Op::CopyLogical, result, &[id]);
        }
        let parts = match (&data.form, self.module.types[data.ty]) {
            (&Form::Vector(scalar, size), _) => return self.transfer_bools(transfer, id, scalar, size),
            (&Form::Matrix { stored, .. }, Type::Matrix { rows, columns, .. }) => {
                let source = if transfer == Transfer::Store && has_bool { Scalar::Bool } else { stored };
                let row_type = self.ty(TypeId::vector(source, columns));
                Vec::from_iter((0..rows as u32).map(|index| {
                    let row = self.writer.extract(row_type, id, index);
                    if has_bool { self.transfer_bools(transfer, row, stored, columns) } else { row }
                }))
            }
            (Form::Array { element, .. }, Type::Array(_, Length::Fixed(length @ ..=0xFFFF))) => {
                (0..length).map(|index| self.transfer_part(transfer, id, index, element)).collect()
            }
            (Form::Struct(members), _) => (0..)
                .zip(members.iter().filter(|member| !member.data.is_empty()))
                .map(|(index, member)| self.transfer_part(transfer, id, index, &member.data))
                .collect(),
            _ => return self.fail(report::copy_of_array(self.span)),
        };
        self.writer.op(Op::CompositeConstruct, result, &parts)
    }

    fn transfer_part(&mut self, transfer: Transfer, whole: Word, index: u32, data: &Data) -> Word {
        let stored = self.stored(data).id;
        let source = if transfer == Transfer::Load { stored } else { self.ty(data.ty) };
        let part = self.writer.extract(source, whole, index);
        self.transfer(transfer, part, data, stored)
    }

    pub(super) fn transfer_bools(&mut self, transfer: Transfer, id: Word, stored: Scalar, size: u8) -> Word {
        match transfer {
            Transfer::Load => self.convert(id, stored, Scalar::Bool, size),
            Transfer::Store => self.convert(id, Scalar::Bool, stored, size),
        }
    }
}
