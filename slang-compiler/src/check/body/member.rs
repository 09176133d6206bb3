//! Using a declaration that a name has found, and finding one after a dot.

use super::Item;
use super::item::Want;
use crate::base::{Span, Symbol};
use crate::check::conform::Member;
use crate::check::declare::Slot;
use crate::check::{Accessor, Contents, DeclId, DeclKind, Expr, ExprKind, Head, Instance, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self, AccessorKind};

impl<'a> Program<'a> {
    pub(super) fn member_access(
        &mut self,
        base: &'a ast::Expr<'a>,
        access: ast::Access,
        name: ast::Name<'a>,
        span: Span,
        want: Want,
    ) -> Item<'a> {
        let is_path = want == Want::Type || access == ast::Access::Scope;
        match self.wanted_item(base, if is_path { Want::Type } else { Want::Any }) {
            item if item.is_error() => Item::ERROR,
            Item::Namespace(scope) => {
                let mut found = self.in_scope(scope, name.symbol);
                self.keep_wanted(&mut found, if want == Want::Type { Want::Any } else { want });
                if found.is_empty() {
                    let names = self.scopes.names_in(scope).map(Symbol::as_str).collect();
                    return self.fail_item(errors::suggest(
                        errors::not_in_namespace(name.span, &name.symbol),
                        name.as_str(),
                        names,
                    ));
                }
                self.item_of(name.symbol, found, None, span)
            }
            item @ (Item::Type(_) | Item::Generic(_) | Item::Builtin(_)) => {
                let ty = self.item_type(item, base.span);
                self.static_member(ty, name, span, want)
            }
            item => {
                let value = self.item_place(item, base.span);
                if access == ast::Access::Arrow
                    && self.dereferenced_type(value.ty).is_none()
                    && self.types.head(value.ty) != Head::Pointer
                {
                    return self.fail_item(errors::arrow_on_value(name.span, &self.show(value.ty)));
                }
                self.value_member(value, name, span, want)
            }
        }
    }

    pub(super) fn wanted_members(&mut self, ty: Ty, name: Symbol<'a>, want: Want) -> Vec<Member<'a>> {
        let (plain, normal) = (self.without_major(ty), self.normalize(ty));
        let mut found = self.members(plain, name);
        if found.is_empty() && normal != ty {
            found = self.members(normal, name);
        }
        self.keep_wanted(&mut found, if want == Want::Type { Want::Any } else { want });
        if want == Want::Type && found.iter().any(|member| self.names_type(member.decl)) {
            self.keep_wanted(&mut found, want);
        }
        found
    }

    fn static_member(&mut self, ty: Ty, name: ast::Name<'a>, span: Span, want: Want) -> Item<'a> {
        let found = self.wanted_members(ty, name.symbol, want);
        if found.is_empty() {
            return self.no_member(ty, name);
        }
        if self.is_variant(ty) && !self.names_type(found[0].decl) {
            return self.member_through_interface(ty, found, name, span, want);
        }
        self.item_of(name.symbol, found, None, span)
    }

    /// `IFoo.member` has a meaning only where `This` is known to be an `IFoo`.
    fn member_through_interface(
        &mut self,
        interface: Ty,
        mut found: Vec<Member<'a>>,
        name: ast::Name<'a>,
        span: Span,
        want: Want,
    ) -> Item<'a> {
        let this = self.enclosing_type().map(|container| self.self_type(container));
        let Some(this) = this.filter(|&this| self.conforms(this, interface)) else {
            return self.fail_item(errors::member_of_interface(name.span, &name.symbol, &self.show(interface)));
        };
        for member in &mut found {
            let outer: Vec<Ty> =
                member.outer.iter().map(|&argument| if argument == interface { this } else { argument }).collect();
            *member = Member { outer: self.slice(&outer), owner: this, ..*member };
        }
        self.keep_wanted(&mut found, want);
        self.item_of(name.symbol, found, None, span)
    }

    pub(super) fn value_member(&mut self, base: Expr<'a>, name: ast::Name<'a>, span: Span, want: Want) -> Item<'a> {
        let mut value = base;
        loop {
            if self.is_error(value.ty) {
                return Item::ERROR;
            }
            value = self.open(value);
            let found = self.wanted_members(value.ty, name.symbol, want);
            if !found.is_empty() {
                if self.names_type(found[0].decl) && matches!(value.kind, ExprKind::Open(..)) {
                    self.frame.opened_for_types.push(value);
                }
                return self.item_of(name.symbol, found, Some(value), span);
            }
            if let Some(part) = self.swizzle(value, name, span) {
                return Item::Value(part);
            }
            match self.dereference(value) {
                Some(inner) => value = inner,
                None => return self.no_member(value.ty, name),
            }
        }
    }

    fn no_member(&mut self, ty: Ty, name: ast::Name<'a>) -> Item<'a> {
        if self.is_error(ty) || self.interfaces_of(ty).contains(&Ty::ERROR) {
            return Item::ERROR;
        }
        let shown = self.erase_openings(ty);
        let diagnostic = match self.is_abstract(shown) && !self.is_variant(shown) {
            true => {
                let diagnostic = errors::no_generic_member(name.span, &self.show(shown), &name.symbol);
                let is_requirement =
                    |decl: &DeclId| self.decls[*decl].name == name.symbol && self.is_requirement(*decl);
                match (0..self.decls.len() as u32)
                    .map(DeclId)
                    .find(is_requirement)
                    .and_then(|decl| self.container(decl))
                {
                    Some(interface) => diagnostic
                        .with_help(errors::constrain_by(&self.show(shown), self.decls[interface].name.as_str())),
                    None => diagnostic,
                }
            }
            false => errors::no_member(name.span, &self.show(shown), &name.symbol),
        };
        let names = self.member_names(ty);
        self.fail_item(errors::suggest(diagnostic, name.as_str(), names))
    }

    /// What a constant buffer or a parameter block holds, or the descriptor of a handle.
    pub(in crate::check) fn dereferenced_type(&self, ty: Ty) -> Option<Ty> {
        match self.types.view(ty) {
            (Head::Nominal(decl), [content, ..])
                if self.decls[decl].is_library() && self.has_attribute(decl, "__deref") =>
            {
                Some(*content)
            }
            _ => None,
        }
    }

    /// Of those, or of a pointer.
    pub(super) fn dereference(&mut self, value: Expr<'a>) -> Option<Expr<'a>> {
        let ty = match self.types.view(value.ty) {
            (Head::Pointer, arguments) => arguments[0],
            (_, &[descriptor]) if self.is_handle(value.ty) => return Some(self.follow_handle(value, descriptor)),
            _ => self.dereferenced_type(value.ty)?,
        };
        Some(Expr::new(ExprKind::Dereference(self.alloc(value)), ty, value.span))
    }

    pub(super) fn declaration_item(&mut self, member: Member<'a>, receiver: Option<Expr<'a>>, span: Span) -> Item<'a> {
        let decl = self.decls[member.decl].facts.export.unwrap_or(member.decl);
        if !self.check_availability(decl, span) {
            return Item::ERROR;
        }
        let value = match self.decls[decl].kind {
            DeclKind::Namespace => return self.decls[decl].facts.member_scope.map_or(Item::ERROR, Item::Namespace),
            DeclKind::Struct | DeclKind::Interface | DeclKind::Enum | DeclKind::Alias | DeclKind::AssociatedType => {
                return match self.own_generics(decl) {
                    [] => Item::Type(self.type_of_decl(decl, member.outer)),
                    _ => Item::Generic(Member { decl, ..member }),
                };
            }
            DeclKind::Generic(_) => return self.generic_parameter(decl, span),
            DeclKind::Field => return Item::Value(self.field_access(member, receiver, span)),
            DeclKind::Property => return Item::Value(self.property_access(member, receiver, span)),
            DeclKind::EnumCase => self.enum_case(member, span),
            _ => {
                let ty = self.variable_type(decl);
                Expr::new(
                    ExprKind::Global(Instance { decl, arguments: member.outer }),
                    self.instantiate(ty, member.outer),
                    span,
                )
            }
        };
        Item::Value(self.after_receiver(receiver, value))
    }

    /// A static member needs no value, but a variant before the dot says which type's member it is.
    pub(super) fn after_receiver(&self, receiver: Option<Expr<'a>>, value: Expr<'a>) -> Expr<'a> {
        match receiver {
            Some(receiver) if self.types.contains(receiver.ty, Contents::OPENED) => {
                Expr { kind: ExprKind::Sequence(self.slice(&[receiver, value])), ..value }
            }
            _ => value,
        }
    }

    fn enum_case(&mut self, member: Member<'a>, span: Span) -> Expr<'a> {
        let Some(parent) = self.decls[member.decl].parent else { return Expr::error(span) };
        let ty = self.make(Head::Nominal(parent), member.outer);
        let term = self.enum_case_value(member.decl);
        let term = self.instantiate(term, member.outer);
        self.term_value(term, ty, span)
    }

    fn field_access(&mut self, member: Member<'a>, receiver: Option<Expr<'a>>, span: Span) -> Expr<'a> {
        let base = match (receiver, self.buffer_of(member.decl)) {
            (None, Some(buffer)) => {
                let global = Expr::new(
                    ExprKind::Global(Instance { decl: buffer, arguments: &[] }),
                    self.variable_type(buffer),
                    span,
                );
                self.dereference(global).unwrap_or(global)
            }
            _ => self.receiver_for(&member, receiver, span),
        };
        let ty = self.variable_type(member.decl);
        let ty = self.instantiate(ty, member.outer);
        self.require_readable(&base);
        match self.slot(member.decl) {
            Some(slot) if base.ty != Ty::ERROR => Expr { span, ..self.slot_of(base, slot, ty) },
            _ => Expr::error(span),
        }
    }

    pub(super) fn slot_of(&mut self, base: Expr<'a>, slot: Slot, ty: Ty) -> Expr<'a> {
        let index = slot.index as usize;
        match slot.bits {
            None => self.field_of(base, index, ty),
            Some((_, 0)) => Expr::zero(ty, base.span),
            Some((offset, width)) => {
                let word = self.fields(base.ty)[index].ty;
                let storage = self.alloc(self.field_of(base, index, word));
                Expr::new(ExprKind::BitField { storage, offset, width }, ty, base.span)
            }
        }
    }

    /// The value that a member is used on: the one written, or else `this`; as the type that has the member.
    pub(super) fn receiver_for(&mut self, member: &Member<'a>, written: Option<Expr<'a>>, span: Span) -> Expr<'a> {
        let mut receiver = written.or_else(|| self.this_value(span));
        while let Some(value) = receiver {
            let plain = self.without_major(value.ty);
            if self.is_error(value.ty) || self.same_type(plain, member.owner) {
                return if self.is_error(value.ty) { value } else { self.retyped(value, member.owner) };
            }
            receiver = self.base_struct(value.ty).map(|base| self.field_of(value, 0, base));
        }
        self.fail(errors::needs_instance(span, &self.decls[member.decl].name, &self.show(member.owner)))
    }

    fn property_access(&mut self, member: Member<'a>, receiver: Option<Expr<'a>>, span: Span) -> Expr<'a> {
        let ty = self.variable_type(member.decl);
        let ty = self.instantiate(ty, member.outer);
        self.accessor(
            &member,
            Instance { decl: member.decl, arguments: member.outer },
            receiver,
            &[],
            Expr::zero(ty, span),
        )
    }

    /// `result` gives the type and the span.
    pub(super) fn accessor(
        &mut self,
        member: &Member<'a>,
        instance: Instance<'a>,
        written: Option<Expr<'a>>,
        arguments: &'a [Expr<'a>],
        result: Expr<'a>,
    ) -> Expr<'a> {
        let mut receiver = None;
        if !self.decls[member.decl].facts.is_static {
            let value = self.receiver_for(member, written, result.span);
            if value.ty == Ty::ERROR {
                return value;
            }
            self.require_readable(&value);
            receiver = Some(self.alloc(value));
        }
        let [get, set, reference] =
            [AccessorKind::Get, AccessorKind::Set, AccessorKind::Ref].map(|kind| self.accessor_of(member.decl, kind));
        let accessor = Accessor { get, set, reference, generics: instance.arguments, receiver, arguments };
        let value = Expr { kind: ExprKind::Accessor(self.alloc(accessor)), ..result };
        if receiver.is_none() { self.after_receiver(written, value) } else { value }
    }

    pub(in crate::check) fn accessor_of(&self, decl: DeclId, kind: AccessorKind) -> Option<DeclId> {
        self.decls[decl]
            .facts
            .children
            .iter()
            .copied()
            .find(|&child| self.decls[child].kind == DeclKind::Accessor(kind))
    }
}
