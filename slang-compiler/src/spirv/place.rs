//! References: paths from a variable, a buffer or an address, and the loads and stores through them.

use super::descriptor::Choice;
use super::intrinsic::Texel;
use super::stored::{Transfer, is_wrapped};
use super::types::ADDRESS;
use super::{Emitter, NONE};
use crate::base::{Constant, Scalar, Stage};
use crate::diagnostic::spirv as report;
use crate::ir::{Access, GlobalId, GlobalKind, Type, TypeId, Value};
use crate::layout::{Data, DescriptorId, Form, GlobalLayout, Parameter, Resources, validate_block};
use rspirv::dr::Operand;
use rspirv::spirv::{Capability, MemoryAccess, Op, StorageClass, Word};
use std::rc::Rc;

/// A place follows two paths at once, as a shader parameter has two halves: to its data, and to its descriptors.
#[derive(Clone)]
pub(super) struct Place<'a> {
    pub root: Root,
    pub ty: TypeId,
    /// The indices from the root.
    pub chain: Vec<Word>,
    stored: Storage,
    pub resources: &'a Resources,
    /// Which element of the arrays of descriptors that the path has entered.
    pub choice: Choice,
    /// The last access chain made for it, and the block that has it.
    pointer: (Word, Word),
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
enum Storage {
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

/// A place as an instruction takes it.
#[derive(Clone, Copy)]
pub(super) struct Pointer {
    pub id: Word,
    pub class: StorageClass,
    /// The type in memory.
    pub target: Word,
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

/// Paths.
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
        Form::Matrix { stored, major: crate::ir::MatrixLayout::RowMajor, stride } => {
            (Storage::Components(stored, stored.bits() / 8), stride)
        }
        Form::Matrix { stored, stride, .. } => (Storage::Components(stored, stride), stored.bits() / 8),
        Form::Vector(stored, _) => (Storage::Components(stored, 0), stored.bits() / 8),
        Form::Empty | Form::Pointer | Form::Struct(_) => (Storage::Plain, 0),
    }
}

