//! Byte-address buffers. A value is moved a scalar at a time, through a view of the buffer as scalars of that width.

use super::atomic::{Cell, Order};
use crate::base::Scalar;
use crate::diagnostic::spirv as report;
use crate::ir::{Combiner, Intrinsic, Length, MatrixLayout, Type, TypeId, Value};
use crate::layout::{Data, DescriptorId, Form};
use crate::spirv::descriptor::Choice;
use crate::spirv::opcode::unsigned;
use crate::spirv::place::Root;
use crate::spirv::{Emitter, NONE};
use rspirv::spirv::{Op, StorageClass, Word};

/// The largest value that is moved, in bytes.
const MAX_SIZE: u32 = 1 << 18;
const WORD_PAIR: TypeId = TypeId::vector(Scalar::U32, 2);

/// Where a value starts.
struct Start {
    buffer: DescriptorId,
    choice: Choice,
    offset: Offset,
}

enum Offset {
    Known(u32),
    /// In elements of 1, 2, 4 and 8 bytes, as far as they have been computed.
    Computed([Word; 4]),
}

/// A scalar, vector or row in a value: where it starts, and the bytes between its components.
#[derive(Clone, Copy)]
struct Run {
    ty: TypeId,
    offset: u32,
    step: u32,
}

/// A member of a value.
enum Part<'d> {
    Run(Run),
    Data(&'d Data, u32),
}

