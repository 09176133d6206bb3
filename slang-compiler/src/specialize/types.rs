//! Concrete types to IR types, within the limits on their size.

use super::opaque::lower_opaque;
use super::{Reported, Result, Specializer, limits};
use crate::base::{Scalar, Span};
use crate::check::{AttributeArgument, Contents, DeclId, DeclKind, Head, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::{Field, Length, Type, TypeId, Value};
use crate::syntax::ast::GenericParameterKind;

#[derive(Default)]
pub(super) struct Table {
    pub lowered: Dense<TypeId>,
    /// Structs that have no fields yet. A pointer lets a struct name itself.
    unfilled: Vec<(Ty, TypeId)>,
    /// None while a type is being measured.
    extents: Dense<Option<Extent>>,
}

/// A map from small numbers, which without optimisation is many times quicker than a hash table.
pub(super) struct Dense<T>(Vec<Option<T>>);

impl<T> Default for Dense<T> {
    fn default() -> Self {
        Dense(Vec::new())
    }
}

impl<T: Copy> Dense<T> {
    #[inline(always)]
    pub fn get(&self, index: u32) -> Option<T> {
        let entries = self.0.as_slice();
        if (index as usize) < entries.len() { entries[index as usize] } else { None }
    }

    fn insert(&mut self, index: u32, value: T) {
        if index as usize >= self.0.len() {
            self.0.resize(index as usize + 1, None);
        }
        self.0.as_mut_slice()[index as usize] = Some(value);
    }
}

/// How much a type holds by value. A variant counts as empty.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub fields: u64,
    pub scalars: u64,
}

impl Specializer<'_, '_> {
    /// `void` becomes an empty struct, so that a generic's field or parameter may have that type.
    #[inline(always)]
    pub(super) fn lower_type(&mut self, ty: Ty) -> Result<TypeId> {
        match ty.as_scalar() {
            Some(scalar) => Ok(TypeId::scalar(scalar)),
            None => self.lower_composite(ty),
        }
    }

    fn lower_composite(&mut self, ty: Ty) -> Result<TypeId> {
        if let Some(lowered) = self.types.lowered.get(ty.0) {
            return Ok(lowered);
        }
        let lowered = self.declare_type(ty);
        let filled = self.fill_structs();
        // Types that are half made must not be used.
        self.has_given_up |= filled.is_err();
        filled.and(lowered)
    }

    /// The type of a variable, or of a value that is built member by member.
    pub(super) fn lower_value_type(&mut self, ty: Ty) -> Result<TypeId> {
        let lowered = self.lower_type(ty)?;
        if self.extent(lowered).is_some_and(|extent| extent.scalars > limits::VALUE_SCALARS) {
            return Err(self.too_large(self.span(), ty, limits::VALUE_SCALARS, "scalars"));
        }
        Ok(lowered)
    }

    pub(super) fn lower_result_type(&mut self, ty: Ty) -> Result<TypeId> {
        if ty == Ty::VOID { Ok(TypeId::VOID) } else { self.lower_type(ty) }
    }

    /// A value that can be a member or an argument, as that of `void` cannot.
    #[inline(always)]
    pub(super) fn storable(&mut self, value: Value) -> Result<Value> {
        if value != Value::VOID {
            return Ok(value);
        }
        let empty = self.lower_type(Ty::VOID)?;
        Ok(self.builder.zero(empty))
    }

    pub(super) fn too_large(&mut self, span: Span, ty: Ty, limit: u64, unit: &str) -> Reported {
        self.report(errors::type_too_large(span, &self.program.show(ty), &limit, &unit))
    }

    /// The element of a scalar, vector, matrix or enum.
    pub(super) fn scalar_of(&mut self, ty: Ty) -> Result<Scalar> {
        let lowered = self.lower_type(ty)?;
        self.builder.module.types.scalar_of(lowered).ok_or_else(|| self.no_representation(ty))
    }

    pub(super) fn no_representation(&mut self, ty: Ty) -> Reported {
        if self.program.types.contains(ty, Contents::ERROR) {
            return self.checker_failed();
        }
        self.report(errors::no_representation(self.span(), &self.program.show(ty)))
    }

