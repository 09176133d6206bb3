//! The assertions that tie each argument's Rust type to the compiler's layout, and whom each would blame.

use super::types::Position;
use super::{Check, Claim, Describer, ItemKind, Result, Type};
use crate::base::{Set, Span};
use crate::check::Ty;
use crate::diagnostic::host as errors;

#[derive(Default)]
pub(super) struct Checks {
    pub list: Vec<Check>,
    /// The first `use` that the current argument depends on: the likely cause of a mismatch.
    import: Option<(Span, String)>,
}

impl Describer<'_, '_> {
    /// Starts on an argument of type `ty`.
    pub(super) fn start_checks(&mut self, checks: &mut Checks, ty: Ty) -> Result<()> {
        let mapped = self.map(ty, Position::Field)?;
        checks.import = self.import_in(&mapped, &mut Set::default());
        Ok(())
    }

    /// Adds a claim about the part at `path`, which holds `ty` or is a buffer of it.
    pub(super) fn check(&mut self, checks: &mut Checks, path: &str, ty: Ty, claim: Claim) -> Result<()> {
        let (span, message) = match &checks.import {
            Some((span, name)) => (*span, errors::use_differs(*span, name).message),
            None if ty.as_scalar().is_some() && matches!(claim, Claim::Parts { .. }) => return Ok(()),
            None => {
                let mapped = self.map(ty, Position::Field)?;
                self.check_encodable(ty, &mapped)?;
                (self.span, errors::no_such_layout(self.span, &self.program.show(ty)).message)
            }
        };
        checks.list.push(Check { path: path.to_owned(), claim, span, message });
        Ok(())
    }

    /// In another block's struct, a resource could be of any kind, or borrowed shared where we write it.
    pub(super) fn check_resource(&mut self, checks: &mut Checks, path: &str, ty: Ty) -> Result<()> {
        if checks.import.is_none() {
            return Ok(());
        }
        let mark = self.mark();
        let mapped = self.map(ty, Position::Field)?;
        self.undo(mark);
        self.check(checks, path, ty, Claim::Is(without_elements(mapped)))
    }

    fn import_in(&self, ty: &Type, seen: &mut Set<usize>) -> Option<(Span, String)> {
        let own = match ty {
            Type::Item(item, _) if seen.insert(*item) => match &self.bindings.items[*item].kind {
                ItemKind::Imported { path, .. } => path.last().map(|(name, span)| (*span, name.clone())),
                ItemKind::Struct(fields) => fields.iter().find_map(|field| self.import_in(&field.ty, seen)),
                ItemKind::Variant { cases, .. } => cases.iter().find_map(|case| self.import_in(&case.ty, seen)),
                ItemKind::Entry(_) | ItemKind::Enum { .. } => None,
            },
            _ => None,
        };
        own.or_else(|| ty.parts().iter().find_map(|part| self.import_in(part, seen)))
    }
}

/// A buffer's elements are the other block's types, and have a claim of their own.
fn without_elements(ty: Type) -> Type {
    match ty {
        Type::Runtime("Buffer", _) => Type::Runtime("Buffer", vec![Type::Inferred]),
        Type::Reference { is_mutable, target } => {
            Type::Reference { is_mutable, target: Box::new(without_elements(*target)) }
        }
        Type::Tuple(parts) => Type::Tuple(parts.into_iter().map(without_elements).collect()),
        _ => ty,
    }
}
