//! Attributes, with their arguments evaluated.

use crate::base::Span;
use crate::check::body::Item;
use crate::check::{Attribute, AttributeArgument, DeclId, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

/// Those whose arguments later stages read. The arguments of any other are left alone: they may name capabilities.
const EVALUATED: &[&str] = &[
    "__intrinsic",
    "__opaque",
    "__stages",
    "__unsupported",
    "__deref",
    "__implicit_conversion",
    "numthreads",
    "shader",
    "format",
    "anyValueSize",
    "OverloadRank",
    "WaveSize",
    "deprecated",
    "RemovedSince",
    "unroll",
    "ForceUnroll",
    "MaxIters",
];

impl<'a> Program<'a> {
    pub fn attributes(&mut self, decl: DeclId) -> &'a [Attribute<'a>] {
        if self.decls[decl].syntax.is_none_or(|syntax| syntax.attributes.is_empty()) {
            return &[];
        }
        let compute = |program: &mut Self, decl: DeclId| {
            program.evaluate_attributes(program.decls[decl].syntax.map_or(&[], |syntax| syntax.attributes))
        };
        self.demand(decl, |facts| &mut facts.attributes, &[], compute)
    }

    pub fn attribute(&mut self, decl: DeclId, name: &str) -> Option<&'a Attribute<'a>> {
        self.attributes(decl).iter().find(|attribute| attribute.name.as_str() == name)
    }

    /// An attribute's first argument, as an integer.
    pub(in crate::check) fn attribute_integer(&mut self, decl: DeclId, name: &str) -> Option<i128> {
        match self.attribute(decl, name)?.arguments {
            [AttributeArgument::Term(term), ..] => self.types.as_integer(*term),
            _ => None,
        }
    }

    pub(in crate::check) fn evaluate_attributes(&mut self, written: &'a [ast::Attribute<'a>]) -> &'a [Attribute<'a>] {
        let allowed: Vec<&ast::Attribute<'a>> =
            written.iter().filter(|attribute| !self.is_reserved(attribute)).collect();
        let attributes: Vec<Attribute<'a>> =
            allowed.into_iter().map(|attribute| self.evaluate_attribute(attribute)).collect();
        self.slice(&attributes)
    }

    /// Whether a user has written an attribute that only the library may, as later stages trust it.
    pub(in crate::check) fn is_reserved(&self, attribute: &ast::Attribute<'_>) -> bool {
        const RESERVED: [&str; 8] =
            ["__intrinsic", "__opaque", "__deref", "__stages", "__resource", "__scalars", "__shapes", "__readonly"];
        !self.in_library() && RESERVED.contains(&attribute.name.as_str())
    }

    fn evaluate_attribute(&mut self, written: &'a ast::Attribute<'a>) -> Attribute<'a> {
        let mut name = match written.name.as_str() {
            "NumThreads" | "numThreads" => "numthreads",
            "Shader" => "shader",
            name => name,
        };
        let mut arguments = Vec::new();
        if name.starts_with("vk_") || EVALUATED.contains(&name) {
            for (index, argument) in written.arguments.iter().enumerate() {
                let is_label = name == "__stages" || (index == 0 && matches!(name, "__intrinsic" | "__opaque"));
                arguments.push(match argument.kind {
                    ast::ExprKind::String(text) => AttributeArgument::Text(text),
                    ast::ExprKind::Name(label) if is_label => AttributeArgument::Text(label.as_str()),
                    _ => AttributeArgument::Term(self.attribute_term(name, argument)),
                });
            }
        }
        if name == "vk_spirv_instruction" {
            let row = if arguments.len() > 1 { "GlslInstruction" } else { "Instruction" };
            arguments.truncate(1);
            arguments.insert(0, AttributeArgument::Text(row));
            name = "__intrinsic";
        }
        Attribute { name: self.name(name), span: written.span, arguments: self.slice(&arguments) }
    }

    fn attribute_term(&mut self, attribute: &str, argument: &'a ast::Expr<'a>) -> Ty {
        if !attribute.starts_with("__") {
            return self.constant_integer(argument);
        }
        match self.item(argument) {
            Item::Type(ty) => ty,
            item => {
                let value = self.item_value(item, argument.span);
                self.require_constant(&value)
            }
        }
    }

    /// Reports the use of a declaration that is unsupported, removed or deprecated. Returns whether it can be used.
    pub(in crate::check) fn check_availability(&mut self, decl: DeclId, span: Span) -> bool {
        let Some(syntax) = self.decls[decl].syntax.filter(|_| !self.in_library()) else { return true };
        let name = self.decls[decl].name;
        for attribute in syntax.attributes {
            let reason = match attribute.arguments.last().map(|argument| argument.kind) {
                Some(ast::ExprKind::String(text)) => text,
                _ => continue,
            };
            match attribute.name.as_str() {
                "__unsupported" => {
                    self.report(errors::unsupported_name(span, &name, &reason));
                    return false;
                }
                "deprecated" => self.report(errors::deprecated(span, &name, &reason)),
                "RemovedSince" => {
                    let current = match self.language_version() {
                        ast::LanguageVersion::Legacy => 2018,
                        ast::LanguageVersion::V2025 => 2025,
                        ast::LanguageVersion::V2026 => 2026,
                    };
                    if self.attribute_integer(decl, "RemovedSince").is_some_and(|since| since <= current) {
                        self.report(errors::removed(span, &name, &reason));
                    }
                }
                _ => {}
            }
        }
        true
    }
}
