//! Compile-time values to IR values.

use super::dispatch::Action;
use super::{Reported, Result, Specializer};
use crate::base::{BinaryOp, Constant, Scalar};
use crate::check::{AttributeArgument, Contents, Head, Instance, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::Value;

impl Specializer<'_, '_> {
    /// The value of a substituted term. It is a constant unless it asks about a type that is chosen at run time, or
    /// names a constant that only the IR's passes can work out.
    pub(super) fn term_value(&mut self, term: Ty, scalar: Scalar) -> Result<Value> {
        if self.is_opened(term) {
            return Ok(self.dispatch(Action::Evaluate, &[term], &[], Ty::scalar(scalar))?.value);
        }
        if let Some(value) = self.program.types.as_integer(term) {
            return Ok(self.builder.constant(Constant::integer(scalar, value)));
        }
        // Terms share their parts, so walking one as a tree could take exponential time.
        if let Some(&value) = self.constant_terms.get(&(term, scalar)) {
            return Ok(value);
        }
        let value = self.compute_term(term, scalar)?;
        if value.is_constant() {
            self.constant_terms.insert((term, scalar), value);
        }
        Ok(value)
    }

    fn compute_term(&mut self, term: Ty, scalar: Scalar) -> Result<Value> {
        self.spend(1)?;
        let value = match self.program.types.view(term) {
            (Head::Float(bits), _) => self.builder.constant(Constant::float(scalar, f64::from_bits(bits))),
            (Head::Sum, terms) => self.combine_terms(BinaryOp::Add, terms, scalar)?,
            (Head::Product, terms) => self.combine_terms(BinaryOp::Multiply, terms, scalar)?,
            (Head::Binary(op, inner), terms) => self.combine_terms(op, terms, inner)?,
            (Head::Unary(op, inner), &[operand]) => {
                let operand = self.term_value(operand, inner)?;
                self.builder.unary(op, operand)
            }
            (Head::Convert(from, to), &[operand]) => {
                let operand = self.term_value(operand, from)?;
                self.builder.convert(operand, to)
            }
            (Head::Select, &[condition, accept, reject]) => {
                let condition = self.term_value(condition, Scalar::Bool)?;
                let (accept, reject) = (self.term_value(accept, scalar)?, self.term_value(reject, scalar)?);
                self.builder.select(condition, accept, reject)
            }
            (Head::SpecializationConstant(decl) | Head::Constant(decl), arguments) => {
                let place = self.global_place(Instance { decl, arguments })?;
                self.read(&place)?.value
            }
            _ => return Err(self.not_constant(term)),
        };
        Ok(self.builder.convert(value, scalar))
    }

    fn combine_terms(&mut self, op: BinaryOp, terms: &[Ty], scalar: Scalar) -> Result<Value> {
        let mut total = self.term_value(terms[0], scalar)?;
        for &term in &terms[1..] {
            let next = self.term_value(term, scalar)?;
            total = self.builder.binary(op, total, next);
        }
        Ok(total)
    }

    /// A constant, which may depend on specialisation constants.
    pub(super) fn constant_term(&mut self, term: Ty, scalar: Scalar) -> Result<Value> {
        let value = self.term_value(term, scalar)?;
        if value.is_constant() { Ok(value) } else { Err(self.not_constant(term)) }
    }

    pub(super) fn known_integer(&mut self, term: Ty) -> Result<i128> {
        self.program.types.as_integer(term).ok_or_else(|| self.not_constant(term))
    }

    pub(super) fn not_constant(&mut self, term: Ty) -> Reported {
        if self.program.types.contains(term, Contents::ERROR) {
            return self.checker_failed();
        }
        self.report(errors::not_constant(self.span(), &self.program.show(term)))
    }

    /// The numbers among an attribute's arguments, for the instance that has these generic arguments.
    pub(super) fn immediates(&mut self, written: &[AttributeArgument<'_>], arguments: &[Ty]) -> Result<Vec<i64>> {
        let mut numbers = Vec::new();
        for argument in written {
            if let AttributeArgument::Term(term) = *argument {
                let term = self.program.instantiate(term, arguments);
                numbers.push(self.known_integer(term)? as i64);
            }
        }
        Ok(numbers)
    }
}
