//! A declaration's header: its generic constraints, its bases, and what it extends or names.

use super::{Constraint, ConstraintKind, Lazy};
use crate::base::Span;
use crate::check::{Contents, DeclId, DeclKind, Head, Program, Ty, limits};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self, GenericParameterKind, WhereKind};

impl<'a> Program<'a> {
    /// Resolves the constraints and bases, unless that is under way: a constraint may need those before it.
    #[inline(always)]
    pub(in crate::check) fn resolve_header(&mut self, decl: DeclId) {
        if matches!(self.decls[decl].facts.header, Lazy::Pending) {
            self.pending.open_headers += 1;
            self.demand(decl, |facts| &mut facts.header, (), Self::compute_header);
            self.pending.open_headers -= 1;
        }
    }

    fn compute_header(&mut self, decl: DeclId) {
        let Some(syntax) = self.decls[decl].syntax else { return };
        for (written, &subject) in syntax.generics.parameters.iter().zip(self.own_generics(decl)) {
            if let (GenericParameterKind::Type | GenericParameterKind::TypePack, Some(bound)) =
                (written.kind, written.bound)
            {
                self.add_bound(decl, subject, bound, false);
            }
        }
        if let ast::DeclKind::AssociatedType { bounds } = syntax.kind {
            let subject = self.types.intern(Head::Associated(decl), self.decls[decl].generics);
            for bound in bounds {
                self.add_bound(decl, subject, bound, false);
            }
        }
        // `where T.A == int where T : I` needs its second clause to read its first.
        let is_simple = |clause: &&ast::WhereClause<'_>| matches!(clause.kind, WhereKind::Conforms { subject, .. } if matches!(subject.kind, ast::ExprKind::Name(_)));
        let clauses = syntax.generics.clauses;
        for clause in clauses.iter().filter(is_simple).chain(clauses.iter().filter(|clause| !is_simple(clause))) {
            self.add_clause(decl, clause);
        }
        let bases = match syntax.kind {
            ast::DeclKind::Struct(aggregate)
            | ast::DeclKind::Class(aggregate)
            | ast::DeclKind::Interface(aggregate)
            | ast::DeclKind::Enum(aggregate) => aggregate.bases,
            ast::DeclKind::Extension { bases, .. } => bases,
            _ => &[],
        };
        for base in bases {
            let ty = self.resolve_type(base);
            for part in self.conjuncts(ty) {
                if self.is_valid_base(decl, part, base.span) {
                    self.decls[decl].facts.bases.push((part, base.span));
                }
            }
        }
    }

    fn add_bound(&mut self, decl: DeclId, subject: Ty, bound: &'a ast::Expr<'a>, is_optional: bool) {
        let mut interface = self.resolve_type(bound);
        if !self.is_error(interface) && !self.is_interface(interface) {
            let (subject_name, bound_name) = (self.show(subject), self.show(interface));
            let scalar = self.storage_scalar(interface);
            self.report(match scalar {
                Some(scalar) if !scalar.is_float() => {
                    errors::value_parameter_needs_let(bound.span, &subject_name, &bound_name)
                }
                _ => errors::constraint_not_interface(bound.span, &bound_name, &subject_name),
            });
            interface = Ty::ERROR;
        }
        for other in self.conjuncts(interface) {
            let constraint =
                Constraint { kind: ConstraintKind::Conforms, subject, other, is_optional, span: bound.span };
            self.decls[decl].facts.constraints.push(constraint);
        }
    }

    fn add_clause(&mut self, decl: DeclId, clause: &'a ast::WhereClause<'a>) {
        let (kind, subject, other) = match clause.kind {
            WhereKind::Conforms { subject: written, bounds } => {
                let subject = self.resolve_type(written);
                self.require_dependent(decl, &[subject], written.span);
                for bound in bounds {
                    self.add_bound(decl, subject, bound, clause.is_optional);
                }
                return;
            }
            WhereKind::Equals { left, right } => {
                let sides = [self.resolve_type(left), self.resolve_type(right)];
                if self.is_interface(sides[1]) {
                    return self.report(errors::equal_to_interface(right.span, &self.show(sides[1])));
                }
                self.require_dependent(decl, &sides, left.span);
                self.conformances.has_equalities = true;
                (ConstraintKind::Equals, sides[0], sides[1])
            }
            WhereKind::Coerces { to, from, is_implicit } => {
                let kind = if is_implicit { ConstraintKind::Coerces } else { ConstraintKind::Converts };
                (kind, self.resolve_type(from), self.resolve_type(to))
            }
            WhereKind::NonEmpty(pack) => (ConstraintKind::NonEmpty, self.constrained_pack(decl, pack), Ty::ONE),
            WhereKind::Count { pack, count } => {
                (ConstraintKind::Count, self.constrained_pack(decl, pack), self.constant_integer(count))
            }
        };
        if clause.is_optional && matches!(kind, ConstraintKind::NonEmpty | ConstraintKind::Count) {
            self.report(errors::optional_pack_constraint(clause.span));
        }
        let constraint = Constraint { kind, subject, other, is_optional: clause.is_optional, span: clause.span };
        self.decls[decl].facts.constraints.push(constraint);
    }

