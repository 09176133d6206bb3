//! Calls of the functions that are marked `[__intrinsic]`.

use super::bits::Cast;
use super::functions::{Callee, Code, Input};
use super::place::Place;
use super::{Operand, Result, Specializer};
use crate::check::{AttributeArgument, Direction, Head, Instance};
use crate::diagnostic::specialize as errors;
use crate::ir::{Effect, Intrinsic, Value};

#[derive(Clone, Copy)]
pub(super) enum Primitive {
    Row(Intrinsic),
    BitCast,
    Reinterpret,
    Select,
    CreateDynamicObject,
    HeapDescriptor,
}

impl<'a> Specializer<'_, 'a> {
    pub(super) fn primitive_of(&mut self, instance: Instance<'a>) -> Result<Option<Code<'a>>> {
        let Some([AttributeArgument::Text(name), rest @ ..]) =
            self.program.attribute(instance.decl, "__intrinsic").map(|attribute| attribute.arguments)
        else {
            return Ok(None);
        };
        let primitive = match *name {
            "BitCast" => Primitive::BitCast,
            "Reinterpret" => Primitive::Reinterpret,
            "Select" => Primitive::Select,
            "CreateDynamicObject" => Primitive::CreateDynamicObject,
            "HeapDescriptor" => Primitive::HeapDescriptor,
            _ => match Intrinsic::from_name(name) {
                Some(row) => Primitive::Row(row),
                None => return Err(self.report(errors::unknown_primitive(self.span(), name))),
            },
        };
        let immediates = self.immediates(rest, instance.arguments)?;
        Ok(Some(Code::Primitive(primitive, self.program.session.arena.alloc_slice_copy(&immediates))))
    }

    pub(super) fn call_primitive(
        &mut self,
        callee: &Callee<'a>,
        primitive: Primitive,
        immediates: &[i64],
        arguments: &[Place],
    ) -> Result<Value> {
        let mut values = Vec::with_capacity(arguments.len());
        for (argument, &input) in arguments.iter().zip(callee.inputs) {
            self.push_operands(argument, input, &mut values)?;
        }
        let ty = callee.yields.ty;
        let operand = |index: usize| Operand { value: values[index], ty: callee.inputs[index].ty };
        match (primitive, values.len()) {
            (Primitive::Row(row), _) => {
                if row == Intrinsic::BytesLoad {
                    self.variants.exposures.push((ty, self.span()));
                }
                if callee.yields.is_place || row.effect() != Effect::Pure {
                    self.touch_state();
                }
                let result = self.lower_outcome_type(callee.yields)?;
                Ok(self.builder.primitive(row, result, &values, immediates))
            }
            (Primitive::Select, 3) => Ok(self.builder.select(values[0], values[1], values[2])),
            (Primitive::BitCast, 1) => self.cast_bits(operand(0), ty, Cast::Exact),
            (Primitive::Reinterpret, 1) => self.cast_bits(operand(0), ty, Cast::Resize),
            (Primitive::CreateDynamicObject, 2) => self.create_variant(values[0], operand(1), ty),
            (Primitive::HeapDescriptor, 1) => self.heap_descriptor(ty, values[0], immediates == [1]),
            _ => Err(self.report(errors::unknown_primitive(self.span(), &self.source_name(callee.instance.decl)))),
        }
    }

    /// A pack stands for its elements.
    fn push_operands(&mut self, argument: &Place, input: Input, values: &mut Vec<Value>) -> Result<()> {
        let (Direction::In, (Head::Pack, types)) = (input.direction, self.program.types.view(input.ty)) else {
            values.push(self.pass(argument, input)?);
            return Ok(());
        };
        for (element, &ty) in self.elements(argument)?.iter().zip(types) {
            values.push(self.pass(element, Input { ty, ..input })?);
        }
        Ok(())
    }
}
