//! Typed bodies. Names, overloads and conversions are explicit; types are in terms of the body's generic parameters.

use super::{Attribute, DeclId, Instance, Ty};
use crate::base::{BinaryOp, Constant, Span, Symbol, UnaryOp, define_id};

define_id!(
    /// An index into [`Body::locals`].
    LocalId => Local<'a>
);
define_id!(
    /// A statement that control can leave or a handler that it can enter, unique in its body.
    TargetId
);
define_id!(
    /// Names the run-time type of one variant value, unique in the program.
    OpeningId
);

/// What a function does; also how a variable, a field or a default argument is initialised, as a function of no
/// parameters that returns the value (a field's may take `this`, by value, as its only one).
#[derive(Clone, Copy, Debug)]
pub struct Body<'a> {
    /// `this` if the signature has a receiver, then the parameters, then the rest.
    pub locals: &'a [Local<'a>],
    /// How many of the locals are passed in.
    pub inputs: usize,
    pub block: &'a Stmt<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Local<'a> {
    pub name: Symbol<'a>,
    pub span: Span,
    /// It may be a pack.
    pub ty: Ty,
    /// Whether it or a part of it is written, or its address taken, after its initialisation.
    pub is_written: bool,
    /// Whether a write may change which type the variant in it has.
    pub is_replaced: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub ty: Ty,
    pub span: Span,
}

/// Operands are evaluated from left to right. The kinds from `Local` to `Open` are places if their bases are; the
/// checker writes only to places that can be written.
#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    /// Only in a program that has errors.
    Error,
    /// Of a scalar or an enum.
    Constant(Constant),
    /// A scalar or an enum given by a term, which becomes `Head::Integer` unless it reads a specialisation constant.
    Value(Ty),
    String(&'a str),
    /// All zeros: also `none`, `nullptr`, and a resource or variant that holds nothing.
    Zero,

    Local(LocalId),
    /// It may be an interface's `static const` requirement: see `Program::implementation`.
    Global(Instance<'a>),
    /// By index into `Program::fields`, or into a pack.
    Field(&'a Expr<'a>, u32),
    /// `width` bits of an integer field, from bit `offset`; sign-extended if this expression's type is signed.
    BitField {
        storage: &'a Expr<'a>,
        offset: u32,
        width: u32,
    },
    /// Of a scalar, a vector or a tuple. One component gives that component, not a vector or tuple of one.
    Swizzle(&'a Expr<'a>, &'a [u32]),
    /// Rows and columns.
    MatrixSwizzle(&'a Expr<'a>, &'a [(u32, u32)]),
    /// Of an array, a vector or a matrix, by an integer of any width.
    Index(&'a Expr<'a>, &'a Expr<'a>),
    /// Of a pointer, or of a type marked `[__deref]`.
    Dereference(&'a Expr<'a>),
    Accessor(&'a Accessor<'a>),
    /// The current element of the innermost `Expand`'s operand of this index.
    Each(u32),
    /// Between scalars, enums, vectors and matrices: converts the elements; a scalar (or a vector of one) fills every
    /// component; a larger operand is cut to its first components; a vector and a matrix of equal count convert in row
    /// order. Between pointers, and between a pointer and an integer or `bool`. Between two types that become equal
    /// once concrete, or that differ only in a matrix's major. As a place it converts back what is written.
    Convert(&'a Expr<'a>),
    /// Views a variant as having the type `Head::Opened(id)`, and notes the variant's tag under `id`. A value whose
    /// type mentions an opened type is stored as if that were its interface. A call or a constant whose arguments
    /// mention it dispatches on the noted tag, to the instance for each type that the variant may hold.
    Open(&'a Expr<'a>, OpeningId),

    /// Makes a variant, from a concrete value or from any other variant or opened value.
    Erase(&'a Expr<'a>),
    /// Whether a value has this type: at run time for a variant or opened value, else statically.
    Is(&'a Expr<'a>, Ty),
    /// The value as this expression's type, which `Is` has shown it to have. Where it cannot, this is never reached.
    Downcast(&'a Expr<'a>),
    /// A struct or tuple from its fields, or an array from its elements (missing ones are zero); a pack among them
    /// stands for its elements. A vector or a matrix (in row order) from scalars, vectors and matrices of its element
    /// type, flattened (missing components are zero).
    Construct(&'a [Expr<'a>]),
    /// An array whose every element is this value.
    Repeat(&'a Expr<'a>),
    /// The operand has the result's type: a scalar, vector, matrix or enum.
    Unary(UnaryOp, &'a Expr<'a>),
    /// Both operands have one type, as for `Unary`, but that a shift's count may have another element type. They may
    /// be pointers in a comparison; `pointer + integer` and `pointer - integer` step by elements. Both are evaluated.
    Binary(BinaryOp, &'a Expr<'a>, &'a Expr<'a>),
    /// A `bool` evaluates one arm. A vector or matrix of `bool` evaluates both and selects by component.
    Conditional(&'a Expr<'a>, &'a Expr<'a>, &'a Expr<'a>),
    /// Finds the place, then evaluates the value; yields the value.
    Assign {
        place: &'a Expr<'a>,
        value: &'a Expr<'a>,
    },
    Update(&'a Update<'a>),
    Call(&'a Call<'a>),
    /// A call that may throw: to this handler, or out of the function.
    Try(&'a Call<'a>, Option<TargetId>),
    AddressOf(&'a Expr<'a>),
    /// Initialises a local, then yields the last expression.
    Let(LocalId, &'a Expr<'a>, &'a Expr<'a>),
    /// Yields the last.
    Sequence(&'a [Expr<'a>]),
    /// A pack of these values; a pack among them stands for its elements.
    Pack(&'a [Expr<'a>]),
    Expand(&'a Expand<'a>),
    /// `__first`, `__trimLast` and so on, of a pack or tuple value.
    Query(super::PackQuery, &'a Expr<'a>),
    /// An error with this message if it is reached with a false condition.
    StaticAssert(Ty, &'a str),
}

#[derive(Clone, Copy, Debug)]
pub struct Call<'a> {
    /// A function, constructor or requirement; or a field or parameter, for its initialiser.
    pub callee: Instance<'a>,
    pub receiver: Option<&'a Expr<'a>>,
    /// One for each parameter, of its type: a pack for a pack, a place for `out`, `inout` and `__ref`.
    pub arguments: &'a [Expr<'a>],
}

