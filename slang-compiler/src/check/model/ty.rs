//! Types and compile-time values, interned as terms: a head applied to arguments.

use super::{DeclId, OpeningId};
use crate::base::{BinaryOp, Map, Scalar, UnaryOp};
use bumpalo::Bump;

/// A type, a compile-time value or a pack of either, in normal form: equal terms have equal indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ty(pub u32);

/// The arguments of each head are in brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    /// A mistake that has been reported.
    Error,
    Void,
    String,
    /// The type of `none`.
    NoneLiteral,
    /// The type of `nullptr`.
    NullLiteral,
    /// The type of `{ a, b }` until it is converted. No checked body has it.
    ListLiteral,
    /// The length of `T[]`.
    Unsized,
    Scalar(Scalar),
    /// `[element, length]`
    Vector,
    /// `[element, rows, columns, major]`, the major being 0 for the default, 1 for rows and 2 for columns.
    Matrix,
    /// `[element, length]`
    Array,
    /// `[pack]`
    Tuple,
    /// `[pointee, access, address space]`, as the library's `Access` and `AddressSpace` number them.
    Pointer,
    /// A struct, enum or interface: `[one argument for each generic parameter in its scope]`, but for an interface's
    /// `This`. As the type of a value, an interface is a variant.
    Nominal(DeclId),
    /// `[interfaces...]`, sorted.
    Conjunction,

    /// A generic parameter, or an interface's `This`, with its place among those in its scope.
    Parameter(DeclId, u32),
    /// An associated type: `[the interface's arguments..., This]`. It stays in a concrete type only where `This` is a
    /// variant, and is then a variant too.
    Associated(DeclId),
    /// The run-time type of one variant value: `[interface]`. See [`super::ExprKind::Open`].
    Opened(OpeningId),
    /// `[shaped type]`: the scalar type of a scalar, vector or matrix.
    Element,
    /// `[shaped type, element]`: the same shape with another element.
    Reshape,

    /// `[elements...]`; a pack among them stands for its own elements.
    Pack,
    /// `[pattern, packs...]`
    Expand,
    /// `[pack]`: the current element of the `Expand` that lists this pack.
    Each,
    /// `[pack]`
    Query(PackQuery),
    /// `[pack, if empty, otherwise]`
    PackBranch,

    /// A `bool`, an integer or an enum's tag. It has no width: whoever reads it wraps it to its own type.
    Integer(i128),
    /// The bits of an `f64`, on the way to an integer.
    Float(u64),
    /// `[products...]`, sorted.
    Sum,
    /// `[coefficient, factors...]`, the factors sorted.
    Product,
    /// `[operand]`, computed in this scalar type.
    Unary(UnaryOp, Scalar),
    /// `[left, right]`, computed in this scalar type.
    Binary(BinaryOp, Scalar),
    /// `[operand]`, from the first scalar type to the second.
    Convert(Scalar, Scalar),
    /// `[condition, then, otherwise]`
    Select,
    /// `[pack]`
    CountOf,
    /// `[type]`
    SizeOf,
    /// `[type]`
    AlignOf,
    /// `[type, type or interface]`: whether the first is, or conforms to, the second.
    Is,
    /// A constant whose value waits for its generic arguments: `[those arguments...]`.
    Constant(DeclId),
    /// A specialisation constant. Arithmetic on one stays in a concrete type, in an array's length.
    SpecializationConstant(DeclId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PackQuery {
    First,
    Last,
    TrimFirst,
    TrimLast,
}

/// What a term contains, at any depth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Contents(u8);

impl Contents {
    pub const ERROR: Contents = Contents(1);
    pub const PARAMETER: Contents = Contents(2);
    pub const OPENED: Contents = Contents(4);
    pub const EACH: Contents = Contents(8);
    /// Whatever a substitution may replace.
    pub const VARIABLE: Contents = Contents(2 | 4 | 8);
}

#[derive(Clone, Copy)]
struct Term<'a> {
    head: Head,
    arguments: &'a [Ty],
    contents: Contents,
    depth: u32,
    /// How many nodes a substitution would visit.
    open_size: u32,
}

/// The interner. Terms are made by `Program::make`, which normalises them.
pub struct Types<'a> {
    arena: &'a Bump,
    terms: Vec<Term<'a>>,
    table: Map<(Head, &'a [Ty]), Ty>,
}

