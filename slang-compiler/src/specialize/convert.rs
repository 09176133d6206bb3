//! Conversions between concrete types: numbers, pointers, variants, and aggregates member by member.

use super::place::Place;
use super::{Operand, Reported, Result, Specializer};
use crate::base::Scalar;
use crate::check::{Head, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::{Type, TypeId, Value};

impl Specializer<'_, '_> {
    #[inline(always)]
    pub(super) fn convert(&mut self, operand: Operand, ty: Ty) -> Result<Operand> {
        if operand.ty.0 == ty.0 { Ok(operand) } else { Ok(Operand { value: self.convert_unequal(operand, ty)?, ty }) }
    }

    fn convert_unequal(&mut self, operand: Operand, ty: Ty) -> Result<Value> {
        if let (Some(_), Some(scalar)) = (operand.ty.as_scalar(), ty.as_scalar()) {
            return Ok(self.builder.convert(operand.value, scalar));
        }
        match (self.program.is_variant(operand.ty), self.program.is_variant(ty)) {
            _ if ty == Ty::VOID => return Ok(Value::VOID),
            _ if operand.ty == Ty::NULL || operand.ty == Ty::NONE => return Ok(self.zero(ty)?.value),
            (true, true) => return self.change_variant(operand, ty),
            (false, true) => return self.pack_variant(operand, ty),
            (true, false) => return self.unpack_variant(operand, ty),
            (false, false) => {}
        }
        let (from, to) = (self.lower_type(operand.ty)?, self.lower_type(ty)?);
        let types = &self.builder.module.types;
        let address = TypeId::scalar(Scalar::U64);
        match (types[from], types[to], types.scalar_of(from), types.scalar_of(to)) {
            _ if from == to => Ok(operand.value),
            (.., Some(_), Some(scalar)) => match self.reshape(operand.value, to, scalar) {
                Some(value) => Ok(value),
                None => Err(self.no_conversion(operand.ty, ty)),
            },
            (Type::Pointer(_), Type::Pointer(_), ..) => Ok(self.builder.bitcast(operand.value, to)),
            (Type::Pointer(_), Type::Scalar(scalar), ..) => {
                let number = self.builder.bitcast(operand.value, address);
                Ok(self.builder.convert(number, scalar))
            }
            (Type::Scalar(_), Type::Pointer(_), ..) => {
                let number = self.builder.convert(operand.value, Scalar::U64);
                Ok(self.builder.bitcast(number, to))
            }
            _ => self.convert_members(operand, ty, types.member_count(from), types.member_count(to)),
        }
    }

    /// Between instances of one generic that differ in a matrix's major, or in having a variant for a concrete type.
    fn convert_members(&mut self, operand: Operand, ty: Ty, have: Option<u32>, want: Option<u32>) -> Result<Value> {
        let is_alike = match (self.program.types.head(operand.ty), self.program.types.head(ty)) {
            (Head::Pack | Head::Tuple, Head::Pack | Head::Tuple) => true,
            (from, to) => from == to,
        };
        let Some(count) = have.filter(|_| is_alike && have == want) else {
            return Err(self.no_conversion(operand.ty, ty));
        };
        let parts = (0..count).map(|index| self.member(&Place::Value(operand), index));
        let parts = parts.collect::<Result<_>>()?;
        Ok(self.read(&Place::Parts(ty, parts))?.value)
    }

    fn no_conversion(&mut self, from: Ty, to: Ty) -> Reported {
        self.report(errors::no_conversion(self.span(), &self.program.show(from), &self.program.show(to)))
    }

    /// The rows and columns of a matrix; a scalar or a vector is one row.
    pub(super) fn shape(&self, ty: TypeId) -> (usize, usize) {
        match self.builder.module.types[ty] {
            Type::Matrix { rows, columns, .. } => (rows.into(), columns.into()),
            Type::Vector(_, size) => (1, size.into()),
            _ => (1, 1),
        }
    }

    /// Between scalars, vectors and matrices; none if `value` has too few components.
    fn reshape(&mut self, value: Value, to: TypeId, scalar: Scalar) -> Option<Value> {
        let from = self.builder.type_of(value);
        let ((rows, columns), (new_rows, new_columns)) = (self.shape(from), self.shape(to));
        let shaped = match (from.components(), to.components()) {
            _ if self.builder.module.types.with_scalar(from, scalar) == to => value,
            (Some(_), Some(_)) if new_columns < columns => self.builder.swizzle(value, &[0, 1, 2][..new_columns]),
            (have, want) => {
                let mut scalars = Vec::with_capacity(16);
                self.push_components(value, &mut scalars);
                if let [only] = scalars[..] {
                    let converted = self.builder.convert(only, scalar);
                    return Some(self.builder.splat(to, converted));
                }
                if have.is_none() && want.is_none() && new_rows <= rows && new_columns <= columns {
                    scalars = scalars.chunks(columns).flat_map(|row| &row[..new_columns]).copied().collect();
                }
                let element = self.builder.module.types.scalar_of(from)?;
                let cut = self.builder.module.types.with_scalar(to, element);
                self.assemble(cut, scalars.get(..new_rows * new_columns)?)
            }
        };
        Some(self.builder.convert(shaped, scalar))
    }

    /// Adds the scalars of a scalar, a vector or a matrix, in row order.
    pub(super) fn push_components(&mut self, value: Value, scalars: &mut Vec<Value>) {
        let Some(count) = self.builder.module.types.member_count(self.builder.type_of(value)) else {
            return scalars.push(value);
        };
        for index in 0..count {
            let member = self.builder.extract(value, index);
            self.push_components(member, scalars);
        }
    }

    /// The reverse of [`Self::push_components`].
    pub(super) fn assemble(&mut self, ty: TypeId, scalars: &[Value]) -> Value {
        let Type::Matrix { scalar, columns, .. } = self.builder.module.types[ty] else {
            return self.builder.construct(ty, scalars);
        };
        let row = TypeId::vector(scalar, columns);
        let rows: Vec<Value> = scalars.chunks(columns.into()).map(|parts| self.builder.construct(row, parts)).collect();
        self.builder.construct(ty, &rows)
    }
}
