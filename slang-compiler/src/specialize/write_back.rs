//! Places that are not plain memory: properties, subscripts, bit-fields and converted places.
//!
//! A temporary stands in for one that is written. Whoever asked for the place fills the temporaries before using it (an
//! assignment only once it has its value), and flushes them afterwards, the latest first.

use super::functions::Code;
use super::place::{Place, Usage};
use super::primitive::Primitive;
use super::{Operand, Result, Specializer};
use crate::base::{BinaryOp, Constant, Scalar};
use crate::check::{Accessor, DeclId, Expr, Instance, Ty};
use crate::ir::{Intrinsic, Value};

#[derive(Clone)]
pub(super) struct WriteBack<'a> {
    temporary: Operand,
    original: Original<'a>,
    /// Whether the temporary has yet to take the original's value.
    is_waiting: bool,
}

#[derive(Clone)]
enum Original<'a> {
    Place(Place),
    Bits { storage: Place, offset: u32, width: u32 },
    Accessors { get: Option<DeclId>, set: Instance<'a>, arguments: Vec<Place> },
}

impl<'a> Specializer<'_, 'a> {
    /// The reference to a temporary of the type `ty` that stands for `place`. A mere value takes nothing back.
    pub(super) fn copy_of(&mut self, place: &Place, ty: Ty, usage: Usage) -> Result<Value> {
        if matches!(usage, Usage::Read) || matches!(place, Place::Value(_)) {
            return Ok(self.temporary(Some(place), ty)?.value);
        }
        Ok(self.stand_in(Original::Place(place.clone()), ty, usage)?.value)
    }

    fn stand_in(&mut self, original: Original<'a>, ty: Ty, usage: Usage) -> Result<Operand> {
        let temporary = self.temporary(None, ty)?;
        self.frame.write_backs.push(WriteBack { temporary, original, is_waiting: usage != Usage::Assign });
        Ok(temporary)
    }

    /// Fills the temporaries that were made since there were `mark` of them.
    pub(super) fn fill(&mut self, mark: usize) -> Result<()> {
        let end = self.frame.write_backs.len();
        for index in mark..end {
            let WriteBack { temporary, ref original, ref mut is_waiting } = self.frame.write_backs[index];
            if !std::mem::take(is_waiting) {
                continue;
            }
            let current = match original.clone() {
                Original::Place(place) => place,
                Original::Bits { storage, offset, width } => self.read_bits(&storage, offset, width, temporary.ty)?,
                Original::Accessors { get: None, .. } => continue,
                Original::Accessors { get: Some(decl), set, arguments } => {
                    self.invoke(Instance { decl, ..set }, &arguments)?
                }
            };
            self.flush(end)?;
            let value = self.read_as(&current, temporary.ty)?;
            self.builder.store(temporary.value, value);
        }
        Ok(())
    }

    /// Writes a place and flushes. The result is what the place then holds, which a setter or a bit-field may change.
    pub(super) fn commit(&mut self, place: &Place, value: Operand, mark: usize, is_used: bool) -> Result<Operand> {
        self.write(place, value)?;
        if !is_used || self.frame.write_backs.len() == mark {
            return self.flush(mark).map(|()| value);
        }
        let again = self.frame.write_backs[mark..].to_vec();
        self.flush(mark)?;
        self.frame.write_backs.extend(again.into_iter().map(|entry| WriteBack { is_waiting: true, ..entry }));
        self.fill(mark)?;
        self.frame.write_backs.truncate(mark);
        self.read(place)
    }

    /// Writes back the temporaries that were made since there were `mark` of them.
    pub(super) fn flush(&mut self, mark: usize) -> Result<()> {
        while self.frame.write_backs.len() > mark
            && let Some(WriteBack { temporary, original, .. }) = self.frame.write_backs.pop()
        {
            let value = self.read(&Place::Memory(temporary))?;
            match original {
                Original::Place(place) => self.write(&place, value)?,
                Original::Bits { storage, offset, width } => self.write_bits(&storage, value.value, offset, width)?,
                Original::Accessors { set, mut arguments, .. } => {
                    arguments.push(Place::Value(value));
                    self.invoke(set, &arguments)?;
                }
            }
        }
        Ok(())
    }
}

