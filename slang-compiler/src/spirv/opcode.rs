//! The instruction for an operator on each kind of scalar.

use crate::base::{BinaryOp, Scalar, UnaryOp};
use rspirv::spirv::Op;

pub(super) fn unsigned(bits: u32) -> Scalar {
    match bits {
        8 => Scalar::U8,
        16 => Scalar::U16,
        32 => Scalar::U32,
        _ => Scalar::U64,
    }
}

pub(super) fn unary_opcode(op: UnaryOp, operand: Scalar) -> Op {
    match op {
        UnaryOp::Negate if operand.is_float() => Op::FNegate,
        UnaryOp::Negate => Op::SNegate,
        UnaryOp::Not => Op::LogicalNot,
        UnaryOp::BitNot => Op::Not,
    }
}

/// The one of three that suits a floating-point, a signed or an unsigned scalar.
#[inline(always)]
pub(super) fn by_kind<T>(scalar: Scalar, float: T, signed: T, unsigned: T) -> T {
    match scalar {
        Scalar::F16 | Scalar::F32 | Scalar::F64 => float,
        Scalar::I8 | Scalar::I16 | Scalar::I32 | Scalar::I64 => signed,
        Scalar::Bool | Scalar::U8 | Scalar::U16 | Scalar::U32 | Scalar::U64 => unsigned,
    }
}

pub(super) fn binary_opcode(op: BinaryOp, operand: Scalar) -> Op {
    use Op::*;
    let is_bool = matches!(operand, Scalar::Bool);
    match op {
        BinaryOp::Add => by_kind(operand, FAdd, IAdd, IAdd),
        BinaryOp::Subtract => by_kind(operand, FSub, ISub, ISub),
        BinaryOp::Multiply => by_kind(operand, FMul, IMul, IMul),
        BinaryOp::Divide => by_kind(operand, FDiv, SDiv, UDiv),
        BinaryOp::Remainder => by_kind(operand, FRem, SRem, UMod),
        BinaryOp::ShiftLeft => ShiftLeftLogical,
        BinaryOp::ShiftRight if operand.is_signed_integer() => ShiftRightArithmetic,
        BinaryOp::ShiftRight => ShiftRightLogical,
        BinaryOp::BitAnd => BitwiseAnd,
        BinaryOp::BitOr => BitwiseOr,
        BinaryOp::BitXor => BitwiseXor,
        BinaryOp::And => LogicalAnd,
        BinaryOp::Or => LogicalOr,
        BinaryOp::Equal if is_bool => LogicalEqual,
        BinaryOp::Equal => by_kind(operand, FOrdEqual, IEqual, IEqual),
        BinaryOp::NotEqual if is_bool => LogicalNotEqual,
        BinaryOp::NotEqual => by_kind(operand, FUnordNotEqual, INotEqual, INotEqual),
        BinaryOp::Less => by_kind(operand, FOrdLessThan, SLessThan, ULessThan),
        BinaryOp::LessEqual => by_kind(operand, FOrdLessThanEqual, SLessThanEqual, ULessThanEqual),
        BinaryOp::Greater => by_kind(operand, FOrdGreaterThan, SGreaterThan, UGreaterThan),
        BinaryOp::GreaterEqual => by_kind(operand, FOrdGreaterThanEqual, SGreaterThanEqual, UGreaterThanEqual),
    }
}
