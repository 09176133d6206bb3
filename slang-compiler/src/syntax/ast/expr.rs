//! Expressions, which include types.

use super::{Decl, Modifiers, Name, Stmt};
use crate::base::{BinaryOp, Scalar, Span, Symbol, UnaryOp};

#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    /// The whole expression.
    pub span: Span,
}

impl Expr<'_> {
    /// The literal `0`, for what the parser supplies itself.
    pub(in crate::syntax) fn zero(span: Span) -> Self {
        Expr { kind: ExprKind::Integer(IntegerLiteral { value: 0, suffix: None, is_decimal: true }), span }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    /// A mistake that has been reported.
    Error,
    Name(Symbol<'a>),
    /// `::name`
    GlobalName(Name<'a>),
    /// `this`
    This,
    /// `This`
    ThisType,
    Integer(IntegerLiteral),
    Float(FloatLiteral),
    Bool(bool),
    /// Escapes resolved, adjacent literals joined.
    String(&'a str),
    /// `'a'`, as its code point.
    Character(u32),
    /// `none`
    None,
    /// `nullptr`
    NullPointer,
    /// `base.name`, `base::name`, `base->name`. A member such as `operator+` or `operator()` is named so.
    Member {
        base: &'a Expr<'a>,
        access: Access,
        name: Name<'a>,
    },
    /// `base<arguments>`
    Generic {
        base: &'a Expr<'a>,
        arguments: &'a [Expr<'a>],
    },
    /// `base[arguments]`: a subscript or an array type. `int a[2][3]` has the type `int[3][2]`.
    Index {
        base: &'a Expr<'a>,
        arguments: &'a [Expr<'a>],
    },
    /// Also constructors, `static_assert(..)` in a body, and pack queries such as `__first(P)`.
    Call {
        callee: &'a Expr<'a>,
        arguments: &'a [Expr<'a>],
    },
    Unary {
        op: UnaryOp,
        operand: &'a Expr<'a>,
    },
    /// `+operand`
    Plus(&'a Expr<'a>),
    /// `*operand`
    Dereference(&'a Expr<'a>),
    /// `&operand`
    AddressOf(&'a Expr<'a>),
    /// `++` (`op` is `Add`) and `--` (`Subtract`).
    Step {
        op: BinaryOp,
        is_prefix: bool,
        operand: &'a Expr<'a>,
    },
    /// The conjunction of interfaces `A & B` is a `BitAnd`.
    Binary {
        op: BinaryOp,
        op_span: Span,
        left: &'a Expr<'a>,
        right: &'a Expr<'a>,
    },
    /// `=`, or with `op` a compound assignment.
    Assign {
        op: Option<BinaryOp>,
        op_span: Span,
        target: &'a Expr<'a>,
        value: &'a Expr<'a>,
    },
    /// `condition ? then : otherwise`
    Conditional {
        condition: &'a Expr<'a>,
        then: &'a Expr<'a>,
        otherwise: &'a Expr<'a>,
    },
    /// The comma operator, with two operands or more.
    Comma(&'a [Expr<'a>]),
    /// `()`, `(a,)` and `(a, b)` from language version 2026; before that `(a, b)` is `Parenthesized(Comma)`.
    Tuple(&'a [Expr<'a>]),
    Parenthesized(&'a Expr<'a>),
    /// `{ a, b }`
    InitializerList(&'a [Expr<'a>]),
    /// `(ty) operand`. Where the parser cannot tell that `x` is a type, `(x)(a)` is a `Call` of a `Parenthesized`.
    Cast {
        ty: &'a Expr<'a>,
        operand: &'a Expr<'a>,
    },
    /// `operand is ty`
    Is {
        operand: &'a Expr<'a>,
        ty: &'a Expr<'a>,
    },
    /// `operand as ty`
    As {
        operand: &'a Expr<'a>,
        ty: &'a Expr<'a>,
    },
    /// `sizeof(operand)` or `sizeof(operand, layout)`
    SizeOf {
        operand: &'a Expr<'a>,
        layout: Option<&'a Expr<'a>>,
    },
    AlignOf {
        operand: &'a Expr<'a>,
        layout: Option<&'a Expr<'a>>,
    },
    CountOf(&'a Expr<'a>),
    /// `try call`
    Try(&'a Expr<'a>),
    /// `new ty(arguments)`
    New {
        ty: &'a Expr<'a>,
        arguments: &'a [Expr<'a>],
    },
    Lambda(&'a Lambda<'a>),
    Expand(&'a Expr<'a>),
    Each(&'a Expr<'a>),
    /// `pointee*`
    Pointer(&'a Expr<'a>),
    /// `functype (parameters) -> result`. A direction such as `out` makes a parameter `Modified`.
    FunctionType {
        parameters: &'a [Expr<'a>],
        result: &'a Expr<'a>,
    },
    /// `const T`, `unorm T`, `row_major T`, `dyn I`, and `no_diff` on a type or a call. Modifiers that open a
    /// declaration are the declaration's, and do not appear here.
    Modified {
        modifiers: &'a Modifiers<'a>,
        base: &'a Expr<'a>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// `.`
    Dot,
    /// `::`
    Scope,
    /// `->`
    Arrow,
}

/// A minus sign is not part of a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntegerLiteral {
    pub value: u64,
    /// The type that the suffix asks for: `u` and `ul` are `U32`, `ll` is `I64`, `ull` is `U64`, and `l` is none.
    pub suffix: Option<Scalar>,
    pub is_decimal: bool,
}

impl IntegerLiteral {
    /// The first type that the suffix and radix allow and that holds the value.
    pub fn scalar(self) -> Scalar {
        let (fits_i32, fits_u32) = (self.value <= i32::MAX as u64, self.value <= u64::from(u32::MAX));
        match self.suffix {
            None if fits_i32 => Scalar::I32,
            None if fits_u32 && !self.is_decimal => Scalar::U32,
            None | Some(Scalar::I64) if self.value <= i64::MAX as u64 => Scalar::I64,
            Some(Scalar::U32) if fits_u32 => Scalar::U32,
            _ => Scalar::U64,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FloatLiteral {
    /// The text rounded once to `double`.
    pub value: f64,
    /// The text rounded once to `float`, which `value as f32` is not always.
    pub single: f32,
    /// `h` is `F16`, `f` is `F32`, `l` and `lf` are `F64`. Without one the literal is a `float`.
    pub suffix: Option<Scalar>,
}

/// `(parameters) => body`
#[derive(Clone, Copy, Debug)]
pub struct Lambda<'a> {
    /// Each is a [`super::DeclKind::Variable`].
    pub parameters: &'a [&'a Decl<'a>],
    pub body: LambdaBody<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum LambdaBody<'a> {
    Expr(&'a Expr<'a>),
    Block(&'a Stmt<'a>),
}
