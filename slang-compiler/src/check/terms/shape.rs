//! Scalars, vectors and matrices, and the generic types that are known to be one of those.

use crate::base::Scalar;
use crate::check::{DeclKind, Head, Program, Ty};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScalarSet(u16);

impl ScalarSet {
    pub const EMPTY: ScalarSet = ScalarSet(0);
    pub const INTEGERS: ScalarSet = ScalarSet(0b0001_1111_1110);
    pub const BITS: ScalarSet = ScalarSet(0b0001_1111_1111);
    pub const FLOATS: ScalarSet = ScalarSet(0b1110_0000_0000);

    pub fn of(scalar: Scalar) -> Self {
        ScalarSet(1 << scalar as u16)
    }

    pub fn union(self, other: ScalarSet) -> Self {
        ScalarSet(self.0 | other.0)
    }

    pub fn names(self) -> Vec<&'static str> {
        Scalar::ALL.into_iter().filter(|&scalar| ScalarSet::of(scalar).is_within(self)).map(Scalar::name).collect()
    }

    /// Whether it has members, and all of them are in `other`.
    pub fn is_within(self, other: ScalarSet) -> bool {
        self.0 != 0 && self.0 & !other.0 == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Scalar,
    Vector(Ty),
    Matrix(Ty, Ty),
    /// Whichever shape this generic type has.
    Like(Ty),
}

#[derive(Clone, Copy, Debug)]
pub struct Numeric {
    pub element: Ty,
    pub shape: Shape,
    /// What the element may be; empty for a vector or matrix of a type that may be no scalar.
    pub scalars: ScalarSet,
}

impl Numeric {
    /// Whether the built-in operators and conversions work on it.
    pub fn is_builtin(self) -> bool {
        self.scalars != ScalarSet::EMPTY
    }

    pub fn is_integer(self) -> bool {
        self.scalars.is_within(ScalarSet::INTEGERS)
    }
}

impl<'a> Program<'a> {
    pub(in crate::check) fn numeric(&mut self, ty: Ty) -> Option<Numeric> {
        let (element, shape) = match self.types.view(ty) {
            (Head::Scalar(scalar), _) => {
                return Some(Numeric { element: ty, shape: Shape::Scalar, scalars: ScalarSet::of(scalar) });
            }
            (Head::Vector, arguments) => (arguments[0], Shape::Vector(arguments[1])),
            (Head::Matrix, arguments) => (arguments[0], Shape::Matrix(arguments[1], arguments[2])),
            (Head::Reshape, arguments) => (arguments[1], Shape::Like(arguments[0])),
            (Head::Element, arguments) => {
                return Some(Numeric { element: ty, shape: Shape::Scalar, ..self.numeric(arguments[0])? });
            }
            _ if self.is_abstract(ty) => return self.constrained_numeric(ty),
            _ => return None,
        };
        let scalar = self.numeric(element).filter(|numeric| numeric.shape == Shape::Scalar);
        Some(Numeric { element, shape, scalars: scalar.map_or(ScalarSet::EMPTY, |numeric| numeric.scalars) })
    }

    pub(in crate::check) fn builtin_numeric(&mut self, ty: Ty) -> Option<Numeric> {
        match self.numeric(ty) {
            Some(numeric) if numeric.is_builtin() => Some(numeric),
            _ => None,
        }
    }

    fn constrained_numeric(&mut self, ty: Ty) -> Option<Numeric> {
        let (mut scalars, mut is_shaped) = (u16::MAX, true);
        for &interface in self.assumed_interfaces(ty) {
            if let Head::Nominal(decl) = self.types.head(interface)
                && let Some(family) = self.decls[decl].facts.family
                && family.scalars != ScalarSet::EMPTY
            {
                scalars &= family.scalars.0;
                is_shaped &= family.is_shaped;
            }
        }
        let (element, shape) = match is_shaped {
            _ if scalars == u16::MAX => return None,
            true => (self.types.intern(Head::Element, &[ty]), Shape::Like(ty)),
            false => (ty, Shape::Scalar),
        };
        Some(Numeric { element, shape, scalars: ScalarSet(scalars) })
    }

    pub(in crate::check) fn shaped(&mut self, element: Ty, shape: Shape) -> Ty {
        match shape {
            Shape::Scalar => element,
            Shape::Vector(length) => self.make(Head::Vector, &[element, length]),
            Shape::Matrix(rows, columns) => self.make(Head::Matrix, &[element, rows, columns, Ty::ZERO]),
            Shape::Like(ty) if self.types.view(element) == (Head::Element, &[ty]) => ty,
            Shape::Like(ty) => self.types.intern(Head::Reshape, &[ty, element]),
        }
    }

    pub(super) fn make_element(&mut self, ty: Ty) -> Ty {
        match self.numeric(ty) {
            Some(numeric) => numeric.element,
            None => self.types.intern(Head::Element, &[ty]),
        }
    }

    pub(super) fn make_reshape(&mut self, ty: Ty, element: Ty) -> Ty {
        let shape = self.numeric(ty).map_or(Shape::Like(ty), |numeric| numeric.shape);
        self.shaped(element, shape)
    }

    /// How many scalars a shape has, if that is known.
    pub(in crate::check) fn component_count(&self, shape: Shape) -> Option<i128> {
        match shape {
            Shape::Scalar => Some(1),
            Shape::Vector(length) => self.types.as_integer(length),
            Shape::Matrix(rows, columns) => self.types.as_integer(rows)?.checked_mul(self.types.as_integer(columns)?),
            Shape::Like(_) => None,
        }
    }

    /// The scalar that holds a value of a scalar or an enum type.
    pub(in crate::check) fn storage_scalar(&mut self, ty: Ty) -> Option<Scalar> {
        match self.types.head(ty) {
            Head::Scalar(scalar) => Some(scalar),
            Head::Nominal(decl) if self.decls[decl].kind == DeclKind::Enum => Some(self.enum_tag(decl)),
            _ => None,
        }
    }

    /// The type that holds values of both, by promotion rank, if they are numbers of shapes that agree.
    pub(in crate::check) fn join_numeric(&mut self, left: Numeric, right: Numeric) -> Option<(Ty, Shape)> {
        let element = match (left.element.as_scalar(), right.element.as_scalar()) {
            (Some(a), Some(b)) => Ty::scalar(a.max(b)),
            _ if left.element == right.element => left.element,
            (Some(_), None) => right.element,
            (None, Some(_)) => left.element,
            (None, None) => return None,
        };
        let shape = match (left.shape, right.shape) {
            (Shape::Scalar, shape) | (shape, Shape::Scalar) => shape,
            (a, b) if a == b => a,
            (Shape::Vector(Ty::ONE), shape @ Shape::Vector(_)) | (shape @ Shape::Vector(_), Shape::Vector(Ty::ONE)) => {
                shape
            }
            _ => return None,
        };
        Some((element, shape))
    }

    #[inline(always)]
    pub(in crate::check) fn without_major(&mut self, ty: Ty) -> Ty {
        if matches!(self.types.head(ty), Head::Matrix | Head::Array) { self.set_major(ty, Ty::ZERO) } else { ty }
    }

    pub(in crate::check) fn set_major(&mut self, ty: Ty, major: Ty) -> Ty {
        match self.types.view(ty) {
            (Head::Matrix, &[element, rows, columns, old]) if old != major => {
                self.make(Head::Matrix, &[element, rows, columns, major])
            }
            (Head::Array, &[element, length]) => {
                let changed = self.set_major(element, major);
                if changed == element { ty } else { self.make(Head::Array, &[changed, length]) }
            }
            _ => ty,
        }
    }
}
