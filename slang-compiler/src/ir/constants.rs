//! The values that belong to the module rather than to a function.

use super::{GlobalId, TypeId, Value};
use crate::base::{BinaryOp, Constant, Map, UnaryOp};
use std::ops::Index;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ConstantKind {
    Scalar(Constant),
    /// One constant for each component, row, element or field.
    Composite(Rc<[Value]>),
    /// All zeros, of any type but a scalar; the null pointer.
    Zero,
    /// Any value of the type. Also the one value of `void`.
    Undefined,
    String(Rc<str>),
    /// The reference to a global.
    Global(GlobalId),
    /// The value of a specialisation constant.
    Specialization(GlobalId),
    /// An operation on integer or `bool` scalars that depend on specialisation constants; likewise those below.
    Unary(UnaryOp, Value),
    Binary(BinaryOp, Value, Value),
    Convert(Value),
    Select(Value, Value, Value),
}

/// The interned constants. `module.constants[value]` is the [`ConstantKind`] of a constant value.
#[derive(Clone, Debug)]
pub struct Constants {
    entries: Vec<(TypeId, ConstantKind)>,
    table: Map<(TypeId, ConstantKind), Value>,
    scalars: Map<Constant, Value>,
}

impl Default for Constants {
    fn default() -> Self {
        let mut constants = Constants { entries: Vec::new(), table: Map::default(), scalars: Map::default() };
        // In the order that `Value::VOID`, `Value::FALSE` and `Value::TRUE` rely on.
        constants.intern(TypeId::VOID, ConstantKind::Undefined);
        constants.scalar(Constant::boolean(false));
        constants.scalar(Constant::boolean(true));
        constants
    }
}

impl Constants {
    pub fn intern(&mut self, ty: TypeId, kind: ConstantKind) -> Value {
        if let ConstantKind::Scalar(constant) = kind {
            return self.scalar(constant);
        }
        let next = Value::constant(self.entries.len());
        let value = *self.table.entry((ty, kind.clone())).or_insert(next);
        if value == next {
            self.entries.push((ty, kind));
        }
        value
    }

    pub fn scalar(&mut self, constant: Constant) -> Value {
        if let Some(&value) = self.scalars.get(&constant) {
            return value;
        }
        let value = Value::constant(self.entries.len());
        self.entries.push((TypeId::scalar(constant.scalar()), ConstantKind::Scalar(constant)));
        self.scalars.insert(constant, value);
        value
    }

    /// The type of `value`, which must be a constant.
    #[inline(always)]
    pub fn type_of(&self, value: Value) -> TypeId {
        self.entries.as_slice()[value.index()].0
    }

    /// The number that `value` is, if it is a scalar constant.
    #[inline(always)]
    pub fn as_scalar(&self, value: Value) -> Option<Constant> {
        if !value.is_constant() {
            return None;
        }
        if let ConstantKind::Scalar(constant) = self[value] { Some(constant) } else { None }
    }

    /// Whether `value` is a number, or a composite of constants.
    pub(super) fn is_literal(&self, value: Value) -> bool {
        value.is_constant() && matches!(self[value], ConstantKind::Scalar(_) | ConstantKind::Composite(_))
    }

    /// One more than the largest [`Value::index`] of a constant.
    pub fn count(&self) -> usize {
        self.entries.len()
    }
}

impl Index<Value> for Constants {
    type Output = ConstantKind;

    #[inline(always)]
    fn index(&self, value: Value) -> &ConstantKind {
        debug_assert!(value.is_constant());
        &self.entries.as_slice()[value.index()].1
    }
}
