//! Entry points: one struct of arguments for each, and one compiled shader for each of its instances.

use super::items::Member;
use super::{Describer, Fault, Generic, ItemKind, Result, Scope, Shader, Type, names};
use crate::base::Stage;
use crate::check::{DeclId, DeclKind, Direction, EntryPoint, Head, Ty};
use crate::diagnostic::host as errors;
use crate::ir::{ConstantKind, GlobalId, Value};
use crate::layout::{self, GlobalLayout};
use crate::spirv;
use crate::syntax::ast;

/// A field of an entry point's struct.
#[derive(Clone, Copy)]
pub(super) struct Argument<'a> {
    /// Its type is in terms of the entry point's generic parameters.
    pub member: Member<'a>,
    pub origin: Origin,
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// By its place among the function's parameters.
    Parameter(usize),
    Global(GlobalId),
}

impl<'a> Describer<'_, 'a> {
    pub(super) fn entry_points(&mut self) {
        let mut groups: Vec<(DeclId, Vec<usize>)> = Vec::new();
        let entries = self.program.entry_points.clone();
        for (index, entry) in entries.iter().enumerate() {
            let is_same = |(decl, group): &&mut (DeclId, Vec<usize>)| {
                *decl == entry.instance.decl && entries[group[0]].stage == entry.stage
            };
            match groups.iter_mut().find(is_same) {
                Some((_, group)) if group.iter().any(|other| entries[*other].instance == entry.instance) => {}
                Some((_, group)) => group.push(index),
                None => groups.push((entry.instance.decl, vec![index])),
            }
        }
        for &decl in &self.program.generic_entry_points {
            if groups.iter().all(|(known, _)| *known != decl) {
                groups.push((decl, Vec::new()));
            }
        }
        for (decl, instances) in groups {
            (self.span, self.steps) = (self.program.decls[decl].span, 0);
            let result = self.entry_point(decl, &instances);
            _ = self.blame(self.program.decls[decl].name.as_str(), result);
        }
    }

    /// `instances` are indices into the program's entry points, and into the module's.
    fn entry_point(&mut self, decl: DeclId, instances: &[usize]) -> Result<()> {
        let arguments = self.arguments_of(decl, instances);
        let types = match self.attempt(|this| this.shared_struct(decl, instances, &arguments)) {
            Err(Fault::Generic) => instances.iter().map(|&index| self.own_struct(index, &arguments)).collect(),
            types => types,
        }?;
        for (position, (&index, ty)) in instances.iter().zip(&types).enumerate() {
            let entry = self.program.entry_points[index];
            if let Some(earlier) = types[..position].iter().position(|earlier| earlier == ty) {
                let first = self.program.entry_points[instances[earlier]];
                let clash = errors::instance_clash(entry.span, &self.entry_name(first), &self.entry_name(entry));
                return Err(self.report(clash.with_note(first.span, errors::FIRST_HERE)));
            }
            let shader = self.shader(index, ty.clone(), &arguments)?;
            self.bindings.shaders.push(shader);
        }
        Ok(())
    }

    /// The uniform parameters, and then the globals that any instance uses.
    fn arguments_of(&mut self, decl: DeclId, instances: &[usize]) -> Vec<Argument<'a>> {
        let mut arguments = Vec::new();
        for (place, parameter) in self.program.signature(decl).parameters.iter().enumerate() {
            let syntax = parameter.decl.and_then(|decl| self.program.decls[decl].syntax).map(|syntax| syntax.kind);
            let is_uniform = match instances.first() {
                Some(&index) => {
                    matches!(self.layout.global(self.parameter_global(index, place)), GlobalLayout::Parameter(_))
                }
                None => !matches!(syntax, Some(ast::DeclKind::Variable(ast::Variable { semantic: Some(_), .. }))),
            };
            if is_uniform {
                let member = Member { name: parameter.name.as_str(), decl: parameter.decl, ty: parameter.ty };
                arguments.push(Argument { member, origin: Origin::Parameter(place) });
            }
        }
        for &(global, decl) in &self.origins.globals {
            if instances.iter().any(|&index| self.layout.entry_points[index].uses(global)) {
                let (name, ty) = (self.program.decls[decl].name.as_str(), self.program.variable_type(decl));
                arguments
                    .push(Argument { member: Member { name, decl: Some(decl), ty }, origin: Origin::Global(global) });
            }
        }
        arguments
    }

    /// The global for a parameter of an entry point. An `inout` one has two, of which this is the input.
    pub(super) fn parameter_global(&mut self, index: usize, place: usize) -> GlobalId {
        let parameters = self.program.signature(self.program.entry_points[index].instance.decl).parameters;
        let doubled = parameters[..place].iter().filter(|it| matches!(it.direction, Direction::InOut | Direction::Ref));
        let globals = &self.module.entry_points[index].parameters;
        globals[if globals.len() == parameters.len() { place } else { place + doubled.count() }]
    }

    /// One struct, generic if the entry point is, and its type for each instance.
    fn shared_struct(&mut self, decl: DeclId, instances: &[usize], arguments: &[Argument<'a>]) -> Result<Vec<Type>> {
        let members: Vec<_> = arguments.iter().map(|argument| argument.member).collect();
        let uses: Vec<_> = members.iter().map(|member| member.ty).collect();
        let generics = self.generics(self.program.decls[decl].generics, &uses)?;
        let item = self.entry_struct(self.item_name(decl), decl, generics, &members)?;
        let mut types = Vec::new();
        for &index in instances {
            let entry = self.program.entry_points[index];
            (self.span, self.steps) = (entry.span, 0);
            types.push(self.apply(item, entry.instance.arguments)?);
        }
        Ok(types)
    }

    fn own_struct(&mut self, index: usize, arguments: &[Argument<'a>]) -> Result<Type> {
        let entry = self.program.entry_points[index];
        let concrete = |argument: &Argument<'a>| Member {
            ty: self.program.instantiate(argument.member.ty, entry.instance.arguments),
            ..argument.member
        };
        let members: Vec<_> = arguments.iter().map(concrete).collect();
        let name = self.instance_name(self.item_name(entry.instance.decl), &self.written_arguments(entry));
        Ok(Type::Item(self.entry_struct(name, entry.instance.decl, Vec::new(), &members)?, Vec::new()))
    }

    fn entry_struct(
        &mut self,
        name: String,
        decl: DeclId,
        generics: Vec<Generic>,
        members: &[Member<'a>],
    ) -> Result<usize> {
        let item = self.add_item(name, Some(decl), generics.clone());
        self.scope = Scope { generics, projections: Vec::new() };
        let mut field = |member: &Member<'a>| {
            self.span = self.span_of(member.decl);
            let field = self.field(*member);
            self.blame(member.name, field)
        };
        let fields = members.iter().map(&mut field).collect::<Vec<_>>().into_iter().collect::<Result<_>>();
        let filled = fields.and_then(|fields| self.fill(item, ItemKind::Entry(fields)));
        self.projections[item] = std::mem::take(&mut self.scope).projections;
        filled.map(|()| item)
    }

    /// An instance's generic arguments, without the lengths that unsized arrays add.
    pub(super) fn written_arguments(&self, entry: EntryPoint<'a>) -> Vec<Ty> {
        let pairs = self.program.decls[entry.instance.decl].generics.iter().zip(entry.instance.arguments);
        let is_written = |(parameter, argument): &(&Ty, &Ty)| match self.program.types.head(**parameter) {
            Head::Parameter(decl, _) => {
                matches!(self.program.decls[decl].kind, DeclKind::Generic(_)) && **argument != Ty::UNSIZED
            }
            _ => false,
        };
        pairs.filter(is_written).map(|(_, argument)| *argument).collect()
    }

    fn entry_name(&self, entry: EntryPoint<'a>) -> String {
        let name = self.program.decls[entry.instance.decl].name;
        let arguments: Vec<_> = self.written_arguments(entry).iter().map(|ty| self.program.show(*ty)).collect();
        if arguments.is_empty() { name.to_string() } else { format!("{name}<{}>", arguments.join(", ")) }
    }

    fn shader(&mut self, index: usize, ty: Type, arguments: &[Argument<'a>]) -> Result<Shader> {
        let (entry, earlier) = (self.program.entry_points[index], self.program.diagnostics.len());
        let output =
            spirv::emit(self.module, self.layout, &[index], &Default::default(), &mut self.program.diagnostics);
        if self.program.diagnostics[earlier..].iter().any(|diagnostic| diagnostic.is_error()) {
            return Err(Fault::Reported);
        }
        let name = self.entry_name(entry);
        self.steps = 0;
        let [x, y, z] = self.module.entry_points[index].workgroup_size.map(|side| self.workgroup_side(side));
        let (Some(x), Some(y), Some(z)) = (x, y, z) else {
            return Err(self.report(errors::computed_workgroup_size(entry.span, &name)));
        };
        let mut shader = Shader {
            ty,
            name,
            span: entry.span,
            stage: entry.stage,
            words: Vec::new(),
            workgroup_size: [x, y, z],
            bindings: Vec::new(),
            push_constant_size: 0,
            group_offset_id: self.layout.hosted.filter(|_| entry.stage == Stage::Compute).map(|it| it.group_offset_id),
            uses_scalar_layout: output.uses_scalar_layout,
            is_unchecked: output.is_unchecked,
            print_formats: Vec::new(),
            assignments: Vec::new(),
            checks: Vec::new(),
            vertex: None,
        };
        let mut passed = Vec::new();
        for Argument { member, origin } in arguments {
            let (global, ty) = match *origin {
                Origin::Global(global) => (global, member.ty),
                Origin::Parameter(place) => {
                    (self.parameter_global(index, place), self.program.instantiate(member.ty, entry.instance.arguments))
                }
            };
            passed.push((names::snake(member.name), ty, global));
        }
        self.pass_arguments(&mut shader, index, &passed, &output)?;
        if entry.stage == Stage::Vertex {
            shader.vertex = Some(self.vertex(index)?);
        }
        Ok(Shader { words: output.words, print_formats: output.print_formats, ..shader })
    }

    fn workgroup_side(&self, side: Value) -> Option<(u32, Option<u32>)> {
        let default = layout::default_value(self.module, side)?.to_i128() as u32;
        match self.module.constants[side] {
            ConstantKind::Convert(inner) if self.is_word(inner) => Some((default, self.workgroup_side(inner)?.1)),
            ConstantKind::Specialization(global) => match *self.layout.global(global) {
                GlobalLayout::Specialization(id) => Some((default, Some(id))),
                _ => None,
            },
            ConstantKind::Scalar(_) => Some((default, None)),
            _ => None,
        }
    }

    fn is_word(&self, constant: Value) -> bool {
        [crate::ir::TypeId::INT, crate::ir::TypeId::UINT].contains(&self.module.constants.type_of(constant))
    }
}