/// Properties and subscripts.
impl<'a> Specializer<'_, 'a> {
    pub(super) fn accessor(&mut self, accessor: &'a Accessor<'a>, usage: Usage) -> Result<Place> {
        let (span, mark) = (self.span(), self.frame.write_backs.len());
        let &Accessor { get, set, reference, generics, receiver, arguments } = accessor;
        let (set, first) = match usage {
            Usage::Read => (None, get.or(reference)),
            _ => (set, reference.or(set).or(get)),
        };
        let Some(first) = first else { return Err(self.not_writable()) };
        let receiver_of_set = set.and_then(|set| self.program.signature(set).receiver);
        let keeps_receiver = receiver_of_set.is_some_and(|(direction, _)| direction.writes());
        let arguments = self.arguments(first, receiver, arguments, keeps_receiver)?;
        self.at(span);
        let instance = self.substituted_instance(Instance { decl: first, arguments: generics })?;
        let setter = match reference {
            _ if matches!(usage, Usage::Read) => None,
            Some(_) if self.is_dynamic(instance) => set.or(reference),
            Some(_) => set.filter(|_| usage == Usage::Assign || (usage == Usage::Modify && self.is_texel(instance))),
            None => set,
        };
        if let Some(decl) = setter {
            let (get, set) = (get.or(reference), Instance { decl, ..instance });
            let signature = self.program.signature(decl);
            let new_value = signature.parameters.last().filter(|_| Some(decl) != reference);
            let ty = self.program.instantiate(new_value.map_or(signature.result, |value| value.ty), set.arguments);
            let ty = self.program.erase_openings(ty);
            return self.stand_in(Original::Accessors { get, set, arguments }, ty, usage).map(Place::Memory);
        }
        self.fill(mark)?;
        let place = self.invoke(instance, &arguments)?;
        if matches!(usage, Usage::Read) {
            self.flush(mark)?;
        }
        Ok(place)
    }

    fn is_dynamic(&self, instance: Instance<'a>) -> bool {
        instance.arguments.iter().any(|&argument| self.is_opened(argument)) || self.this_index(instance).is_some()
    }

    /// The reference to a texel serves only atomics.
    fn is_texel(&mut self, reference: Instance<'a>) -> bool {
        let code = self.primitive_of(reference);
        matches!(code, Ok(Some(Code::Primitive(Primitive::Row(Intrinsic::TexelReference), _))))
    }
}

/// Bit-fields.
impl<'a> Specializer<'_, 'a> {
    pub(super) fn bit_field(
        &mut self,
        expr: &Expr<'a>,
        storage: &'a Expr<'a>,
        offset: u32,
        width: u32,
        usage: Usage,
    ) -> Result<Place> {
        let storage = self.place(storage, usage.of_whole())?;
        let ty = self.stored(expr.ty);
        match usage {
            Usage::Read => self.read_bits(&storage, offset, width, ty),
            _ => self.stand_in(Original::Bits { storage, offset, width }, ty, usage).map(Place::Memory),
        }
    }

    fn read_bits(&mut self, storage: &Place, offset: u32, width: u32, ty: Ty) -> Result<Place> {
        let (word, scalar) = (self.read(storage)?.value, self.scalar_of(ty)?);
        Ok(Place::Value(Operand { value: self.extract_bits(word, offset, width, scalar), ty }))
    }

    /// Shifts the field to the top of its own type and down again, which extends its sign if that has one.
    fn extract_bits(&mut self, word: Value, offset: u32, width: u32, scalar: Scalar) -> Value {
        if width == 0 {
            return self.builder.constant(Constant::new(scalar, 0));
        }
        let (offset, spare) = (self.builder.uint(offset), self.builder.uint(scalar.bits() - width));
        let low = self.builder.binary(BinaryOp::ShiftRight, word, offset);
        let low = self.builder.convert(low, scalar);
        let top = self.builder.binary(BinaryOp::ShiftLeft, low, spare);
        self.builder.binary(BinaryOp::ShiftRight, top, spare)
    }

    fn write_bits(&mut self, storage: &Place, value: Value, offset: u32, width: u32) -> Result<()> {
        let word = self.read(storage)?;
        let scalar = self.scalar_of(word.ty)?;
        let mask = u64::MAX.checked_shr(64 - width).unwrap_or(0) << (offset % 64);
        let builder = &mut self.builder;
        let (field, others) =
            (builder.constant(Constant::new(scalar, mask)), builder.constant(Constant::new(scalar, !mask)));
        let (value, offset) = (builder.convert(value, scalar), builder.uint(offset));
        let shifted = builder.binary(BinaryOp::ShiftLeft, value, offset);
        let new = builder.binary(BinaryOp::BitAnd, shifted, field);
        let kept = builder.binary(BinaryOp::BitAnd, word.value, others);
        let value = builder.binary(BinaryOp::BitOr, kept, new);
        self.write(storage, Operand { value, ..word })
    }
}