    /// The types of the fields of a struct, a tuple or a pack.
    pub(super) fn member_types(&mut self, ty: Ty) -> Vec<Ty> {
        match self.program.types.view(ty) {
            (Head::Pack, elements) => elements.to_vec(),
            _ => self.program.fields(ty).iter().map(|field| field.ty).collect(),
        }
    }

    fn declare_type(&mut self, ty: Ty) -> Result<TypeId> {
        if let Some(lowered) = self.types.lowered.get(ty.0) {
            return Ok(lowered);
        }
        let lowered = match self.program.types.view(ty) {
            _ if self.program.types.contains(ty, Contents::ERROR) => return Err(self.checker_failed()),
            (Head::Scalar(scalar), _) => TypeId::scalar(scalar),
            (Head::String, _) => TypeId::STRING,
            (Head::Vector, &[element, length]) => TypeId::vector(self.component(ty, element)?, self.side(ty, length)?),
            (Head::Matrix, &[element, rows, columns, _]) => {
                let (scalar, rows, columns) =
                    (self.component(ty, element)?, self.side(ty, rows)?, self.side(ty, columns)?);
                self.builder.module.types.matrix(scalar, rows, columns)
            }
            (Head::Array, &[element, length]) => {
                let array = Type::Array(self.declare_type(element)?, self.array_length(ty, length)?);
                self.builder.module.types.intern(array)
            }
            (Head::Pointer, &[pointee, ..]) => {
                let pointer = Type::Pointer(self.declare_type(pointee)?);
                self.variants.exposures.push((pointee, self.span()));
                self.builder.module.types.intern(pointer)
            }
            (Head::Void | Head::NoneLiteral | Head::NullLiteral, _) => self.declare_struct(ty, "Void", Span::NONE),
            (Head::Tuple | Head::Pack, _) => self.declare_struct(ty, "Tuple", Span::NONE),
            _ if self.program.is_variant(ty) => self.declare_variant(ty),
            (Head::Nominal(decl), arguments) => self.declare_nominal(ty, decl, arguments)?,
            _ => return Err(self.no_representation(ty)),
        };
        self.types.lowered.insert(ty.0, lowered);
        Ok(lowered)
    }

    fn component(&mut self, whole: Ty, element: Ty) -> Result<Scalar> {
        match self.declare_type(element)?.components() {
            Some((scalar, 1)) => Ok(scalar),
            _ => Err(self.report(errors::bad_shape(self.span(), &self.program.show(whole)))),
        }
    }

    fn side(&mut self, whole: Ty, length: Ty) -> Result<u8> {
        match self.known_integer(length)? {
            length @ 1..=4 => Ok(length as u8),
            _ => Err(self.report(errors::bad_shape(self.span(), &self.program.show(whole)))),
        }
    }

    fn array_length(&mut self, array: Ty, length: Ty) -> Result<Length> {
        match self.program.types.as_integer(length) {
            _ if length == Ty::UNSIZED => Ok(Length::Unsized),
            Some(..0) => Err(self.report(errors::bad_length(self.span(), &self.program.show(array)))),
            Some(length @ ..=0x7fff_ffff) => Ok(Length::Fixed(length as u32)),
            Some(_) => Err(self.too_large(self.span(), array, i32::MAX as u64, "elements")),
            None => Ok(Length::Specialized(self.constant_term(length, Scalar::I32)?)),
        }
    }

    fn declare_nominal(&mut self, ty: Ty, decl: DeclId, arguments: &[Ty]) -> Result<TypeId> {
        let (name, span) = (self.program.decls[decl].name, self.program.decls[decl].span);
        if self.program.decls[decl].kind == DeclKind::Enum {
            return Ok(TypeId::scalar(self.program.enum_tag(decl)));
        }
        if self.program.decls[decl].module.is_some() {
            return Ok(self.declare_struct(ty, name.as_str(), span));
        }
        let Some([AttributeArgument::Text(kind), rest @ ..]) =
            self.program.attribute(decl, "__opaque").map(|attribute| attribute.arguments)
        else {
            return Ok(self.declare_struct(ty, name.as_str(), Span::NONE));
        };
        let constants = self.immediates(rest, arguments)?;
        let element = match self.element_argument(decl, arguments) {
            Some(element) => {
                self.variants.exposures.push((element, self.span()));
                Some(self.declare_type(element)?)
            }
            None => None,
        };
        lower_opaque(&mut self.builder.module.types, kind, &constants, element)
            .ok_or_else(|| self.no_representation(ty))
    }

