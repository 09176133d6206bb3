//! Slang types as Rust types.

use super::{Describer, Fault, GenericKind, Result, Shape, Type};
use crate::base::{Constant, Scalar};
use crate::check::{Contents, DeclKind, Head, Ty};
use crate::diagnostic::host as errors;
use crate::ir::DataLayout;

/// The longest tuple that the runtime can encode whole.
const LONGEST_TUPLE: usize = 32;

/// The most types within those of one entry point. A type that doubles at each level is small only in Slang.
const MOST_STEPS: u32 = 50_000;

/// Where a type stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    /// In a struct or an entry point, which knows its layout.
    Field,
    /// As a buffer's element or a generic argument, where the Rust type alone must fix the layout.
    Alone,
}

impl Describer<'_, '_> {
    pub(super) fn map(&mut self, ty: Ty, position: Position) -> Result<Type> {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return Err(self.report(errors::type_too_large(self.span, &MOST_STEPS)));
        }
        let array = |element, length| Type::Array(Box::new([element, length]));
        Ok(match self.program.types.view(ty) {
            (Head::Scalar(scalar), _) => Type::Scalar(scalar),
            (Head::Void, _) => Type::Tuple(Vec::new()),
            (Head::Vector, &[element, length]) => array(self.map(element, position)?, self.length(ty, length)?),
            (Head::Matrix, &[element, rows, columns, major]) => {
                let (row, rows) =
                    (array(self.map(element, position)?, self.length(ty, columns)?), self.length(ty, rows)?);
                match position == Position::Alone && self.is_row_major(major)? {
                    true => Type::Runtime("Array", vec![row, rows]),
                    false => array(row, rows),
                }
            }
            (Head::Array, &[element, length]) => self.map_array(ty, element, length, position)?,
            (Head::Tuple, &[pack]) => self.map(pack, position)?,
            (Head::Pack, &[pack]) if self.is_pack(pack) => self.map(pack, position)?,
            (Head::Pack, elements) => Type::Tuple(self.map_elements(elements, position)?),
            (Head::Expand, &[pattern, pack]) if self.program.types.view(pattern) == (Head::Each, &[pack]) => {
                self.map(pack, position)?
            }
            (Head::Pointer, &[pointee, ..]) => {
                Type::Runtime("Address", vec![self.element(pointee, DataLayout::Scalar)?])
            }
            (Head::Parameter(_, index), _) => self.parameter(index, GenericKind::Type)?,
            _ if self.program.is_variant(ty) => self.map_variant(ty)?,
            (Head::Associated(decl), &[this]) => {
                Type::Projection(self.require_trait(decl, this)?, Box::new(self.map(this, Position::Alone)?))
            }
            (Head::Nominal(_), &[value]) if self.program.is_library_type(ty, "Optional") => {
                let value = self.map(value, position)?;
                if self.borrows(&value) {
                    return Err(Fault::Unsupported(ty, "holds a resource, and every resource must be bound"));
                }
                Type::Option(Box::new(value))
            }
            (Head::Nominal(_), _) if self.program.is_library_type(ty, "DescriptorHandle") => self.map_handle(ty)?,
            (Head::Nominal(decl), arguments) => match self.opaque(ty)? {
                Some(opaque) => self.map_opaque(opaque, arguments, position)?,
                None => self.map_nominal(ty, decl, arguments)?,
            },
            _ if self.is_open(ty) => return Err(Fault::Generic),
            _ => return Err(Fault::Unsupported(ty, "has no value in memory")),
        })
    }

    pub(super) fn shape(&mut self, ty: Ty) -> Result<Shape> {
        Ok(match self.program.types.view(ty) {
            (Head::Vector, &[element, length]) => {
                Shape::Vector(Box::new(self.shape(element)?), self.length(ty, length)?)
            }
            (Head::Matrix, &[element, rows, columns, major]) => Shape::Matrix {
                element: Box::new(self.shape(element)?),
                rows: self.length(ty, rows)?,
                columns: self.length(ty, columns)?,
                by_rows: self.is_row_major(major)?,
            },
            (Head::Array, &[element, length]) if self.length(ty, length).is_ok() => {
                Shape::Array(Box::new(self.shape(element)?), self.length(ty, length)?)
            }
            (Head::Tuple, &[pack]) => self.shape(pack)?,
            (Head::Pack, elements) if !elements.iter().any(|element| self.is_pack(*element)) => {
                Shape::Tuple(elements.iter().map(|element| self.shape(*element)).collect::<Result<_>>()?)
            }
            (_, &[value]) if self.program.is_library_type(ty, "Optional") => {
                Shape::Optional(Box::new(self.shape(value)?))
            }
            _ => Shape::Of(self.map(ty, Position::Alone)?),
        })
    }

    /// The type of a `row_major` variable: a matrix takes the order, and any other type ignores it.
    pub(super) fn by_rows(&mut self, ty: Ty) -> Ty {
        let (Head::Matrix, &[element, rows, columns, _]) = self.program.types.view(ty) else { return ty };
        self.program.make(Head::Matrix, &[element, rows, columns, Ty::ONE])
    }

    /// A generic argument, for a Rust parameter of `kind`.
    pub(super) fn argument(&mut self, term: Ty, kind: GenericKind) -> Result<Type> {
        match (self.program.types.head(term), kind) {
            (_, GenericKind::Type) => self.map(term, Position::Alone),
            (Head::Parameter(_, index), _) => self.parameter(index, kind),
            (Head::Integer(value), GenericKind::Value(Scalar::Bool)) => Ok(Type::Bool(value != 0)),
            (Head::Integer(value), GenericKind::Value(scalar)) => {
                Ok(Type::Integer(Constant::integer(scalar, value).to_i128()))
            }
            (Head::Integer(value @ 0..), GenericKind::Length) => Ok(Type::Integer(value)),
            _ => Err(Fault::Generic),
        }
    }

    pub(super) fn is_open(&self, ty: Ty) -> bool {
        self.program.types.contains(ty, Contents::VARIABLE)
    }

    pub(super) fn borrows(&self, ty: &Type) -> bool {
        ty.any(&|part| match part {
            Type::Item(item, _) => self.bindings.items[*item].borrows,
            _ => matches!(part, Type::Reference { .. }),
        })
    }

    fn map_array(&mut self, ty: Ty, element: Ty, length: Ty, position: Position) -> Result<Type> {
        let mapped = self.map(element, position)?;
        let length = match self.length(ty, length) {
            Err(Fault::Unsupported(..)) if self.borrows(&mapped) => {
                return Ok(Type::Reference {
                    is_mutable: false,
                    target: Box::new(Type::Runtime("External", Vec::new())),
                });
            }
            length => length?,
        };
        let could_be_component = match mapped {
            Type::Scalar(_) | Type::Parameter(_) | Type::Projection(..) => true,
            Type::Array(_) => !matches!(self.program.types.head(element), Head::Array | Head::Matrix),
            _ => false,
        };
        let is_ambiguous = could_be_component && !matches!(length, Type::Integer(0 | 5..));
        Ok(match position {
            Position::Alone if is_ambiguous => Type::Runtime("Array", vec![mapped, length]),
            _ => Type::Array(Box::new([mapped, length])),
        })
    }

    fn map_elements(&mut self, elements: &[Ty], position: Position) -> Result<Vec<Type>> {
        let element = |&element: &Ty| match self.program.types.as_integer(element) {
            Some(value) => Ok(Type::Runtime("Value", vec![Type::Integer(value)])),
            // Rust cannot join tuples, or give a const parameter another type.
            None if self.is_pack(element) => Err(Fault::Generic),
            None => self.map(element, position),
        };
        elements.iter().map(element).collect()
    }

    /// Refuses a type that is to be encoded whole but that holds a longer tuple than the runtime has an encoder for.
    pub(super) fn check_encodable(&self, ty: Ty, mapped: &Type) -> Result<()> {
        match mapped.any(&|part| matches!(part, Type::Tuple(elements) if elements.len() > LONGEST_TUPLE)) {
            true => Err(Fault::Unsupported(ty, "holds a tuple of more than 32 elements")),
            false => Ok(()),
        }
    }

    fn is_pack(&self, ty: Ty) -> bool {
        use crate::syntax::ast::GenericParameterKind::{TypePack, ValuePack};
        match self.program.types.head(ty) {
            Head::Parameter(decl, _) => {
                matches!(self.program.decls[decl].kind, DeclKind::Generic(TypePack | ValuePack))
            }
            head => matches!(head, Head::Pack | Head::Expand | Head::Query(_) | Head::PackBranch),
        }
    }

    fn is_row_major(&self, major: Ty) -> Result<bool> {
        Ok(self.program.types.as_integer(major).ok_or(Fault::Generic)? == 1)
    }

    fn length(&mut self, whole: Ty, length: Ty) -> Result<Type> {
        match self.argument(length, GenericKind::Length) {
            Err(_) if !self.is_open(length) => Err(Fault::Unsupported(whole, "has no fixed length")),
            length => length,
        }
    }

    fn parameter(&self, index: u32, kind: GenericKind) -> Result<Type> {
        let generic = self.scope.generics.get(index as usize).filter(|generic| generic.kind == kind);
        let name = generic.ok_or(Fault::Generic)?.name.clone();
        Ok(if kind == GenericKind::Type { Type::Parameter(name) } else { Type::ConstParameter(name) })
    }

    pub(super) fn is_comparable(&self, ty: &Type) -> bool {
        !ty.any(&|part| match part {
            Type::Item(item, _) => !self.bindings.items[*item].is_comparable,
            _ => matches!(part, Type::Tuple(elements) if elements.len() > 12),
        })
    }
}
