//! Attributes: which exist, what arguments they take and where they may stand.

use crate::check::body::Item;
use crate::check::{DeclId, DeclKind, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

/// Those that mean something here, with the least and the most arguments of each.
const MEANINGFUL: &[(&str, usize, usize)] = &[
    ("numthreads", 1, 3),
    ("NumThreads", 1, 3),
    ("shader", 1, 1),
    ("Shader", 1, 1),
    ("mutating", 0, 0),
    ("nonmutating", 0, 0),
    ("constref", 0, 0),
    ("unroll", 0, 1),
    ("ForceUnroll", 0, 1),
    ("loop", 0, 0),
    ("MaxIters", 1, 1),
    ("ForceInline", 0, 0),
    ("noinline", 0, 0),
    ("format", 1, 1),
    ("anyValueSize", 1, 1),
    ("OverloadRank", 1, 1),
    ("WaveSize", 1, 3),
    ("deprecated", 1, 1),
    ("RemovedSince", 2, 2),
    ("Flags", 0, 0),
    ("UnscopedEnum", 0, 0),
    ("SpecializationConstant", 0, 0),
    ("push_constant", 0, 0),
    ("earlydepthstencil", 0, 0),
    ("NoDiscard", 0, 0),
    ("vk_binding", 1, 2),
    ("vk_location", 1, 1),
    ("vk_index", 1, 1),
    ("vk_constant_id", 1, 1),
    ("vk_push_constant", 0, 0),
    ("vk_offset", 1, 1),
    ("vk_input_attachment_index", 1, 1),
    ("vk_image_format", 1, 1),
];

/// Hints, and attributes for other targets or features, which change nothing here.
const IGNORED: &[&str] = &[
    "branch",
    "flatten",
    "fastopt",
    "allow_uav_condition",
    "forcecase",
    "call",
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
    pub(in crate::check) fn validate_attributes(&mut self, written: &'a [ast::Attribute<'a>]) {
        for attribute in written {
            let (name, count) = (attribute.name.as_str(), attribute.arguments.len());
            match MEANINGFUL.iter().find(|known| known.0 == name) {
                Some(&(_, least, most)) if count < least || count > most => {
                    let expected = if least == most {
                        errors::count(most, "argument")
                    } else {
                        format!("{least} to {most} arguments")
                    };
                    self.report(errors::attribute_arguments(attribute.span, &name, &expected));
                }
                None if !name.starts_with("__") && !name.starts_with("vk_") && !IGNORED.contains(&name) => {
                    self.validate_user_attribute(attribute)
                }
                _ => {}
            }
        }
    }

    /// `[Name(arguments)]` constructs a struct `NameAttribute`.
    fn validate_user_attribute(&mut self, attribute: &'a ast::Attribute<'a>) {
        let name = attribute.name;
        let full = self.name(&format!("{}Attribute", name.symbol));
        let written = self.alloc(ast::Expr { kind: ast::ExprKind::Name(full), span: name.span });
        let Some(Item::Type(ty)) = self.trial(|program| program.item(written)) else {
            let known = MEANINGFUL.iter().map(|known| known.0).collect();
            return self.report(errors::suggest(
                errors::unknown_attribute(name.span, &name.symbol),
                name.as_str(),
                known,
            ));
        };
        let fields = self.fields(ty);
        if attribute.arguments.len() > fields.len() {
            return self.report(errors::attribute_arguments(
                attribute.span,
                &name.symbol,
                &errors::count(fields.len(), "argument"),
            ));
        }
        for (argument, field) in attribute.arguments.iter().zip(fields) {
            self.check_as(argument, field.ty);
        }
    }

    pub(super) fn validate_attribute_targets(&mut self, decl: DeclId) {
        let Some(syntax) = self.decls[decl].syntax else { return };
        let kind = self.decls[decl].kind;
        for attribute in syntax.attributes {
            let is_allowed = match attribute.name.as_str() {
                "numthreads" | "NumThreads" | "shader" | "earlydepthstencil" => kind == DeclKind::Function,
                "mutating" => matches!(
                    kind,
                    DeclKind::Function
                        | DeclKind::Accessor(_)
                        | DeclKind::Constructor
                        | DeclKind::Subscript
                        | DeclKind::Property
                ),
                "Flags" => kind == DeclKind::Enum,
                "UnscopedEnum" => kind == DeclKind::Enum && !syntax.has(ast::Modifier::Scoped),
                "unroll" | "loop" | "ForceUnroll" => false,
                "NoDiscard" => kind != DeclKind::Function || self.signature(decl).result != Ty::VOID,
                _ => true,
            };
            if !is_allowed {
                self.report(
                    errors::attribute_not_allowed(self.decls[decl].span, &attribute.name.symbol)
                        .with_note(attribute.span, errors::WRITTEN_HERE),
                );
            }
        }
    }
}
