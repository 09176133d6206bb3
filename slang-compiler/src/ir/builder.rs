//! Making instructions. Functions are in `define`, and control flow in `control`.

use super::control::Open;
use super::{
    BlockId, ConstantKind, Function, FunctionId, GlobalId, GlobalKind, Intrinsic, Length, Module, Op, Resource, Type,
    TypeId, Value,
};
use crate::base::{BinaryOp, Constant, Scalar, Span, UnaryOp};

/// Builds a module, a function at a time.
///
/// Operations on constants give constants, even outside any function. What follows a terminator is dropped.
/// Operators, conversions and selections accept matrices, and a scalar beside a vector or matrix.
#[derive(Debug)]
pub struct Builder {
    pub module: Module,
    /// The place given to the instructions that follow.
    pub span: Span,
    pub(super) draft: Draft,
    /// The functions whose definitions were interrupted by another's.
    pub(super) suspended: Vec<(Draft, Span)>,
}

/// A function being defined.
#[derive(Debug)]
pub(super) struct Draft {
    pub id: FunctionId,
    pub function: Function,
    /// Where instructions go; `None` after a terminator.
    pub block: Option<BlockId>,
    pub open: Vec<Open>,
    /// Variables that go at the start of the body.
    pub hoisted: Vec<Value>,
}

impl Draft {
    pub fn new(id: FunctionId, function: Function) -> Self {
        Draft { id, function, block: None, open: Vec::new(), hoisted: Vec::new() }
    }
}

impl Default for Builder {
    fn default() -> Self {
        Builder::new(Module::default())
    }
}

/// Constants.
impl Builder {
    pub fn new(module: Module) -> Self {
        let outside = Draft::new(FunctionId(u32::MAX), Function::default());
        Builder { module, span: Span::NONE, draft: outside, suspended: Vec::new() }
    }

    #[inline(always)]
    pub fn type_of(&self, value: Value) -> TypeId {
        self.module.type_of(&self.draft.function, value)
    }

    pub fn constant(&mut self, constant: Constant) -> Value {
        self.module.constants.scalar(constant)
    }

    pub fn int(&mut self, value: i32) -> Value {
        self.constant(Constant::new(Scalar::I32, value as u64))
    }

    pub fn uint(&mut self, value: u32) -> Value {
        self.constant(Constant::new(Scalar::U32, value as u64))
    }

    pub fn string(&mut self, text: &str) -> Value {
        self.module.constants.intern(TypeId::STRING, ConstantKind::String(text.into()))
    }

    pub fn zero(&mut self, ty: TypeId) -> Value {
        match self.module.types[ty] {
            Type::Void => Value::VOID,
            Type::Scalar(scalar) => self.constant(Constant::new(scalar, 0)),
            // There is no null descriptor, so where paths join the other one's resource is taken.
            Type::Resource(_) | Type::String => self.undefined(ty),
            Type::Array(element, _) if matches!(self.module.types[element], Type::Resource(_)) => self.undefined(ty),
            _ => self.module.constants.intern(ty, ConstantKind::Zero),
        }
    }

    pub fn undefined(&mut self, ty: TypeId) -> Value {
        self.module.constants.intern(ty, ConstantKind::Undefined)
    }

    /// The reference to a global. Loading a specialisation constant through it gives a constant.
    pub fn global(&mut self, global: GlobalId) -> Value {
        self.module.global_reference(global)
    }

    /// The number that `value` is, if it is a scalar constant.
    #[inline(always)]
    pub fn as_constant(&self, value: Value) -> Option<Constant> {
        self.module.constants.as_scalar(value)
    }

    /// Adds an instruction, or a simpler one, unless it folds to a value that exists.
    pub fn emit(&mut self, mut op: Op, ty: TypeId) -> Value {
        match self.fold(&mut op, ty) {
            Some(value) => value,
            None => self.append(op, ty),
        }
    }

    #[inline(always)]
    pub(super) fn append(&mut self, op: Op, ty: TypeId) -> Value {
        let value = self.draft.function.add(op, ty, self.span);
        if let Some(block) = self.draft.block {
            self.draft.function[block].instructions.push(value);
        }
        value
    }
}

