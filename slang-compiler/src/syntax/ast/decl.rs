//! Declarations and their generic parameters.

use super::{Expr, Modifier, Modifiers, Name, Stmt};
use crate::base::Span;

#[derive(Clone, Copy, Debug)]
pub struct Decl<'a> {
    /// Dense over a session, for side tables.
    pub id: u32,
    /// Operators are named `operator+`, `operator()`. A declaration that has no name of its own takes its keyword
    /// (`__init`, `__subscript`, `get`, `extension`, `using`). An unnamed struct, enum or parameter gets a unique name
    /// that starts with `__anonymous`.
    pub name: Name<'a>,
    /// From after the modifiers to the end.
    pub span: Span,
    /// The `///` lines before it, joined by line ends, without the slashes; or empty.
    pub doc: &'a str,
    pub attributes: &'a [Attribute<'a>],
    pub modifiers: Modifiers<'a>,
    /// From `<...>` or `__generic<...>`, and `where`.
    pub generics: Generics<'a>,
    pub kind: DeclKind<'a>,
}

impl<'a> Decl<'a> {
    #[inline(always)]
    pub fn has(&self, modifier: Modifier) -> bool {
        self.modifiers.has(modifier)
    }

    /// The first attribute of this name.
    pub fn attribute(&self, name: &str) -> Option<&'a Attribute<'a>> {
        self.attributes.iter().find(|attribute| attribute.name.symbol.as_str() == name)
    }

    pub fn is_anonymous(&self) -> bool {
        self.name.symbol.as_str().starts_with("__anonymous")
    }
}

#[derive(Clone, Copy, Debug)]
pub enum DeclKind<'a> {
    /// A global, local, field or parameter. `int a[3], *b;` gives two, each with its whole type.
    Variable(&'a Variable<'a>),
    Function(&'a Function<'a>),
    /// `__init`, which has no result.
    Constructor(&'a Function<'a>),
    /// `accessors` are of the kind `Accessor`; there are none after `;` or `{}`.
    Subscript {
        parameters: &'a [&'a Decl<'a>],
        result: Option<&'a Expr<'a>>,
        accessors: &'a [&'a Decl<'a>],
    },
    Property {
        ty: &'a Expr<'a>,
        accessors: &'a [&'a Decl<'a>],
    },
    /// Only `set(T value)` has parameters.
    Accessor(AccessorKind, &'a Function<'a>),
    /// `struct {..} x;` gives the struct and then the variable, which takes the modifiers.
    Struct(&'a Aggregate<'a>),
    Class(&'a Aggregate<'a>),
    Interface(&'a Aggregate<'a>),
    /// The tag type is among the bases, and the members are of the kind `EnumCase`. `enum class` has the modifier
    /// `Scoped`.
    Enum(&'a Aggregate<'a>),
    EnumCase {
        value: Option<&'a Expr<'a>>,
    },
    Extension {
        target: &'a Expr<'a>,
        bases: &'a [Expr<'a>],
        members: &'a [&'a Decl<'a>],
    },
    /// `typealias` and `typedef`.
    Alias(&'a Expr<'a>),
    /// Its `where` clauses are in the declaration's `generics`.
    AssociatedType {
        bounds: &'a [Expr<'a>],
    },
    /// `__constraint A == B;`, whose clauses are in the declaration's `generics`.
    Constraint,
    /// `namespace a.b {}` gives one inside another.
    Namespace(&'a [&'a Decl<'a>]),
    /// `using path;` and `using namespace path;`
    Using(&'a Expr<'a>),
    /// `cbuffer` and `tbuffer`, whose members are visible in the enclosing scope.
    Buffer {
        is_texture_buffer: bool,
        register: Option<&'a Register<'a>>,
        members: &'a [&'a Decl<'a>],
    },
    /// `type_param T : I;`
    GlobalTypeParameter {
        bounds: &'a [Expr<'a>],
    },
    /// `static_assert(arguments);` outside a body.
    StaticAssert(&'a [Expr<'a>]),
    /// `instantiate f<..>;`, in the macro only. A list gives one declaration for each instance.
    Instantiate(&'a Expr<'a>),
    /// `use a::b::C;`, in the macro only, named by its last segment. `use a::{B, C};` gives two.
    Use {
        is_absolute: bool,
        path: &'a [Name<'a>],
    },
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Variable<'a> {
    /// Absent in `let x = ..` and `var x = ..`. `let` gives the declaration the modifier `Let`.
    pub ty: Option<&'a Expr<'a>>,
    /// A parameter's is its default argument.
    pub initializer: Option<&'a Expr<'a>>,
    pub semantic: Option<Name<'a>>,
    pub register: Option<&'a Register<'a>>,
    pub pack_offset: Option<PackOffset>,
    /// `int x : 3;`
    pub bit_width: Option<&'a Expr<'a>>,
}

