//! Declarations, and the facts about them that later stages read.

use super::Ty;
use crate::base::{Span, Stage, Symbol, define_id};
use crate::check::declare::Facts;
use crate::syntax::ast;

define_id!(DeclId => Decl<'a>);

pub struct Decl<'a> {
    pub name: Symbol<'a>,
    /// The name's.
    pub span: Span,
    pub kind: DeclKind,
    /// The type, extension, function or namespace round it.
    pub parent: Option<DeclId>,
    /// An index into the loaded modules; none in the library.
    pub module: Option<usize>,
    /// For modifiers, semantics, registers and doc comments. Absent where the checker made the declaration.
    pub syntax: Option<&'a ast::Decl<'a>>,
    /// Every generic parameter in scope, outermost first; an instance gives an argument for each. An interface's `This`
    /// follows its own parameters. A function has one more for each parameter that is an unsized array.
    pub generics: &'a [Ty],
    /// How many of `generics` are its parent's.
    pub inherited: usize,
    pub(in crate::check) facts: Facts<'a>,
}

impl Decl<'_> {
    #[inline(always)]
    pub fn is_library(&self) -> bool {
        self.module.is_none()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeclKind {
    Namespace,
    /// Also a `cbuffer`'s contents, a lambda and a function used as a value.
    Struct,
    Interface,
    Enum,
    EnumCase,
    Extension,
    Alias,
    AssociatedType,
    Generic(ast::GenericParameterKind),
    /// A variable outside any value: a global, a static member or a static local.
    Global(Storage),
    Field,
    Parameter,
    Function,
    Constructor,
    Subscript,
    Property,
    Accessor(ast::AccessorKind),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// Set by the host: a uniform, a resource or a push constant.
    ShaderParameter,
    SpecializationConstant,
    /// `static`
    Private,
    GroupShared,
    /// `static const`
    Constant,
    /// A global `in`, which is a stage's input.
    Input,
    /// A global `out`.
    Output,
}

/// A declaration with an argument for each of its `generics`. The argument of a pack parameter is one pack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Instance<'a> {
    pub decl: DeclId,
    pub arguments: &'a [Ty],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    In,
    Out,
    InOut,
    /// `__ref`: the place itself, never a copy.
    Ref,
    /// `__constref`: the place itself if the argument is one.
    ConstRef,
}

impl Direction {
    pub fn writes(self) -> bool {
        matches!(self, Direction::Out | Direction::InOut | Direction::Ref)
    }
}

/// Of a function, constructor, subscript or accessor, in terms of its `generics`. A setter's last parameter is the new
/// value. A `ref` accessor's result is the type of the place that it yields.
#[derive(Clone, Copy, Debug)]
pub struct Signature<'a> {
    /// `this`. A constructor has none: it returns the new value.
    pub receiver: Option<(Direction, Ty)>,
    pub parameters: &'a [Parameter<'a>],
    pub result: Ty,
    pub throws: Option<Ty>,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter<'a> {
    pub name: Symbol<'a>,
    /// Absent where the checker made the parameter.
    pub decl: Option<DeclId>,
    /// It may be a pack.
    pub ty: Ty,
    pub direction: Direction,
    pub has_default: bool,
}

/// What a struct or a tuple stores. A base struct is the first field. Bit-fields share fields.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    pub name: Symbol<'a>,
    pub decl: Option<DeclId>,
    pub ty: Ty,
}

#[derive(Clone, Copy, Debug)]
pub struct Attribute<'a> {
    pub name: Symbol<'a>,
    pub span: Span,
    pub arguments: &'a [AttributeArgument<'a>],
}

#[derive(Clone, Copy, Debug)]
pub enum AttributeArgument<'a> {
    /// A compile-time value or a type, in terms of the declaration's `generics`.
    Term(Ty),
    /// A string, or the bare name that opens `__intrinsic` and `__opaque` and fills `__stages`.
    Text(&'a str),
}

/// A function to compile as an entry point.
#[derive(Clone, Copy, Debug)]
pub struct EntryPoint<'a> {
    /// Concrete.
    pub instance: Instance<'a>,
    pub stage: Stage,
    /// Where it was asked for: its name, or its `instantiate`.
    pub span: Span,
}