/// A property or a subscript. Reading prefers `get` to `reference`. Writing the whole prefers `set`; writing a part, or
/// taking the place, prefers `reference`, and otherwise reads, changes and writes back.
#[derive(Clone, Copy, Debug)]
pub struct Accessor<'a> {
    pub get: Option<DeclId>,
    pub set: Option<DeclId>,
    pub reference: Option<DeclId>,
    /// The generic arguments of all three.
    pub generics: &'a [Ty],
    pub receiver: Option<&'a Expr<'a>>,
    pub arguments: &'a [Expr<'a>],
}

/// A compound assignment or a step: finds the place once, initialises `operand`, reads the place into `current`, then
/// stores `value`.
#[derive(Clone, Copy, Debug)]
pub struct Update<'a> {
    pub place: Expr<'a>,
    pub operand: Option<(LocalId, Expr<'a>)>,
    pub current: LocalId,
    pub value: Expr<'a>,
    pub yields_old: bool,
}

/// A pack with one value of `pattern` for each element of `packs`.
#[derive(Clone, Copy, Debug)]
pub struct Expand<'a> {
    /// Packs or tuples, found once, beforehand; as places where they are places.
    pub operands: &'a [Expr<'a>],
    /// The type and value packs that `Head::Each` names in the pattern, and at least one: see
    /// `Substitution::elements`. Unequal lengths are an error.
    pub packs: &'a [Ty],
    pub pattern: Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Stmt<'a> {
    pub kind: StmtKind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum StmtKind<'a> {
    /// The scope of the `Defer`s directly in it.
    Block(&'a [Stmt<'a>]),
    Let(LocalId, Option<&'a Expr<'a>>),
    Expr(&'a Expr<'a>),
    /// An arm that a constant condition rules out may have no meaning for that instance; so may a `Conditional`'s.
    If(&'a Expr<'a>, &'a Stmt<'a>, Option<&'a Stmt<'a>>),
    Loop(&'a Loop<'a>),
    /// On an integer, `bool` or enum. A case that ends runs on into the next.
    Switch {
        target: TargetId,
        value: &'a Expr<'a>,
        cases: &'a [Case<'a>],
    },
    Break(TargetId),
    Continue(TargetId),
    /// A `ref` accessor returns a place.
    Return(Option<&'a Expr<'a>>),
    Discard,
    /// Runs when control leaves the enclosing block, the latest first. Control cannot leave it.
    Defer(&'a Stmt<'a>),
    /// To this handler, or out of the function.
    Throw(&'a Expr<'a>, Option<TargetId>),
    Catch {
        body: &'a Stmt<'a>,
        handlers: &'a [Handler<'a>],
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Loop<'a> {
    pub target: TargetId,
    pub condition: Option<&'a Expr<'a>>,
    /// False for `do .. while`.
    pub tests_first: bool,
    pub step: Option<&'a Expr<'a>>,
    pub body: Stmt<'a>,
    pub attributes: &'a [Attribute<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Case<'a> {
    pub labels: &'a [(Ty, Span)],
    pub is_default: bool,
    /// The cases of a switch share their locals.
    pub body: Stmt<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Handler<'a> {
    pub target: TargetId,
    /// Absent where it catches every error.
    pub error: Option<LocalId>,
    pub body: Stmt<'a>,
}
