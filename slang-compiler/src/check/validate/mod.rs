//! Checks each declaration that a user wrote, whether or not anything uses it.

mod attributes;
mod conformance;
mod dynamic;
mod placement;
mod variables;
mod visibility;

pub(super) use attributes::Sites;

use super::declare::ConstraintKind;
use super::{DeclId, DeclKind, Head, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self, GenericParameterKind, Modifier};

impl<'a> Program<'a> {
    pub(super) fn validate(&mut self, decl: DeclId) {
        self.enter(self.context_of(decl));
        self.location = self.decls[decl].span;
        self.resolve_header(decl);
        self.validate_written(decl);
        match self.decls[decl].kind {
            DeclKind::Struct | DeclKind::Enum | DeclKind::Extension => self.validate_type(decl),
            DeclKind::Interface => self.validate_dyn_interface(decl),
            DeclKind::Alias => self.validate_alias(decl),
            DeclKind::Property => self.validate_property(decl),
            DeclKind::EnumCase => drop(self.enum_case_value(decl)),
            DeclKind::Global(_) | DeclKind::Field => self.validate_variable(decl),
            DeclKind::Function | DeclKind::Constructor | DeclKind::Subscript | DeclKind::Accessor(_) => {
                self.validate_function(decl)
            }
            _ => {}
        }
        self.validate_visibility(decl);
        self.leave();
        for child in self.decls[decl].facts.children.clone() {
            self.validate(child);
        }
        if matches!(self.decls[decl].kind, DeclKind::Property | DeclKind::Subscript) {
            self.validate_accessors(decl);
        }
    }

    fn validate_written(&mut self, decl: DeclId) {
        let Some(syntax) = self.decls[decl].syntax else { return };
        if let ast::DeclKind::Class(_) = syntax.kind {
            self.report(errors::unsupported(syntax.name.span, &"a `class`"));
        }
        self.validate_modifiers(syntax, Some(self.decls[decl].kind));
        self.validate_attributes(syntax.attributes, Sites::of_declaration(self.decls[decl].kind));
        self.validate_attribute_meanings(decl, syntax);
        self.attributes(decl);
        self.validate_generics(decl, syntax);
        self.validate_uniqueness(decl);
    }

    /// Holds the generic arguments that were written outside bodies to their constraints.
    pub(super) fn check_obligations(&mut self) {
        while !self.pending.obligations.is_empty() {
            for obligation in std::mem::take(&mut self.pending.obligations) {
                self.enter(obligation.context);
                self.frame.narrowed = obligation.narrowed.to_vec();
                self.location = obligation.span;
                if let Some(constraint) = self.unmet_constraint(obligation.instance) {
                    let diagnostic = self.explain_unmet(constraint, obligation.span);
                    self.report(diagnostic);
                }
                self.leave();
            }
        }
    }