/// Arithmetic.
impl Builder {
    /// `Negate` needs a number, `Not` a `bool`, and `BitNot` an integer or a `bool`.
    pub fn unary(&mut self, op: UnaryOp, operand: Value) -> Value {
        let ty = self.type_of(operand);
        let op = if self.module.types.scalar_of(ty) == Some(Scalar::Bool) { UnaryOp::Not } else { op };
        self.by_rows(ty, &[operand], &mut |builder, ty, row| builder.emit(Op::Unary(op, row[0]), ty))
    }

    /// The operands have one element type, but for a shift's amount. On `bool`, any operator is accepted.
    pub fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        let (left, right) = self.broadcast(left, right);
        let operand = self.type_of(left);
        let mut op = op;
        if self.module.types.scalar_of(operand) == Some(Scalar::Bool) {
            op = match op {
                BinaryOp::BitAnd | BinaryOp::And => BinaryOp::And,
                BinaryOp::BitOr | BinaryOp::Or => BinaryOp::Or,
                BinaryOp::BitXor | BinaryOp::NotEqual => BinaryOp::NotEqual,
                BinaryOp::Equal => BinaryOp::Equal,
                _ => {
                    let (left, right) = (self.convert(left, Scalar::I32), self.convert(right, Scalar::I32));
                    let result = self.binary(op, left, right);
                    return self.convert(result, Scalar::Bool);
                }
            };
        }
        let ty = if op.is_comparison() { self.module.types.with_scalar(operand, Scalar::Bool) } else { operand };
        self.by_rows(ty, &[left, right], &mut |builder, ty, row| builder.emit(Op::Binary(op, row[0], row[1]), ty))
    }

    /// Converts each element of a scalar, vector or matrix.
    pub fn convert(&mut self, value: Value, scalar: Scalar) -> Value {
        let from = self.type_of(value);
        let ty = self.module.types.with_scalar(from, scalar);
        if ty == from {
            return value;
        }
        self.by_rows(ty, &[value], &mut |builder, ty, row| builder.emit(Op::Convert(row[0]), ty))
    }

    /// See [`Op::Bitcast`]. Matrices of one shape are accepted too.
    pub fn bitcast(&mut self, value: Value, ty: TypeId) -> Value {
        self.by_rows(ty, &[value], &mut |builder, ty, row| builder.emit(Op::Bitcast(row[0]), ty))
    }

    /// The condition is a `bool`, for values of any type, or has the values' shape.
    pub fn select(&mut self, condition: Value, accept: Value, reject: Value) -> Value {
        if self.type_of(condition) == TypeId::BOOL {
            return self.emit(Op::Select(condition, accept, reject), self.type_of(accept));
        }
        let (accept, reject) = (self.broadcast(condition, accept).1, self.broadcast(condition, reject).1);
        self.by_rows(self.type_of(accept), &[condition, accept, reject], &mut |builder, ty, row| {
            builder.emit(Op::Select(row[0], row[1], row[2]), ty)
        })
    }

    /// Gives a scalar operand the other's shape.
    fn broadcast(&mut self, left: Value, right: Value) -> (Value, Value) {
        let (left_type, right_type) = (self.type_of(left), self.type_of(right));
        match (self.module.types[left_type], self.module.types[right_type]) {
            (Type::Scalar(scalar), Type::Vector(..) | Type::Matrix { .. }) => {
                let ty = self.module.types.with_scalar(right_type, scalar);
                (self.splat(ty, left), right)
            }
            (Type::Vector(..) | Type::Matrix { .. }, Type::Scalar(scalar)) => {
                let ty = self.module.types.with_scalar(left_type, scalar);
                (left, self.splat(ty, right))
            }
            _ => (left, right),
        }
    }

    /// Makes a value of type `ty` with `make`: directly, or if `ty` is a matrix from the operands' rows.
    pub fn by_rows(
        &mut self,
        ty: TypeId,
        operands: &[Value],
        make: &mut dyn FnMut(&mut Self, TypeId, &[Value]) -> Value,
    ) -> Value {
        let Type::Matrix { scalar, rows, columns } = self.module.types[ty] else { return make(self, ty, operands) };
        let mut results = [Value::VOID; 4];
        for row in 0..rows {
            let mut parts = operands.to_vec();
            for part in &mut parts {
                if matches!(self.module.types[self.type_of(*part)], Type::Matrix { .. }) {
                    *part = self.extract(*part, row as u32);
                }
            }
            results[row as usize] = make(self, TypeId::vector(scalar, columns), &parts);
        }
        self.construct(ty, &results[..rows as usize])
    }

    /// A componentwise intrinsic with a matrix result is applied row by row.
    pub fn intrinsic(&mut self, intrinsic: Intrinsic, ty: TypeId, operands: &[Value], immediates: &[i64]) -> Value {
        let immediates = self.draft.function.add_immediates(immediates);
        let mut make = |builder: &mut Self, ty, operands: &[Value]| {
            let operands = builder.draft.function.add_list(operands);
            builder.emit(Op::Intrinsic(intrinsic, operands, immediates), ty)
        };
        let value =
            if intrinsic.is_componentwise() { self.by_rows(ty, operands, &mut make) } else { make(self, ty, operands) };
        if ty == TypeId::VOID { Value::VOID } else { value }
    }

    pub fn call(&mut self, callee: FunctionId, arguments: &[Value]) -> Value {
        let ty = self.module.functions[callee].result;
        let arguments = self.draft.function.add_list(arguments);
        let value = self.append(Op::Call(callee, arguments), ty);
        if ty == TypeId::VOID { Value::VOID } else { value }
    }
}

