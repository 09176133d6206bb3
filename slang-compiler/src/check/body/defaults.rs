//! What a value holds where nothing is said: its fields' initialisers, or its default constructor's result, or zeros.

use crate::base::Span;
use crate::check::declare::{Lazy, Slot};
use crate::check::{Call, DeclId, DeclKind, Expr, ExprKind, Head, Instance, Program, Signature, Ty};
use crate::syntax::ast;

impl<'a> Program<'a> {
    pub(super) fn has_initializer(&self, decl: DeclId) -> bool {
        self.variable_syntax(decl).is_some_and(|variable| variable.initializer.is_some())
    }

    /// Whether its default is anything but zeros.
    pub(super) fn has_default_value(&mut self, ty: Ty) -> bool {
        match self.types.view(ty) {
            (Head::Array, arguments) => self.has_default_value(arguments[0]),
            (Head::Nominal(decl), _) if self.decls[decl].kind == DeclKind::Struct && !self.decls[decl].is_library() => {
                let constructors = self.constructors(ty);
                self.constructor_fits(&constructors, &[]) || self.initializing_function(decl).is_some()
            }
            _ => false,
        }
    }

    pub(super) fn default_value(&mut self, ty: Ty, span: Span) -> Expr<'a> {
        match self.types.view(ty) {
            _ if !self.has_default_value(ty) => Expr::zero(ty, span),
            (Head::Array, arguments) => {
                let element = self.default_value(arguments[0], span);
                Expr::new(ExprKind::Repeat(self.alloc(element)), ty, span)
            }
            _ => {
                let constructors = self.constructors(ty);
                if self.constructor_fits(&constructors, &[]) {
                    self.call_members(&constructors, None, Vec::new(), span)
                } else {
                    self.fresh_value(ty, span)
                }
            }
        }
    }

    /// A struct with each field at its default, as a constructor first sees it.
    pub(super) fn fresh_value(&mut self, ty: Ty, span: Span) -> Expr<'a> {
        if let (Head::Nominal(decl), arguments) = self.types.view(ty)
            && let Some(decl) = self.initializing_function(decl)
        {
            return self.call_instance(Instance { decl, arguments }, &[], ty, span);
        }
        Expr::zero(ty, span)
    }

    /// The function that makes a struct from its fields' defaults; none if they are all zeros.
    fn initializing_function(&mut self, decl: DeclId) -> Option<DeclId> {
        // A struct that holds itself is reported with its declaration.
        if self.decls[decl].kind != DeclKind::Struct || self.decls[decl].facts.initializer.is_running() {
            return None;
        }
        self.demand(decl, |facts| &mut facts.initializer, None, Self::add_initializing_function)
    }

    fn add_initializing_function(&mut self, decl: DeclId) -> Option<DeclId> {
        let stored = self.stored(decl);
        if !stored.slots.iter().any(|slot| self.has_initializer(slot.decl))
            && !stored.fields.iter().any(|field| self.has_default_value(field.ty))
        {
            return None;
        }
        let (name, result) = (self.name("__defaults"), self.declared_type(decl));
        let function = self.add_decl(name, self.decls[decl].span, DeclKind::Function, self.context_of(decl));
        self.decls[function].facts.is_static = true;
        self.decls[function].facts.signature =
            Lazy::Done(Some(self.alloc(Signature { receiver: None, parameters: &[], result, throws: None })));
        Some(function)
    }

    /// The value that an initialising function returns.
    pub(super) fn all_defaults(&mut self, ty: Ty, span: Span) -> Expr<'a> {
        let Head::Nominal(decl) = self.types.head(ty) else { return Expr::error(span) };
        let given: Vec<(Slot, Option<Expr<'a>>)> = self.stored(decl).slots.iter().map(|&slot| (slot, None)).collect();
        self.build_struct(ty, None, &given, span)
    }

    /// A struct from the values given for its base and its fields, and the defaults of the rest.
    pub(super) fn build_struct(
        &mut self,
        ty: Ty,
        base: Option<Expr<'a>>,
        given: &[(Slot, Option<Expr<'a>>)],
        span: Span,
    ) -> Expr<'a> {
        let base = base.or_else(|| self.base_struct(ty).map(|base| self.default_value(base, span)));
        let is_stepwise = given
            .iter()
            .any(|(slot, value)| slot.bits.is_some() || (value.is_none() && self.initializer_reads_this(slot.decl)));
        let this = is_stepwise.then(|| self.temporary(ty, span));
        let mut steps: Vec<Expr<'a>> = Vec::with_capacity(given.len() + 2);
        steps.extend(
            base.map(|base| {
                this.map_or(base, |(_, this)| self.assignment(self.field_of(this, 0, base.ty), base, span))
            }),
        );
        for &(slot, value) in given {
            let value = value.unwrap_or_else(|| self.field_default(slot.decl, ty, this.map(|this| this.1), span));
            match this {
                Some(_) if matches!(slot.bits, Some((_, 0))) => {}
                Some((_, this)) => {
                    let place = self.slot_of(this, slot, value.ty);
                    steps.push(self.assignment(place, value, span));
                }
                None => steps.push(value),
            }
        }
        let Some((local, this)) = this else { return Expr::new(ExprKind::Construct(self.slice(&steps)), ty, span) };
        self.frame.locals[local].is_written = true;
        steps.push(this);
        self.with_local(local, Expr::zero(ty, span), Expr::new(ExprKind::Sequence(self.slice(&steps)), ty, span))
    }

    fn field_default(&mut self, field: DeclId, owner: Ty, this: Option<Expr<'a>>, span: Span) -> Expr<'a> {
        let (arguments, ty) = (self.types.arguments(owner), self.variable_type(field));
        let ty = self.instantiate(ty, arguments);
        if !self.has_initializer(field) {
            return self.default_value(ty, span);
        }
        let receiver = this.filter(|_| self.initializer_reads_this(field)).map(|this| self.alloc(this));
        Expr::new(
            ExprKind::Call(self.alloc(Call { callee: Instance { decl: field, arguments }, receiver, arguments: &[] })),
            ty,
            span,
        )
    }

    /// Whether a field's initialiser names `this`, or anything that could be an instance member of its struct.
    pub(in crate::check) fn initializer_reads_this(&mut self, field: DeclId) -> bool {
        let (Some(initializer), Some(owner)) =
            (self.variable_syntax(field).and_then(|variable| variable.initializer), self.container(field))
        else {
            return false;
        };
        let (mut names, mut work) = (Vec::new(), vec![initializer]);
        while let Some(next) = work.pop() {
            match next.kind {
                ast::ExprKind::This | ast::ExprKind::Lambda(_) => return true,
                ast::ExprKind::Name(name) => names.push(name),
                _ => super::walk::each_operand(next, &mut |operand| work.push(operand)),
            }
        }
        let this = self.self_type(owner);
        names
            .into_iter()
            .any(|name| self.members(this, name).iter().any(|member| !self.decls[member.decl].facts.is_static))
    }
}
