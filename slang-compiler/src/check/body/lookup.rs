//! Finding what a name means: among locals, then outwards through scopes, then in the library.

use super::Item;
use super::frame::Meaning;
use super::item::{Functions, Want};
use crate::base::{Span, Symbol};
use crate::check::conform::Member;
use crate::check::declare::{Builtin, Lazy, ScopeId, ScopeKind};
use crate::check::{DeclId, DeclKind, Expr, Head, Instance, Program, Ty, limits};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

impl<'a> Program<'a> {
    pub(super) fn lookup(&mut self, name: Symbol<'a>, span: Span, want: Want) -> Item<'a> {
        if want != Want::Type
            && let Some(value) = self.local_value(name, span)
        {
            return Item::Value(value);
        }
        self.lookup_from(self.frame.context.scope, name, span, want)
    }

    pub(super) fn lookup_from(&mut self, scope: ScopeId, name: Symbol<'a>, span: Span, want: Want) -> Item<'a> {
        self.load_library_name(name);
        let facts = self.scopes.facts(name);
        let builtin = facts.builtin;
        if builtin.is_none() || facts.is_declared {
            if let Some(value) = self.enclosing_local(scope, name, span, want) {
                return Item::Value(value);
            }
            let found = self.find(scope, name, want);
            if !found.is_empty() {
                return self.item_of(name, found, None, span);
            }
        }
        match builtin {
            Some(builtin) => self.builtin_item(builtin, span),
            // Perhaps a value, which makes a better message than "not defined".
            None if want == Want::Type => self.lookup(name, span, Want::Any),
            None => self.undefined(name, span),
        }
    }

    /// The nearest thing of this name; or, if that is a function, the functions of every scope.
    pub(super) fn find(&mut self, scope: ScopeId, name: Symbol<'a>, want: Want) -> Vec<Member<'a>> {
        let (mut functions, mut next, mut rank) = (Vec::new(), Some(scope), 0u16);
        while let Some(scope) = next {
            let mut here = self.in_scope(scope, name);
            if !here.is_empty() {
                self.keep_wanted(&mut here, if functions.is_empty() { want } else { Want::Callee });
            }
            match here.first() {
                Some(first) if self.decls[first.decl].kind == DeclKind::Function => {
                    functions
                        .extend(here.iter().map(|&member| Member { rank: member.rank.saturating_add(rank), ..member }));
                }
                Some(_) if functions.is_empty() => return here,
                _ => {}
            }
            next = self.scopes.get(scope).parent;
            rank = rank.saturating_add(Member::OUTER);
        }
        functions
    }

    /// Drops what is not imported; and, of functions and other things, keeps one sort.
    pub(super) fn keep_wanted(&self, members: &mut Vec<Member<'a>>, want: Want) {
        members.retain(|member| self.is_imported(member.decl) && (want != Want::Type || self.names_type(member.decl)));
        let is_preferred =
            |member: &Member<'a>| (self.decls[member.decl].kind == DeclKind::Function) == (want == Want::Callee);
        if members.len() > 1 && members.iter().any(is_preferred) {
            members.retain(is_preferred);
        }
    }

    pub(super) fn names_type(&self, decl: DeclId) -> bool {
        use DeclKind::*;
        matches!(self.decls[decl].kind, Namespace | Struct | Interface | Enum | Alias | AssociatedType | Generic(_))
    }

    pub(super) fn in_scope(&mut self, scope: ScopeId, name: Symbol<'a>) -> Vec<Member<'a>> {
        if let ScopeKind::Members(container) = self.scopes.get(scope).kind {
            return self.members_from_within(container, name);
        }
        let mut found = Vec::new();
        self.add_entries(&mut found, scope, name);
        if !self.scopes.get(scope).usings.is_empty() && self.scopes.facts(name).is_declared {
            let own = found.len();
            for used in self.used_scopes(scope) {
                self.add_entries(&mut found, used, name);
            }
            found[own..].iter_mut().for_each(|member| member.rank = 1);
        }
        found
    }

    fn members_from_within(&mut self, container: DeclId, name: Symbol<'a>) -> Vec<Member<'a>> {
        let this = self.self_type(container);
        let mut found = self.members(this, name);
        // An extension sees its own members even where its target does not determine its parameters.
        if self.decls[container].kind == DeclKind::Extension
            && found.iter().all(|member| self.decls[member.decl].parent != Some(container))
        {
            let own = Instance { decl: container, arguments: self.decls[container].generics };
            self.add_members(&mut found, own, name, this, Member::EXTENSION);
        }
        found
    }

    fn add_entries(&self, found: &mut Vec<Member<'a>>, scope: ScopeId, name: Symbol<'a>) {
        for &decl in self.scopes.entries(scope, name) {
            let outer = &self.decls[decl].generics[..self.decls[decl].inherited];
            found.push(Member { decl, outer, owner: Ty::VOID, rank: 0 });
        }
    }

    /// The namespaces that `using` brings into a scope, and that they bring in in turn.
    fn used_scopes(&mut self, scope: ScopeId) -> Vec<ScopeId> {
        let mut scopes = vec![scope];
        let mut next = 0;
        while let Some(&holder) = scopes.get(next) {
            for index in 0..self.scopes.get(holder).usings.len() {
                let target = self.using_target(holder, index);
                scopes.extend(target.filter(|target| !scopes.contains(target)));
            }
            next += 1;
        }
        scopes.split_off(1)
    }

    fn using_target(&mut self, scope: ScopeId, index: usize) -> Option<ScopeId> {
        let using = self.scopes.get(scope).usings[index];
        if scope == ScopeId::ROOT && using.context.module != self.frame.context.module {
            return None;
        }
        if matches!(using.target, Lazy::Pending) {
            self.scopes.get(scope).usings[index].target = Lazy::Running;
            self.enter(using.context);
            self.scopes.get(scope).usings[index].target = Lazy::Done(self.namespace(using.path));
            self.leave();
        }
        self.scopes.get(scope).usings[index].target.known().flatten()
    }

    pub(in crate::check) fn namespace(&mut self, path: &'a ast::Expr<'a>) -> Option<ScopeId> {
        match self.wanted_item(path, Want::Type) {
            Item::Namespace(scope) => return Some(scope),
            item if item.is_error() => {}
            item => self.report(errors::not_a_namespace(path.span, &self.describe(&item))),
        }
        None
    }

    /// A type that is declared inside a function may use the constants before it, but not the variables.
    fn enclosing_local(&mut self, mut scope: ScopeId, name: Symbol<'a>, span: Span, want: Want) -> Option<Expr<'a>> {
        let index = self.scopes.facts(name).binding.filter(|_| want != Want::Type)? as usize;
        let binding = self.frames.bindings[index];
        loop {
            if !self.in_scope(scope, name).is_empty() {
                return None;
            }
            if matches!(self.scopes.get(scope).kind, ScopeKind::Local { frame, bindings } if frame == binding.frame && index < bindings)
            {
                break;
            }
            scope = self.scopes.get(scope).parent?;
        }
        match binding.meaning {
            Meaning::Declared => None,
            _ => Some(
                self.outer_constant(binding, span).unwrap_or_else(|| self.fail(errors::local_of_outer(span, &name))),
            ),
        }
    }

    fn builtin_item(&mut self, builtin: Builtin, span: Span) -> Item<'a> {
        Item::Type(match builtin {
            Builtin::Void => Ty::VOID,
            Builtin::String => Ty::STRING,
            Builtin::Numeric(scalar, 0, _) => Ty::scalar(scalar),
            Builtin::Numeric(scalar, rows, columns) => {
                let arguments =
                    [Ty::scalar(scalar), self.types.integer(rows.into()), self.types.integer(columns.into()), Ty::ZERO];
                if columns == 0 {
                    self.types.intern(Head::Vector, &arguments[..2])
                } else {
                    self.types.intern(Head::Matrix, &arguments)
                }
            }
            Builtin::ReturnValue => return Item::Value(self.return_value(span)),
            _ => return Item::Builtin(builtin),
        })
    }

    fn undefined(&mut self, name: Symbol<'a>, span: Span) -> Item<'a> {
        let mut diagnostic = errors::undefined_name(span, &name);
        if self.frame.trial.is_none() && self.diagnostics.len() < limits::SUGGESTIONS {
            let mut names: Vec<&str> =
                self.frames.bindings[self.frame.first_binding..].iter().map(|binding| binding.name.as_str()).collect();
            let mut next = Some(self.frame.context.scope);
            while let Some(scope) = next {
                names.extend(self.scopes.names_in(scope).map(Symbol::as_str));
                next = self.scopes.get(scope).parent;
            }
            names.extend(crate::library::names().map(|name| -> &str { name }));
            names.extend(Builtin::COMMON_NAMES);
            diagnostic = errors::suggest(diagnostic, name.as_str(), names);
        }
        self.fail_item(diagnostic)
    }

    /// What the declarations that a name found stand for. They are all functions, or none is.
    pub(super) fn item_of(
        &mut self,
        name: Symbol<'a>,
        mut found: Vec<Member<'a>>,
        receiver: Option<Expr<'a>>,
        span: Span,
    ) -> Item<'a> {
        let first = found[0];
        found.retain(|member| self.is_accessible(member.decl));
        let Some(&nearest) = found.first() else {
            let diagnostic = errors::inaccessible(span, &name, &self.decls[first.decl].facts.visibility.text());
            self.report(self.with_place(diagnostic, self.decls[first.decl].span, errors::DECLARED_HERE));
            return Item::ERROR;
        };
        if self.decls[nearest.decl].kind == DeclKind::Function {
            let receiver = receiver.map(|receiver| self.alloc(receiver));
            return Item::Functions(Functions { name, candidates: self.slice(&found), generics: None, receiver });
        }
        let mut chosen = nearest;
        for &other in &found[1..] {
            if other.rank != chosen.rank || self.is_nearer(&chosen, &other) {
                continue;
            }
            if self.is_nearer(&other, &chosen) {
                chosen = other;
            } else if !self.is_same_entity(chosen.decl, other.decl) {
                return self.ambiguous_name(name, [chosen, other], span);
            }
        }
        self.declaration_item(chosen, receiver, span)
    }

    fn is_same_entity(&self, first: DeclId, second: DeclId) -> bool {
        let (a, b) = (&self.decls[first], &self.decls[second]);
        // Two of one name in one place are reported where they are declared; two requirements are met by one member.
        (a.kind == DeclKind::Namespace && b.kind == DeclKind::Namespace)
            || a.facts.export.unwrap_or(first) == b.facts.export.unwrap_or(second)
            || (a.module == b.module && a.parent == b.parent)
            || (self.is_requirement(first) && self.is_requirement(second))
    }

    fn ambiguous_name(&mut self, name: Symbol<'a>, members: [Member<'a>; 2], span: Span) -> Item<'a> {
        let mut diagnostic = errors::ambiguous_name(span, &name);
        for member in members {
            diagnostic = self.with_place(diagnostic, self.decls[member.decl].span, errors::COULD_BE);
        }
        self.fail_item(diagnostic)
    }

    /// Between two of one rank: a more specific extension, a derived interface, or the current module's own.
    pub(super) fn is_nearer(&mut self, first: &Member<'a>, second: &Member<'a>) -> bool {
        if let (Some(a), Some(b)) = (self.container(first.decl), self.container(second.decl)) {
            match (self.decls[a].kind, self.decls[b].kind) {
                (DeclKind::Extension, DeclKind::Extension) if self.is_more_specific_extension(a, b) => return true,
                (DeclKind::Extension, DeclKind::Extension) if self.is_more_specific_extension(b, a) => return false,
                (DeclKind::Interface, DeclKind::Interface) => return a != b && self.inherits_from(a, b),
                _ => {}
            }
        }
        let distance = |member: &Member<'a>| match self.decls[member.decl].module {
            None => 2,
            module => u8::from(module != self.frame.context.module),
        };
        distance(first) < distance(second)
    }
}