/// Composites.
impl Builder {
    /// See [`Op::Construct`]. A scalar is made from itself.
    pub fn construct(&mut self, ty: TypeId, parts: &[Value]) -> Value {
        if let [only] = *parts
            && self.type_of(only) == ty
        {
            return only;
        }
        let parts = self.draft.function.add_list(parts);
        self.emit(Op::Construct(parts), ty)
    }

    /// The scalar, vector or matrix whose every element is the scalar `value`.
    pub fn splat(&mut self, ty: TypeId, value: Value) -> Value {
        match self.module.types[ty] {
            Type::Vector(_, size) => self.construct(ty, &[value; 4][..size as usize]),
            Type::Matrix { scalar, rows, columns } => {
                let row = self.splat(TypeId::vector(scalar, columns), value);
                self.construct(ty, &[row; 4][..rows as usize])
            }
            _ => value,
        }
    }

    /// A scalar counts as a vector of one, here and in the other ways of reaching a member.
    pub fn extract(&mut self, composite: Value, index: u32) -> Value {
        let ty = self.type_of(composite);
        if self.is_scalar(ty) {
            return composite;
        }
        self.emit(Op::Extract(composite, index), self.module.types.member(ty, index))
    }

    pub fn extract_dynamic(&mut self, composite: Value, index: Value) -> Value {
        let ty = self.type_of(composite);
        if self.is_scalar(ty) {
            return composite;
        }
        self.emit(Op::ExtractDynamic(composite, index), self.module.types.member(ty, 0))
    }

    pub fn insert(&mut self, composite: Value, index: u32, member: Value) -> Value {
        let ty = self.type_of(composite);
        if self.is_scalar(ty) { member } else { self.emit(Op::Insert(composite, index, member), ty) }
    }

    /// One to four components of a vector or scalar.
    pub fn swizzle(&mut self, vector: Value, components: &[u8]) -> Value {
        let (scalar, size) = self.type_of(vector).components().expect("only vectors and scalars are swizzled");
        let ty = TypeId::vector(scalar, components.len() as u8);
        if size == 1 {
            return self.splat(ty, vector);
        }
        if let [only] = *components {
            return self.extract(vector, only as u32);
        }
        let mut pattern = [0; 4];
        pattern[..components.len()].copy_from_slice(components);
        self.emit(Op::Swizzle(vector, pattern), ty)
    }

    #[inline(always)]
    fn is_scalar(&self, ty: TypeId) -> bool {
        matches!(self.module.types[ty], Type::Scalar(_))
    }
}

/// Memory.
impl Builder {
    /// A reference to new memory, visible to the end of the block (in a switch's case, of the switch).
    pub fn variable(&mut self, ty: TypeId) -> Value {
        let ty = self.module.types.reference(ty);
        match self.block_for_variables() {
            Some(block) => {
                let value = self.draft.function.add(Op::Variable, ty, self.span);
                self.draft.function[block].instructions.push(value);
                value
            }
            None => self.append(Op::Variable, ty),
        }
    }

