//! Says a primitive in other IR where SPIR-V has no instruction for it, or none for its types.

use super::Intrinsic::{self, *};
use super::{Form, STATUS};
use crate::base::{BinaryOp, Constant, Scalar};
use crate::ir::{Builder, ConstantKind, Type, TypeId, Value};

impl Builder {
    /// A call of a library declaration that is marked `[__intrinsic]`. `ty` is a reference if the call yields a place.
    pub fn primitive(&mut self, intrinsic: Intrinsic, ty: TypeId, operands: &[Value], immediates: &[i64]) -> Value {
        // A texture read may end in an `out` status. A read of its own gives that, so that no read has an effect.
        if let [read @ .., status] = operands
            && matches!(intrinsic, Sample | SampleCompare | Gather | GatherCompare | TexelLoad | TexelLoadAtLevel)
            && matches!(self.module.types[self.type_of(*status)], Type::Reference(_))
        {
            let code = self.intrinsic(intrinsic, TypeId::UINT, read, &[immediates, &[STATUS]].concat());
            self.store(*status, code);
            return self.intrinsic(intrinsic, ty, read, immediates);
        }
        match self.expand(intrinsic, ty, operands) {
            Some(value) => value,
            None => self.intrinsic(intrinsic, ty, operands, immediates),
        }
    }

    fn expand(&mut self, intrinsic: Intrinsic, ty: TypeId, operands: &[Value]) -> Option<Value> {
        let scalar = self.module.types.scalar_of(ty);
        let is_unsigned = |scalar: Scalar| scalar.is_integer() && !scalar.is_signed_integer();
        Some(match intrinsic {
            Identity => operands[0],
            Zero => self.zero(ty),
            Abs if is_unsigned(scalar?) => operands[0],
            Sign if is_unsigned(scalar?) => {
                let is_positive = self.convert(operands[0], Scalar::Bool);
                self.convert(is_positive, scalar?)
            }
            All | Any => self.reduce_truth(intrinsic, operands[0]),
            Dot => self.dot(operands[0], operands[1]),
            MatrixTimesVector | VectorTimesMatrix | MatrixTimesMatrix | Transpose | Determinant => {
                return self.expand_matrix_operation(intrinsic, ty, operands);
            }
            BufferElement => {
                let elements = self.contents(operands[0]);
                self.element(elements, operands[1])
            }
            BufferCounter => self.counter(operands[0]),
            BufferLength => self.count_elements(operands[0]),
            BytesLength => {
                let (words, word_size) = (self.count_elements(operands[0]), self.uint(4));
                self.binary(BinaryOp::Multiply, words, word_size)
            }
            StringHash if operands[0].is_constant() => {
                let ConstantKind::String(text) = &self.module.constants[operands[0]] else { return None };
                self.constant(Constant::integer(Scalar::I32, Intrinsic::hash_string(text).into()))
            }
            _ => match (intrinsic.form(), scalar?) {
                (Form::GlslSingle(_), Scalar::F64) | (Form::Derivative(..), Scalar::F16 | Scalar::F64) => {
                    self.through_float(intrinsic, ty, operands, scalar?)
                }
                _ => return None,
            },
        })
    }

    fn count_elements(&mut self, buffer: Value) -> Value {
        let elements = self.contents(buffer);
        self.array_length(elements)
    }

    fn through_float(&mut self, intrinsic: Intrinsic, ty: TypeId, operands: &[Value], scalar: Scalar) -> Value {
        // On constants nothing is gained by the loss of precision.
        if let Some(value) = self.fold_intrinsic(intrinsic, ty, operands) {
            return value;
        }
        let operands: Vec<Value> = operands.iter().map(|&operand| self.convert(operand, Scalar::F32)).collect();
        let ty = self.module.types.with_scalar(ty, Scalar::F32);
        let result = self.intrinsic(intrinsic, ty, &operands, &[]);
        self.convert(result, scalar)
    }

    /// `all` or `any`, which SPIR-V has for vectors of `bool` alone.
    fn reduce_truth(&mut self, intrinsic: Intrinsic, operand: Value) -> Value {
        let mut truths = self.convert(operand, Scalar::Bool);
        if let Type::Matrix { rows, .. } = self.module.types[self.type_of(truths)] {
            let (matrix, op) = (truths, if intrinsic == Intrinsic::All { BinaryOp::And } else { BinaryOp::Or });
            truths = self.accumulate(op, rows, &mut |builder, row| builder.extract(matrix, row));
        }
        if self.type_of(truths) == TypeId::BOOL {
            truths
        } else {
            self.intrinsic(intrinsic, TypeId::BOOL, &[truths], &[])
        }
    }

