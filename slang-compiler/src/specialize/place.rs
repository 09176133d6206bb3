//! Places: what can be read, written, or passed by reference.

use super::{Operand, Reported, Result, Specializer};
use crate::check::{Expr, ExprKind, Head, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::{Type, Value};
use std::rc::Rc;

#[derive(Clone)]
pub(super) enum Place {
    Value(Operand),
    /// A reference, with the type of what it refers to.
    Memory(Operand),
    /// A vector, tuple or pack whose members lie apart.
    Parts(Ty, Rc<[Place]>),
}

impl Place {
    #[inline(always)]
    pub fn ty(&self) -> Ty {
        match self {
            Place::Value(operand) | Place::Memory(operand) => operand.ty,
            Place::Parts(ty, _) => *ty,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Read,
    /// All of it is written, and none read.
    Assign,
    Modify,
    /// It is needed as the memory that it is, if it is memory.
    Address,
}

impl Usage {
    /// How the whole is used when a part is used so.
    pub fn of_whole(self) -> Usage {
        if matches!(self, Usage::Assign) { Usage::Modify } else { self }
    }
}

/// Finding places.
impl<'a> Specializer<'_, 'a> {
    pub(super) fn place(&mut self, expr: &'a Expr<'a>, usage: Usage) -> Result<Place> {
        self.at(expr.span);
        match expr.kind {
            ExprKind::Local(local) => self.local_place(local),
            ExprKind::Global(instance) => {
                let instance = self.substituted_instance(instance)?;
                self.global_place(instance)
            }
            ExprKind::Field(base, index) => {
                let base = self.place(base, usage.of_whole())?;
                self.member(&base, index)
            }
            ExprKind::BitField { storage, offset, width } => self.bit_field(expr, storage, offset, width, usage),
            ExprKind::Swizzle(base, components) => self.swizzle(expr, base, components, usage),
            ExprKind::MatrixSwizzle(base, components) => self.matrix_swizzle(expr, base, components, usage),
            ExprKind::Index(base, index) => self.element(expr, base, index, usage),
            ExprKind::Dereference(base) => self.dereference(expr, base),
            ExprKind::Accessor(accessor) => self.accessor(accessor, usage),
            ExprKind::Each(index) => {
                self.frame.wrote_each |= !matches!(usage, Usage::Read);
                Ok(self.frame.each[index as usize].clone())
            }
            ExprKind::Convert(base) if !matches!(usage, Usage::Read) => self.converted_place(expr, base, usage),
            ExprKind::Open(base, opening) => {
                let mark = self.frame.write_backs.len();
                let place = self.place(base, usage.of_whole())?;
                self.fill(mark)?;
                self.open(&place, opening)?;
                if let ExprKind::Local(local) = base.kind {
                    self.frame.opened.push((opening, local));
                }
                Ok(place)
            }
            ExprKind::Let(local, value, rest) => {
                self.initialize(local, value)?;
                self.place(rest, usage)
            }
            ExprKind::Sequence([leading @ .., last]) => {
                for expr in leading {
                    self.effect(expr)?;
                }
                self.place(last, usage)
            }
            ExprKind::Pack(elements) => self.pack(elements, usage),
            ExprKind::Expand(expand) => self.expand(expand, usage),
            ExprKind::Query(query, base) => self.query(query, base, usage),
            _ => Ok(Place::Value(self.compute(expr)?)),
        }
    }

    /// A field, or the component, row or element at a constant index.
    pub(super) fn member(&mut self, base: &Place, index: u32) -> Result<Place> {
        let ty = self.member_type(base.ty(), index)?;
        Ok(match base {
            Place::Value(whole) => Place::Value(Operand { value: self.builder.extract(whole.value, index), ty }),
            Place::Memory(whole) => Place::Memory(Operand { value: self.builder.member(whole.value, index), ty }),
            Place::Parts(_, parts) => parts[index as usize].clone(),
        })
    }

    fn member_type(&mut self, ty: Ty, index: u32) -> Result<Ty> {
        let (head, arguments) = self.program.types.view(ty);
        let (member, count) = match head {
            Head::Pack => (arguments.get(index as usize).copied(), arguments.len() as i128),
            Head::Scalar(_) => (Some(ty), 1),
            Head::Vector | Head::Matrix | Head::Array => {
                (Some(self.element_type(ty)), self.program.types.as_integer(arguments[1]).unwrap_or(i128::MAX))
            }
            _ => {
                let fields = self.program.fields(ty);
                (fields.get(index as usize).map(|field| field.ty), fields.len() as i128)
            }
        };
        match member {
            Some(member) if i128::from(index) < count => Ok(member),
            _ => Err(self.report(errors::no_element(self.span(), &index, &count))),
        }
    }

    /// What indexing an array, a vector or a matrix gives.
    pub(super) fn element_type(&mut self, ty: Ty) -> Ty {
        match self.program.types.view(ty) {
            (Head::Matrix, &[element, _, columns, _]) => self.program.make(Head::Vector, &[element, columns]),
            (Head::Array | Head::Vector, &[element, _]) => element,
            _ => ty,
        }
    }

    fn element(&mut self, expr: &Expr<'a>, base: &'a Expr<'a>, index: &'a Expr<'a>, usage: Usage) -> Result<Place> {
        let mut base = self.place(base, usage.of_whole())?;
        let index = self.operand(index)?.value;
        self.at(expr.span);
        if let Place::Parts(ty, _) = base {
            base = Place::Memory(Operand { value: self.copy_of(&base, ty, usage.of_whole())?, ty });
        }
        if let Head::Pack | Head::Tuple = self.program.types.head(base.ty()) {
            let index = self.builder.as_constant(index).ok_or_else(|| self.not_constant(base.ty()))?;
            return self.member(&base, index.to_i128() as u32);
        }
        let ty = self.element_type(base.ty());
        Ok(match base {
            Place::Memory(whole) => Place::Memory(Operand { value: self.builder.element(whole.value, index), ty }),
            _ => {
                let whole = self.read(&base)?.value;
                Place::Value(Operand { value: self.builder.extract_dynamic(whole, index), ty })
            }
        })
    }

    fn swizzle(&mut self, expr: &Expr<'a>, base: &'a Expr<'a>, components: &[u32], usage: Usage) -> Result<Place> {
        let base = self.place(base, usage.of_whole())?;
        self.at(expr.span);
        if let [only] = *components {
            return self.member(&base, only);
        }
        let ty = self.stored(expr.ty);
        if matches!(usage, Usage::Read) && matches!(self.program.types.head(ty), Head::Vector) {
            let mut pattern = [0; 4];
            for (slot, &component) in pattern.iter_mut().zip(components) {
                self.member_type(base.ty(), component)?;
                *slot = component as u8;
            }
            self.lower_type(ty)?;
            let vector = self.read(&base)?.value;
            return Ok(Place::Value(Operand { value: self.builder.swizzle(vector, &pattern[..components.len()]), ty }));
        }
        let parts = components.iter().map(|&component| self.member(&base, component));
        Ok(Place::Parts(ty, parts.collect::<Result<_>>()?))
    }

    fn matrix_swizzle(
        &mut self,
        expr: &Expr<'a>,
        base: &'a Expr<'a>,
        components: &[(u32, u32)],
        usage: Usage,
    ) -> Result<Place> {
        let base = self.place(base, usage.of_whole())?;
        self.at(expr.span);
        let mut parts = Vec::with_capacity(components.len());
        for &(row, column) in components {
            let row = self.member(&base, row)?;
            parts.push(self.member(&row, column)?);
        }
        Ok(if parts.len() == 1 { parts.swap_remove(0) } else { Place::Parts(self.stored(expr.ty), parts.into()) })
    }

    fn dereference(&mut self, expr: &Expr<'a>, base: &'a Expr<'a>) -> Result<Place> {
        let base = self.operand(base)?;
        self.at(expr.span);
        self.touch_state();
        let value = match self.builder.module.types[self.builder.type_of(base.value)] {
            Type::Pointer(_) => self.builder.dereference(base.value),
            Type::Resource(_) => self.builder.contents(base.value),
            _ => return Err(self.no_representation(base.ty)),
        };
        Ok(Place::Memory(Operand { value, ty: self.program.types.arguments(base.ty)[0] }))
    }

    fn converted_place(&mut self, expr: &Expr<'a>, base: &'a Expr<'a>, usage: Usage) -> Result<Place> {
        let base = self.place(base, usage)?;
        let ty = self.stored(expr.ty);
        match base {
            _ if base.ty() == ty => Ok(base),
            Place::Memory(memory) if self.builder.pointee(memory.value) == self.lower_type(ty)? => {
                Ok(Place::Memory(Operand { ty, ..memory }))
            }
            _ => Ok(Place::Memory(Operand { value: self.copy_of(&base, ty, usage)?, ty })),
        }
    }
}

/// Using places.
impl<'a> Specializer<'_, 'a> {
    pub(super) fn read(&mut self, place: &Place) -> Result<Operand> {
        match place {
            Place::Value(operand) => Ok(*operand),
            &Place::Memory(Operand { value: reference, ty }) => {
                let value = self.builder.load(reference);
                if !self.frame.sources.is_empty()
                    && let Some(&source) = self.frame.sources.get(&reference)
                {
                    self.follow(value, source);
                }
                Ok(Operand { value, ty })
            }
            Place::Parts(ty, parts) => {
                let lowered = self.lower_type(*ty)?;
                self.spend(parts.len() as u64)?;
                let mut values = Vec::with_capacity(parts.len());
                for (index, part) in parts.iter().enumerate() {
                    let member = self.member_type(*ty, index as u32)?;
                    let value = self.read_as(part, member)?;
                    values.push(self.storable(value)?);
                }
                Ok(Operand { value: self.builder.construct(lowered, &values), ty: *ty })
            }
        }
    }

    pub(super) fn read_as(&mut self, place: &Place, ty: Ty) -> Result<Value> {
        let operand = self.read(place)?;
        Ok(self.convert(operand, ty)?.value)
    }

    pub(super) fn write(&mut self, place: &Place, operand: Operand) -> Result<()> {
        let operand = self.convert(operand, place.ty())?;
        match place {
            Place::Value(_) => return Err(self.not_writable()),
            Place::Memory(reference) => {
                self.flow_into_memory(operand, reference.value)?;
                self.builder.store(reference.value, operand.value);
            }
            Place::Parts(_, parts) => {
                for (index, part) in parts.iter().enumerate() {
                    let member = self.member(&Place::Value(operand), index as u32)?;
                    let member = self.read(&member)?;
                    self.write(part, member)?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn not_writable(&mut self) -> Reported {
        self.report(errors::not_writable(self.span()))
    }

    /// The reference to a new variable.
    pub(super) fn temporary(&mut self, initial: Option<&Place>, ty: Ty) -> Result<Operand> {
        let lowered = self.lower_value_type(ty)?;
        let variable = self.builder.variable(lowered);
        if let Some(initial) = initial {
            let value = self.read_as(initial, ty)?;
            self.builder.store(variable, value);
        }
        Ok(Operand { value: variable, ty })
    }
}
