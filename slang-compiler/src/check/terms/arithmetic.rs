//! Arithmetic on compile-time values. Sums of products have one normal form, so that `A + B` is `B + A`.

use crate::base::{BinaryOp, Constant, Scalar, UnaryOp};
use crate::check::{Head, Program, Ty, limits};
use crate::diagnostic::check as errors;

/// Sorted factors, and a coefficient.
type Monomial = (Vec<Ty>, i128);

impl<'a> Program<'a> {
    pub(in crate::check) fn term_of(&mut self, constant: Constant) -> Ty {
        if constant.scalar().is_float() {
            self.types.intern(Head::Float(constant.to_f64().to_bits()), &[])
        } else {
            self.types.integer(constant.to_i128())
        }
    }

    /// The term's value as this type, if it is known.
    pub(in crate::check) fn constant_of(&self, term: Ty, scalar: Scalar) -> Option<Constant> {
        match self.types.head(term) {
            Head::Integer(value) => Some(Constant::integer(scalar, value)),
            Head::Float(bits) => Some(Constant::float(scalar, f64::from_bits(bits))),
            _ => None,
        }
    }

    pub(super) fn make_operation(&mut self, head: Head, operands: &[Ty]) -> Ty {
        let (Head::Unary(_, scalar) | Head::Binary(_, scalar) | Head::Convert(scalar, _)) = head else {
            return self.types.intern(head, operands);
        };
        let first = self.constant_of(operands[0], scalar);
        let last = self.constant_of(operands[operands.len() - 1], scalar);
        let (Some(first), Some(last)) = (first, last) else { return self.make_symbolic(head, operands) };
        let result = match head {
            Head::Unary(op, _) => first.unary(op),
            Head::Binary(op, _) => first.binary(op, last),
            Head::Convert(_, to) => Some(first.convert(to)),
            _ => None,
        };
        match result {
            Some(value) => self.term_of(value),
            None => {
                self.report(errors::division_by_zero(self.location));
                Ty::ERROR
            }
        }
    }

    fn make_symbolic(&mut self, head: Head, operands: &[Ty]) -> Ty {
        match head {
            Head::Unary(UnaryOp::Negate, scalar) if scalar.is_integer() => self.negated(operands[0]),
            Head::Binary(BinaryOp::Add, scalar) if scalar.is_integer() => self.make(Head::Sum, operands),
            Head::Binary(BinaryOp::Multiply, scalar) if scalar.is_integer() => self.make(Head::Product, operands),
            Head::Binary(BinaryOp::Subtract, scalar) if scalar.is_integer() => {
                let negated = self.negated(operands[1]);
                self.make(Head::Sum, &[operands[0], negated])
            }
            Head::Convert(from, to) if keeps_value(from, to) => operands[0],
            _ => self.types.intern(head, operands),
        }
    }

    fn negated(&mut self, term: Ty) -> Ty {
        let minus_one = self.types.integer(-1);
        self.make(Head::Product, &[minus_one, term])
    }

    pub(super) fn make_polynomial(&mut self, head: Head, operands: &[Ty]) -> Ty {
        let mut total: Vec<Monomial> = if head == Head::Sum { Vec::new() } else { vec![(Vec::new(), 1)] };
        for &operand in operands {
            let monomials = self.monomials(operand);
            if head == Head::Sum {
                total.extend(monomials);
            } else {
                total =
                    total.iter().flat_map(|left| monomials.iter().map(move |right| multiply(left, right))).collect();
            }
            combine(&mut total);
            if total.len() > limits::SUM_LENGTH || total.iter().any(|term| term.0.len() > limits::SUM_LENGTH) {
                return self.past_limit("the length of a sum over generic values", &limits::SUM_LENGTH);
            }
        }
        let products: Vec<Ty> = total.iter().map(|monomial| self.product(monomial)).collect();
        match products[..] {
            [] => Ty::ZERO,
            [only] => only,
            _ => self.types.intern(Head::Sum, &products),
        }
    }

    fn monomials(&self, term: Ty) -> Vec<Monomial> {
        match self.types.view(term) {
            (Head::Integer(value), _) => vec![(Vec::new(), value)],
            (Head::Sum, products) => products.iter().flat_map(|&product| self.monomials(product)).collect(),
            (Head::Product, factors) => vec![(factors[1..].to_vec(), self.types.as_integer(factors[0]).unwrap_or(1))],
            _ => vec![(vec![term], 1)],
        }
    }

    fn product(&mut self, (factors, coefficient): &Monomial) -> Ty {
        match (&factors[..], self.types.integer(*coefficient)) {
            ([], constant) => constant,
            ([only], Ty::ONE) => *only,
            (_, coefficient) => self.types.intern(Head::Product, &[&[coefficient], &factors[..]].concat()),
        }
    }
}

/// Terms have no width and are wrapped where they are read, so `int` and `uint` may stand for each other.
fn keeps_value(from: Scalar, to: Scalar) -> bool {
    from == to || (to.is_integer() && (from == Scalar::Bool || (from.is_integer() && from.bits() == to.bits())))
}

fn multiply(left: &Monomial, right: &Monomial) -> Monomial {
    let mut factors = [&left.0[..], &right.0[..]].concat();
    factors.sort();
    (factors, left.1.wrapping_mul(right.1))
}

fn combine(monomials: &mut Vec<Monomial>) {
    monomials.sort();
    monomials.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            kept.1 = kept.1.wrapping_add(next.1);
        }
        same
    });
    monomials.retain(|monomial| monomial.1 != 0);
}
