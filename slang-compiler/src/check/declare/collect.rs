//! Enters declarations into scopes. Nothing is resolved here.

use super::scope::Using;
use super::{Builtin, Context, Facts, Family, Lazy, ScopeId, ScopeKind, Visibility};
use crate::base::{Span, Symbol};
use crate::check::terms::ScalarSet;
use crate::check::{Decl, DeclId, DeclKind, Head, Program, Storage, Ty};
use crate::syntax::ast::{self, GenericParameterKind, Modifier};

impl<'a> Program<'a> {
    /// Declares every module, and returns the top-level declarations.
    pub(in crate::check) fn declare_modules(&mut self) -> Vec<DeclId> {
        let mut roots = Vec::new();
        for (index, module) in self.modules.iter().enumerate() {
            let context = Context { decl: None, scope: ScopeId::ROOT, module: Some(index) };
            for syntax in module.files.iter().flat_map(|file| file.decls) {
                roots.extend(self.declare(syntax, context));
            }
        }
        let declared = self.decls.len() as u32;
        for decl in (0..declared).map(DeclId) {
            self.link_extern(decl);
        }
        for decl in (0..declared).map(DeclId) {
            match self.decls[decl].kind {
                DeclKind::Extension => self.register_extension(decl),
                DeclKind::Global(Storage::Private | Storage::GroupShared | Storage::Constant) => {}
                DeclKind::Global(_) if self.decls[decl].facts.export.is_none() => self.shader_parameters.push(decl),
                _ => {}
            }
        }
        let order = self.binding_order();
        let mut parameters = std::mem::take(&mut self.shader_parameters);
        parameters.sort_by_cached_key(|&decl| {
            let namespaces = self.namespaces_around(decl);
            (order.iter().position(|&module| Some(module) == self.decls[decl].module), namespaces.len(), namespaces)
        });
        self.shader_parameters = parameters;
        roots
    }

    /// Outermost first, each as the first declaration with its name. slangc numbers a module's own parameters, and
    /// then its namespaces', breadth first.
    fn namespaces_around(&self, decl: DeclId) -> Vec<Option<usize>> {
        let parents = std::iter::successors(self.decls[decl].parent, |&parent| self.decls[parent].parent);
        let identity = |decl: &Decl<'a>| (decl.kind, decl.name, decl.module);
        let mut namespaces: Vec<_> = parents
            .filter(|&parent| self.decls[parent].kind == DeclKind::Namespace)
            .map(|parent| self.decls.iter().position(|other| identity(other) == identity(&self.decls[parent])))
            .collect();
        namespaces.reverse();
        namespaces
    }

    /// The root module, then its imports, then theirs.
    fn binding_order(&self) -> Vec<usize> {
        let mut order = vec![self.root_module()];
        let mut next = 0;
        while let Some(module) = order.get(next).and_then(|&module| self.modules.get(module)) {
            for import in module.imports {
                if !order.contains(&import.module) {
                    order.push(import.module);
                }
            }
            next += 1;
        }
        order
    }

