//! Finding the extensions that apply to a type.

use crate::check::{DeclId, Head, Instance, Program, Ty};
use crate::syntax::ast;

impl<'a> Program<'a> {
    pub(in crate::check) fn register_extension(&mut self, extension: DeclId) {
        if self.decls[extension].is_library() {
            return self.register_library_extension(extension);
        }
        // Until all are registered, what is learnt about conformance is incomplete.
        self.pending.open_headers += 1;
        let target = self.extension_target(extension);
        self.pending.open_headers -= 1;
        match self.types.head(target) {
            Head::Error => {}
            _ if self.is_abstract(target) => self.conformances.blankets.push(extension),
            head => self.conformances.extensions.entry(head).or_default().push(extension),
        }
    }

    /// The library lists each interface by its plain name, so nothing need be resolved until one is asked about.
    fn register_library_extension(&mut self, extension: DeclId) {
        let Some(ast::DeclKind::Extension { bases, .. }) = self.decls[extension].syntax.map(|syntax| syntax.kind)
        else {
            return;
        };
        for base in bases {
            let base = if let ast::ExprKind::Generic { base, .. } = base.kind { base } else { base };
            if let ast::ExprKind::Name(name) = base.kind
                && let Some(interface) = self.library_decl(name)
            {
                self.conformances.library_extensions.entry(interface).or_default().push(extension);
            }
        }
    }

    pub(super) fn user_candidates(&self, ty: Ty) -> Vec<DeclId> {
        let mut candidates = self.conformances.extensions.get(&self.types.head(ty)).cloned().unwrap_or_default();
        candidates.extend(&self.conformances.blankets);
        candidates
    }

    /// The user's extensions that apply and that declare conformances.
    pub(super) fn user_extensions(&mut self, ty: Ty) -> Vec<Instance<'a>> {
        let mut candidates = self.user_candidates(ty);
        candidates.retain(|&extension| !self.provided_interfaces(extension).is_empty());
        self.applicable(&candidates, ty)
    }

    /// Those that apply and declare a conformance to `interface`, the most specific first.
    pub(in crate::check) fn extensions_providing(&mut self, ty: Ty, interface: DeclId) -> Vec<Instance<'a>> {
        let mut candidates = self.user_candidates(ty);
        candidates.retain(|&extension| {
            self.provided_interfaces(extension)
                .iter()
                .any(|&provided| self.types.head(provided) == Head::Nominal(interface))
        });
        if self.decls[interface].is_library() {
            self.load_library(&format!(":{}", self.decls[interface].name));
            candidates.extend(self.conformances.library_extensions.get(&interface).into_iter().flatten());
        }
        self.applicable(&candidates, ty)
    }

    /// The most specific first.
    pub(super) fn applicable(&mut self, candidates: &[DeclId], ty: Ty) -> Vec<Instance<'a>> {
        let mut found: Vec<Instance<'a>> = Vec::new();
        for &decl in candidates {
            if let Some(arguments) = self.apply_extension(decl, ty) {
                let place = found.iter().position(|other| self.is_more_specific_extension(decl, other.decl));
                found.insert(place.unwrap_or(found.len()), Instance { decl, arguments });
            }
        }
        found
    }

    /// The extension's generic arguments, if it applies to the type.
    pub(in crate::check) fn apply_extension(&mut self, extension: DeclId, ty: Ty) -> Option<&'a [Ty]> {
        let target = self.extension_target(extension);
        if self.decls[extension].generics.is_empty() {
            return (target == ty).then_some(&[]);
        }
        if !self.could_match(target, ty) {
            return None;
        }
        let mut solver = self.solver(extension, &[]);
        self.unify(&mut solver, target, ty, false);
        let arguments = self.solve(solver).ok()?;
        let applied = self.instantiate(target, arguments);
        self.same_type(applied, ty).then_some(arguments)
    }

    /// A quick look at the outermost level of a pattern.
    fn could_match(&self, pattern: Ty, ty: Ty) -> bool {
        let ((head, parts), (actual_head, actual)) = (self.types.view(pattern), self.types.view(ty));
        self.is_abstract(pattern)
            || (head == actual_head
                && parts
                    .iter()
                    .zip(actual)
                    .all(|(&part, &actual)| part == actual || self.is_open(part) || self.is_open(actual)))
    }

    /// Whether `second` applies wherever `first` does, but not the reverse.
    pub(in crate::check) fn is_more_specific_extension(&mut self, first: DeclId, second: DeclId) -> bool {
        first != second && self.covers(second, first) && !self.covers(first, second)
    }

    fn covers(&mut self, general: DeclId, special: DeclId) -> bool {
        if let Some(&known) = self.conformances.covers.get(&(general, special)) {
            return known;
        }
        let target = self.extension_target(special);
        self.enter(self.context_of(special));
        let covers = self.apply_extension(general, target).is_some();
        self.leave();
        if self.pending.open_headers == 0 {
            self.conformances.covers.insert((general, special), covers);
        }
        covers
    }
}
