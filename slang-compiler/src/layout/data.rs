//! Sizes, alignments, offsets and strides of plain data, under each set of rules.

use crate::base::{Constant, Map, Scalar, Span};
use crate::ir::{ConstantKind, Length, MatrixLayout, Module, Type, TypeId, Value};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The largest type, in bytes.
pub const MAX_TYPE_SIZE: u32 = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Packing {
    Std140,
    Std430,
    /// Everything is aligned as its scalars are, and a struct's tail padding is free for what follows it.
    Scalar,
    /// As `Scalar`, but structs keep their tail padding and a `bool` is one byte.
    C,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rules {
    pub packing: Packing,
    /// For matrices whose fields do not name an order.
    pub major: MatrixLayout,
}

/// How a type lies in memory. Resources in it take no room.
#[derive(Debug)]
pub struct Data {
    /// Distinguishes this layout from the others of its [`DataLayouts`]; the numbers are dense.
    pub id: u32,
    /// `void` for the block that gathers loose parameters.
    pub ty: TypeId,
    /// Saturates, so that a type past [`MAX_TYPE_SIZE`] stays past it. An unsized array counts for nothing.
    pub size: u32,
    pub alignment: u32,
    /// Whether it ends in an unsized array.
    pub is_unsized: bool,
    pub form: Form,
}

#[derive(Debug)]
pub enum Form {
    /// A resource, or anything else that takes no room and has no parts.
    Empty,
    /// A scalar, vector or atomic, by the scalar that is stored (an unsigned integer for `bool`) and how many.
    Vector(Scalar, u8),
    /// A 64-bit device address.
    Pointer,
    /// `stride` separates rows if row-major, else columns. A matrix of integers or `bool`, or with only one row or
    /// column, is always row-major.
    Matrix {
        stored: Scalar,
        major: MatrixLayout,
        stride: u32,
    },
    Array {
        element: Rc<Data>,
        stride: u32,
    },
    /// One member for each field.
    Struct(Vec<Member>),
}

#[derive(Debug)]
pub struct Member {
    pub name: String,
    pub span: Span,
    pub offset: u32,
    pub data: Rc<Data>,
}

impl Data {
    /// Whether it holds no bytes at all.
    pub fn is_empty(&self) -> bool {
        self.size == 0 && !self.is_unsized
    }

    /// The distance between elements of a structured buffer or behind a pointer.
    pub fn stride(&self) -> u32 {
        align(self.size, self.alignment)
    }

    /// The element of an array of any depth; itself for anything else.
    pub fn innermost(&self) -> &Data {
        if let Form::Array { element, .. } = &self.form { element.innermost() } else { self }
    }

    /// The members of a struct; none for anything else.
    pub fn members(&self) -> &[Member] {
        if let Form::Struct(members) = &self.form { members } else { &[] }
    }
}

/// Computes layouts, each once.
#[derive(Debug, Default)]
pub struct DataLayouts {
    known: RefCell<Map<(TypeId, Rules), Rc<Data>>>,
    count: Cell<u32>,
}

/// A field or parameter that is to become a [`Member`].
pub(super) struct Declared<'a> {
    pub name: &'a str,
    pub span: Span,
    pub offset: Option<u32>,
    pub data: Rc<Data>,
}

impl DataLayouts {
    pub fn of(&self, module: &Module, ty: TypeId, rules: Rules) -> Rc<Data> {
        if let Some(data) = self.known.borrow().get(&(ty, rules)) {
            return data.clone();
        }
        let data = self.compute(module, ty, rules);
        self.known.borrow_mut().insert((ty, rules), data.clone());
        data
    }

    fn compute(&self, module: &Module, ty: TypeId, rules: Rules) -> Rc<Data> {
        let packing = rules.packing;
        match module.types[ty] {
            Type::Scalar(scalar) => self.vector(ty, scalar, 1, packing),
            Type::Vector(scalar, count) => self.vector(ty, scalar, count, packing),
            Type::Atomic(inner) => match inner.components() {
                Some((scalar, count)) => self.vector(ty, scalar, count, packing),
                None => self.of(module, inner, rules),
            },
            Type::Matrix { scalar, rows, columns } => self.matrix(ty, scalar, rows, columns, rules),
            Type::Array(element, length) => {
                let length = match length {
                    Length::Fixed(length) => Some(length),
                    Length::Specialized(value) => Some(default_length(module, value)),
                    Length::Unsized => None,
                };
                self.array(ty, self.of(module, element, rules), length, packing)
            }
            Type::Struct(id) => {
                let fields = module.types[id].fields.iter().map(|field| {
                    let major = field.attributes.matrix_layout.unwrap_or(rules.major);
                    let data = self.of(module, field.ty, Rules { packing, major });
                    Declared { name: &field.name, span: field.span, offset: field.attributes.offset, data }
                });
                self.structure(ty, fields.collect(), packing)
            }
            Type::Pointer(_) => self.make(ty, 8, 8, false, Form::Pointer),
            Type::Void | Type::Reference(_) | Type::Resource(_) | Type::String => {
                self.make(ty, 0, 1, false, Form::Empty)
            }
        }
    }

    fn make(&self, ty: TypeId, size: u32, alignment: u32, is_unsized: bool, form: Form) -> Rc<Data> {
        let id = self.count.replace(self.count.get() + 1);
        Rc::new(Data { id, ty, size, alignment, is_unsized, form })
    }

