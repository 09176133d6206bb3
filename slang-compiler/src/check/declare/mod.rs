//! Declarations: collecting them into scopes, and working out their headers, types and signatures on demand.

mod attributes;
mod builtin;
mod collect;
mod entry;
mod fields;
mod header;
mod linkage;
mod scope;
mod signature;
mod values;

pub(super) use builtin::Builtin;
pub(super) use collect::written_visibility;
pub(super) use fields::{Slot, Stored};
pub(super) use scope::{ScopeId, ScopeKind, Scopes};

use super::terms::ScalarSet;
use super::{Attribute, Body, DeclId, DeclKind, Head, Program, Signature, Ty, limits};
use crate::base::Span;
use crate::diagnostic::check as errors;
use crate::syntax::ast;

/// What the checker has learnt about a declaration.
#[derive(Default)]
pub struct Facts<'a> {
    /// Where its header, its signature and its body look names up: its generic parameters, then what is round it.
    pub scope: ScopeId,
    /// Of a type, an extension or a namespace.
    pub member_scope: Option<ScopeId>,
    /// Members or accessors, in order.
    pub children: Vec<DeclId>,
    pub visibility: Visibility,
    /// Whether it is used without a `this`.
    pub is_static: bool,
    /// For a generic parameter that the user wrote.
    pub generic: Option<&'a ast::GenericParameter<'a>>,
    /// For an interface that the built-in types meet by rule.
    pub family: Option<Family>,
    /// For an `extern` declaration, the `export` that replaces it.
    pub export: Option<DeclId>,
    /// For the contents of a `cbuffer`, its variable.
    pub buffer: Option<DeclId>,
    /// Whether `constraints` and `bases` are complete. They are read as they grow.
    pub header: Lazy<()>,
    pub constraints: Vec<Constraint>,
    pub bases: Vec<(Ty, Span)>,
    /// A variable's or a property's type; what an alias names; what an extension extends.
    pub ty: Lazy<Ty>,
    /// A constant's or an enum case's value; a generic parameter's default.
    pub value: Lazy<Option<Ty>>,
    pub signature: Lazy<Option<&'a Signature<'a>>>,
    pub body: Lazy<Option<&'a Body<'a>>>,
    pub stored: Lazy<Stored<'a>>,
    pub attributes: Lazy<&'a [Attribute<'a>]>,
    /// Where control may run off the end of a function that should return a value.
    pub missing_return: Option<Span>,
    pub meets_requirement: bool,
    /// For a struct, the function that gives each field its default.
    pub initializer: Lazy<Option<DeclId>>,
    /// Whether a struct is known not to hold itself.
    pub is_finite: bool,
}

#[derive(Clone, Copy, Default)]
pub enum Lazy<T> {
    #[default]
    Pending,
    Running,
    Done(T),
}

impl<T: Copy> Lazy<T> {
    pub fn known(self) -> Option<T> {
        if let Lazy::Done(value) = self { Some(value) } else { None }
    }

