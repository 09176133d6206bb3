//! The types of variables, and the signatures of functions and accessors.

use super::Lazy;
use crate::base::Span;
use crate::check::{DeclId, DeclKind, Direction, Head, Parameter, Program, Signature, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self, AccessorKind, Modifier};

const BROKEN: Signature<'static> = Signature { receiver: None, parameters: &[], result: Ty::ERROR, throws: None };

impl<'a> Program<'a> {
    /// Also what an alias names, what an extension extends and what a property holds.
    pub fn variable_type(&mut self, decl: DeclId) -> Ty {
        if let Lazy::Done(ty) = self.decls[decl].facts.ty {
            return ty;
        }
        self.demand(decl, |facts| &mut facts.ty, Ty::ERROR, Self::compute_type)
    }

    fn compute_type(&mut self, decl: DeclId) -> Ty {
        let Some(syntax) = self.decls[decl].syntax else { return self.compute_value_parameter_type(decl) };
        match syntax.kind {
            ast::DeclKind::Variable(variable) => {
                let written = variable.ty.map(|ty| self.resolve_type(ty));
                match (written, variable.initializer) {
                    (Some(ty), Some(_)) if self.needs_length(ty) => self.infer_from_initializer(decl),
                    (Some(ty), _) => ty,
                    (None, Some(_)) => self.infer_from_initializer(decl),
                    (None, None) => {
                        self.report(errors::needs_type(syntax.name.span, &syntax.name.symbol));
                        Ty::ERROR
                    }
                }
            }
            ast::DeclKind::Alias(ty)
            | ast::DeclKind::Property { ty, .. }
            | ast::DeclKind::Extension { target: ty, .. } => {
                let ty = self.resolve_type(ty);
                if self.decls[decl].kind == DeclKind::Alias { self.with_major(ty, &syntax.modifiers) } else { ty }
            }
            ast::DeclKind::Struct(&ast::Aggregate { aliased: Some(ty), .. }) => self.resolve_type(ty),
            ast::DeclKind::Buffer { is_texture_buffer, .. } => {
                let contents = self.declared_type(self.decls[decl].facts.children[0]);
                self.library_type(if is_texture_buffer { "TextureBuffer" } else { "ConstantBuffer" }, &[contents])
            }
            _ => {
                self.report(errors::unsupported(syntax.name.span, &"a global type parameter"));
                Ty::ERROR
            }
        }
    }

    fn compute_value_parameter_type(&mut self, parameter: DeclId) -> Ty {
        let Some(written) = self.decls[parameter].facts.generic.and_then(|generic| generic.bound) else {
            return Ty::INT;
        };
        let ty = self.resolve_type(written);
        if self.is_error(ty) || self.storage_scalar(ty).is_some_and(|scalar| !scalar.is_float()) {
            return ty;
        }
        self.report(errors::bad_value_parameter(written.span, &self.show(ty)));
        Ty::ERROR
    }

    /// The type of the values that a generic parameter takes; none if it takes types.
    pub(in crate::check) fn value_parameter_type(&mut self, parameter: Ty) -> Option<Ty> {
        use ast::GenericParameterKind::{Value, ValuePack};
        let Head::Parameter(decl, _) = self.types.head(parameter) else { return None };
        matches!(self.decls[decl].kind, DeclKind::Generic(Value | ValuePack)).then(|| self.variable_type(decl))
    }

    /// Whether it is an array whose length is to come from its initialiser.
    pub(in crate::check) fn needs_length(&self, ty: Ty) -> bool {
        matches!(self.types.view(ty), (Head::Array, [_, Ty::UNSIZED]))
    }

    pub fn signature(&mut self, decl: DeclId) -> &'a Signature<'a> {
        if let Lazy::Done(Some(signature)) = self.decls[decl].facts.signature {
            return signature;
        }
        let compute = |program: &mut Self, decl| {
            let signature = program.compute_signature(decl);
            Some(program.alloc(signature))
        };
        self.demand(decl, |facts| &mut facts.signature, None, compute).unwrap_or(&BROKEN)
    }