/// Access.
impl Emitter<'_> {
    /// The place must have data.
    pub(super) fn pointer(&mut self, index: Word) -> Pointer {
        let Place { root, ty, ref stored, pointer: (known, block), .. } = *self.at(index);
        let target = match stored.clone() {
            Storage::Plain | Storage::Elements(_) => self.ty(ty),
            Storage::Data(data) => self.stored(&data).id,
            Storage::Components(scalar, _) => self.ty(TypeId::vector(scalar, self.components(ty).1)),
            Storage::Block(data) => {
                self.declare_root(root);
                self.declared_block(&data)
            }
        };
        let class = self.class_of(root);
        if block == self.body.label {
            return Pointer { id: known, class, target };
        }
        let id = self.access(index, self.at(index).chain.len(), target);
        self.body.places.as_mut_slice()[index as usize].pointer = (id, self.body.label);
        Pointer { id, class, target }
    }

    fn declare_root(&mut self, root: Root) {
        if let Root::Buffer(id, _) = root {
            self.descriptor(id, None);
        }
    }

    pub(super) fn class_of(&self, root: Root) -> StorageClass {
        match root {
            Root::None => StorageClass::Private,
            Root::Variable(_, class) => class,
            Root::Buffer(id, _) => super::descriptor::class_of(self.layout.descriptors[id].kind),
            Root::Address(..) => StorageClass::PhysicalStorageBuffer,
            Root::Texel(_) => StorageClass::Image,
        }
    }

    /// A pointer to `target`, by the first `depth` indices of a place.
    fn access(&mut self, index: Word, depth: usize, target: Word) -> Word {
        let root = self.at(index).root;
        let class = self.class_of(root);
        let (base, choice) = match root {
            Root::None => return self.fail(report::unbound(self.span)),
            Root::Variable(id, _) => (id, Choice::NONE),
            Root::Buffer(id, choice) => (self.chosen(id, None, choice), choice),
            Root::Address(address, block, _) => {
                self.output.uses_pointers = true;
                let pointer = self.writer.pointer(class, block);
                (self.writer.op(Op::ConvertUToPtr, pointer, &[address]), Choice::NONE)
            }
            Root::Texel(texel) => return self.texel_pointer(texel),
        };
        if depth == 0 && choice.index == NONE {
            return base;
        }
        let chain = std::mem::take(&mut self.body.places.as_mut_slice()[index as usize].chain);
        let pointer = self.writer.pointer(class, target);
        let id = self.reach(base, choice, &chain[..depth], pointer);
        self.body.places.as_mut_slice()[index as usize].chain = chain;
        id
    }

    /// Access through an address must state its alignment.
    fn alignment(&mut self, index: Word) -> Vec<Operand> {
        let Place { root: Root::Address(..), stored, .. } = self.at(index) else { return Vec::new() };
        let bytes = match stored.clone() {
            Storage::Data(data) | Storage::Block(data) | Storage::Elements(data) => self.stored(&data).alignment(),
            Storage::Components(scalar, _) => scalar.bits() / 8,
            Storage::Plain => 1,
        };
        vec![MemoryAccess::ALIGNED.into(), Operand::LiteralBit32(bytes)]
    }

    fn transfer_at(&mut self, transfer: Transfer, id: Word, index: Word, target: Word) -> Word {
        let Place { ty, ref stored, .. } = *self.at(index);
        match stored.clone() {
            Storage::Data(data) | Storage::Block(data) => self.transfer(transfer, id, &data, target),
            Storage::Components(scalar, _) => match self.components(ty) {
                (Scalar::Bool, size) => self.transfer_bools(transfer, id, scalar, size),
                _ => id,
            },
            Storage::Plain | Storage::Elements(_) => id,
        }
    }

    pub(super) fn load(&mut self, reference: Value, ty: TypeId) -> Word {
        if let Some(slot) = self.input(reference) {
            return slot;
        }
        if matches!(self.module.types[ty], Type::Resource(_)) {
            return self.place(reference);
        }
        if self.ty(ty) == NONE {
            return NONE;
        }
        let place = self.place(reference);
        self.load_at(place)
    }

    pub(super) fn load_at(&mut self, place: Word) -> Word {
        if let Root::Texel(texel) = self.at(place).root {
            return self.load_texel(texel, place);
        }
        let (pointer, alignment) = (self.pointer(place), self.alignment(place));
        let id = self.writer.op_with(Op::Load, pointer.target, &[pointer.id], &alignment);
        self.transfer_at(Transfer::Load, id, place, pointer.target)
    }

    pub(super) fn store(&mut self, reference: Value, value: Value) {
        if self.type_id_of(value) != NONE
            && !self.store_output(reference, value)
            && !self.store_by_parts(reference, value)
        {
            let (place, id) = (self.place(reference), self.value(value));
            self.store_at(place, id);
        }
    }

    pub(super) fn store_at(&mut self, place: Word, id: Word) {
        if let Root::Texel(texel) = self.at(place).root {
            return self.store_texel(texel, place, id);
        }
        self.note_write(self.at(place).root);
        let (pointer, alignment) = (self.pointer(place), self.alignment(place));
        let id = self.transfer_at(Transfer::Store, id, place, pointer.target);
        self.writer.statement(Op::Store, &[pointer.id, id], &alignment);
    }

    pub(super) fn note_write(&mut self, root: Root) {
        if let Root::Buffer(id, _) | Root::Texel(Texel { image: id, .. }) = root {
            let descriptor = &self.layout.descriptors[id];
            if descriptor.access == Access::Read {
                self.fail(report::read_only(self.span, &descriptor.name));
            } else if !self.output.written.contains(&id) {
                self.output.written.push(id);
            }
        }
    }

    pub(super) fn array_length(&mut self, reference: Value) -> Word {
        let place = self.place(reference);
        let Place { root: Root::Buffer(id, _), ref chain, .. } = *self.at(place) else {
            return self.fail(report::unknown_length(self.span));
        };
        let (depth, descriptor) = (chain.len(), &self.layout.descriptors[id]);
        let Some(data) = descriptor.element.as_ref().filter(|data| depth == 1 && !data.is_empty()) else {
            return self.fail(report::unknown_length(self.span));
        };
        let members = data.members().iter().filter(|member| !member.data.is_empty()).count();
        let last = if is_wrapped(data, descriptor.holds_array) { 0 } else { members as u32 - 1 };
        let (uint, block) = (self.ty(TypeId::UINT), self.descriptor(id, None).element);
        let block = self.access(place, 0, block);
        self.writer.op_with(Op::ArrayLength, uint, &[block], &[Operand::LiteralBit32(last)])
    }

    pub(super) fn address_of(&mut self, reference: Value) -> Word {
        let place = self.place(reference);
        match self.at(place).root {
            Root::Address(..) if !self.lies_as_behind_a_pointer(place) => {
                self.fail(report::scattered_address(self.span))
            }
            Root::Address(address, _, Some(0)) => address,
            Root::Address(address, _, Some(offset)) => {
                let offset = self.scalar(Constant::new(Scalar::U64, offset));
                self.compute(Op::IAdd, ADDRESS, &[address, offset])
            }
            Root::Address(..) => {
                let pointer = self.pointer(place).id;
                self.compute(Op::ConvertPtrToU, ADDRESS, &[pointer])
            }
            _ => self.fail(report::no_address(self.span)),
        }
    }

    /// A pointer has no room to say that a row's components lie apart, or that a matrix has its field's order.
    fn lies_as_behind_a_pointer(&self, place: Word) -> bool {
        let Place { ty, stored, .. } = self.at(place);
        match stored {
            &Storage::Components(scalar, stride) => stride <= scalar.bits() / 8 || self.components(*ty).1 == 1,
            Storage::Data(data) => {
                match (&data.innermost().form, &self.layout.natural(self.module, *ty).innermost().form) {
                    (Form::Matrix { major, .. }, Form::Matrix { major: expected, .. }) => major == expected,
                    _ => true,
                }
            }
            Storage::Plain | Storage::Block(_) | Storage::Elements(_) => true,
        }
    }
}
