//! One value's bits as another type: `bit_cast`, `reinterpret`, and a variant's payload.
//!
//! A cast of more than a vector is a helper that is defined last, when the size of every variant is known.

use super::bytes::recast_bytes;
use super::natural::{Measure, Natural};
use super::{Operand, Result, Specializer, limits};
use crate::base::{Map, Scalar};
use crate::check::Ty;
use crate::diagnostic::specialize as errors;
use crate::ir::{FunctionId, TypeId, Value};

#[derive(Default)]
pub(super) struct Table {
    helpers: Map<Key, FunctionId>,
    order: Vec<(Key, FunctionId)>,
    /// Not to be used on a variant until that is finished.
    pub natural: Natural,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cast {
    /// Between types of one size; matrices go by rows.
    Exact,
    /// Cuts, or pads with zeros; matrices go by their major, here and below.
    Resize,
    /// To a variant's payload.
    Pack,
    /// From a variant's payload.
    Unpack,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    cast: Cast,
    from: (Ty, TypeId),
    to: (Ty, TypeId),
}

impl Specializer<'_, '_> {
    pub(super) fn cast_bits(&mut self, operand: Operand, ty: Ty, cast: Cast) -> Result<Value> {
        let (from, to) = (self.lower_type(operand.ty)?, self.lower_value_type(ty)?);
        let bits = |ty: TypeId| {
            let (scalar, size) = ty.components().filter(|&(scalar, _)| scalar != Scalar::Bool)?;
            Some(scalar.bits() * u32::from(size))
        };
        if from == to {
            return Ok(operand.value);
        }
        if bits(from).is_some() && bits(from) == bits(to) {
            return Ok(self.builder.bitcast(operand.value, to));
        }
        self.variants.exposures.push((ty, self.span()));
        self.call_cast(cast, operand, (ty, to))
    }

    /// The IR types are those that are cast; the others name them in messages.
    pub(super) fn call_cast(&mut self, cast: Cast, operand: Operand, to: (Ty, TypeId)) -> Result<Value> {
        let value = self.storable(operand.value)?;
        let key = Key { cast, from: (operand.ty, self.builder.type_of(value)), to };
        let function = match self.casts.helpers.get(&key) {
            Some(&function) => function,
            None => {
                let function = self.declare_helper("cast", vec![key.from.1], to.1)?;
                self.casts.helpers.insert(key, function);
                self.casts.order.push((key, function));
                function
            }
        };
        Ok(self.emit_call(function, &[value]))
    }

    pub(super) fn define_casts(&mut self) -> Result<()> {
        for (key, function) in std::mem::take(&mut self.casts.order) {
            self.define(function, |this, parameters| {
                let value = this.cast_value(key, parameters[0])?;
                this.builder.return_value(value);
                Ok(())
            })?;
        }
        Ok(())
    }

    fn cast_value(&mut self, Key { cast, from, to }: Key, value: Value) -> Result<Value> {
        match cast {
            Cast::Pack if self.measure(from.1).is_none() => return Ok(self.put_beside(value, to.1)),
            Cast::Unpack if self.measure(to.1).is_none() => return Ok(self.take_beside(value, to.1)),
            // A payload's words have bits, whatever lies beside them.
            Cast::Pack => drop(self.require_bits(from)?),
            Cast::Unpack => drop(self.require_bits(to)?),
            Cast::Exact | Cast::Resize => {
                let (have, want) = (self.require_bits(from)?, self.require_bits(to)?);
                if cast == Cast::Exact && have.size != want.size && have.stride() != want.stride() {
                    let (from, to) = (self.program.show(from.0), self.program.show(to.0));
                    return Err(self.report(errors::unequal_sizes(self.span(), &from, &have.size, &to, &want.size)));
                }
            }
        }
        let major = (cast != Cast::Exact).then_some(self.major);
        let (value, work) = recast_bytes(&mut self.builder, &mut self.casts.natural, value, to.1, major);
        self.spend(work)?;
        Ok(value)
    }

    pub(super) fn measure(&mut self, ty: TypeId) -> Option<Measure> {
        self.casts.natural.measure(&self.builder.module.types, ty)
    }

    fn require_bits(&mut self, (ty, lowered): (Ty, TypeId)) -> Result<Measure> {
        match self.measure(lowered) {
            None => Err(self.report(errors::no_bits(self.span(), &self.program.show(ty)))),
            Some(measure) if measure.size > limits::PACKED_BYTES => {
                Err(self.too_large(self.span(), ty, limits::PACKED_BYTES, "bytes for a cast of bits"))
            }
            Some(measure) => Ok(measure),
        }
    }

    /// A payload that holds a value with no bits in a field of its own.
    fn put_beside(&mut self, value: Value, payload: TypeId) -> Value {
        let types: Vec<TypeId> = self.builder.module.types.fields(payload).iter().map(|field| field.ty).collect();
        let wanted = self.builder.type_of(value);
        let fields: Vec<Value> =
            types.iter().map(|&ty| if ty == wanted { value } else { self.builder.zero(ty) }).collect();
        self.builder.construct(payload, &fields)
    }

    fn take_beside(&mut self, payload: Value, ty: TypeId) -> Value {
        let fields = self.builder.module.types.fields(self.builder.type_of(payload));
        match fields.iter().position(|field| field.ty == ty) {
            Some(index) => self.builder.extract(payload, index as u32),
            None => self.builder.zero(ty),
        }
    }
}
