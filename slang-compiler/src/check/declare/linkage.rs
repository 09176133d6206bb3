//! Declarations that stand for others: prototypes and `extern`.

use crate::check::{DeclId, DeclKind, Head, Program};
use crate::syntax::ast::Modifier;

impl<'a> Program<'a> {
    /// The others of its name in the scope that declares it, and itself, in order.
    pub(in crate::check) fn namesakes(&self, decl: DeclId) -> Vec<DeclId> {
        let scope = match self.decls[decl].parent {
            Some(parent) => self.decls[parent].facts.member_scope,
            None if !self.decls[decl].is_library() => Some(super::ScopeId::ROOT),
            None => Some(super::ScopeId::LIBRARY),
        };
        scope.map_or(Vec::new(), |scope| self.scopes.entries(scope, self.decls[decl].name).to_vec())
    }

    /// Points an `extern` constant or type at its `export`; or, without one, at the first that has a default.
    pub(super) fn link_extern(&mut self, decl: DeclId) {
        if !self.has_modifier(decl, Modifier::Extern) || self.decls[decl].kind == DeclKind::Function {
            return;
        }
        let is_variable = |decl: DeclId| matches!(self.decls[decl].kind, DeclKind::Global(_));
        let mut others = self.namesakes(decl);
        others.retain(|&other| is_variable(other) == is_variable(decl));
        let has_default = |other: DeclId| {
            self.decls[other].kind == DeclKind::Alias
                || self.variable_syntax(other).is_some_and(|variable| variable.initializer.is_some())
        };
        let is_extern = |other: &&DeclId| self.has_modifier(**other, Modifier::Extern);
        let export = others.iter().find(|&&other| self.has_modifier(other, Modifier::Export));
        let default = others.iter().filter(is_extern).find(|&&other| has_default(other));
        let chosen = export.or(default).or(others.iter().find(is_extern));
        self.decls[decl].facts.export = chosen.copied().filter(|&other| other != decl);
    }

    pub(in crate::check) fn has_body(&self, decl: DeclId) -> bool {
        self.function_syntax(decl).is_some_and(|function| function.body.is_some())
    }

    /// The function that gives this one its body.
    pub(in crate::check) fn definition(&mut self, decl: DeclId) -> DeclId {
        let is_extern = self.has_modifier(decl, Modifier::Extern);
        let is_function = matches!(self.decls[decl].kind, DeclKind::Function | DeclKind::Constructor);
        let is_in_library = self.decls[decl].is_library();
        if !is_function || self.decls[decl].syntax.is_none() || (!is_extern && (is_in_library || self.has_body(decl))) {
            return decl;
        }
        let others = match is_in_library {
            true => self.scopes.entries(super::ScopeId::ROOT, self.decls[decl].name).to_vec(),
            false => self.namesakes(decl),
        };
        for other in others {
            let replaces = !self.has_body(decl) || self.has_modifier(other, Modifier::Export);
            if other != decl && self.has_body(other) && replaces && self.same_signature(decl, other) {
                return other;
            }
        }
        decl
    }

    /// Whether no call could tell two functions or subscripts apart.
    pub(in crate::check) fn same_signature(&mut self, first: DeclId, second: DeclId) -> bool {
        let (a, b) = (&self.decls[first], &self.decls[second]);
        let generics = a.generics;
        let kind_of = |&ty| match self.types.head(ty) {
            Head::Parameter(decl, _) => Some(self.decls[decl].kind),
            _ => None,
        };
        let is_fixed = |decl| [Modifier::Prefix, Modifier::Postfix].map(|modifier| self.has_modifier(decl, modifier));
        if a.kind != b.kind
            || is_fixed(first) != is_fixed(second)
            || !generics.iter().map(kind_of).eq(b.generics.iter().map(kind_of))
        {
            return false;
        }
        let (ours, theirs) = (self.signature(first).parameters, self.signature(second).parameters);
        let same_parameters = ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(a, b)| {
                a.direction.writes() == b.direction.writes()
                    && !self.is_error(a.ty)
                    && a.ty == self.instantiate(b.ty, generics)
            });
        let (ours, theirs) =
            (self.decls[first].facts.constraints.clone(), self.decls[second].facts.constraints.clone());
        same_parameters
            && ours.len() == theirs.len()
            && theirs.iter().all(|&constraint| {
                let b = self.instantiate_constraint(constraint, generics);
                ours.iter().any(|a| (a.kind, a.subject, a.other) == (b.kind, b.subject, b.other))
            })
    }
}