    /// Returns the declaration, unless it is a directive or is out of place.
    pub(in crate::check) fn declare(&mut self, syntax: &'a ast::Decl<'a>, context: Context) -> Option<DeclId> {
        if !self.is_in_place(syntax, context) {
            return None;
        }
        let (kind, members): (DeclKind, &[&ast::Decl]) = match syntax.kind {
            ast::DeclKind::Variable(variable) => (self.variable_kind(syntax, variable, context), &[]),
            ast::DeclKind::Function(_) => (DeclKind::Function, &[]),
            ast::DeclKind::Constructor(_) => (DeclKind::Constructor, &[]),
            ast::DeclKind::Subscript { accessors, .. } => (DeclKind::Subscript, accessors),
            ast::DeclKind::Property { accessors, .. } => (DeclKind::Property, accessors),
            ast::DeclKind::Accessor(kind, _) => (DeclKind::Accessor(kind), &[]),
            ast::DeclKind::Struct(aggregate) if aggregate.aliased.is_some() => (DeclKind::Alias, &[]),
            ast::DeclKind::Struct(aggregate) | ast::DeclKind::Class(aggregate) => (DeclKind::Struct, aggregate.members),
            ast::DeclKind::Interface(aggregate) => (DeclKind::Interface, aggregate.members),
            ast::DeclKind::Enum(aggregate) => (DeclKind::Enum, aggregate.members),
            ast::DeclKind::EnumCase { .. } => (DeclKind::EnumCase, &[]),
            ast::DeclKind::Extension { members, .. } => (DeclKind::Extension, members),
            ast::DeclKind::Alias(_) | ast::DeclKind::GlobalTypeParameter { .. } => (DeclKind::Alias, &[]),
            // A `__constraint` is an associated type's `where` clause without the type.
            ast::DeclKind::AssociatedType { .. } | ast::DeclKind::Constraint => (DeclKind::AssociatedType, &[]),
            ast::DeclKind::Namespace(members) => return Some(self.declare_namespace(syntax, members, context)),
            ast::DeclKind::Buffer { members, .. } => return Some(self.declare_buffer(syntax, members, context)),
            ast::DeclKind::Using(path) => {
                self.scopes.get(context.scope).usings.push(Using { context, path, target: Lazy::Pending });
                self.pending.directives.push((context, syntax));
                return None;
            }
            ast::DeclKind::StaticAssert(_) | ast::DeclKind::Instantiate(_) | ast::DeclKind::Use { .. } => {
                self.pending.directives.push((context, syntax));
                return None;
            }
        };
        let decl = self.add_written(syntax, kind, context);
        if !matches!(kind, DeclKind::Extension | DeclKind::Accessor(_)) {
            self.publish(decl, context);
        }
        self.declare_generics(decl, syntax);
        self.declare_members(decl, members);
        Some(decl)
    }

    fn variable_kind(&self, syntax: &ast::Decl<'a>, variable: &ast::Variable<'a>, context: Context) -> DeclKind {
        let parent = context.decl.map_or(DeclKind::Namespace, |parent| self.decls[parent].kind);
        let is_const = syntax.has(Modifier::Const) || syntax.has(Modifier::Let) || syntax.has(Modifier::Constexpr);
        let is_specialization = ["vk_constant_id", "SpecializationConstant", "vk_specialization_constant"]
            .iter()
            .any(|name| syntax.attribute(name).is_some());
        let is_linked = syntax.has(Modifier::Extern) || syntax.has(Modifier::Export);
        DeclKind::Global(match syntax.has(Modifier::Static) {
            _ if syntax.has(Modifier::GroupShared) && (syntax.has(Modifier::Static) || parent != DeclKind::Struct) => {
                Storage::GroupShared
            }
            true if is_const => Storage::Constant,
            true => Storage::Private,
            false if parent != DeclKind::Namespace => return DeclKind::Field,
            false if is_specialization => Storage::SpecializationConstant,
            false if is_const && is_linked && variable.initializer.is_some() => Storage::Constant,
            false if syntax.has(Modifier::In) => Storage::Input,
            false if syntax.has(Modifier::Out) => Storage::Output,
            false => Storage::ShaderParameter,
        })
    }

    /// Adds a declaration that has the generic parameters of what is round it, and is in no scope yet.
    pub(in crate::check) fn add_decl(
        &mut self,
        name: Symbol<'a>,
        span: Span,
        kind: DeclKind,
        context: Context,
    ) -> DeclId {
        let generics = match context.decl {
            Some(parent) => self.decls[parent].generics,
            None => &[],
        };
        let facts = Facts { scope: context.scope, ..Facts::default() };
        let (parent, module, inherited) = (context.decl, context.module, generics.len());
        self.decls.push(Decl { name, span, kind, parent, module, syntax: None, generics, inherited, facts });
        DeclId(self.decls.len() as u32 - 1)
    }

    pub(in crate::check) fn add_written(
        &mut self,
        syntax: &'a ast::Decl<'a>,
        kind: DeclKind,
        context: Context,
    ) -> DeclId {
        let decl = self.add_decl(syntax.name.symbol, syntax.name.span, kind, context);
        self.decls[decl].syntax = Some(syntax);
        self.decls[decl].facts.visibility = self.visibility(syntax, kind, context);
        self.decls[decl].facts.is_static = match (kind, context.decl) {
            (DeclKind::Accessor(_), Some(parent)) => self.decls[parent].facts.is_static,
            (DeclKind::Function | DeclKind::Property | DeclKind::Subscript | DeclKind::Field, _) => {
                syntax.has(Modifier::Static) || self.container(decl).is_none()
            }
            _ => true,
        };
        decl
    }

