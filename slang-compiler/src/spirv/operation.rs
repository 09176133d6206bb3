//! Instructions: the dispatch over all of them, and those that compute on values.

use super::opcode::{binary_opcode, unary_opcode, unsigned};
use super::place::Place;
use super::types::ADDRESS;
use super::{Emitter, NONE};
use crate::base::{BinaryOp, Constant, Scalar, Span};
use crate::ir::{self, Type, TypeId, Value};
use rspirv::dr::Operand::LiteralBit32;
use rspirv::spirv::{Op, StorageClass, Word};

impl Emitter<'_> {
    pub(super) fn instruction(&mut self, value: Value) {
        let function = self.body.function;
        let ir::Instruction { op, ty, span } = function[value];
        if span.start != Span::NONE.start {
            self.span = span;
        }
        let slot = match op {
            ir::Op::Parameter => return,
            ir::Op::Unary(op, operand) => self.simple(unary_opcode(op, self.components(ty).0), ty, operand),
            ir::Op::Binary(op, left, right) => {
                let opcode = binary_opcode(op, self.components(self.type_of(left)).0);
                let (ty, operands) = (self.ty(ty), [self.value(left), self.value(right)]);
                self.writer.op(opcode, ty, &operands)
            }
            ir::Op::Convert(operand) => self.converted(operand, self.components(ty).0),
            ir::Op::Bitcast(operand) if self.type_id_of(operand) == self.ty(ty) => self.value(operand),
            ir::Op::Bitcast(operand) => self.simple(Op::Bitcast, ty, operand),
            ir::Op::Select(condition, accept, reject) => self.apply(Op::Select, ty, &[condition, accept, reject]),

            ir::Op::Construct(parts) => self.apply(Op::CompositeConstruct, ty, &function[parts]),
            ir::Op::Extract(composite, index) => self.extract(composite, index, ty),
            ir::Op::ExtractDynamic(vector, index) => self.apply(Op::VectorExtractDynamic, ty, &[vector, index]),
            ir::Op::Insert(composite, index, member) => self.insert(composite, index, member, ty),
            ir::Op::Swizzle(vector, pattern) => {
                let ((scalar, size), vector) = (self.components(ty), self.value(vector));
                self.shuffle(vector, scalar, &pattern[..size as usize])
            }

            ir::Op::Variable => {
                let target = self.module.types.pointee(ty);
                let id = self.local(value, target);
                self.add_place(Place::variable(id, StorageClass::Function, target))
            }
            ir::Op::Load(reference) => self.load(reference, ty),
            ir::Op::Store(reference, stored) => return self.store(reference, stored),
            ir::Op::Field(reference, index) => {
                let place = self.place(reference);
                self.field(place, index)
            }
            ir::Op::Element(reference, index) => self.element(reference, index),
            ir::Op::Contents(buffer) => self.contents(buffer, ty),
            ir::Op::Counter(buffer) => self.counter(buffer),
            ir::Op::ArrayLength(reference) => self.array_length(reference),
            ir::Op::Dereference(pointer) => self.dereference(pointer),
            ir::Op::AddressOf(reference) => self.address_of(reference),
            ir::Op::Offset(pointer, elements) => self.offset(pointer, elements),

            ir::Op::Call(callee, arguments) => self.call(callee, &function[arguments], ty),
            ir::Op::Intrinsic(intrinsic, operands, immediates) => {
                self.intrinsic(intrinsic, ty, &function[operands], &function[immediates])
            }

            ir::Op::If { condition, accept, reject, .. } => {
                return self.conditional(value, condition, [accept, reject]);
            }
            ir::Op::Switch { selector, cases, results } => {
                return self.switch(value, selector, &function.switches[cases as usize], results);
            }
            ir::Op::Loop { initial, body, results, hint } => return self.repeat(value, initial, body, results, hint),
            ir::Op::Scope { body, results } => return self.scope(value, body, results),
        };
        self.body.slots.as_mut_slice()[value.index()] = slot;
    }

    fn simple(&mut self, op: Op, ty: TypeId, operand: Value) -> Word {
        let (ty, operand) = (self.ty(ty), self.value(operand));
        self.writer.op(op, ty, &[operand])
    }

    /// An instruction on the operands that have data, unless its result has none.
    pub(super) fn apply(&mut self, op: Op, ty: TypeId, operands: &[Value]) -> Word {
        let ty = self.ty(ty);
        if ty == NONE {
            return NONE;
        }
        let operands = self.values(operands);
        self.writer.op(op, ty, &operands)
    }

    /// An instruction on ids.
    pub(super) fn compute(&mut self, op: Op, ty: TypeId, ids: &[Word]) -> Word {
        let ty = self.ty(ty);
        self.writer.op(op, ty, ids)
    }

    /// An operation on a `uint` and a number.
    pub(super) fn with_uint(&mut self, op: Op, id: Word, number: u32) -> Word {
        let number = self.uint(number);
        self.compute(op, TypeId::UINT, &[id, number])
    }

    fn extract(&mut self, composite: Value, index: u32, ty: TypeId) -> Word {
        if let Some(slot) = self.part_of_input(composite, index) {
            return slot;
        }
        let id = self.value(composite);
        self.member(id, self.type_of(composite), index, ty)
    }

    /// The member of type `ty` of a value of type `composite`.
    pub(super) fn member(&mut self, id: Word, composite: TypeId, index: u32, ty: TypeId) -> Word {
        match self.ty(ty) {
            NONE => NONE,
            ty => self.writer.extract(ty, id, self.position(composite, index)),
        }
    }

    fn insert(&mut self, composite: Value, index: u32, member: Value, ty: TypeId) -> Word {
        let (type_id, composite, member) = (self.ty(ty), self.value(composite), self.value(member));
        if member == NONE {
            return composite;
        }
        let index = LiteralBit32(self.position(ty, index));
        self.writer.op_with(Op::CompositeInsert, type_id, &[member, composite], &[index])
    }

    /// One to four components of a vector.
    pub(super) fn shuffle(&mut self, vector: Word, scalar: Scalar, components: &[u8]) -> Word {
        let ty = self.ty(TypeId::vector(scalar, components.len() as u8));
        if let [only] = *components {
            return self.writer.extract(ty, vector, only as u32);
        }
        let mut operands = [const { LiteralBit32(0) }; 4];
        for (operand, &component) in operands.iter_mut().zip(components) {
            *operand = LiteralBit32(component as u32);
        }
        self.writer.op_with(Op::VectorShuffle, ty, &[vector, vector], &operands[..components.len()])
    }

    /// A component of a scalar or vector that has `size`.
    pub(super) fn component(&mut self, id: Word, scalar: Scalar, size: u8, index: u8) -> Word {
        if size == 1 { id } else { self.shuffle(id, scalar, &[index]) }
    }

    /// The scalar or vector of these components.
    pub(super) fn vector_of(&mut self, scalar: Scalar, components: &[Word]) -> Word {
        match *components {
            [only] => only,
            _ => self.compute(Op::CompositeConstruct, TypeId::vector(scalar, components.len() as u8), components),
        }
    }

    /// The first `size` components of a scalar or vector that has `from`, or those that it has and then zeros.
    pub(super) fn resize(&mut self, id: Word, scalar: Scalar, from: u8, size: u8) -> Word {
        if size < from {
            return self.shuffle(id, scalar, &[0, 1, 2, 3][..size as usize]);
        }
        if size == from {
            return id;
        }
        let mut parts = vec![self.splat(scalar, 1, 0); (size - from + 1) as usize];
        parts[0] = id;
        self.compute(Op::CompositeConstruct, TypeId::vector(scalar, size), &parts)
    }

    /// A scalar or vector with its components converted.
    pub(super) fn converted(&mut self, value: Value, to: Scalar) -> Word {
        if let Some(constant) = self.module.constants.as_scalar(value) {
            return self.scalar(constant.convert(to));
        }
        let ((from, size), id) = (self.components(self.type_of(value)), self.value(value));
        self.convert(id, from, to, size)
    }

    pub(super) fn convert(&mut self, id: Word, from: Scalar, to: Scalar, size: u8) -> Word {
        if from == to {
            return id;
        }
        let ty = TypeId::vector(to, size);
        if to == Scalar::Bool {
            let zero = self.splat(from, size, 0);
            return self.compute(binary_opcode(BinaryOp::NotEqual, from), ty, &[id, zero]);
        }
        if from == Scalar::Bool {
            let (one, zero) = (self.splat(to, size, 1), self.splat(to, size, 0));
            return self.compute(Op::Select, ty, &[id, one, zero]);
        }
        let op = match (from.is_float(), to.is_float()) {
            (true, true) => Op::FConvert,
            (true, false) if to.is_signed_integer() => Op::ConvertFToS,
            (true, false) => Op::ConvertFToU,
            (false, true) if from.is_signed_integer() => Op::ConvertSToF,
            (false, true) => Op::ConvertUToF,
            _ if from.bits() == to.bits() => Op::Bitcast,
            _ if from.is_signed_integer() || to.bits() < from.bits() => Op::SConvert,
            // `OpUConvert` can only give an unsigned type.
            _ if to.is_signed_integer() => {
                let wide = self.convert(id, from, unsigned(to.bits()), size);
                return self.compute(Op::Bitcast, ty, &[wide]);
            }
            _ => Op::UConvert,
        };
        self.compute(op, ty, &[id])
    }

    fn offset(&mut self, pointer: Value, elements: Value) -> Word {
        let Type::Pointer(target) = self.module.types[self.type_of(pointer)] else { panic!("only a pointer moves") };
        let stride = self.layout.natural(self.module, target).stride();
        let (address, bytes) = (self.value(pointer), self.scaled(elements, stride));
        self.compute(Op::IAdd, ADDRESS, &[address, bytes])
    }

    /// An index of any integer type times a stride, in 64 bits.
    pub(super) fn scaled(&mut self, index: Value, stride: u32) -> Word {
        if let Some(index) = self.module.constants.as_scalar(index) {
            return self.scalar(Constant::integer(Scalar::U64, index.to_i128() * stride as i128));
        }
        let (index, stride) =
            (self.converted(index, Scalar::U64), self.scalar(Constant::new(Scalar::U64, stride as u64)));
        self.compute(Op::IMul, ADDRESS, &[index, stride])
    }
}