impl Ty {
    pub const ERROR: Ty = Ty(0);
    pub const VOID: Ty = Ty(1);
    pub const STRING: Ty = Ty(2);
    pub const NONE: Ty = Ty(3);
    pub const NULL: Ty = Ty(4);
    pub const UNSIZED: Ty = Ty(5);
    pub const LIST: Ty = Ty(6);
    const FIRST_SCALAR: u32 = 7;
    const FIRST_INTEGER: u32 = Ty::FIRST_SCALAR + Scalar::ALL.len() as u32;
    const SMALL_INTEGERS: u32 = 5;
    pub const BOOL: Ty = Ty::scalar(Scalar::Bool);
    pub const INT: Ty = Ty::scalar(Scalar::I32);
    pub const UINT: Ty = Ty::scalar(Scalar::U32);
    pub const FLOAT: Ty = Ty::scalar(Scalar::F32);
    pub const ZERO: Ty = Ty(Ty::FIRST_INTEGER);
    pub const ONE: Ty = Ty(Ty::FIRST_INTEGER + 1);

    #[inline(always)]
    pub const fn scalar(scalar: Scalar) -> Ty {
        Ty(Ty::FIRST_SCALAR + scalar as u32)
    }

    #[inline(always)]
    pub fn as_scalar(self) -> Option<Scalar> {
        let index = self.0.wrapping_sub(Ty::FIRST_SCALAR) as usize;
        if index < Scalar::ALL.len() { Some(Scalar::ALL[index]) } else { None }
    }
}

impl<'a> Types<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        let mut types = Types { arena, terms: Vec::with_capacity(256), table: Map::default() };
        types.table.reserve(200);
        use Head::{Error, ListLiteral, NoneLiteral, NullLiteral, String, Unsized, Void};
        let atoms = [Error, Void, String, NoneLiteral, NullLiteral, Unsized, ListLiteral];
        let integers = (0..Ty::SMALL_INTEGERS).map(|value| Head::Integer(value.into()));
        for head in atoms.into_iter().chain(Scalar::ALL.map(Head::Scalar)).chain(integers) {
            types.intern(head, &[]);
        }
        types
    }

    pub(in crate::check) fn intern(&mut self, head: Head, arguments: &[Ty]) -> Ty {
        let table: &Map<(Head, &[Ty]), Ty> = &self.table;
        if let Some(&ty) = table.get(&(head, arguments)) {
            return ty;
        }
        let mut contents = match head {
            Head::Error => Contents::ERROR,
            Head::Parameter(..) => Contents::PARAMETER,
            Head::Opened(_) => Contents::OPENED,
            Head::Each => Contents::EACH,
            _ => Contents::default(),
        };
        let (mut depth, mut open_size) = (0, 1u32);
        for argument in arguments {
            let term = self.term(*argument);
            contents.0 |= term.contents.0;
            depth = depth.max(term.depth + 1);
            open_size = open_size.saturating_add(term.open_size);
        }
        if contents.0 & Contents::VARIABLE.0 == 0 {
            open_size = 0;
        }
        let ty = Ty(self.terms.len() as u32);
        let arguments: &'a [Ty] = self.arena.alloc_slice_copy(arguments);
        self.terms.push(Term { head, arguments, contents, depth, open_size });
        self.table.insert((head, arguments), ty);
        ty
    }

    #[inline(always)]
    fn term(&self, ty: Ty) -> &Term<'a> {
        &self.terms.as_slice()[ty.0 as usize]
    }

    #[inline(always)]
    pub fn head(&self, ty: Ty) -> Head {
        self.term(ty).head
    }

    #[inline(always)]
    pub fn arguments(&self, ty: Ty) -> &'a [Ty] {
        self.term(ty).arguments
    }

    #[inline(always)]
    pub fn view(&self, ty: Ty) -> (Head, &'a [Ty]) {
        let term = self.term(ty);
        (term.head, term.arguments)
    }

    /// Whether the term contains any of `contents`.
    #[inline(always)]
    pub fn contains(&self, ty: Ty, contents: Contents) -> bool {
        self.term(ty).contents.0 & contents.0 != 0
    }

    pub(in crate::check) fn depth(&self, ty: Ty) -> u32 {
        self.term(ty).depth
    }

    pub(in crate::check) fn open_size(&self, ty: Ty) -> u32 {
        self.term(ty).open_size
    }

    pub fn integer(&mut self, value: i128) -> Ty {
        if value >= 0 && value < Ty::SMALL_INTEGERS as i128 {
            return Ty(Ty::FIRST_INTEGER + value as u32);
        }
        self.intern(Head::Integer(value), &[])
    }

    #[inline(always)]
    pub fn as_integer(&self, ty: Ty) -> Option<i128> {
        if let Head::Integer(value) = self.term(ty).head { Some(value) } else { None }
    }
}

/// What to put in the place of a term's variables.
#[derive(Clone, Copy, Default)]
pub struct Substitution<'s> {
    /// By parameter index. Parameters past its end stay.
    pub arguments: &'s [Ty],
    /// For each pack being expanded, as it is written, its current element. Later entries win.
    pub elements: &'s [(Ty, Ty)],
    /// The types of opened variants. Those not listed stay opened.
    pub openings: &'s [(OpeningId, Ty)],
}
