//! What becomes a Rust enum: Slang's own enums, and interfaces, with a case for each type that conforms.

use super::items::Source;
use super::types::Position;
use super::{Describer, EnumCase, Fault, ItemKind, Result, Type, VariantCase, names};
use crate::base::Scalar;
use crate::check::{DeclId, Head, Ty};
use std::fmt::Write;

impl Describer<'_, '_> {
    pub(super) fn enumeration(&mut self, ty: Ty, decl: DeclId) -> ItemKind {
        let declared = self.program.enum_cases(ty);
        let is_flags = declared.is_empty() || self.program.attribute(decl, "Flags").is_some();
        let (mut cases, mut scope) = (Vec::new(), Vec::new());
        for (case, value) in declared {
            let slang_name = self.program.decls[case].name.as_str();
            let name = if is_flags { names::shouting(slang_name) } else { names::camel(slang_name) };
            scope.push((name.clone(), format!("`{slang_name}`"), self.span_of(Some(case))));
            cases.push(EnumCase { name, doc: self.doc_of(Some(case)), value });
        }
        self.check_names(scope);
        ItemKind::Enum { tag: self.stored_tag(decl), is_flags, signature: self.enum_signature(ty, decl), cases }
    }

    pub(super) fn stored_tag(&mut self, decl: DeclId) -> Scalar {
        Some(self.program.enum_tag(decl)).filter(|tag| *tag != Scalar::Bool).unwrap_or(Scalar::U32)
    }

    pub(super) fn enum_signature(&mut self, ty: Ty, decl: DeclId) -> String {
        let mut signature = self.stored_tag(decl).name().to_owned();
        for (case, value) in self.program.enum_cases(ty) {
            _ = write!(signature, " {}={value}", self.program.decls[case].name);
        }
        signature
    }

    pub(super) fn map_variant(&mut self, ty: Ty) -> Result<Type> {
        if self.is_open(ty) {
            return Err(Fault::Generic);
        }
        let (name, decl) = self.named(ty);
        let item = self.item(Source::Instance(ty), name, decl, Vec::new(), |this| this.variant(ty))?;
        Ok(Type::Item(item, Vec::new()))
    }

    fn variant(&mut self, ty: Ty) -> Result<ItemKind> {
        let (members, payload_bytes) = self.variant_members(ty);
        if members.is_empty() {
            return Err(Fault::Unsupported(ty, "is an interface to which no type conforms"));
        }
        let (mut cases, mut scope) = (Vec::new(), Vec::new());
        for (tag, member) in members {
            let mapped = self.map(member, Position::Alone)?;
            if self.borrows(&mapped) {
                return Err(Fault::Unsupported(member, "holds a resource, so it cannot be an interface value's type"));
            }
            let (name, decl) = self.named(member);
            scope.push((name.clone(), format!("the case for `{}`", self.program.show(member)), self.span_of(decl)));
            cases.push(VariantCase { name, signature: self.case_signature(tag, member), tag, ty: mapped });
        }
        self.check_names(scope);
        Ok(ItemKind::Variant { payload_bytes, cases })
    }

    /// Each type that an interface value may hold, with its tag, and the least size of the payload.
    pub(super) fn variant_members(&mut self, ty: Ty) -> (Vec<(u32, Ty)>, u32) {
        match self.origins.variants.iter().find(|variant| variant.ty == ty) {
            Some(variant) => (variant.members.clone(), variant.payload_bytes),
            None => ((0..).zip(self.program.conforming_types(ty).iter().copied()).collect(), 0),
        }
    }

    pub(super) fn case_signature(&self, tag: u32, member: Ty) -> String {
        format!("{tag} {}", self.program.show(member))
    }

    /// The Rust name for a concrete type, and its declaration if it has one.
    fn named(&self, ty: Ty) -> (String, Option<DeclId>) {
        match self.program.types.view(ty) {
            (Head::Nominal(decl), arguments) => (self.instance_name(self.item_name(decl), arguments), Some(decl)),
            _ => (self.instance_name(String::new(), &[ty]), None),
        }
    }
}