/// `register(t3, space1)`, or `register(space1)`.
#[derive(Clone, Copy, Debug)]
pub struct Register<'a> {
    /// The letters: `t`, `u`, `b`, `s` or `c`; empty if only a space is given.
    pub class: &'a str,
    pub index: Option<u32>,
    pub space: Option<u32>,
    pub span: Span,
}

/// `packoffset(c1.y)`
#[derive(Clone, Copy, Debug)]
pub struct PackOffset {
    pub bytes: u32,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Function<'a> {
    /// Each is a `Variable`. `f(void)` has none.
    pub parameters: &'a [&'a Decl<'a>],
    /// Absent for `func f()`, which returns `void`.
    pub result: Option<&'a Expr<'a>>,
    pub throws: Option<&'a Expr<'a>>,
    /// The result's semantic.
    pub semantic: Option<Name<'a>>,
    /// A `Block`.
    pub body: Option<&'a Stmt<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AccessorKind {
    Get,
    Set,
    Ref,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Aggregate<'a> {
    pub bases: &'a [Expr<'a>],
    pub members: &'a [&'a Decl<'a>],
    /// False for `struct A;` and `extern struct A : I = B;`.
    pub has_body: bool,
    /// The `B` of `export struct A : I = B;`.
    pub aliased: Option<&'a Expr<'a>>,
}

/// `[name(arguments)]` or `[[name(arguments)]]`.
#[derive(Clone, Copy, Debug)]
pub struct Attribute<'a> {
    /// With `_` for each `::`, so `vk::binding` is `vk_binding`. GLSL's `layout(binding = 1, set = 2)`, `location`,
    /// `push_constant`, `constant_id`, `input_attachment_index` and image formats arrive as their `vk_` attributes.
    pub name: Name<'a>,
    pub arguments: &'a [Expr<'a>],
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Generics<'a> {
    pub parameters: &'a [GenericParameter<'a>],
    pub clauses: &'a [WhereClause<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct GenericParameter<'a> {
    pub name: Name<'a>,
    pub kind: GenericParameterKind,
    /// A type's constraint, or a value's type (which `let N` leaves out).
    pub bound: Option<&'a Expr<'a>>,
    pub default: Option<&'a Expr<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GenericParameterKind {
    /// `T`, `typename T`
    Type,
    /// `let N : int`, `int N`
    Value,
    /// `each T`
    TypePack,
    /// `let each N : int`, `each int N`
    ValuePack,
}

#[derive(Clone, Copy, Debug)]
pub struct WhereClause<'a> {
    pub kind: WhereKind<'a>,
    pub is_optional: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum WhereKind<'a> {
    /// `subject : A, B`
    Conforms { subject: &'a Expr<'a>, bounds: &'a [Expr<'a>] },
    /// `left == right`, of types.
    Equals { left: &'a Expr<'a>, right: &'a Expr<'a> },
    /// `to(from)` or `to(from) implicit`
    Coerces { to: &'a Expr<'a>, from: &'a Expr<'a>, is_implicit: bool },
    /// `nonempty(pack)`
    NonEmpty(&'a Expr<'a>),
    /// `countof(pack) == count`. The parser refuses other comparisons, and `countof` on the right alone.
    Count { pack: &'a Expr<'a>, count: &'a Expr<'a> },
}
