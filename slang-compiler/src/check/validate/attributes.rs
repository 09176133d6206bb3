//! Attributes: which exist, what arguments they take and where they may stand.

use crate::check::body::Item;
use crate::check::{DeclId, DeclKind, Head, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

/// A set of the things that an attribute can be written on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sites(u16);

const FUNCTION: u16 = 1;
const ACCESSOR: u16 = 2;
const VARIABLE: u16 = 4;
const PARAMETER: u16 = 8;
const STRUCT: u16 = 16;
const INTERFACE: u16 = 32;
const ENUM: u16 = 64;
const LOOP: u16 = 128;
const BRANCH: u16 = 256;
const OTHER: u16 = 512;
const CALLABLE: u16 = FUNCTION | ACCESSOR;
const DATA: u16 = VARIABLE | PARAMETER;
const ANY: u16 = u16::MAX;

impl Sites {
    pub fn of_declaration(kind: DeclKind) -> Sites {
        Sites(match kind {
            DeclKind::Function | DeclKind::Constructor => FUNCTION,
            DeclKind::Accessor(_) => ACCESSOR,
            DeclKind::Subscript | DeclKind::Property => CALLABLE,
            DeclKind::Global(_) | DeclKind::Field => VARIABLE,
            DeclKind::Parameter => PARAMETER,
            DeclKind::Struct => STRUCT,
            DeclKind::Interface => INTERFACE,
            DeclKind::Enum => ENUM,
            _ => OTHER,
        })
    }

    pub fn of_statement(statement: &ast::Stmt<'_>) -> Sites {
        use ast::StmtKind::{CompileTimeFor, DoWhile, For, If, IfLet, Labeled, Switch, While};
        Sites(match statement.kind {
            For { .. } | While { .. } | DoWhile { .. } | CompileTimeFor { .. } => LOOP,
            If { .. } | IfLet { .. } | Switch { .. } => BRANCH,
            Labeled { .. } => LOOP | BRANCH,
            _ => OTHER,
        })
    }
}

/// A name, where it may stand, and the least and the most arguments.
const KNOWN: &[(&str, u16, usize, usize)] = &[
    ("numthreads", FUNCTION, 1, 3),
    ("shader", FUNCTION, 1, 1),
    ("mutating", CALLABLE, 0, 0),
    ("nonmutating", ACCESSOR, 0, 0),
    ("constref", CALLABLE, 0, 0),
    ("unroll", LOOP, 0, 1),
    ("ForceUnroll", LOOP, 0, 1),
    ("loop", LOOP, 0, 0),
    ("MaxIters", LOOP, 1, 1),
    ("fastopt", LOOP, 0, 0),
    ("allow_uav_condition", LOOP, 0, 0),
    ("branch", BRANCH, 0, 0),
    ("flatten", BRANCH, 0, 0),
    ("forcecase", BRANCH, 0, 0),
    ("call", BRANCH, 0, 0),
    ("ForceInline", CALLABLE, 0, 0),
    ("noinline", CALLABLE, 0, 0),
    ("format", DATA, 1, 1),
    ("NumThreads", FUNCTION, 1, 3),
    ("Shader", FUNCTION, 1, 1),
    ("anyValueSize", INTERFACE, 1, 1),
    ("OverloadRank", ANY, 1, 1),
    ("WaveSize", FUNCTION, 1, 3),
    ("deprecated", ANY, 1, 1),
    ("RemovedSince", ANY, 2, 2),
    ("Flags", ENUM, 0, 0),
    ("UnscopedEnum", ENUM, 0, 0),
    ("SpecializationConstant", VARIABLE, 0, 0),
    ("push_constant", DATA, 0, 0),
    ("earlydepthstencil", FUNCTION, 0, 0),
    ("NoDiscard", CALLABLE, 0, 0),
    ("vk_binding", DATA, 1, 2),
    ("vk_location", DATA | FUNCTION, 1, 1),
    ("vk_index", DATA | FUNCTION, 1, 1),
    ("vk_constant_id", VARIABLE, 1, 1),
    ("vk_push_constant", DATA, 0, 0),
    ("vk_offset", DATA, 1, 1),
    ("vk_input_attachment_index", DATA, 1, 1),
    ("vk_image_format", DATA, 1, 1),
];

/// Those whose last argument is a string.
const WORDED: &[&str] = &["shader", "Shader", "format", "vk_image_format", "deprecated", "RemovedSince"];

/// Attributes for other targets or features, which change nothing here.
const IGNORED: &[&str] = &[
    "require",
    "open",
    "sealed",
    "allow",
    "Differentiable",
    "ForwardDifferentiable",
    "BackwardDifferentiable",
    "TreatAsDifferentiable",
    "PreferRecompute",
    "PreferCheckpoint",
    "NoDiffThis",
    "DerivativeMember",
    "MaybeDifferentiable",
    "DllExport",
    "CudaDeviceExport",
    "CudaHost",
    "NonUniformReturn",
    "NoSideEffect",
    "DerivativeGroupQuad",
    "DerivativeGroupLinear",
    "MaximallyReconverges",
    "QuadDerivatives",
    "RequireFullQuads",
    "RequirePrelude",
    "KnownBuiltin",
    "Specialize",
    "RootSignature",
    "disable_array_flattening",
    "builtin",
    "COM",
    "ExperimentalModule",
];

impl<'a> Program<'a> {
    pub(in crate::check) fn validate_attributes(&mut self, written: &'a [ast::Attribute<'a>], site: Sites) {
        for (index, attribute) in written.iter().enumerate() {
            let name = attribute.name.as_str();
            match KNOWN.iter().find(|known| known.0 == name) {
                Some(_)
                    if name.eq_ignore_ascii_case("numthreads")
                        && written[..index].iter().any(|earlier| earlier.name.as_str() == name) =>
                {
                    self.report(errors::repeated_modifier(attribute.span, &name));
                }
                Some(&(_, sites, least, most)) => {
                    if self.fits_site(attribute, Sites(sites), site, least, most) {
                        self.validate_wording(attribute);
                    }
                }
                None if self.is_reserved(attribute) => {
                    self.report(errors::attribute_not_allowed(attribute.span, &name))
                }
                None if name.starts_with("__") || name.starts_with("vk_") || IGNORED.contains(&name) => {}
                None => self.validate_user_attribute(attribute, site),
            }
        }
    }

    fn fits_site(
        &mut self,
        attribute: &ast::Attribute<'a>,
        allowed: Sites,
        site: Sites,
        least: usize,
        most: usize,
    ) -> bool {
        let name = attribute.name.as_str().replacen("vk_", "vk::", 1);
        let fault = if allowed.0 & site.0 == 0 {
            errors::attribute_not_allowed(attribute.span, &name)
        } else if !(least..=most).contains(&attribute.arguments.len()) {
            let expected =
                if least == most { errors::count(most, "argument") } else { format!("{least} to {most} arguments") };
            errors::attribute_arguments(attribute.span, &name, &expected)
        } else {
            return true;
        };
        self.report(fault);
        false
    }

    fn validate_wording(&mut self, attribute: &ast::Attribute<'a>) {
        let Some(last) = attribute.arguments.last() else { return };
        let is_worded = WORDED.contains(&attribute.name.as_str());
        if is_worded != matches!(last.kind, ast::ExprKind::String(_)) {
            self.report(errors::attribute_arguments(
                last.span,
                &attribute.name.symbol,
                &if is_worded { "a string" } else { "a number" },
            ));
        }
    }

    /// `[Name(arguments)]` constructs a struct `NameAttribute` that is marked `[__AttributeUsage]`.
    fn validate_user_attribute(&mut self, attribute: &'a ast::Attribute<'a>, site: Sites) {
        let name = attribute.name;
        let Some((ty, usage)) = self.attribute_struct(name) else {
            let known = KNOWN.iter().map(|known| known.0).collect();
            return self.report(errors::suggest(
                errors::unknown_attribute(name.span, &name.symbol),
                name.as_str(),
                known,
            ));
        };
        let allowed = match usage.arguments.first().map(|target| target.kind) {
            Some(ast::ExprKind::Member { name, .. }) if name.as_str() == "Struct" => STRUCT,
            Some(ast::ExprKind::Member { name, .. }) if name.as_str() == "Function" => CALLABLE,
            Some(ast::ExprKind::Member { name, .. }) if name.as_str() == "Var" => DATA,
            Some(ast::ExprKind::Member { name, .. }) if name.as_str() == "Param" => PARAMETER,
            _ => ANY,
        };
        let fields = self.fields(ty);
        if self.fits_site(attribute, Sites(allowed), site, fields.len(), fields.len()) {
            attribute.arguments.iter().zip(fields).for_each(|(argument, field)| self.check_as(argument, field.ty));
        }
    }

    /// The struct and its `[__AttributeUsage]`.
    fn attribute_struct(&mut self, name: ast::Name<'a>) -> Option<(Ty, &'a ast::Attribute<'a>)> {
        let symbol = self.name(&format!("{}Attribute", name.symbol));
        let written = self.alloc(ast::Expr { kind: ast::ExprKind::Name(symbol), span: name.span });
        let Item::Type(ty) = self.trial(|program| program.item(written))? else { return None };
        let Head::Nominal(decl) = self.types.head(ty) else { return None };
        Some((ty, self.decls[decl].syntax?.attribute("__AttributeUsage")?))
    }

    /// The attributes that contradict something else about their declaration.
    pub(super) fn validate_attribute_meanings(&mut self, decl: DeclId, syntax: &'a ast::Decl<'a>) {
        let is_void = |program: &mut Self| {
            program.decls[decl].kind == DeclKind::Function && program.signature(decl).result == Ty::VOID
        };
        for attribute in syntax.attributes {
            let name = attribute.name.as_str();
            if (name == "UnscopedEnum" && syntax.has(ast::Modifier::Scoped)) || (name == "NoDiscard" && is_void(self)) {
                self.report(
                    errors::attribute_not_allowed(syntax.name.span, &name)
                        .with_note(attribute.span, errors::WRITTEN_HERE),
                );
            }
        }
    }
}