    /// A variable that is visible in the whole function. It costs the passes more than [`Builder::variable`].
    pub fn function_variable(&mut self, ty: TypeId) -> Value {
        let ty = self.module.types.reference(ty);
        let value = self.draft.function.add(Op::Variable, ty, self.span);
        self.draft.hoisted.push(value);
        value
    }

    /// A variable that holds `value`.
    pub fn temporary(&mut self, value: Value) -> Value {
        let variable = self.variable(self.type_of(value));
        self.store(variable, value);
        variable
    }

    /// Names the variable just made, for debuggers. Scalars and vectors seldom stay in memory, so theirs are not kept.
    pub fn name(&mut self, variable: Value, name: &str) {
        if self.pointee(variable).components().is_none() {
            self.draft.function.names.push((variable, name.to_owned()));
        }
    }

    /// The type that a reference or pointer refers to.
    pub fn pointee(&self, reference: Value) -> TypeId {
        self.module.types.pointee(self.type_of(reference))
    }

    pub fn load(&mut self, reference: Value) -> Value {
        let ty = self.pointee(reference);
        if let Some(global) = self.module.as_global(reference)
            && matches!(self.module.globals[global].kind, GlobalKind::Specialization { .. })
        {
            return self.module.constants.intern(ty, ConstantKind::Specialization(global));
        }
        if ty == TypeId::VOID { Value::VOID } else { self.append(Op::Load(reference), ty) }
    }

    pub fn store(&mut self, reference: Value, value: Value) {
        if value != Value::VOID {
            self.append(Op::Store(reference, value), TypeId::VOID);
        }
    }

    pub fn field(&mut self, reference: Value, index: u32) -> Value {
        let member = self.module.types.member(self.pointee(reference), index);
        self.emit_reference(Op::Field(reference, index), member)
    }

    pub fn element(&mut self, reference: Value, index: Value) -> Value {
        let ty = self.pointee(reference);
        if self.is_scalar(ty) {
            return reference;
        }
        self.emit_reference(Op::Element(reference, index), self.module.types.member(ty, 0))
    }

    /// The reference to a field, or to the member at a constant index.
    pub fn member(&mut self, reference: Value, index: u32) -> Value {
        if matches!(self.module.types[self.pointee(reference)], Type::Struct(_)) {
            return self.field(reference, index);
        }
        let index = self.int(index as i32);
        self.element(reference, index)
    }

    /// See [`Op::Contents`]. `buffer` is the resource, not a reference to it.
    pub fn contents(&mut self, buffer: Value) -> Value {
        let Type::Resource(Resource::Buffer(description)) = self.module.types[self.type_of(buffer)] else {
            panic!("only a buffer has contents");
        };
        let mut ty = description.element;
        if description.kind.holds_array() {
            ty = self.module.types.intern(Type::Array(ty, Length::Unsized));
        }
        self.emit_reference(Op::Contents(buffer), ty)
    }

    pub fn counter(&mut self, buffer: Value) -> Value {
        self.emit_reference(Op::Counter(buffer), TypeId::INT)
    }

    pub fn array_length(&mut self, reference: Value) -> Value {
        self.emit(Op::ArrayLength(reference), TypeId::UINT)
    }

    pub fn dereference(&mut self, pointer: Value) -> Value {
        self.emit_reference(Op::Dereference(pointer), self.pointee(pointer))
    }

    /// The passes remove the address of other than device memory where they can follow it, and report it otherwise.
    pub fn address_of(&mut self, reference: Value) -> Value {
        let ty = self.module.types.intern(Type::Pointer(self.pointee(reference)));
        self.emit(Op::AddressOf(reference), ty)
    }

    pub fn offset(&mut self, pointer: Value, elements: Value) -> Value {
        self.emit(Op::Offset(pointer, elements), self.type_of(pointer))
    }

    fn emit_reference(&mut self, op: Op, pointee: TypeId) -> Value {
        let ty = self.module.types.reference(pointee);
        self.emit(op, ty)
    }
}