    pub fn is_running(self) -> bool {
        matches!(self, Lazy::Running)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    Private,
    Internal,
    #[default]
    Public,
}

impl Visibility {
    pub fn text(self) -> &'static str {
        match self {
            Visibility::Private => "private",
            Visibility::Internal => "internal",
            Visibility::Public => "public",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Family {
    pub scalars: ScalarSet,
    /// Whether vectors and matrices of those scalars belong too.
    pub is_shaped: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Constraint {
    pub kind: ConstraintKind,
    /// It may be a pack, and a constraint on types then holds for each element.
    pub subject: Ty,
    pub other: Ty,
    pub is_optional: bool,
    pub span: Span,
}

impl Constraint {
    pub fn nonempty(pack: Ty, span: Span) -> Self {
        Constraint { kind: ConstraintKind::NonEmpty, subject: pack, other: Ty::ONE, is_optional: false, span }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstraintKind {
    /// `subject : other`, which is one interface.
    Conforms,
    Equals,
    /// `other(subject)`
    Converts,
    /// `other(subject) implicit`
    Coerces,
    NonEmpty,
    /// `countof(subject) == other`
    Count,
}

/// Work that must wait until the declarations that it needs are complete.
#[derive(Default)]
pub(super) struct Pending<'a> {
    /// Generic arguments written in signatures, yet to be held to their constraints.
    pub obligations: Vec<Obligation<'a>>,
    /// `static_assert`, `instantiate`, `use` and `using`, with what is round them.
    pub directives: Vec<(Context, &'a ast::Decl<'a>)>,
    /// How many headers are being resolved. What is learnt meanwhile may be incomplete, and is not kept.
    pub open_headers: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Obligation<'a> {
    pub context: Context,
    pub narrowed: &'a [Constraint],
    pub instance: super::Instance<'a>,
    pub span: Span,
}

/// Where code stands.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// The innermost declaration round it.
    pub decl: Option<DeclId>,
    pub scope: ScopeId,
    /// None in the library.
    pub module: Option<usize>,
}

impl<'a> Program<'a> {
    pub(super) fn context_of(&self, decl: DeclId) -> Context {
        Context { decl: Some(decl), scope: self.decls[decl].facts.scope, module: self.decls[decl].module }
    }

    /// One fact about a declaration, computed in the declaration's own context the first time.
    pub(super) fn demand<T: Copy>(
        &mut self,
        decl: DeclId,
        slot: for<'f> fn(&'f mut Facts<'a>) -> &'f mut Lazy<T>,
        fallback: T,
        compute: fn(&mut Self, DeclId) -> T,
    ) -> T {
        let (name, span) = (self.decls[decl].name, self.decls[decl].span);
        match *slot(&mut self.decls[decl].facts) {
            Lazy::Done(value) => value,
            Lazy::Running => {
                self.report(errors::cycle(span, &name));
                fallback
            }
            Lazy::Pending if self.depth > limits::DEPENDENCY_DEPTH => {
                self.past_limit("a chain of declarations that need each other", &limits::DEPENDENCY_DEPTH);
                fallback
            }
            Lazy::Pending => {
                *slot(&mut self.decls[decl].facts) = Lazy::Running;
                self.enter(self.context_of(decl));
                let value = compute(self, decl);
                self.leave();
                *slot(&mut self.decls[decl].facts) = Lazy::Done(value);
                value
            }
        }
    }

    /// The generic parameters that a declaration adds, without an interface's `This`.
    pub(super) fn own_generics(&self, id: DeclId) -> &'a [Ty] {
        let decl = &self.decls[id];
        &decl.generics[decl.inherited..decl.generics.len() - usize::from(decl.kind == DeclKind::Interface)]
    }

    /// A struct, an enum or an interface, applied to its own parameters.
    pub(super) fn declared_type(&mut self, decl: DeclId) -> Ty {
        let count = self.decls[decl].inherited + self.own_generics(decl).len();
        self.types.intern(Head::Nominal(decl), &self.decls[decl].generics[..count])
    }

    /// What `This` means inside a type or an extension.
    pub(super) fn self_type(&mut self, container: DeclId) -> Ty {
        match (self.decls[container].kind, self.decls[container].generics) {
            (DeclKind::Interface, [.., this]) => *this,
            (DeclKind::Extension, _) => self.extension_target(container),
            _ => self.declared_type(container),
        }
    }

    /// The type or extension of which this is a member, or an accessor of a member.
    pub(super) fn container(&self, decl: DeclId) -> Option<DeclId> {
        let parent = self.decls[decl].parent?;
        match self.decls[parent].kind {
            DeclKind::Struct | DeclKind::Interface | DeclKind::Enum | DeclKind::Extension => Some(parent),
            DeclKind::Property | DeclKind::Subscript => self.container(parent),
            _ => None,
        }
    }

    pub fn is_requirement(&self, decl: DeclId) -> bool {
        self.container(decl).is_some_and(|container| self.decls[container].kind == DeclKind::Interface)
    }

    pub(super) fn has_modifier(&self, decl: DeclId, modifier: ast::Modifier) -> bool {
        matches!(self.decls[decl].syntax, Some(syntax) if syntax.has(modifier))
    }

    pub(super) fn has_attribute(&self, decl: DeclId, name: &str) -> bool {
        matches!(self.decls[decl].syntax, Some(syntax) if !syntax.attributes.is_empty() && syntax.attribute(name).is_some())
    }

    pub(super) fn variable_syntax(&self, decl: DeclId) -> Option<&'a ast::Variable<'a>> {
        if let ast::DeclKind::Variable(variable) = self.decls[decl].syntax?.kind { Some(variable) } else { None }
    }

    pub(super) fn function_syntax(&self, decl: DeclId) -> Option<&'a ast::Function<'a>> {
        use ast::DeclKind::{Accessor, Constructor, Function};
        if let Function(f) | Constructor(f) | Accessor(_, f) = self.decls[decl].syntax?.kind { Some(f) } else { None }
    }
}
