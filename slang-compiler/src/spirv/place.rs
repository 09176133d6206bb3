//! References: paths from a variable, a buffer or an address.

use super::descriptor::Choice;
use super::intrinsic::Texel;
use super::stored::is_wrapped;
use super::{Emitter, NONE};
use crate::base::{Constant, Scalar, Stage};
use crate::diagnostic::spirv as report;
use crate::ir::{GlobalId, GlobalKind, MatrixLayout, TypeId, Value};
use crate::layout::{Data, DescriptorId, Form, GlobalLayout, Parameter, Resources, validate_block};
use rspirv::spirv::{Capability, StorageClass, Word};
use std::rc::Rc;

/// A place follows two paths at once, as a shader parameter has two halves: to its data, and to its descriptors.
#[derive(Clone)]
pub(super) struct Place<'a> {
    pub root: Root,
    pub ty: TypeId,
    /// The indices from the root.
    pub chain: Vec<Word>,
    pub stored: Storage,
    pub resources: &'a Resources,
    /// Which element of the arrays of descriptors that the path has entered.
    pub choice: Choice,
    /// The last access chain made for it, and the block that has it.
    pub pointer: (Word, Word),
}

#[derive(Clone, Copy)]
pub(super) enum Root {
    /// The place has no data.
    None,
    Variable(Word, StorageClass),
    Buffer(DescriptorId, Choice),
    /// A device address, the block there, and the bytes from it that constant indices add up to, if all are constant.
    Address(Word, Word, Option<u64>),
    Texel(Texel),
}

#[derive(Clone)]
pub(super) enum Storage {
    /// As a value is.
    Plain,
    /// The whole of a block.
    Block(Rc<Data>),
    Data(Rc<Data>),
    /// An unsized array of a buffer's elements.
    Elements(Rc<Data>),
    /// A row of a matrix or a component of a vector, by the scalar that is stored and the bytes between them.
    Components(Scalar, u32),
}

