//! Operations on types and compile-time values: normal forms, substitution, sizes and printing.

mod arithmetic;
mod display;
mod packs;
mod shape;
mod size;
mod substitute;

pub(super) use shape::{Numeric, ScalarSet, Shape};

use super::{Contents, DeclKind, Field, Head, Program, Ty, limits};
use crate::base::Map;
use crate::diagnostic::check as errors;

#[derive(Default)]
pub(super) struct Cache<'a> {
    pub fields: Map<Ty, &'a [Field<'a>]>,
    sizes: Map<(Ty, size::Rule), Option<(u64, u64)>>,
    /// By the unreduced term.
    constants: Map<Ty, Ty>,
}

impl<'a> Program<'a> {
    /// Interns a term in normal form.
    pub fn make(&mut self, head: Head, arguments: &[Ty]) -> Ty {
        for &argument in arguments {
            if argument == Ty::ERROR {
                return Ty::ERROR;
            }
        }
        let ty = match head {
            Head::Conjunction => self.make_conjunction(arguments),
            Head::Associated(decl) => self.make_associated(decl, arguments),
            Head::Element => self.make_element(arguments[0]),
            Head::Reshape => self.make_reshape(arguments[0], arguments[1]),
            Head::Pack => self.make_pack(arguments),
            Head::Expand => self.make_expand(arguments[0], &arguments[1..]),
            Head::Each => self.make_each(arguments[0]),
            Head::Query(query) => self.make_query(query, arguments[0]),
            Head::CountOf => self.make_count(arguments[0]),
            Head::PackBranch | Head::Select => match self.branch_taken(head, arguments[0]) {
                Some(arm) => arguments[arm],
                None => self.types.intern(head, arguments),
            },
            Head::Sum | Head::Product => self.make_polynomial(head, arguments),
            Head::Unary(..) | Head::Binary(..) | Head::Convert(..) => self.make_operation(head, arguments),
            Head::SizeOf | Head::AlignOf => self.make_size(head, arguments),
            Head::Is => self.make_is(arguments[0], arguments[1]),
            Head::Constant(decl) => self.make_constant(decl, arguments),
            _ => self.types.intern(head, arguments),
        };
        self.within_limits(ty)
    }

    fn within_limits(&mut self, ty: Ty) -> Ty {
        if self.types.depth(ty) > limits::TYPE_DEPTH {
            return self.past_limit("the nesting of a type", &limits::TYPE_DEPTH);
        }
        if self.types.open_size(ty) > limits::GENERIC_TYPE_SIZE {
            return self.past_limit("the size of a generic type", &limits::GENERIC_TYPE_SIZE);
        }
        ty
    }

    pub(super) fn past_limit(&mut self, what: &str, limit: &dyn std::fmt::Display) -> Ty {
        // Reported even in a trial, as what follows from it may be kept.
        let trial = self.frame.trial.take();
        self.report(errors::limit(self.location, &what, limit));
        self.frame.trial = trial.map(|_| true);
        Ty::ERROR
    }

    /// Which argument a `Select` or a `PackBranch` on this subject yields, if that is known.
    fn branch_taken(&mut self, head: Head, subject: Ty) -> Option<usize> {
        let first = match head {
            Head::Select => self.types.as_integer(subject)? != 0,
            _ if self.is_nonempty(subject) => false,
            _ => self.pack_length(subject)? == 0,
        };
        Some(if first { 1 } else { 2 })
    }

    fn make_conjunction(&mut self, parts: &[Ty]) -> Ty {
        let mut interfaces: Vec<Ty> = parts.iter().flat_map(|&part| self.conjuncts(part)).collect();
        interfaces.sort();
        interfaces.dedup();
        if let [only] = interfaces[..] { only } else { self.types.intern(Head::Conjunction, &interfaces) }
    }

    fn make_is(&mut self, subject: Ty, target: Ty) -> Ty {
        let holds = subject == target || (self.is_interface(target) && self.conforms(subject, target));
        if holds {
            Ty::ONE
        } else if self.is_open(subject) || self.is_open(target) {
            self.types.intern(Head::Is, &[subject, target])
        } else {
            Ty::ZERO
        }
    }

    /// Whether a substitution could change the term.
    #[inline(always)]
    pub(super) fn is_open(&self, ty: Ty) -> bool {
        self.types.contains(ty, Contents::VARIABLE)
    }

    /// Whether the type is known only by its constraints.
    pub(super) fn is_abstract(&self, ty: Ty) -> bool {
        matches!(
            self.types.head(ty),
            Head::Parameter(..)
                | Head::Associated(_)
                | Head::Opened(_)
                | Head::Each
                | Head::Query(_)
                | Head::PackBranch
        )
    }

    #[inline(always)]
    pub(super) fn nominal_kind(&self, ty: Ty) -> Option<DeclKind> {
        if let Head::Nominal(decl) = self.types.head(ty) { Some(self.decls[decl].kind) } else { None }
    }

    /// An interface or a conjunction of them.
    pub(super) fn is_interface(&self, ty: Ty) -> bool {
        match self.types.head(ty) {
            Head::Nominal(decl) => matches!(self.decls[decl].kind, DeclKind::Interface),
            head => matches!(head, Head::Conjunction),
        }
    }

    pub(super) fn is_struct(&self, ty: Ty) -> bool {
        matches!(self.nominal_kind(ty), Some(DeclKind::Struct))
    }

    /// Whether a value of this type carries its real type with it.
    pub fn is_variant(&self, ty: Ty) -> bool {
        match self.types.view(ty) {
            (Head::Associated(_), [.., this]) => self.is_variant(*this),
            _ => self.is_interface(ty),
        }
    }

    pub(super) fn conjuncts(&self, ty: Ty) -> Vec<Ty> {
        match self.types.view(ty) {
            (Head::Conjunction, parts) => parts.to_vec(),
            _ => vec![ty],
        }
    }

    pub fn is_library_type(&self, ty: Ty, name: &str) -> bool {
        matches!(self.types.head(ty), Head::Nominal(decl)
            if self.decls[decl].is_library() && self.decls[decl].name.as_str() == name)
    }

    pub(super) fn is_from_library(&self, ty: Ty) -> bool {
        matches!(self.types.head(ty), Head::Nominal(decl) if self.decls[decl].is_library())
    }

    /// The `T` of `Optional<T>`.
    pub(super) fn optional_content(&self, ty: Ty) -> Option<Ty> {
        self.is_library_type(ty, "Optional").then(|| self.types.arguments(ty)[0])
    }
}