    fn compute_signature(&mut self, decl: DeclId) -> Signature<'a> {
        self.resolve_header(decl);
        let receiver = self.receiver(decl);
        let mut signature = Signature { receiver, parameters: &[], result: Ty::VOID, throws: None };
        match (self.decls[decl].kind, self.decls[decl].syntax.map(|syntax| syntax.kind)) {
            (DeclKind::Accessor(kind), _) => return self.accessor_signature(decl, kind, signature),
            (_, Some(ast::DeclKind::Function(function) | ast::DeclKind::Constructor(function))) => {
                signature.parameters = self.declare_parameters(decl, function.parameters);
                signature.throws = function.throws.map(|ty| self.resolve_type(ty));
                signature.result = match (self.decls[decl].kind, self.container(decl)) {
                    (DeclKind::Constructor, Some(container)) => self.self_type(container),
                    _ => function.result.map_or(Ty::VOID, |ty| self.resolve_type(ty)),
                };
            }
            (_, Some(ast::DeclKind::Subscript { parameters, result, .. })) => {
                signature.parameters = self.declare_parameters(decl, parameters);
                signature.result = result.map_or(Ty::ERROR, |ty| self.resolve_type(ty));
                if result.is_none() {
                    self.report(errors::subscript_result(self.decls[decl].span));
                }
            }
            (DeclKind::Field, _) => {
                signature.result = self.variable_type(decl);
                signature.receiver = receiver.filter(|_| self.initializer_reads_this(decl));
            }
            _ => signature.result = self.variable_type(decl),
        }
        signature
    }

    fn receiver(&mut self, decl: DeclId) -> Option<(Direction, Ty)> {
        let container = self.container(decl).filter(|_| !self.decls[decl].facts.is_static)?;
        let writes = matches!(self.decls[decl].kind, DeclKind::Accessor(AccessorKind::Set | AccessorKind::Ref));
        let direction = match self.decls[decl].syntax {
            Some(syntax) if syntax.attribute("mutating").is_some() => Direction::InOut,
            Some(syntax) if syntax.attribute("__ref").is_some() => Direction::Ref,
            Some(syntax) if syntax.attribute("constref").is_some() => Direction::ConstRef,
            Some(syntax) if writes && syntax.attribute("nonmutating").is_none() => match self.decls[decl].kind {
                DeclKind::Accessor(AccessorKind::Ref) => Direction::Ref,
                _ => Direction::InOut,
            },
            _ => Direction::In,
        };
        Some((direction, self.self_type(container)))
    }

    fn accessor_signature(&mut self, decl: DeclId, kind: AccessorKind, mut signature: Signature<'a>) -> Signature<'a> {
        let Some(parent) = self.decls[decl].parent else { return BROKEN };
        let Signature { parameters, result: ty, .. } = *self.signature(parent);
        let written = self.function_syntax(decl).map_or(&[][..], |function| function.parameters);
        if let Some(extra) = written.get(usize::from(kind == AccessorKind::Set)) {
            self.report(errors::accessor_parameters(extra.name.span));
        }
        if kind != AccessorKind::Set {
            return Signature { parameters, result: ty, ..signature };
        }
        let mut value =
            Parameter { name: self.name("newValue"), decl: None, ty, direction: Direction::In, has_default: false };
        if let Some(syntax) = written.first() {
            value.name = syntax.name.symbol;
            match syntax.kind {
                // `set(value)` reads as a parameter that has a type and no name.
                ast::DeclKind::Variable(&ast::Variable {
                    ty: Some(&ast::Expr { kind: ast::ExprKind::Name(name), .. }),
                    ..
                }) if syntax.is_anonymous() => value.name = name,
                ast::DeclKind::Variable(&ast::Variable { ty: Some(written), .. }) => {
                    let declared = self.resolve_type(written);
                    self.require_same(written.span, ty, declared);
                }
                _ => {}
            }
        }
        signature.parameters = self.slice(&[parameters, &[value]].concat());
        signature
    }

    fn require_same(&mut self, span: Span, expected: Ty, found: Ty) {
        if expected != found && !self.is_error(expected) && !self.is_error(found) {
            self.report(errors::mismatched_types(span, &self.show(expected), &self.show(found)));
        }
    }

    pub(in crate::check) fn declare_parameters(
        &mut self,
        owner: DeclId,
        written: &'a [&'a ast::Decl<'a>],
    ) -> &'a [Parameter<'a>] {
        let written_generics = self.decls[owner].syntax.map_or(0, |syntax| syntax.generics.parameters.len());
        let mut lengths = self.own_generics(owner)[written_generics..].iter();
        let mut parameters = Vec::with_capacity(written.len());
        for &syntax in written {
            let ast::DeclKind::Variable(variable) = syntax.kind else { continue };
            let decl = self.add_written(syntax, DeclKind::Parameter, self.context_of(owner));
            let mut ty = match variable.ty {
                Some(ty) => self.resolve_type(ty),
                None => self.variable_type(decl),
            };
            if is_unsized_array(syntax)
                && let (Some(&length), (Head::Array, &[element, _])) = (lengths.next(), self.types.view(ty))
            {
                ty = self.make(Head::Array, &[element, length]);
            }
            self.decls[decl].facts.ty = Lazy::Done(ty);
            let has_default = variable.initializer.is_some();
            parameters.push(Parameter {
                name: syntax.name.symbol,
                decl: Some(decl),
                ty,
                direction: direction(syntax),
                has_default,
            });
        }
        self.slice(&parameters)
    }
}

/// Such a parameter takes arrays of every length, as if the length were a generic parameter.
pub(super) fn is_unsized_array(parameter: &ast::Decl<'_>) -> bool {
    matches!(parameter.kind, ast::DeclKind::Variable(ast::Variable { ty: Some(ty), .. })
        if matches!(ty.kind, ast::ExprKind::Index { arguments: [], .. }))
}

fn direction(parameter: &ast::Decl<'_>) -> Direction {
    match parameter.modifiers {
        modifiers if modifiers.is_empty() => Direction::In,
        modifiers if modifiers.has(Modifier::Ref) || modifiers.has(Modifier::GroupShared) => Direction::Ref,
        modifiers if modifiers.has(Modifier::ConstRef) => Direction::ConstRef,
        modifiers if modifiers.has(Modifier::InOut) => Direction::InOut,
        modifiers if modifiers.has(Modifier::Out) && modifiers.has(Modifier::In) => Direction::InOut,
        modifiers if modifiers.has(Modifier::Out) => Direction::Out,
        _ => Direction::In,
    }
}
