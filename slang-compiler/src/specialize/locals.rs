//! Local variables, which are plain values unless they are written.

use super::place::Place;
use super::{Operand, Result, Specializer};
use crate::check::{Expr, LocalId, Ty};
use crate::ir::Value;

impl<'a> Specializer<'_, 'a> {
    pub(super) fn local_place(&mut self, local: LocalId) -> Result<Place> {
        if let Some(place) = &self.frame.bindings.as_slice()[local.0 as usize] {
            return Ok(place.clone());
        }
        // Its declaration is in a part of a switch that control never reaches.
        let ty = self.stored(self.frame.locals[local.0 as usize].ty);
        let lowered = self.lower_value_type(ty)?;
        let place = Place::Memory(Operand { value: self.builder.function_variable(lowered), ty });
        self.frame.bindings[local.0 as usize] = Some(place.clone());
        Ok(place)
    }

    pub(super) fn initialize(&mut self, local: LocalId, value: &'a Expr<'a>) -> Result<()> {
        let operand = self.operand(value)?;
        self.bind(local, operand)
    }

    /// Gives a local its first value. One that is never written is that value, and needs no memory.
    pub(super) fn bind(&mut self, id: LocalId, mut operand: Operand) -> Result<()> {
        let local = &self.frame.locals[id.0 as usize];
        let ty = self.stored(local.ty);
        if operand.ty != ty && !self.keeps_narrow(local, ty, operand.ty) {
            operand = self.convert(operand, ty)?;
        }
        if local.is_written || self.frame.shares_locals {
            let variable = self.declare_local(id, operand.ty)?;
            self.write(&Place::Memory(Operand { value: variable, ..operand }), operand)?;
        } else {
            self.frame.bindings[id.0 as usize] = Some(Place::Value(operand));
        }
        Ok(())
    }

    pub(super) fn declare_local(&mut self, id: LocalId, ty: Ty) -> Result<Value> {
        let variable = self.temporary(None, ty)?;
        if self.is_followed(ty) {
            let source = self.new_source();
            self.follow(variable.value, source);
        }
        self.builder.name(variable.value, self.frame.locals[id.0 as usize].name.as_str());
        self.frame.bindings[id.0 as usize] = Some(Place::Memory(variable));
        Ok(variable.value)
    }
}