    fn validate_generics(&mut self, decl: DeclId, syntax: &'a ast::Decl<'a>) {
        let is_pack = |written: &ast::GenericParameter<'_>| {
            matches!(written.kind, GenericParameterKind::TypePack | GenericParameterKind::ValuePack)
        };
        let all = syntax.generics.parameters;
        for (index, (written, &parameter)) in all.iter().zip(self.own_generics(decl)).enumerate() {
            let name = written.name;
            if let Some(earlier) = all[..index].iter().find(|earlier| earlier.name.symbol == name.symbol) {
                self.report(
                    errors::redeclared(name.span, &name.symbol).with_note(earlier.name.span, errors::FIRST_DECLARED),
                );
            }
            if !is_pack(written) && index > 0 && is_pack(&all[index - 1]) {
                self.report(errors::parameter_after_pack(name.span, &name.symbol));
            }
            if let Some(default) =
                written.default.filter(|_| is_pack(written) || self.decls[decl].kind == DeclKind::Extension)
            {
                self.report(errors::default_not_allowed(default.span));
            }
            self.value_parameter_type(parameter);
            let later = &self.own_generics(decl)[index..];
            if let Some((default, term)) = written.default.zip(self.generic_default(parameter))
                && later.iter().any(|&other| self.mentions(term, other))
            {
                self.report(errors::default_names_later(default.span));
            }
        }
    }

    /// Reports a declaration that an earlier one of its name rules out.
    fn validate_uniqueness(&mut self, decl: DeclId) {
        let (name, span, kind) = (self.decls[decl].name, self.decls[decl].span, self.decls[decl].kind);
        let is_unnamed = matches!(self.decls[decl].syntax.map(|syntax| syntax.kind), Some(ast::DeclKind::Constraint));
        if is_unnamed || matches!(kind, DeclKind::Extension | DeclKind::Accessor(_)) {
            return;
        }
        for earlier in self.namesakes(decl).into_iter().take_while(|&other| other != decl) {
            if self.decls[earlier].module == self.decls[decl].module && self.clashes(earlier, decl) {
                return self.report(
                    errors::redeclared(span, &name).with_note(self.decls[earlier].span, errors::FIRST_DECLARED),
                );
            }
        }
    }

    fn clashes(&mut self, earlier: DeclId, later: DeclId) -> bool {
        let is_linked = |decl| self.has_modifier(decl, Modifier::Extern);
        match (self.decls[earlier].kind, self.decls[later].kind) {
            _ if is_linked(earlier) || is_linked(later) => false,
            (DeclKind::Namespace, DeclKind::Namespace) => false,
            (DeclKind::Function, DeclKind::Function) | (DeclKind::Constructor, DeclKind::Constructor) => {
                let are_both_defined = self.has_body(earlier) && self.has_body(later);
                let is_same =
                    self.same_signature(earlier, later) && self.overload_rank(earlier) == self.overload_rank(later);
                is_same && (are_both_defined || !self.same_result(earlier, later))
            }
            (DeclKind::Subscript, DeclKind::Subscript) => self.same_signature(earlier, later),
            // A call tells a method from a field of its name.
            (DeclKind::Function, DeclKind::Field | DeclKind::Property)
            | (DeclKind::Field | DeclKind::Property, DeclKind::Function) => false,
            // Members of two `cbuffer`s are told apart by the host; a use of either is ambiguous.
            _ if self.decls[earlier].parent != self.decls[later].parent
                && (self.buffer_of(earlier).is_some() || self.buffer_of(later).is_some()) =>
            {
                false
            }
            // A `cbuffer`'s name is for reflection, and is often that of its contents' type or of its one member.
            _ => [earlier, later].iter().all(|&decl| {
                !matches!(self.decls[decl].syntax.map(|syntax| syntax.kind), Some(ast::DeclKind::Buffer { .. }))
            }),
        }
    }

    fn same_result(&mut self, first: DeclId, second: DeclId) -> bool {
        let (ours, theirs) = (self.signature(first).result, self.signature(second).result);
        self.is_error(ours) || self.is_error(theirs) || ours == self.instantiate(theirs, self.decls[first].generics)
    }

    /// `export struct A : I = B;` is an alias whose target must conform.
    fn validate_alias(&mut self, decl: DeclId) {
        let target = self.variable_type(decl);
        for (interface, span) in self.decls[decl].facts.bases.clone() {
            if !self.conforms(target, interface) {
                self.report(errors::does_not_conform(span, &self.show(target), &self.show(interface)));
            }
        }
    }

    fn validate_property(&mut self, decl: DeclId) {
        if self.variable_type(decl) == Ty::VOID {
            self.report(errors::void_variable(self.decls[decl].span, &self.decls[decl].name));
        }
    }

    fn validate_type(&mut self, decl: DeclId) {
        let kind = self.decls[decl].kind;
        match kind {
            DeclKind::Extension if !self.validate_extension(decl) => return,
            DeclKind::Struct => self.validate_size(decl),
            _ => {}
        }
        // What an `extern` type lists is a demand on the type that is exported for it.
        if !self.has_modifier(decl, Modifier::Extern) {
            self.validate_conformances(decl);
            self.validate_dyn_conformance(decl);
        }
    }

    fn validate_extension(&mut self, decl: DeclId) -> bool {
        let target = self.extension_target(decl);
        let Some(ast::DeclKind::Extension { target: written, .. }) = self.decls[decl].syntax.map(|syntax| syntax.kind)
        else {
            return false;
        };
        if self.is_interface(target) {
            self.report(errors::extends_interface(written.span, &self.show(target)));
            return false;
        }
        if self.is_abstract(target) && self.decls[decl].facts.constraints.is_empty() && !self.decls[decl].is_library() {
            self.report(errors::unconstrained_extension(written.span, &self.show(target)));
        }
        // A parameter is determined by the target, or by a constraint.
        let constraints = &self.decls[decl].facts.constraints;
        let is_determined = |parameter: Ty| {
            self.mentions(target, parameter)
                || constraints.iter().any(|constraint| {
                    self.mentions(constraint.other, parameter)
                        || (constraint.kind == ConstraintKind::Equals && self.mentions(constraint.subject, parameter))
                })
        };
        if let Some(&parameter) = self.own_generics(decl).iter().find(|&&parameter| !is_determined(parameter))
            && let Head::Parameter(unused, _) = self.types.head(parameter)
            && !self.is_error(target)
        {
            self.report(errors::undetermined_parameter(
                self.decls[unused].span,
                &self.decls[unused].name,
                &self.show(target),
            ));
        }
        !self.is_error(target)
    }

    fn validate_function(&mut self, decl: DeclId) {
        let signature = self.signature(decl);
        let is_accessor = matches!(self.decls[decl].kind, DeclKind::Accessor(_));
        for (index, parameter) in signature.parameters.iter().enumerate().filter(|_| !is_accessor) {
            let Some(own) = parameter.decl else { continue };
            let (span, earlier) = (self.decls[own].span, &signature.parameters[..index]);
            if !self.is_pack(parameter.ty) && earlier.last().is_some_and(|previous| self.is_pack(previous.ty)) {
                self.report(errors::function_parameter_after_pack(span, &parameter.name));
            }
            if let Some(first) = earlier.iter().find(|other| other.name == parameter.name).and_then(|other| other.decl)
            {
                self.report(
                    errors::redeclared(span, &parameter.name).with_note(self.decls[first].span, errors::FIRST_DECLARED),
                );
            }
            if !parameter.has_default
                && !self.is_pack(parameter.ty)
                && earlier.last().is_some_and(|previous| previous.has_default)
            {
                self.report(errors::needs_default(span, &parameter.name));
            }
            self.validate_parameter(own);
        }
        let span = self.decls[decl].span;
        if self.has_body(decl) && self.decls[decl].kind == DeclKind::Constructor && self.is_requirement(decl) {
            self.report(errors::default_constructor_in_interface(span));
        }
        let is_in_extension =
            self.container(decl).is_some_and(|container| self.decls[container].kind == DeclKind::Extension);
        if is_in_extension && self.decls[decl].kind == DeclKind::Constructor && signature.parameters.is_empty() {
            self.report(errors::out_of_place(span, &"a default constructor", &"in an extension"));
        }
        if self.has_modifier(decl, Modifier::Override) && !self.overrides_something(decl) {
            self.report(errors::overrides_nothing(span, &self.decls[decl].name));
        }
        self.checked_body(decl);
    }

    fn validate_accessors(&mut self, decl: DeclId) {
        let accessors = self.decls[decl].facts.children.clone();
        for (index, &accessor) in accessors.iter().enumerate() {
            let (name, span) = (self.decls[accessor].name, self.decls[accessor].span);
            if let Some(&earlier) =
                accessors[..index].iter().find(|&&earlier| self.decls[earlier].kind == self.decls[accessor].kind)
            {
                self.report(
                    errors::redeclared(span, &name).with_note(self.decls[earlier].span, errors::FIRST_DECLARED),
                );
            }
            if self.is_requirement(decl) && self.has_body(accessor) && self.decls[decl].kind == DeclKind::Property {
                self.report(errors::default_property(span));
            } else if self.is_requirement(decl)
                && self.has_body(accessor)
                && !accessors.iter().all(|&other| self.has_body(other))
            {
                self.report(errors::partial_default(span));
            }
        }
    }
}
