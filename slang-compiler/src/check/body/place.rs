//! What may be written, and what may be read.

use super::frame::Access;
use crate::base::{Scalar, Span};
use crate::check::{Accessor, DeclId, DeclKind, Direction, Expr, ExprKind, Head, LocalId, Program, Storage, Ty};
use crate::diagnostic::{Diagnostic, check as errors};
use crate::syntax::ast::{self, Modifier};

/// Whether it is a variable or a field of one, so that naming it again is free and gives the same place.
pub(super) fn is_plain_place(value: &Expr<'_>) -> bool {
    match value.kind {
        ExprKind::Local(_) | ExprKind::Global(_) | ExprKind::Each(_) => true,
        ExprKind::Field(base, _) => is_plain_place(base),
        _ => false,
    }
}

/// How much of a place a write may change.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    /// All of it, with no look at what it held.
    Whole,
    /// All of it, after reading it.
    Update,
    /// A part, or a variant's contents but not its type.
    Part,
}

impl<'a> Program<'a> {
    pub(super) fn require_readable(&mut self, value: &Expr<'a>) {
        let ExprKind::Accessor(accessor) = value.kind else { return };
        match accessor.get.or(accessor.reference) {
            Some(decl) => {
                if let (Some(receiver), Some((direction, _))) = (accessor.receiver, self.signature(decl).receiver)
                    && direction.writes()
                {
                    // Reading through a `ref` needs the receiver's place, not the right to write it.
                    if accessor.get.is_some() {
                        self.pass_receiver(receiver, direction, decl)
                    } else {
                        drop(self.fault(receiver, Extent::Part))
                    }
                }
            }
            None => self.report(errors::write_only(value.span)),
        }
    }

    pub(super) fn require_assignable(&mut self, place: &Expr<'a>) -> bool {
        self.require(place, Extent::Whole)
    }

    pub(super) fn require_writable(&mut self, place: &Expr<'a>) -> bool {
        self.require(place, Extent::Update)
    }

    fn require(&mut self, place: &Expr<'a>, extent: Extent) -> bool {
        let Some(fault) = self.fault(place, extent) else { return true };
        self.report(Diagnostic { span: place.span, ..fault });
        false
    }

    pub(super) fn pass_receiver(&mut self, receiver: &Expr<'a>, direction: Direction, method: DeclId) {
        self.require_readable(receiver);
        if direction.writes()
            && let Some(fault) = self.fault(receiver, Extent::Part)
        {
            let note = errors::changes_receiver(self.decls[method].name.as_str());
            self.report(Diagnostic { span: receiver.span, ..fault }.with_note(Span::NONE, note));
        }
    }

    /// Notes the write, or says why there can be none.
    fn fault(&mut self, place: &Expr<'a>, extent: Extent) -> Option<Diagnostic> {
        let span = place.span;
        match place.kind {
            _ if self.is_error(place.ty) => None,
            ExprKind::Local(local) => self.write_local(local, extent, span),
            ExprKind::Global(instance) => {
                let name = self.decls[instance.decl].name;
                match self.decls[instance.decl].kind {
                    DeclKind::Global(Storage::Private | Storage::GroupShared | Storage::Output) => None,
                    DeclKind::Global(Storage::ShaderParameter | Storage::Input) => {
                        Some(errors::write_to_uniform(span, &name))
                    }
                    _ => Some(errors::write_to_constant(span, &name)),
                }
            }
            ExprKind::Field(base, index) => {
                let field = if self.is_pack(base.ty) {
                    None
                } else {
                    self.fields(base.ty).get(index as usize).and_then(|field| field.decl)
                };
                match field.filter(|&field| {
                    self.has_modifier(field, Modifier::Const) || self.has_modifier(field, Modifier::Let)
                }) {
                    Some(field) => Some(errors::write_to_constant(span, &self.decls[field].name)),
                    None => self.fault(base, Extent::Part),
                }
            }
            ExprKind::Swizzle(_, parts) if has_repeat(parts) => Some(errors::repeated_component(span)),
            ExprKind::MatrixSwizzle(_, parts) if has_repeat(parts) => Some(errors::repeated_component(span)),
            ExprKind::Swizzle(base, _)
            | ExprKind::MatrixSwizzle(base, _)
            | ExprKind::Index(base, _)
            | ExprKind::BitField { storage: base, .. }
            | ExprKind::Open(base, _) => self.fault(base, Extent::Part),
            ExprKind::Convert(inner) if self.is_same_storage(inner.ty, place.ty) => self.fault(inner, extent),
            ExprKind::Dereference(pointer) => match self.types.view(pointer.ty) {
                (Head::Pointer, &[_, Ty::ZERO, _]) => None,
                _ if self.is_library_type(pointer.ty, "GLSLShaderStorageBuffer") => None,
                _ => Some(errors::read_only(span, &self.show(pointer.ty))),
            },
            ExprKind::Accessor(accessor) => self.accessor_fault(accessor, extent, span),
            ExprKind::Pack(parts) => parts.iter().find_map(|part| self.fault(part, extent)),
            ExprKind::Each(index) => {
                let operand = *self.frame.operands.get(index as usize)?;
                self.fault(&operand, Extent::Part)
            }
            ExprKind::Expand(expand) if matches!(expand.pattern.kind, ExprKind::Each(_)) => {
                expand.operands.iter().find_map(|operand| self.fault(operand, extent))
            }
            _ => Some(errors::not_a_place(span)),
        }
    }

    fn is_same_storage(&mut self, first: Ty, second: Ty) -> bool {
        let (first, second) = (self.without_major(first), self.without_major(second));
        self.same_type(first, second)
    }

