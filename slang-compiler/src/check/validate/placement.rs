//! Where each kind of declaration, and each modifier, may stand.

use crate::check::declare::Context;
use crate::check::{DeclKind, Program, Storage};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self, Modifier};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Module,
    Struct,
    Interface,
    Enum,
    Extension,
    Accessors,
    Body,
}

/// Of each group, a declaration may have one.
const EXCLUSIVE: [&[Modifier]; 6] = [
    &[Modifier::NoInterpolation, Modifier::NoPerspective],
    &[Modifier::Public, Modifier::Internal, Modifier::Private],
    &[Modifier::RowMajor, Modifier::ColumnMajor],
    &[Modifier::Unorm, Modifier::Snorm],
    &[Modifier::InOut, Modifier::Out, Modifier::Ref, Modifier::ConstRef],
    &[Modifier::Static, Modifier::Uniform],
];

impl<'a> Program<'a> {
    /// Reports a declaration that is not.
    pub(in crate::check) fn is_in_place(&mut self, syntax: &'a ast::Decl<'a>, context: Context) -> bool {
        use Place::{Accessors, Body, Enum, Extension, Interface, Module, Struct};
        use ast::DeclKind as Syntax;
        let (place, place_name) = match context.decl.map(|parent| self.decls[parent].kind) {
            _ if context.module.is_none() => return true,
            None | Some(DeclKind::Namespace) => (Module, "outside a type"),
            Some(DeclKind::Struct) => (Struct, "in a struct"),
            Some(DeclKind::Interface) => (Interface, "in an interface"),
            Some(DeclKind::Enum) => (Enum, "in an enum"),
            Some(DeclKind::Extension) => (Extension, "in an extension"),
            Some(DeclKind::Property | DeclKind::Subscript) => (Accessors, "among accessors"),
            Some(_) => (Body, "in a function"),
        };
        let (what, allowed): (&str, &[Place]) = match syntax.kind {
            Syntax::Variable(_) if syntax.has(Modifier::GroupShared) && !syntax.has(Modifier::Static) => {
                ("a `groupshared` variable that is not `static`", &[Module])
            }
            Syntax::Variable(_) if syntax.has(Modifier::Static) && syntax.has(Modifier::Const) => {
                ("a constant", &[Module, Struct, Interface, Extension, Body])
            }
            Syntax::Variable(_) if syntax.has(Modifier::Static) => {
                ("a static variable", &[Module, Struct, Extension, Body])
            }
            Syntax::Variable(_) => ("a field", &[Module, Struct]),
            Syntax::Function(_) => ("a function", &[Module, Struct, Interface, Extension]),
            Syntax::Property { .. } => ("a property", &[Module, Struct, Interface, Extension]),
            Syntax::Constructor(_) => ("a constructor", &[Struct, Interface, Extension]),
            Syntax::Subscript { .. } => ("a subscript", &[Struct, Interface, Extension]),
            Syntax::Accessor(..) => ("an accessor", &[Accessors]),
            Syntax::Struct(_) | Syntax::Class(_) | Syntax::Enum(_) => ("a type", &[Module, Struct, Extension, Body]),
            Syntax::Interface(_) => ("an interface", &[Module, Struct]),
            Syntax::Alias(_) => ("an alias", &[Module, Struct, Extension, Body]),
            Syntax::EnumCase { .. } => ("a case", &[Enum]),
            Syntax::AssociatedType { .. } => ("an associated type", &[Interface]),
            Syntax::Constraint => ("a `__constraint`", &[Interface]),
            Syntax::Using(_) => ("a `using`", &[Module, Struct, Body]),
            Syntax::StaticAssert(_) => ("a `static_assert`", &[Module, Struct, Extension, Body]),
            Syntax::Extension { .. } => ("an extension", &[Module]),
            Syntax::Namespace(_) => ("a namespace", &[Module]),
            Syntax::Buffer { .. }
            | Syntax::GlobalTypeParameter { .. }
            | Syntax::Instantiate(_)
            | Syntax::Use { .. } => ("this declaration", &[Module]),
        };
        if !allowed.contains(&place) {
            let diagnostic = errors::out_of_place(syntax.name.span, &what, &place_name);
            self.report(if what == "a field" && place != Body {
                diagnostic.with_help(errors::USE_PROPERTY)
            } else {
                diagnostic
            });
        }
        allowed.contains(&place)
    }

    /// A local variable has no `kind`.
    pub(super) fn validate_modifiers(&mut self, syntax: &'a ast::Decl<'a>, kind: Option<DeclKind>) {
        let name = syntax.name;
        if kind != Some(DeclKind::Function)
            && name
                .as_str()
                .strip_prefix("operator")
                .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_punctuation() && c != '_'))
        {
            self.report(errors::operator_name(name.span));
        }
        for (index, &(modifier, span)) in syntax.modifiers.list.iter().enumerate() {
            let group = EXCLUSIVE.iter().find(|group| group.contains(&modifier)).map_or(&[][..], |group| group);
            if let Some((other, _)) =
                syntax.modifiers.list[..index].iter().find(|(other, _)| *other != modifier && group.contains(other))
            {
                self.report(errors::conflicting_modifiers(span, &modifier.text(), &other.text()));
            } else if syntax.modifiers.list[..index].iter().any(|(other, _)| *other == modifier)
                && matches!(modifier, Modifier::Static | Modifier::Const)
            {
                self.report(errors::repeated_modifier(span, &modifier.text()));
            } else if matches!(modifier, Modifier::Primitive | Modifier::Mesh) {
                self.report(errors::unsupported(
                    span,
                    &if modifier == Modifier::Mesh { "the mesh stage" } else { "the geometry stage" },
                ));
            } else if !may_have(kind, modifier) || (modifier == Modifier::Scoped && syntax.is_anonymous()) {
                self.report(errors::modifier_not_allowed(span, &modifier.text()));
            }
        }
    }
}

fn may_have(kind: Option<DeclKind>, modifier: Modifier) -> bool {
    use DeclKind::{Accessor, Constructor, Field, Function, Global, Parameter, Property, Subscript};
    let is_callable = matches!(kind, Some(Function | Constructor | Subscript | Property | Accessor(_)));
    let is_variable = matches!(kind, None | Some(Field | Global(_) | Parameter));
    match modifier {
        Modifier::In | Modifier::Out => {
            matches!(kind, Some(Parameter | Field | Global(Storage::Input | Storage::Output)))
        }
        Modifier::InOut | Modifier::Ref | Modifier::ConstRef => kind == Some(Parameter),
        Modifier::GroupShared => matches!(kind, Some(Parameter | Global(_))),
        Modifier::Uniform => is_variable && kind.is_some(),
        Modifier::NoInterpolation
        | Modifier::NoPerspective
        | Modifier::Linear
        | Modifier::Centroid
        | Modifier::Sample => is_variable,
        Modifier::Static => is_variable || is_callable,
        Modifier::Dyn => is_variable || is_callable || kind == Some(DeclKind::Interface),
        Modifier::Inline | Modifier::Override => is_callable,
        Modifier::Prefix | Modifier::Postfix => kind == Some(Function),
        Modifier::Extern | Modifier::Export => !matches!(kind, None | Some(Parameter)),
        _ => true,
    }
}