    /// A generic's first argument, if that is a type.
    fn element_argument(&self, decl: DeclId, arguments: &[Ty]) -> Option<Ty> {
        let Head::Parameter(first, _) = self.program.types.head(*self.program.decls[decl].generics.first()?) else {
            return None;
        };
        (self.program.decls[first].kind == DeclKind::Generic(GenericParameterKind::Type)).then(|| arguments[0])
    }

    fn declare_struct(&mut self, ty: Ty, name: &str, span: Span) -> TypeId {
        let lowered = self.builder.module.types.add_struct(name, span, Vec::new());
        self.types.unfilled.push((ty, lowered));
        lowered
    }

    fn fill_structs(&mut self) -> Result<()> {
        let mut filled = Vec::new();
        while let Some((ty, lowered)) = self.types.unfilled.pop() {
            let fields = self.lower_fields(ty)?;
            self.spend(4 * (1 + fields.len() as u64))?;
            *self.builder.module.types.fields_mut(lowered) = fields;
            filled.push((ty, lowered));
        }
        for &(ty, lowered) in filled.iter().rev() {
            match self.extent(lowered) {
                None => {
                    let fields = self.builder.module.types.fields(lowered).to_vec();
                    let field = fields.iter().find(|field| field.span != Span::NONE && self.extent(field.ty).is_none());
                    let span = field.map_or(self.span(), |field| field.span);
                    return Err(self.report(errors::holds_itself(span, &self.program.show(ty))));
                }
                Some(extent) if extent.fields > limits::TYPE_FIELDS => {
                    return Err(self.too_large(self.span(), ty, limits::TYPE_FIELDS, "fields"));
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    fn lower_fields(&mut self, ty: Ty) -> Result<Vec<Field>> {
        let mut fields = Vec::new();
        let (head, arguments) = self.program.types.view(ty);
        if head == Head::Pack {
            for (index, &element) in arguments.iter().enumerate() {
                fields.push(Field::new(format!("_{index}"), self.declare_type(element)?));
            }
            return Ok(fields);
        }
        for field in self.program.fields(ty) {
            let written = field.decl.filter(|&decl| self.program.decls[decl].module.is_some());
            let span = written.map_or(Span::NONE, |decl| self.program.decls[decl].span);
            let attributes = self.lower_attributes(written, field.ty, arguments)?;
            fields.push(Field {
                name: field.name.as_str().to_owned(),
                ty: self.declare_type(field.ty)?,
                span,
                attributes,
            });
        }
        Ok(fields)
    }

    /// None if the type holds itself.
    pub(super) fn extent(&mut self, ty: TypeId) -> Option<Extent> {
        match self.builder.module.types[ty] {
            Type::Array(element, length) => {
                let extent = self.extent(element)?;
                let count = if let Length::Fixed(count) = length { count.into() } else { 1 };
                return Some(Extent { scalars: extent.scalars.saturating_mul(count), ..extent });
            }
            Type::Struct(_) => {}
            Type::Vector(_, size) => return Some(Extent { fields: 0, scalars: size.into() }),
            Type::Matrix { rows, columns, .. } => return Some(Extent { fields: 0, scalars: (rows * columns).into() }),
            _ => return Some(Extent { fields: 0, scalars: 1 }),
        }
        if let Some(known) = self.types.extents.get(ty.0) {
            return known;
        }
        self.types.extents.insert(ty.0, None);
        let mut total = Extent::default();
        for index in 0..self.builder.module.types.fields(ty).len() {
            let extent = self.extent(self.builder.module.types.member(ty, index as u32))?;
            total.fields = total.fields.saturating_add(extent.fields).saturating_add(1);
            total.scalars = total.scalars.saturating_add(extent.scalars);
        }
        self.types.extents.insert(ty.0, Some(total));
        Some(total)
    }
}