    fn write_local(&mut self, local: LocalId, extent: Extent, span: Span) -> Option<Diagnostic> {
        let name = self.frame.locals[local].name;
        match self.state(local).access {
            Access::Writable => {}
            Access::Constant => return Some(errors::write_to_constant(span, &name)),
            Access::Let => return Some(errors::write_to_let(span, &name)),
            Access::Receiver => {
                let method = self.frame.context.decl.map_or(name, |method| self.decls[method].name);
                return Some(errors::write_to_this(span, &method));
            }
            Access::Copied => return Some(errors::not_a_place(span)),
            Access::Captured => return Some(errors::write_to_capture(span)),
        }
        self.frame.locals[local].is_written = true;
        let state = self.state(local);
        if extent != Extent::Update && state.early_use.is_some_and(|(used, _)| used.start == span.start) {
            state.early_use = None;
        }
        if extent != Extent::Part {
            self.replace_variant(local, span);
        }
        None
    }

    fn accessor_fault(&mut self, accessor: &Accessor<'a>, extent: Extent, span: Span) -> Option<Diagnostic> {
        let reference = accessor.reference.filter(|&decl| !self.has_attribute(decl, "__readonly"));
        let writer = if extent == Extent::Whole { accessor.set.or(reference) } else { reference.or(accessor.set) };
        let Some(writer) = writer else {
            return Some(
                match (accessor.receiver, accessor.get.or(accessor.reference).and_then(|decl| self.decls[decl].parent))
                {
                    (_, Some(decl)) if !self.decls[decl].is_library() => {
                        errors::no_setter(span, &self.decls[decl].name)
                    }
                    (receiver, _) => {
                        errors::with_writable_twin(span, &self.show(receiver.map_or(Ty::VOID, |receiver| receiver.ty)))
                    }
                },
            );
        };
        match (accessor.receiver, self.signature(writer).receiver) {
            // A resource is a handle: writing through it leaves it as it is.
            (Some(receiver), Some((direction, _))) if direction.writes() && !self.is_resource(receiver.ty) => {
                self.fault(receiver, Extent::Part)
            }
            _ => None,
        }
    }

    /// Whether a place of one type can be passed for an `out` or `inout` parameter of another.
    pub(super) fn converts_as_place(&mut self, from: Ty, to: Ty, direction: Direction) -> bool {
        if let (Some(sources), Some(targets)) = (self.pack_elements(from), self.pack_elements(to)) {
            return sources
                .iter()
                .zip(targets)
                .all(|(&from, &to)| from == to || self.converts_as_place(from, to, direction));
        }
        match (self.numeric(from), self.numeric(to)) {
            _ if self.is_same_storage(from, to) || self.erase_openings(from) == to => true,
            (Some(source), Some(target)) => {
                source.shape == target.shape
                    && direction != Direction::Ref
                    && source.is_integer()
                    && target.is_integer()
                    && source.element.as_scalar().map(Scalar::bits) == target.element.as_scalar().map(Scalar::bits)
            }
            _ => self.base_struct(from).is_some_and(|base| base == to || self.converts_as_place(base, to, direction)),
        }
    }

    pub(super) fn pass_place(&mut self, argument: Expr<'a>, ty: Ty) -> Expr<'a> {
        match (argument.kind, self.pack_elements(ty)) {
            (ExprKind::Pack(parts), Some(types)) if parts.len() == types.len() => {
                let places: Vec<Expr<'a>> =
                    parts.iter().zip(types).map(|(&part, &ty)| self.pass_place(part, ty)).collect();
                return self.pack_of(&places, argument.span);
            }
            (ExprKind::Open(variant, _), _) if argument.ty != ty => return self.pass_place(*variant, ty),
            _ => {}
        }
        if !self.require_assignable(&argument) || argument.ty == ty {
            return argument;
        }
        match self.base_struct(argument.ty) {
            Some(base) => self.pass_place(self.field_of(argument, 0, base), ty),
            None => self.retyped(argument, ty),
        }
    }

    /// `&` may take the address of a variable, which the passes then follow; `__getAddress` only that of memory.
    pub(super) fn address_of(&mut self, operand: &'a ast::Expr<'a>, may_be_variable: bool, span: Span) -> Expr<'a> {
        let place = self.value(operand);
        if self.has_user_operators
            && let Some(call) = self.declared_operator("&", &[place], None, span)
        {
            return call;
        }
        let mut root = &place;
        let (access, space) = loop {
            root = match root.kind {
                ExprKind::Error => return place,
                ExprKind::Field(base, _) | ExprKind::Index(base, _) | ExprKind::Swizzle(base, [_]) => base,
                ExprKind::Dereference(pointer) if self.types.head(pointer.ty) == Head::Pointer => {
                    let arguments = self.types.arguments(pointer.ty);
                    break (arguments[1], arguments[2]);
                }
                ExprKind::Global(global) if self.decls[global.decl].kind == DeclKind::Global(Storage::GroupShared) => {
                    break (Ty::ZERO, Ty::ONE);
                }
                ExprKind::Local(_) | ExprKind::Global(_)
                    if may_be_variable && !self.is_variant(place.ty) && self.fault(&place, Extent::Whole).is_none() =>
                {
                    break (Ty::ZERO, Ty::ZERO);
                }
                _ => return self.fail(errors::no_address(span)),
            };
        };
        let ty = self.make(Head::Pointer, &[place.ty, access, space]);
        Expr::new(ExprKind::AddressOf(self.alloc(place)), ty, span)
    }
}

fn has_repeat<T: PartialEq>(parts: &[T]) -> bool {
    parts.iter().enumerate().any(|(index, part)| parts[..index].contains(part))
}