impl Place<'_> {
    pub fn new(root: Root, ty: TypeId) -> Self {
        let (resources, choice) = (&Resources::None, Choice::NONE);
        Place { root, ty, chain: Vec::new(), stored: Storage::Plain, resources, choice, pointer: (NONE, NONE) }
    }

    pub fn variable(id: Word, class: StorageClass, ty: TypeId) -> Self {
        Place::new(Root::Variable(id, class), ty)
    }

    fn advance(&mut self, bytes: Option<u64>) {
        if let Root::Address(_, _, offset) = &mut self.root {
            *offset = offset.zip(bytes).map(|(offset, bytes)| offset.wrapping_add(bytes));
        }
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn add_place(&mut self, place: Place<'a>) -> Word {
        self.body.places.push(place);
        self.body.places.len() as Word - 1
    }

    /// The index of the place that a reference or resource stands for.
    #[inline(always)]
    pub(super) fn place(&mut self, value: Value) -> Word {
        match self.module.as_global(value) {
            Some(global) => self.global(global),
            None if value.is_constant() => {
                self.fail(report::unbound(self.span));
                self.add_place(Place::new(Root::None, TypeId::VOID))
            }
            None => self.body.slots.as_slice()[value.index()],
        }
    }

    #[inline(always)]
    pub(super) fn at(&self, place: Word) -> &Place<'a> {
        &self.body.places.as_slice()[place as usize]
    }

    /// A copy of a place, from which to go on.
    fn extend(&self, place: Word) -> Place<'a> {
        Place { pointer: (NONE, NONE), ..self.at(place).clone() }
    }

    fn global(&mut self, id: GlobalId) -> Word {
        let global = &self.module.globals[id];
        if let GlobalLayout::Parameter(parameter) = self.layout.global(id) {
            return self.parameter(parameter, global.ty);
        }
        let class = if global.kind == GlobalKind::Workgroup { StorageClass::Workgroup } else { StorageClass::Private };
        let ty = self.ty(global.ty);
        if ty == NONE {
            return self.add_place(Place::new(Root::None, global.ty));
        }
        if class == StorageClass::Workgroup {
            self.require_stage(Stage::Compute, "`groupshared` memory");
        }
        if self.globals[id.0 as usize] == NONE {
            let initializer = global.initializer.filter(|_| class == StorageClass::Private);
            let initializer = initializer.map(|value| self.constant(value));
            self.globals[id.0 as usize] = self.writer.variable(&global.name, class, ty, initializer);
        }
        let variable = self.globals[id.0 as usize];
        self.body.uses(variable);
        self.add_place(Place::variable(variable, class, global.ty))
    }

    fn parameter(&mut self, parameter: &'a Parameter, ty: TypeId) -> Word {
        let mut place = Place { resources: &parameter.resources, ..Place::new(Root::None, ty) };
        if let Some(placement) = &parameter.data {
            place.root = Root::Buffer(placement.block, Choice::NONE);
            match placement.member {
                Some(member) => {
                    place.chain.push(self.uint(member));
                    place.stored = Storage::Data(placement.data.clone());
                }
                None => self.enter_block(&mut place, placement.data.clone(), false),
            }
        }
        self.add_place(place)
    }

    fn enter_block(&mut self, place: &mut Place, data: Rc<Data>, holds_array: bool) {
        if is_wrapped(&data, holds_array) {
            place.chain.push(self.uint(0));
            place.stored = if holds_array { Storage::Elements(data) } else { Storage::Data(data) };
        } else {
            place.stored = Storage::Block(data);
        }
    }

    /// The place of all that a buffer holds.
    pub(super) fn buffer_place(&mut self, id: DescriptorId, choice: Choice, ty: TypeId) -> Place<'a> {
        let descriptor = &self.layout.descriptors[id];
        let mut place = Place::new(Root::Buffer(id, choice), ty);
        if let Some(data) = &descriptor.element {
            self.enter_block(&mut place, data.clone(), descriptor.holds_array);
        }
        place
    }

    pub(super) fn contents(&mut self, buffer: Value, reference: TypeId) -> Word {
        let (place, ty) = (self.place(buffer), self.module.types.pointee(reference));
        let Place { resources, choice, .. } = *self.at(place);
        let place = match resources {
            Resources::Descriptor(id) => self.buffer_place(*id, choice, ty),
            Resources::Block { buffer, contents, .. } => {
                let data = buffer.map_or(Place::new(Root::None, ty), |id| self.buffer_place(id, choice, ty));
                Place { resources: contents, choice, ..data }
            }
            _ => Place::new(Root::None, ty),
        };
        self.add_place(place)
    }

    pub(super) fn counter(&mut self, buffer: Value) -> Word {
        let found = self.descriptor_of(buffer);
        let place = match found.and_then(|(id, choice)| Some((self.layout.descriptors[id].counter?, choice))) {
            Some((counter, choice)) => self.buffer_place(counter, choice, TypeId::INT),
            None => Place::new(Root::None, TypeId::INT),
        };
        self.add_place(place)
    }

    pub(super) fn dereference(&mut self, pointer: Value) -> Word {
        let ty = self.module.types.pointee(self.type_of(pointer));
        let data = self.layout.natural(self.module, ty);
        if data.is_empty() {
            return self.add_place(Place::new(Root::None, ty));
        }
        if let Some(fault) = validate_block(&data, self.span, true) {
            self.fail(fault);
        }
        self.writer.require(Capability::PhysicalStorageBufferAddresses);
        let block = self.block_type("", &data, false, StorageClass::PhysicalStorageBuffer);
        let mut place = Place::new(Root::Address(self.value(pointer), block, Some(0)), ty);
        self.enter_block(&mut place, data, false);
        self.add_place(place)
    }

    pub(super) fn field(&mut self, whole: Word, index: u32) -> Word {
        let mut place = self.extend(whole);
        let position = match &place.stored {
            Storage::Data(data) | Storage::Block(data) => {
                let (before, rest) = data.members().split_at(index as usize);
                let (offset, member) = (rest[0].offset, rest[0].data.clone());
                let position = before.iter().filter(|member| !member.data.is_empty()).count();
                place.stored = Storage::Data(member);
                place.advance(Some(offset.into()));
                position as u32
            }
            _ => self.position(place.ty, index),
        };
        place.chain.push(self.uint(position));
        place.ty = self.module.types.member(place.ty, index);
        if let Resources::Struct(fields) = place.resources {
            place.resources = &fields[index as usize];
        }
        self.add_place(place)
    }

    pub(super) fn element(&mut self, reference: Value, index: Value) -> Word {
        let (whole, number) = (self.place(reference), self.module.constants.as_scalar(index));
        // Access chains take every index as signed.
        let is_word = matches!(self.type_of(index), TypeId::INT | TypeId::UINT) && number.is_none();
        let id = if is_word { self.value(index) } else { self.converted(index, Scalar::U32) };
        let element = self.element_at(whole, id, number);
        if let Place { resources: Resources::Array(resources), choice, ty, .. } = *self.at(whole) {
            let choice = self.choose(choice, ty, index);
            let place = &mut self.body.places[element as usize];
            (place.resources, place.choice) = (resources, choice);
        }
        element
    }

    /// The data of an element. `number` is the index, if that is a constant.
    pub(super) fn element_at(&mut self, whole: Word, index: Word, number: Option<Constant>) -> Word {
        let mut place = self.extend(whole);
        let (stored, stride) = match &place.stored {
            Storage::Plain => (Storage::Plain, 0),
            Storage::Elements(element) => (Storage::Data(element.clone()), element.stride()),
            &Storage::Components(scalar, stride) => (Storage::Components(scalar, 0), stride),
            Storage::Data(data) | Storage::Block(data) => step_into(data),
        };
        place.advance(number.map(|number| (number.to_i128() * stride as i128) as u64));
        place.chain.push(index);
        (place.stored, place.ty) = (stored, self.module.types.member(place.ty, 0));
        self.add_place(place)
    }
}

/// How the members of an array, matrix or vector are stored, and the bytes between them.
fn step_into(data: &Data) -> (Storage, u32) {
    match data.form {
        Form::Array { ref element, stride } => (Storage::Data(element.clone()), stride),
        Form::Matrix { stored, major: MatrixLayout::RowMajor, stride } => {
            (Storage::Components(stored, stored.bits() / 8), stride)
        }
        Form::Matrix { stored, stride, .. } => (Storage::Components(stored, stride), stored.bits() / 8),
        Form::Vector(stored, _) => (Storage::Components(stored, 0), stored.bits() / 8),
        Form::Empty | Form::Pointer | Form::Struct(_) => (Storage::Plain, 0),
    }
}