    fn vector(&self, ty: TypeId, scalar: Scalar, count: u8, packing: Packing) -> Rc<Data> {
        let stored = packing.stored(scalar);
        let (size, alignment) = packing.vector(stored, count);
        self.make(ty, size, alignment, false, Form::Vector(stored, count))
    }

    fn matrix(&self, ty: TypeId, scalar: Scalar, rows: u8, columns: u8, rules: Rules) -> Rc<Data> {
        let is_native = Type::Matrix { scalar, rows, columns }.is_native_matrix();
        let major = if is_native { rules.major } else { MatrixLayout::RowMajor };
        let (count, length) = if major == MatrixLayout::RowMajor { (rows, columns) } else { (columns, rows) };
        let stored = rules.packing.stored(scalar);
        let (size, alignment) = rules.packing.vector(stored, length);
        let alignment = rules.packing.aggregate_alignment(alignment);
        let stride = align(size, alignment);
        self.make(ty, stride * count as u32, alignment, false, Form::Matrix { stored, major, stride })
    }

    fn array(&self, ty: TypeId, element: Rc<Data>, length: Option<u32>, packing: Packing) -> Rc<Data> {
        if element.is_empty() || length == Some(0) {
            return self.make(ty, 0, 1, false, Form::Array { stride: element.stride(), element });
        }
        let alignment = packing.aggregate_alignment(element.alignment);
        let stride = align(element.size, alignment);
        let size = match length {
            None => 0,
            Some(length) if packing == Packing::Scalar => {
                stride.saturating_mul(length - 1).saturating_add(element.size)
            }
            Some(length) => stride.saturating_mul(length),
        };
        self.make(ty, size, alignment, length.is_none() || element.is_unsized, Form::Array { element, stride })
    }

    /// A member with an explicit offset moves those that follow it.
    pub(super) fn structure(&self, ty: TypeId, fields: Vec<Declared>, packing: Packing) -> Rc<Data> {
        let (mut next, mut size, mut alignment, mut is_unsized) = (0, 0, 1, false);
        let mut members = Vec::with_capacity(fields.len());
        for Declared { name, span, offset, data } in fields {
            let offset = offset.unwrap_or_else(|| align(next, data.alignment));
            if !data.is_empty() {
                next = offset.saturating_add(data.size);
                size = size.max(next);
                alignment = alignment.max(packing.aggregate_alignment(data.alignment));
                is_unsized |= data.is_unsized;
            }
            members.push(Member { name: name.to_owned(), span, offset, data });
        }
        if packing != Packing::Scalar {
            size = align(size, alignment);
        }
        self.make(ty, size, alignment, is_unsized, Form::Struct(members))
    }
}

impl Packing {
    fn stored(self, scalar: Scalar) -> Scalar {
        match (scalar, self) {
            (Scalar::Bool, Packing::C) => Scalar::U8,
            (Scalar::Bool, _) => Scalar::U32,
            _ => scalar,
        }
    }

    /// The size and alignment of a vector.
    fn vector(self, stored: Scalar, count: u8) -> (u32, u32) {
        let width = stored.bits() / 8;
        let alignment = match self {
            Packing::Std140 | Packing::Std430 => width * (count as u32).next_power_of_two(),
            Packing::Scalar | Packing::C => width,
        };
        (width * count as u32, alignment)
    }

    fn aggregate_alignment(self, of_members: u32) -> u32 {
        if self == Packing::Std140 { of_members.max(16) } else { of_members }
    }
}

pub(super) fn align(offset: u32, alignment: u32) -> u32 {
    offset.checked_next_multiple_of(alignment).unwrap_or(u32::MAX)
}

/// As in GLSL, what follows an array of specialised length is placed for its default length.
fn default_length(module: &Module, length: Value) -> u32 {
    default_value(module, length).map_or(1, |length| length.to_i128().clamp(1, u32::MAX as i128) as u32)
}

/// What a scalar constant is when no specialisation constant is overridden.
pub fn default_value(module: &Module, value: Value) -> Option<Constant> {
    evaluate(module, value, &mut Map::default())
}

/// `known` has the operations done so far, as constants share their operands.
fn evaluate(module: &Module, value: Value, known: &mut Map<Value, Constant>) -> Option<Constant> {
    if let Some(constant) = module.constants.as_scalar(value).or_else(|| known.get(&value).copied()) {
        return Some(constant);
    }
    let scalar = module.types.scalar_of(module.constants.type_of(value))?;
    let mut of = |operand| evaluate(module, operand, known);
    let constant = match module.constants[value] {
        // SPIR-V has no default that is computed from other specialisation constants.
        ConstantKind::Specialization(global) => match module.globals[global].initializer {
            Some(default) => module.constants.as_scalar(default)?,
            None => Constant::new(scalar, 0),
        },
        ConstantKind::Unary(op, operand) => of(operand)?.unary(op)?,
        ConstantKind::Binary(op, left, right) => of(left)?.binary(op, of(right)?)?,
        ConstantKind::Convert(operand) => of(operand)?.convert(scalar),
        ConstantKind::Select(condition, accept, reject) => {
            let chosen = if of(condition)?.is_true() { accept } else { reject };
            of(chosen)?
        }
        _ => return None,
    };
    known.insert(value, constant);
    Some(constant)
}