    fn visibility(&self, syntax: &ast::Decl<'a>, kind: DeclKind, context: Context) -> Visibility {
        if let Some(written) = written_visibility(syntax) {
            return written;
        }
        let Some(module) = context.module.map(|index| &self.modules[index]) else { return Visibility::Public };
        if !module.has_access_control || kind == DeclKind::Namespace {
            return Visibility::Public;
        }
        let inherits = |parent: &Decl<'_>| match parent.kind {
            DeclKind::Interface | DeclKind::Enum | DeclKind::Property | DeclKind::Subscript => true,
            DeclKind::Struct => {
                module.version >= ast::LanguageVersion::V2026 && parent.facts.visibility != Visibility::Private
            }
            _ => false,
        };
        match context.decl.map(|parent| &self.decls[parent]) {
            Some(parent) if inherits(parent) => parent.facts.visibility,
            _ if module.declaration.is_some_and(|declaration| declaration.is_public) => Visibility::Public,
            _ => Visibility::Internal,
        }
    }

    /// Makes a declaration findable by its name.
    pub(in crate::check) fn publish(&mut self, decl: DeclId, context: Context) {
        let name = self.decls[decl].name;
        self.scopes.insert(context.scope, name, decl);
        let (parent, is_users) = (context.decl.map(|parent| self.decls[parent].kind), context.module.is_some());
        self.has_user_operators |= is_users && name.as_str().starts_with("operator") && name.as_str() != "operator()";
        let facts = self.scopes.facts(name);
        facts.is_declared_by_user |= is_users;
        facts.is_member |=
            matches!(parent, Some(DeclKind::Struct | DeclKind::Enum | DeclKind::Interface | DeclKind::Extension));
        facts.is_requirement |= parent == Some(DeclKind::Interface);
        if parent == Some(DeclKind::Extension) {
            facts.is_in_extension = true;
            facts
                .library_providers
                .extend(context.decl.filter(|extension| !is_users && !facts.library_providers.contains(extension)));
        }
    }

    fn declare_generics(&mut self, decl: DeclId, syntax: &'a ast::Decl<'a>) {
        if !syntax.generics.parameters.is_empty() {
            self.decls[decl].facts.scope = self.scopes.add(self.decls[decl].facts.scope, ScopeKind::Plain);
        }
        for written in syntax.generics.parameters {
            let parameter = self.add_generic(decl, written.name, written.kind);
            self.decls[parameter].facts.generic = Some(written);
            self.scopes.insert(self.decls[decl].facts.scope, written.name.symbol, parameter);
        }
        for parameter in self.function_syntax(decl).map_or(&[][..], |function| function.parameters) {
            if super::signature::is_unsized_array(parameter) {
                self.add_generic(decl, parameter.name, GenericParameterKind::Value);
            }
        }
        if self.decls[decl].kind == DeclKind::Interface {
            let name = ast::Name { symbol: self.name("This"), span: syntax.name.span };
            self.add_generic(decl, name, GenericParameterKind::Type);
            self.decls[decl].facts.family = family(syntax);
        }
    }

    pub(in crate::check) fn add_generic(
        &mut self,
        owner: DeclId,
        name: ast::Name<'a>,
        kind: GenericParameterKind,
    ) -> DeclId {
        let parameter = self.add_decl(name.symbol, name.span, DeclKind::Generic(kind), self.context_of(owner));
        self.decls[parameter].facts.is_static = true;
        let generics = self.decls[owner].generics;
        let ty = self.types.intern(Head::Parameter(parameter, generics.len() as u32), &[]);
        self.decls[owner].generics = self.slice(&[generics, &[ty]].concat());
        parameter
    }

    /// The term that stands for a generic parameter.
    pub(in crate::check) fn generic_term(&mut self, parameter: DeclId) -> Ty {
        self.types.intern(Head::Parameter(parameter, self.decls[parameter].inherited as u32), &[])
    }

    fn declare_members(&mut self, decl: DeclId, members: &'a [&'a ast::Decl<'a>]) {
        let (kind, outer) = (self.decls[decl].kind, self.context_of(decl));
        let mut context = outer;
        if matches!(kind, DeclKind::Struct | DeclKind::Interface | DeclKind::Enum | DeclKind::Extension) {
            context.scope = self.scopes.add(outer.scope, ScopeKind::Members(decl));
            self.decls[decl].facts.member_scope = Some(context.scope);
        }
        for member in members {
            let child = self.declare(member, context);
            self.decls[decl].facts.children.extend(child);
        }
        if matches!(kind, DeclKind::Property | DeclKind::Subscript) && members.is_empty() {
            let name = self.name("get");
            let getter = self.add_decl(name, self.decls[decl].span, DeclKind::Accessor(ast::AccessorKind::Get), outer);
            self.decls[getter].facts.is_static = self.decls[decl].facts.is_static;
            self.decls[decl].facts.children.push(getter);
        }
        if kind == DeclKind::Enum && self.is_unscoped_enum(decl) && self.own_generics(decl).is_empty() {
            for case in self.decls[decl].facts.children.clone() {
                self.publish(case, Context { decl: self.decls[decl].parent, ..outer });
            }
        }
    }

    pub(in crate::check) fn is_unscoped_enum(&self, decl: DeclId) -> bool {
        let is_anonymous = self.decls[decl].syntax.is_some_and(ast::Decl::is_anonymous);
        (is_anonymous || self.has_attribute(decl, "UnscopedEnum")) && !self.has_modifier(decl, Modifier::Scoped)
    }

    fn declare_namespace(
        &mut self,
        syntax: &'a ast::Decl<'a>,
        members: &'a [&'a ast::Decl<'a>],
        context: Context,
    ) -> DeclId {
        let entries = self.scopes.entries(context.scope, syntax.name.symbol);
        let earlier = entries.iter().find(|&&other| self.decls[other].kind == DeclKind::Namespace);
        let scope = match earlier.and_then(|&other| self.decls[other].facts.member_scope) {
            Some(scope) => scope,
            None => self.scopes.add(context.scope, ScopeKind::Plain),
        };
        let decl = self.add_written(syntax, DeclKind::Namespace, context);
        self.decls[decl].facts.member_scope = Some(scope);
        self.publish(decl, context);
        for member in members {
            let child = self.declare(member, Context { decl: Some(decl), scope, ..context });
            self.decls[decl].facts.children.extend(child);
        }
        decl
    }

    /// A `cbuffer` is a shader parameter of a struct whose members are also named from outside it.
    fn declare_buffer(
        &mut self,
        syntax: &'a ast::Decl<'a>,
        members: &'a [&'a ast::Decl<'a>],
        context: Context,
    ) -> DeclId {
        let contents = self.add_decl(syntax.name.symbol, syntax.name.span, DeclKind::Struct, context);
        let variable = self.add_written(syntax, DeclKind::Global(Storage::ShaderParameter), context);
        self.decls[contents].facts.visibility = self.decls[variable].facts.visibility;
        self.decls[variable].facts.children.push(contents);
        self.decls[contents].facts.buffer = Some(variable);
        self.declare_members(contents, members);
        for member in self.decls[contents].facts.children.clone() {
            let name = self.decls[member].name;
            self.scopes.insert(context.scope, name, member);
        }
        variable
    }

    /// The `cbuffer` that a field belongs to.
    pub(in crate::check) fn buffer_of(&self, field: DeclId) -> Option<DeclId> {
        self.decls[self.decls[field].parent?].facts.buffer
    }
}

pub(in crate::check) fn written_visibility(syntax: &ast::Decl<'_>) -> Option<Visibility> {
    match syntax.modifiers {
        modifiers if modifiers.has(Modifier::Public) => Some(Visibility::Public),
        modifiers if modifiers.has(Modifier::Internal) => Some(Visibility::Internal),
        modifiers if modifiers.has(Modifier::Private) => Some(Visibility::Private),
        _ => None,
    }
}

/// From `[__scalars(...)]` or `[__shapes(...)]`.
fn family(syntax: &ast::Decl<'_>) -> Option<Family> {
    let shapes = syntax.attribute("__shapes");
    let mut scalars = ScalarSet::EMPTY;
    for argument in shapes.or(syntax.attribute("__scalars"))?.arguments {
        if let ast::ExprKind::Name(name) = argument.kind
            && let Some(Builtin::Numeric(scalar, 0, 0)) = Builtin::from_name(name.as_str())
        {
            scalars = scalars.union(ScalarSet::of(scalar));
        }
    }
    Some(Family { scalars, is_shaped: shapes.is_some() })
}