impl Emitter<'_> {
    /// The operands are the buffer, the offset, and values.
    pub(super) fn bytes(&mut self, intrinsic: Intrinsic, ty: TypeId, operands: &[Value], immediates: &[i64]) -> Word {
        let Some((buffer, choice)) = self.descriptor_of(operands[0]) else { return NONE };
        let offset = match self.module.constants.as_scalar(operands[1]) {
            Some(offset) => Offset::Known(offset.bits() as u32),
            None => Offset::Computed([self.converted(operands[1], Scalar::U32), NONE, NONE, NONE]),
        };
        let start = &mut Start { buffer, choice, offset };
        if intrinsic != Intrinsic::BytesLoad {
            self.note_write(Root::Buffer(buffer, choice));
        }
        let ty = operands.get(2).map_or(ty, |&value| self.type_of(value));
        let (data, values) = (self.layout.natural(self.module, ty), self.values(&operands[2..]));
        if data.is_unsized || data.size > MAX_SIZE || matches!(self.module.types[ty], Type::Resource(_)) {
            return self.fail(report::not_bytes(self.span));
        }
        match intrinsic {
            _ if data.is_empty() => NONE,
            Intrinsic::BytesLoad => self.load_part(start, Part::Data(&data, 0)),
            Intrinsic::BytesStore => {
                self.store_part(start, Part::Data(&data, 0), values[0]);
                NONE
            }
            Intrinsic::BytesUpdate => {
                let cell = self.view(start, 0, self.components(ty).0);
                self.update(cell, Combiner::from_number(immediates[0]), values[0], Order::default())
            }
            _ => {
                let scalar = self.components(ty).0;
                let cell = self.view(start, 0, unsigned(scalar.bits()));
                self.compare_exchange(cell, scalar, &values, [Order::default(); 2])
            }
        }
    }

    /// The scalar that lies `offset` bytes after the start.
    fn view(&mut self, start: &mut Start, offset: u32, scalar: Scalar) -> Cell {
        let shift = (scalar.bits() / 8).ilog2();
        let index = match &mut start.offset {
            Offset::Known(first) => self.uint(first.wrapping_add(offset) >> shift),
            Offset::Computed(scaled) => {
                if scaled[shift as usize] == NONE {
                    scaled[shift as usize] = self.with_uint(Op::ShiftRightLogical, scaled[0], shift);
                }
                let first = scaled[shift as usize];
                if offset == 0 { first } else { self.with_uint(Op::IAdd, first, offset >> shift) }
            }
        };
        let (class, target) = (StorageClass::StorageBuffer, self.ty(TypeId::scalar(scalar)));
        let variable = self.chosen(start.buffer, Some(scalar).filter(|&scalar| scalar != Scalar::U32), start.choice);
        let (pointer, member) = (self.writer.pointer(class, target), self.uint(0));
        Cell { pointer: self.reach(variable, start.choice, &[member, index], pointer), class, scalar }
    }

    /// The members that have data, each with its index; or the run that `data` is.
    fn parts<'d>(&mut self, data: &'d Data, at: u32) -> Result<Vec<(u32, Part<'d>)>, Run> {
        Ok(match (&data.form, self.module.types[data.ty]) {
            (&Form::Vector(stored, _), _) => return Err(Run { ty: data.ty, offset: at, step: stored.bits() / 8 }),
            (Form::Pointer, _) => return Err(Run { ty: data.ty, offset: at, step: 8 }),
            (&Form::Matrix { stored, major, stride }, Type::Matrix { scalar, rows, columns }) => {
                let (ty, width) = (TypeId::vector(scalar, columns), stored.bits() / 8);
                let (between, step) = if major == MatrixLayout::RowMajor { (stride, width) } else { (width, stride) };
                (0..rows as u32).map(|row| (row, Part::Run(Run { ty, offset: at + row * between, step }))).collect()
            }
            (Form::Array { element, stride }, Type::Array(_, Length::Fixed(length))) => {
                (0..length).map(|index| (index, Part::Data(element, at + index * stride))).collect()
            }
            (Form::Struct(members), _) => (0..)
                .zip(members)
                .filter(|(_, member)| !member.data.is_empty())
                .map(|(index, member)| (index, Part::Data(&member.data, at + member.offset)))
                .collect(),
            _ => {
                self.fail(report::not_bytes(self.span));
                Vec::new()
            }
        })
    }

    fn load_part(&mut self, start: &mut Start, part: Part) -> Word {
        match part {
            Part::Run(Run { ty, offset, step }) => {
                let (scalar, size) = self.components(ty);
                let components = (0..size as u32).map(|index| self.load_scalar(start, offset + index * step, scalar));
                let components: Vec<_> = components.collect();
                self.vector_of(scalar, &components)
            }
            Part::Data(data, at) => match self.parts(data, at) {
                Ok(parts) => {
                    let members: Vec<_> = parts.into_iter().map(|(_, part)| self.load_part(start, part)).collect();
                    self.compute(Op::CompositeConstruct, data.ty, &members)
                }
                Err(run) => self.load_part(start, Part::Run(run)),
            },
        }
    }

    fn store_part(&mut self, start: &mut Start, part: Part, id: Word) {
        match part {
            Part::Run(Run { ty, offset, step }) => {
                let (scalar, size) = self.components(ty);
                for index in 0..size {
                    let component = self.component(id, scalar, size, index);
                    self.store_scalar(start, offset + index as u32 * step, scalar, component);
                }
            }
            Part::Data(data, at) => match self.parts(data, at) {
                Ok(parts) => {
                    for (index, part) in parts {
                        let member = self.member(id, data.ty, index, self.module.types.member(data.ty, index));
                        self.store_part(start, part, member);
                    }
                }
                Err(run) => self.store_part(start, Part::Run(run), id),
            },
        }
    }

    fn load_scalar(&mut self, start: &mut Start, offset: u32, scalar: Scalar) -> Word {
        if scalar.bits() == 64 {
            let halves = [offset, offset + 4].map(|offset| self.load_scalar(start, offset, Scalar::U32));
            let pair = self.compute(Op::CompositeConstruct, WORD_PAIR, &halves);
            return self.compute(Op::Bitcast, TypeId::scalar(scalar), &[pair]);
        }
        let cell = self.view(start, offset, unsigned(scalar.bits()));
        let bits = self.compute(Op::Load, TypeId::scalar(cell.scalar), &[cell.pointer]);
        if scalar == Scalar::Bool {
            self.convert(bits, cell.scalar, scalar, 1)
        } else {
            self.reinterpret(bits, cell.scalar, scalar)
        }
    }

    fn store_scalar(&mut self, start: &mut Start, offset: u32, scalar: Scalar, id: Word) {
        let width = unsigned(scalar.bits().min(32));
        for (index, piece) in (0..).zip(self.pieces(id, scalar, width)) {
            let cell = self.view(start, offset + 4 * index, width);
            self.writer.statement(Op::Store, &[cell.pointer, piece], &[]);
        }
    }

    /// The bits of a scalar as one integer of its own width, or as two words.
    pub(super) fn pieces(&mut self, id: Word, scalar: Scalar, width: Scalar) -> Vec<Word> {
        if scalar.bits() == 64 {
            let pair = self.compute(Op::Bitcast, WORD_PAIR, &[id]);
            return [0, 1].map(|half| self.shuffle(pair, Scalar::U32, &[half])).to_vec();
        }
        vec![if scalar == Scalar::Bool {
            self.convert(id, scalar, width, 1)
        } else {
            self.reinterpret(id, scalar, width)
        }]
    }
}
