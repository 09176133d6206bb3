//! Shader parameters, `static` and `groupshared` variables, constants, and the initialisers of all of them.

use super::dispatch::Action;
use super::functions::{Callee, Code};
use super::place::Place;
use super::{Operand, Reported, Result, Specializer, limits};
use crate::base::{Map, Span};
use crate::check::{DeclId, DeclKind, Instance, Storage, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::{Function, FunctionId, Global, GlobalId, GlobalKind, InlineHint, Op, Type, TypeId, Value};

#[derive(Default)]
pub(super) struct Table<'a> {
    variables: Map<Instance<'a>, Variable>,
    /// None while one is being lowered, and after a fault.
    initializers: Map<Instance<'a>, Option<Initializer>>,
    /// By the initialiser of a constant that did not fold, the function that gives its value.
    getters: Map<FunctionId, FunctionId>,
    /// Those constants in order, each with both functions.
    computed: Vec<(Instance<'a>, FunctionId, FunctionId)>,
    depth: u32,
}

#[derive(Clone, Copy)]
struct Variable {
    global: GlobalId,
    ty: Ty,
    /// The function that an entry point runs to give it its first value.
    prologue: Option<FunctionId>,
}

#[derive(Clone, Copy)]
enum Initializer {
    Constant(Value),
    Computed(FunctionId),
}

impl<'a> Specializer<'_, 'a> {
    /// Parameters that are never used still take their bindings.
    pub(super) fn declare_shader_parameters(&mut self) -> Result<()> {
        let mut parameters = Vec::new();
        for decl in self.program.shader_parameters.clone() {
            let variable = self.add_variable(Instance { decl, arguments: &[] }, GlobalKind::Parameter { entry: None });
            self.origins.globals.push((variable.global, decl));
            parameters.push((decl, variable));
        }
        // An array's length may name a specialisation constant that is declared after it.
        parameters.sort_by_key(|&(decl, _)| self.storage(decl) != Storage::SpecializationConstant);
        for (decl, variable) in parameters {
            self.at(self.program.decls[decl].span);
            self.has_failed |= self.describe_shader_parameter(decl, variable).is_err();
        }
        if self.has_failed { Err(Reported) } else { Ok(()) }
    }

    fn describe_shader_parameter(&mut self, decl: DeclId, Variable { global, ty, .. }: Variable) -> Result<()> {
        if let Storage::Input | Storage::Output = self.storage(decl) {
            return Err(self.report(errors::global_varying(self.span(), &self.source_name(decl))));
        }
        self.builder.module.globals[global].ty = self.lower_type(ty)?;
        self.builder.module.globals[global].attributes = self.lower_attributes(Some(decl), ty, &[])?;
        self.variants.exposures.push((ty, self.span()));
        if self.storage(decl) != Storage::SpecializationConstant {
            return Ok(());
        }
        let id = match self.program.attribute(decl, "vk_constant_id") {
            Some(attribute) => self.attribute_number(attribute, 0, 0, &[])?,
            None => None,
        };
        self.builder.module.globals[global].kind = GlobalKind::Specialization { id };
        self.builder.module.globals[global].initializer = match self.initial_value(Instance { decl, arguments: &[] })? {
            None => None,
            Some(Initializer::Constant(value)) => Some(value),
            Some(Initializer::Computed(_)) => {
                return Err(self.report(errors::not_constant(self.span(), &self.source_name(decl))));
            }
        };
        Ok(())
    }

    fn storage(&self, decl: DeclId) -> Storage {
        if let DeclKind::Global(storage) = self.program.decls[decl].kind { storage } else { Storage::Constant }
    }

    /// Adds a global whose IR type is yet to be set.
    fn add_variable(&mut self, instance: Instance<'a>, kind: GlobalKind) -> Variable {
        let decl = &self.program.decls[instance.decl];
        let span = if decl.module.is_some() { decl.span } else { self.span() };
        let global = self.builder.module.add_global(Global::new(decl.name.as_str(), span, kind, TypeId::INT));
        let variable = Variable { global, ty: self.global_type(instance), prologue: None };
        self.globals.variables.insert(instance, variable);
        variable
    }

    fn global_type(&mut self, instance: Instance<'a>) -> Ty {
        let ty = self.program.variable_type(instance.decl);
        self.program.instantiate(ty, instance.arguments)
    }

    /// The instance must be substituted.
    pub(super) fn global_place(&mut self, named: Instance<'a>) -> Result<Place> {
        if let Some(&variable) = self.globals.variables.get(&named) {
            return Ok(self.variable_place(variable));
        }
        if named.arguments.iter().any(|&argument| self.is_opened(argument)) {
            let ty = self.global_type(named);
            return Ok(Place::Value(self.dispatch(Action::Read(named.decl), named.arguments, &[], ty)?));
        }
        let Some(instance) = self.program.implementation(named) else { return Err(self.no_subject(named)) };
        if instance != named {
            let place = self.global_place(instance)?;
            let ty = self.global_type(named);
            if place.ty() == ty {
                return Ok(place);
            }
            let operand = self.read(&place)?;
            return Ok(Place::Value(self.convert(operand, ty)?));
        }
        let kind = match self.storage(instance.decl) {
            Storage::Private => GlobalKind::Private,
            Storage::GroupShared => GlobalKind::Workgroup,
            Storage::Constant => return self.read_constant(instance).map(Place::Value),
            Storage::ShaderParameter | Storage::SpecializationConstant | Storage::Input | Storage::Output => {
                return Err(self.undefined(instance.decl));
            }
        };
        let variable = self.define_variable(instance, kind)?;
        Ok(self.variable_place(variable))
    }

    fn read_constant(&mut self, instance: Instance<'a>) -> Result<Operand> {
        let callee = self.require_callee(instance)?;
        let ty = callee.yields.ty;
        let initializer = match self.initializer(callee)? {
            Initializer::Constant(value) => return Ok(Operand { value, ty }),
            Initializer::Computed(function) => function,
        };
        let getter = match self.globals.getters.get(&initializer) {
            Some(&getter) => getter,
            None => {
                let result = self.lower_type(ty)?;
                let getter = self.declare_helper(self.source_name(instance.decl), Vec::new(), result)?;
                self.graph[getter].calls.push((initializer, Span::NONE));
                self.globals.getters.insert(initializer, getter);
                self.globals.computed.push((instance, initializer, getter));
                getter
            }
        };
        Ok(Operand { value: self.emit_call(getter, &[]), ty })
    }

    /// A constant that did not fold is computed wherever it is used, so that the passes can fold it there. But a long
    /// table, and a value whose computation reads or changes what may change, is computed once, into a variable.
    pub(super) fn define_constants(&mut self) -> Result<()> {
        const LONGEST_RECOMPUTED: u32 = 16;
        let computed = std::mem::take(&mut self.globals.computed);
        self.graph.spread_state(computed.iter().map(|constant| constant.1));
        for (instance, initializer, getter) in computed {
            let (types, ty) = (&self.builder.module.types, self.builder.module.functions[getter].result);
            let is_table = matches!(types[ty], Type::Array(..)) && types.member_count(ty) > Some(LONGEST_RECOMPUTED);
            self.define(getter, |this, _| {
                let value = if is_table || this.graph[initializer].touches_state {
                    let variable = this.define_variable(instance, GlobalKind::Private)?;
                    let place = this.variable_place(variable);
                    this.read(&place)?.value
                } else {
                    this.builder.call(initializer, &[])
                };
                this.builder.return_value(value);
                Ok(())
            })?;
        }
        Ok(())
    }

    fn variable_place(&mut self, variable: Variable) -> Place {
        if let (Some(function), Some(prologue)) = (self.frame.function, variable.prologue) {
            self.graph[function].needs.push(prologue);
        }
        if matches!(self.builder.module.globals[variable.global].kind, GlobalKind::Private | GlobalKind::Workgroup) {
            self.touch_state();
        }
        Place::Memory(Operand { value: self.builder.global(variable.global), ty: variable.ty })
    }

    fn define_variable(&mut self, instance: Instance<'a>, kind: GlobalKind) -> Result<Variable> {
        let ty = self.global_type(instance);
        let lowered = self.lower_value_type(ty)?;
        let mut variable = self.add_variable(instance, kind);
        let global = variable.global;
        self.builder.module.globals[global].ty = lowered;
        self.builder.module.globals[global].attributes =
            self.lower_attributes(Some(instance.decl), ty, instance.arguments)?;
        // Every invocation shares `groupshared` memory, so none may give it a first value.
        match if kind == GlobalKind::Private { self.initial_value(instance)? } else { None } {
            None => {}
            Some(Initializer::Constant(value)) => {
                self.builder.module.globals[global].initializer = Some(value);
            }
            Some(_) => {
                variable.prologue = Some(self.define_prologue(instance, global)?);
                self.globals.variables.insert(instance, variable);
            }
        }
        Ok(variable)
    }

    fn define_prologue(&mut self, instance: Instance<'a>, global: GlobalId) -> Result<FunctionId> {
        let function = self.declare(self.source_name(instance.decl), None, Vec::new(), TypeId::VOID)?;
        self.builder.module.functions[function].inline = InlineHint::Always;
        self.graph[function].initializes = Some(instance.decl);
        self.define(function, |this, _| {
            let callee = this.require_callee(instance)?;
            let (value, reference) = (this.evaluate_initializer(callee)?.value, this.builder.global(global));
            this.builder.store(reference, value);
            Ok(function)
        })
    }

    /// None for a variable that is declared without one.
    fn initial_value(&mut self, instance: Instance<'a>) -> Result<Option<Initializer>> {
        if self.program.body(instance.decl).is_none() {
            return Ok(None);
        }
        let callee = self.require_callee(instance)?;
        self.initializer(callee).map(Some)
    }

    /// The value of a global's, a field's or a parameter's initialiser that has no inputs.
    pub(super) fn evaluate_initializer(&mut self, callee: &'a Callee<'a>) -> Result<Operand> {
        let value = match self.initializer(callee)? {
            Initializer::Constant(value) => value,
            Initializer::Computed(function) => self.emit_call(function, &[]),
        };
        Ok(Operand { value, ty: callee.yields.ty })
    }

    /// It is lowered at once, since it may turn out to be a constant.
    fn initializer(&mut self, callee: &'a Callee<'a>) -> Result<Initializer> {
        match self.globals.initializers.get(&callee.instance) {
            Some(&Some(initializer)) => return Ok(initializer),
            Some(None) if self.has_failed => return Err(Reported),
            Some(None) => {
                return Err(self.report(errors::constant_cycle(self.span(), &self.source_name(callee.instance.decl))));
            }
            None if !matches!(callee.code, Code::Body(_)) => return Err(self.undefined(callee.instance.decl)),
            None if self.globals.depth > limits::CONSTANT_DEPTH => {
                return Err(self.give_up(errors::constant_depth(self.span(), &limits::CONSTANT_DEPTH)));
            }
            None => {}
        }
        let function = self.declare_instance(callee, &[])?;
        self.globals.initializers.insert(callee.instance, None);
        self.globals.depth += 1;
        let returned = self.define_body(function, callee, &[]);
        self.globals.depth -= 1;
        let initializer = match returned? {
            Some(value) if value.is_constant() && has_no_effect(&self.builder.module.functions[function]) => {
                Initializer::Constant(value)
            }
            _ => Initializer::Computed(function),
        };
        self.globals.initializers.insert(callee.instance, Some(initializer));
        Ok(initializer)
    }
}

/// Whether a function is one block that neither calls nor writes.
fn has_no_effect(function: &Function) -> bool {
    let acts = |&value: &Value| matches!(function[value].op, Op::Call(..) | Op::Intrinsic(..) | Op::Store(..));
    function.blocks.len() == 1 && !function[Function::BODY].instructions.iter().any(acts)
}