    fn dot(&mut self, left: Value, right: Value) -> Value {
        let (scalar, size) = self.type_of(left).components().expect("`dot` takes vectors or scalars");
        if scalar.is_float() && size > 1 {
            return self.intrinsic(Intrinsic::Dot, TypeId::scalar(scalar), &[left, right], &[]);
        }
        let products = self.binary(BinaryOp::Multiply, left, right);
        self.accumulate(BinaryOp::Add, size, &mut |builder, index| builder.extract(products, index))
    }

    /// A matrix that SPIR-V has no type for is worked by rows.
    fn expand_matrix_operation(&mut self, intrinsic: Intrinsic, ty: TypeId, operands: &[Value]) -> Option<Value> {
        let is_native = |&operand: &Value| match self.module.types[self.type_of(operand)] {
            matrix @ Type::Matrix { .. } => matrix.is_native_matrix(),
            _ => true,
        };
        if operands.iter().all(is_native) {
            return None;
        }
        let first = operands[0];
        Some(match intrinsic {
            Intrinsic::VectorTimesMatrix => self.combine_rows(first, operands[1]),
            Intrinsic::MatrixTimesVector => self.construct_with(ty, &mut |builder, index| {
                let row = builder.extract(first, index);
                builder.dot(row, operands[1])
            }),
            Intrinsic::MatrixTimesMatrix => self.construct_with(ty, &mut |builder, index| {
                let row = builder.extract(first, index);
                builder.combine_rows(row, operands[1])
            }),
            Intrinsic::Transpose => self.construct_with(ty, &mut |builder, column| {
                let row_type = builder.module.types.member(ty, 0);
                builder.construct_with(row_type, &mut |builder, row| builder.matrix_element(first, row, column))
            }),
            _ => {
                let size = self.module.types.member_count(self.type_of(first))?;
                self.minor(first, 0, &Vec::from_iter(0..size))
            }
        })
    }

    /// The determinant of these columns of the rows from `row` on, by expansion along that row.
    fn minor(&mut self, matrix: Value, row: u32, columns: &[u32]) -> Value {
        let mut total = self.matrix_element(matrix, row, columns[0]);
        for position in (0..columns.len()).filter(|_| columns.len() > 1) {
            let others = [&columns[..position], &columns[position + 1..]].concat();
            let (weight, minor) =
                (self.matrix_element(matrix, row, columns[position]), self.minor(matrix, row + 1, &others));
            let term = self.binary(BinaryOp::Multiply, weight, minor);
            total = match position {
                0 => term,
                _ => self.binary(if position % 2 == 0 { BinaryOp::Add } else { BinaryOp::Subtract }, total, term),
            };
        }
        total
    }

    fn matrix_element(&mut self, matrix: Value, row: u32, column: u32) -> Value {
        let row = self.extract(matrix, row);
        self.extract(row, column)
    }

    /// The sum of the rows of `matrix`, each times its component of `weights`.
    fn combine_rows(&mut self, weights: Value, matrix: Value) -> Value {
        let (_, rows) = self.type_of(weights).components().expect("weights are a vector or a scalar");
        self.accumulate(BinaryOp::Add, rows, &mut |builder, index| {
            let (weight, row) = (builder.extract(weights, index), builder.extract(matrix, index));
            builder.binary(BinaryOp::Multiply, weight, row)
        })
    }

    fn accumulate(&mut self, op: BinaryOp, count: u8, term: &mut dyn FnMut(&mut Self, u32) -> Value) -> Value {
        let mut total = term(self, 0);
        for index in 1..count {
            let next = term(self, index.into());
            total = self.binary(op, total, next);
        }
        total
    }

    fn construct_with(&mut self, ty: TypeId, member: &mut dyn FnMut(&mut Self, u32) -> Value) -> Value {
        let count = self.module.types.member_count(ty).unwrap_or(1);
        let members: Vec<Value> = (0..count).map(|index| member(self, index)).collect();
        self.construct(ty, &members)
    }
}
