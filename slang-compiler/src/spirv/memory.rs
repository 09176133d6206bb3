//! Loads and stores through places, and the access chains that they need.

use super::descriptor::{Choice, class_of};
use super::intrinsic::Texel;
use super::place::{Place, Root, Storage};
use super::stored::{Transfer, is_wrapped};
use super::types::ADDRESS;
use super::{Emitter, NONE};
use crate::base::{Constant, Scalar};
use crate::diagnostic::spirv as report;
use crate::ir::{Access, Type, TypeId, Value};
use crate::layout::Form;
use rspirv::dr::Operand;
use rspirv::spirv::{MemoryAccess, Op, StorageClass, Word};

/// A place as an instruction takes it.
#[derive(Clone, Copy)]
pub(super) struct Pointer {
    pub id: Word,
    pub class: StorageClass,
    /// The type in memory.
    pub target: Word,
}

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
            Root::Buffer(id, _) => class_of(self.layout.descriptors[id].kind),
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
                self.output.is_unchecked = true;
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
