//! Making structs, tuples, arrays, vectors and matrices from their parts.

use super::place::{Place, Usage};
use super::{Operand, Reported, Result, Specializer};
use crate::check::{Expr, Head, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::{Length, Type, TypeId};

impl<'a> Specializer<'_, 'a> {
    pub(super) fn construct(&mut self, expr: &Expr<'a>, written: &'a [Expr<'a>]) -> Result<Operand> {
        let parts = self.flattened(written, Usage::Read)?;
        self.at(expr.span);
        let ty = self.stored(expr.ty);
        let lowered = self.lower_value_type(ty)?;
        let is_array = match self.program.types.head(ty) {
            _ if parts.is_empty() => return self.zero(ty),
            Head::Scalar(_) | Head::Vector | Head::Matrix => return self.construct_numbers(ty, &parts),
            head => matches!(head, Head::Array),
        };
        let count = self.builder.module.types.member_count(lowered).unwrap_or(0) as usize;
        if parts.len() > count {
            return Err(self.too_many(parts.len(), ty));
        }
        self.spend(count as u64)?;
        let members = if is_array { vec![self.element_type(ty); parts.len()] } else { self.member_types(ty) };
        let mut values = Vec::with_capacity(count);
        for (part, &member) in parts.iter().zip(&members) {
            let value = self.read_as(part, member)?;
            values.push(self.storable(value)?);
        }
        for index in values.len()..count {
            let member = self.builder.module.types.member(lowered, index as u32);
            values.push(self.builder.zero(member));
        }
        Ok(Operand { value: self.builder.construct(lowered, &values), ty })
    }

    fn too_many(&mut self, given: usize, ty: Ty) -> Reported {
        self.report(errors::too_many_elements(self.span(), &given, &self.program.show(ty)))
    }

    fn construct_numbers(&mut self, ty: Ty, parts: &[Place]) -> Result<Operand> {
        let (lowered, scalar) = (self.lower_type(ty)?, self.scalar_of(ty)?);
        let (mut values, mut given) = (Vec::with_capacity(parts.len()), 0);
        let mut are_rows = true;
        for part in parts {
            let operand = self.read(part)?;
            self.scalar_of(operand.ty)?;
            let value = self.builder.convert(operand.value, scalar);
            let (rows, columns) = self.shape(self.builder.type_of(value));
            given += rows * columns;
            are_rows &= self.builder.type_of(value).components().is_some()
                && (lowered.components().is_some() || columns == self.shape(lowered).1);
            values.push(value);
        }
        let (rows, columns) = self.shape(lowered);
        if given > rows * columns {
            return Err(self.too_many(given, ty));
        }
        if are_rows && given == rows * columns {
            return Ok(Operand { value: self.builder.construct(lowered, &values), ty });
        }
        let mut scalars = Vec::with_capacity(16);
        for value in values {
            self.push_components(value, &mut scalars);
        }
        scalars.resize(rows * columns, self.builder.zero(TypeId::scalar(scalar)));
        Ok(Operand { value: self.assemble(lowered, &scalars), ty })
    }

    pub(super) fn repeat(&mut self, expr: &Expr<'a>, element: &'a Expr<'a>) -> Result<Operand> {
        let element = self.operand(element)?;
        self.at(expr.span);
        let ty = self.stored(expr.ty);
        let (lowered, element_type) = (self.lower_value_type(ty)?, self.element_type(ty));
        let element = self.convert(element, element_type)?.value;
        let element = self.storable(element)?;
        let is_zero = element == self.builder.zero(self.builder.type_of(element));
        let value = match self.builder.module.types[lowered] {
            _ if is_zero => self.builder.zero(lowered),
            Type::Array(_, Length::Fixed(count)) => {
                self.spend(count.into())?;
                self.builder.construct(lowered, &vec![element; count as usize])
            }
            _ => return Err(self.not_constant(self.program.types.arguments(ty)[1])),
        };
        Ok(Operand { value, ty })
    }
}