    fn require_dependent(&mut self, decl: DeclId, sides: &[Ty], span: Span) {
        let is_dependent = |&side: &Ty| self.is_error(side) || self.types.contains(side, Contents::PARAMETER);
        if !sides.iter().any(is_dependent) && !self.decls[decl].is_library() {
            self.report(errors::constraint_on_concrete(span, &self.show(sides[0])));
        }
    }

    fn constrained_pack(&mut self, decl: DeclId, written: &'a ast::Expr<'a>) -> Ty {
        let pack = self.generic_argument(written).term;
        if self.is_error(pack) || (self.is_pack(pack) && self.own_generics(decl).contains(&pack)) {
            return pack;
        }
        self.report(errors::constraint_needs_pack(written.span));
        Ty::ERROR
    }

    fn is_valid_base(&mut self, decl: DeclId, base: Ty, span: Span) -> bool {
        let (kind, name) = (self.decls[decl].kind, self.decls[decl].name);
        let is_first = self.decls[decl].facts.bases.is_empty();
        let fault = match self.types.head(base) {
            _ if self.is_error(base) => return true,
            Head::Nominal(other) if self.inherits_from(other, decl) => errors::inherits_itself(span, &name),
            Head::Nominal(other)
                if self.decls[other].facts.family.is_some()
                    && !self.decls[decl].is_library()
                    && kind != DeclKind::Interface =>
            {
                errors::sealed_interface(span, &self.show(base))
            }
            _ if self.is_interface(base) => return true,
            Head::Scalar(scalar) if kind == DeclKind::Enum && is_first && !scalar.is_float() => return true,
            _ if kind == DeclKind::Enum => errors::bad_enum_tag(span, &self.show(base)),
            _ if kind == DeclKind::Struct && self.is_struct(base) && !self.is_from_library(base) => {
                match self.language_version() {
                    ast::LanguageVersion::V2026 => errors::struct_inheritance_removed(span),
                    _ if is_first => return true,
                    _ => errors::base_struct_not_first(span),
                }
            }
            _ => errors::bad_base(span, &self.show(base), &name),
        };
        self.report(fault);
        false
    }

    pub(in crate::check) fn inherits_from(&mut self, derived: DeclId, base: DeclId) -> bool {
        let mut seen = vec![derived];
        let mut next = 0;
        while let Some(&decl) = seen.get(next) {
            self.resolve_header(decl);
            for &(ty, _) in &self.decls[decl].facts.bases {
                if let Head::Nominal(other) = self.types.head(ty)
                    && !seen.contains(&other)
                {
                    seen.push(other);
                }
            }
            next += 1;
        }
        seen.contains(&base)
    }

    pub(in crate::check) fn language_version(&self) -> ast::LanguageVersion {
        self.frame.context.module.map_or(ast::LanguageVersion::Legacy, |module| self.modules[module].version)
    }

    /// The struct that a struct inherits from.
    pub(in crate::check) fn base_struct(&mut self, ty: Ty) -> Option<Ty> {
        let (Head::Nominal(decl), arguments) = self.types.view(ty) else { return None };
        self.resolve_header(decl);
        let &(base, _) = self.decls[decl].facts.bases.first()?;
        if self.is_struct(base) { Some(self.instantiate(base, arguments)) } else { None }
    }

    /// Adds an interface and all that it inherits, as `this` meets them, to `all`.
    pub(in crate::check) fn add_with_bases(&mut self, all: &mut Vec<Ty>, interface: Ty, this: Ty) {
        if all.contains(&interface) {
            return;
        }
        if all.len() > limits::BASE_INTERFACES {
            self.past_limit("the number of inherited interfaces", &limits::BASE_INTERFACES);
            return;
        }
        all.push(interface);
        let (Head::Nominal(decl), arguments) = self.types.view(interface) else { return };
        self.resolve_header(decl);
        for index in 0..self.decls[decl].facts.bases.len() {
            let mut base = self.decls[decl].facts.bases[index].0;
            if self.is_open(base) {
                base = self.instantiate(base, &[arguments, &[this]].concat());
            }
            self.add_with_bases(all, base, this);
        }
    }

    /// Every interface that a type or an extension lists or inherits, in terms of its own parameters.
    pub(in crate::check) fn declared_interfaces(&mut self, decl: DeclId) -> Vec<Ty> {
        self.resolve_header(decl);
        let mut all = Vec::new();
        for index in 0..self.decls[decl].facts.bases.len() {
            let base = self.decls[decl].facts.bases[index].0;
            if self.is_interface(base) || base == Ty::ERROR {
                let this = self.self_type(decl);
                self.add_with_bases(&mut all, base, this);
            }
        }
        all
    }

    pub(in crate::check) fn extension_target(&mut self, extension: DeclId) -> Ty {
        // Looking up a member while resolving the target finds the extension itself, which cannot apply yet.
        if self.decls[extension].facts.ty.is_running() { Ty::ERROR } else { self.variable_type(extension) }
    }

    /// The type that a type declaration stands for, given all its generic arguments.
    pub(in crate::check) fn type_of_decl(&mut self, decl: DeclId, arguments: &[Ty]) -> Ty {
        match self.decls[decl].kind {
            DeclKind::Alias => {
                let target = self.variable_type(decl);
                self.instantiate(target, arguments)
            }
            DeclKind::AssociatedType => self.make(Head::Associated(decl), arguments),
            _ => self.make(Head::Nominal(decl), arguments),
        }
    }
}
