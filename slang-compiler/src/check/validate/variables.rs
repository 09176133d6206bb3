//! The rules for globals, fields, parameters and locals, and for what a struct may hold.

use super::Sites;
use crate::base::Span;
use crate::check::declare::Lazy;
use crate::check::{DeclId, DeclKind, Expr, ExprKind, Head, Program, Storage, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self, Modifier};

impl<'a> Program<'a> {
    pub(super) fn validate_variable(&mut self, decl: DeclId) {
        let (ty, name, span) = (self.variable_type(decl), self.decls[decl].name, self.decls[decl].span);
        let (Some(syntax), Some(variable)) = (self.decls[decl].syntax, self.variable_syntax(decl)) else { return };
        self.validate_stored_type(syntax, ty);
        self.checked_body(decl);
        let DeclKind::Global(storage) = self.decls[decl].kind else { return };
        let specialization = syntax
            .attribute("vk_constant_id")
            .or(syntax.attribute("SpecializationConstant"))
            .map(|attribute| attribute.span);
        let is_pushed = syntax.attribute("push_constant").or(syntax.attribute("vk_push_constant")).is_some();
        if let Some(value) = self.initial_value(decl).filter(|_| storage != Storage::Constant) {
            self.evaluate(value);
        }
        let is_in_module = self.is_in_module(decl);
        let fault = match (storage, variable.initializer) {
            (Storage::SpecializationConstant, _) if self.storage_scalar(ty).is_none() && !self.is_error(ty) => {
                errors::specialization_type(specialization.unwrap_or(span), &self.show(ty))
            }
            (Storage::SpecializationConstant, _) if !is_pushed => return,
            _ if specialization.is_some() => errors::specialization_storage(span),
            _ if variable.bit_width.is_some() => errors::static_bit_field(span),
            (Storage::Constant, Some(value)) if self.is_requirement(decl) => {
                errors::requirement_initializer(value.span)
            }
            (Storage::Constant, Some(_)) => return self.validate_constant(decl),
            (Storage::Constant, None) if self.is_requirement(decl) => {
                return self.validate_constant_requirement(ty, span);
            }
            (Storage::Constant, None) if !syntax.has(Modifier::Extern) => errors::constant_needs_value(span, &name),
            (Storage::Private, _) if is_in_module && self.holds_resource(ty) => {
                errors::static_resource(span, &name, &self.show(ty))
            }
            (Storage::Private | Storage::GroupShared, _) if !self.needs_length(ty) && self.is_unsized(ty) => {
                errors::unsized_value(span, &name, &self.show(ty))
            }
            (Storage::GroupShared, Some(value)) => errors::shared_initializer(value.span),
            (Storage::ShaderParameter, Some(_))
                if syntax.has(Modifier::Const) || syntax.has(Modifier::Constexpr) || syntax.has(Modifier::Let) =>
            {
                errors::constant_needs_static(span, &name)
            }
            (Storage::ShaderParameter, Some(value)) => errors::ignored_initializer(value.span, &name),
            (Storage::Private | Storage::GroupShared, _) if self.needs_length(ty) => errors::needs_length(span, &name),
            _ => return,
        };
        self.report(fault);
    }

    /// Whether a user declared it outside any type or function.
    fn is_in_module(&self, decl: DeclId) -> bool {
        !self.decls[decl].is_library()
            && self.decls[decl].parent.is_none_or(|parent| self.decls[parent].kind == DeclKind::Namespace)
    }

    /// Whether it holds plain data without a length, which only a buffer can.
    fn is_unsized(&mut self, ty: Ty) -> bool {
        matches!(self.types.head(ty), Head::Array | Head::Nominal(_))
            && self
                .find_held(ty, &|program, held| program.needs_length(held))
                .is_some_and(|array| !self.holds_resource(array))
    }

    fn validate_constant_requirement(&mut self, ty: Ty, span: Span) {
        if !self.is_open(ty) && !self.is_error(ty) && self.storage_scalar(ty).is_none_or(|scalar| scalar.is_float()) {
            self.report(errors::constant_requirement_type(span, &self.show(ty)));
        }
    }

    fn validate_constant(&mut self, decl: DeclId) {
        let Some(value) = self.initial_value(decl) else { return };
        if self.storage_scalar(value.ty).is_some() {
            self.constant_value(decl);
        }
        // In a function, `static const` is often written for what is only `const`.
        let is_local = self.decls[decl].parent.is_some_and(|parent| self.function_syntax(parent).is_some());
        if let Some(read) = self.variable_read(value).filter(|_| !is_local) {
            self.report(errors::constant_reads_variable(read, &self.decls[decl].name));
        }
    }

    /// Where an initialiser reads a number that is not known until the shader runs.
    fn variable_read(&self, value: &Expr<'a>) -> Option<Span> {
        let operands: Vec<&Expr<'a>> = match value.kind {
            ExprKind::Global(global) => {
                let is_variable = matches!(
                    self.decls[global.decl].kind,
                    DeclKind::Global(Storage::Private | Storage::ShaderParameter | Storage::GroupShared)
                );
                return (is_variable && (!self.is_resource(value.ty) || self.dereferenced_type(value.ty).is_some()))
                    .then_some(value.span);
            }
            ExprKind::Field(base, _)
            | ExprKind::Swizzle(base, _)
            | ExprKind::Dereference(base)
            | ExprKind::Convert(base)
            | ExprKind::Unary(_, base) => vec![base],
            ExprKind::Index(left, right) | ExprKind::Binary(_, left, right) => vec![left, right],
            ExprKind::Conditional(condition, then, otherwise) => vec![condition, then, otherwise],
            ExprKind::Construct(parts) | ExprKind::Sequence(parts) => parts.iter().collect(),
            ExprKind::Call(call) => call.arguments.iter().collect(),
            _ => return None,
        };
        operands.into_iter().find_map(|operand| self.variable_read(operand))
    }

    pub(super) fn validate_parameter(&mut self, decl: DeclId) {
        let Some(syntax) = self.decls[decl].syntax else { return };
        self.validate_modifiers(syntax, Some(DeclKind::Parameter));
        self.validate_attributes(syntax.attributes, Sites::of_declaration(DeclKind::Parameter));
        if let Some(default) = self.variable_syntax(decl).and_then(|variable| variable.initializer)
            && (syntax.has(Modifier::Out) || syntax.has(Modifier::InOut))
        {
            return self.report(errors::default_for_output(default.span));
        }
        let ty = self.variable_type(decl);
        if !syntax.has(Modifier::Uniform) && !syntax.has(Modifier::Ref) && !syntax.has(Modifier::ConstRef) {
            self.require_sized(syntax, ty);
        }
        self.validate_variable_type(syntax, ty);
        self.checked_body(decl);
    }

    pub(in crate::check) fn validate_local(&mut self, syntax: &'a ast::Decl<'a>, ty: Ty) {
        self.validate_modifiers(syntax, None);
        self.validate_attributes(syntax.attributes, Sites::of_declaration(DeclKind::Field));
        self.require_sized(syntax, ty);
        self.validate_stored_type(syntax, ty);
    }

    fn require_sized(&mut self, syntax: &ast::Decl<'a>, ty: Ty) {
        if self.is_struct(ty) && self.is_unsized(ty) {
            self.report(errors::unsized_value(syntax.name.span, &syntax.name.symbol, &self.show(ty)));
        }
    }

    fn has_written_type(&self, syntax: &ast::Decl<'_>) -> bool {
        matches!(syntax.kind, ast::DeclKind::Variable(ast::Variable { ty: Some(_), .. }))
    }

    /// Only a parameter may be declared as a pack.
    fn validate_stored_type(&mut self, syntax: &'a ast::Decl<'a>, ty: Ty) {
        if self.is_pack(ty) && self.has_written_type(syntax) {
            self.report(errors::pack_variable(syntax.name.span, &syntax.name.symbol));
        }
        self.validate_variable_type(syntax, ty);
    }

    fn validate_variable_type(&mut self, syntax: &'a ast::Decl<'a>, ty: Ty) {
        let name = syntax.name;
        if let Some(content) = self.optional_content(ty).filter(|_| !self.in_library() && self.has_written_type(syntax))
            && let Some(resource) = self.find_held(content, &|program, held| program.is_resource(held))
        {
            self.report(errors::optional_resource(name.span, &self.show(resource)));
        }
        match self.types.view(ty) {
            (Head::Void, _) => self.report(errors::void_variable(name.span, &name.symbol)),
            (Head::Array, &[element, _])
                if self
                    .find_held(element, &|program, held| program.is_library_type(held, "ParameterBlock"))
                    .is_some() =>
            {
                self.report(errors::array_of_blocks(name.span, &name.symbol));
            }
            (Head::Pointer, _)
                if syntax.has(Modifier::Const)
                    && matches!(
                        syntax.kind,
                        ast::DeclKind::Variable(ast::Variable {
                            ty: Some(ast::Expr { kind: ast::ExprKind::Pointer(_), .. }),
                            ..
                        })
                    ) =>
            {
                self.report(errors::const_pointer(name.span))
            }
            (Head::Array | Head::Nominal(_), _)
                if syntax.has(Modifier::RowMajor) || syntax.has(Modifier::ColumnMajor) =>
            {
                self.report(errors::ignored_matrix_order(name.span, &name.symbol));
            }
            (Head::Pointer, _) if syntax.has(Modifier::GloballyCoherent) => {
                self.report(errors::modifier_not_allowed(name.span, &"globallycoherent"))
            }
            _ => {}
        }
    }

    /// A struct may not hold itself, by value or in a buffer.
    pub(super) fn validate_size(&mut self, decl: DeclId) {
        let fields = self.stored(decl).fields;
        for (index, field) in fields.iter().enumerate() {
            if let Some(own) = field.decl.filter(|_| index + 1 < fields.len())
                && self.is_unsized(field.ty)
            {
                self.report(errors::unsized_not_last(self.decls[own].span, &field.name));
            }
            let mut path = Vec::new();
            if self.holds_instance_of(field.ty, decl, &mut path) {
                let span = field.decl.map_or(self.decls[decl].span, |field| self.decls[field].span);
                let place = if self.is_resource(field.ty) || !self.decls[decl].generics.is_empty() {
                    span
                } else {
                    self.decls[decl].span
                };
                self.report(errors::holds_itself(place, &self.decls[decl].name).with_note(span, errors::THROUGH_FIELD));
                // Nothing may walk such a type.
                self.decls[decl].facts.stored = Lazy::Done(Default::default());
                return;
            }
        }
        self.decls[decl].facts.is_finite = self.decls[decl].generics.is_empty();
    }

    fn holds_resource(&mut self, ty: Ty) -> bool {
        self.find_held(ty, &|program, held| program.is_resource(held)).is_some()
    }

    fn holds_instance_of(&mut self, ty: Ty, target: DeclId, seen: &mut Vec<Ty>) -> bool {
        let (head, arguments) = self.types.view(ty);
        match head {
            Head::Nominal(decl) if decl == target => return true,
            Head::Nominal(decl) if self.decls[decl].facts.is_finite || self.decls[decl].kind != DeclKind::Struct => {
                return false;
            }
            Head::Array | Head::Tuple | Head::Nominal(_)
                if !seen.contains(&ty) && seen.len() < crate::check::limits::TYPE_DEPTH as usize =>
            {
                seen.push(ty)
            }
            _ => return false,
        }
        if head == Head::Array || self.is_resource(ty) {
            return arguments.first().is_some_and(|&element| self.holds_instance_of(element, target, seen));
        }
        self.fields(ty).iter().any(|field| self.holds_instance_of(field.ty, target, seen))
    }
}
