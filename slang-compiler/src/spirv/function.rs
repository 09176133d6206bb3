//! Functions, their values and their calls. A function is emitted when its first call is.

use super::control::Construct;
use super::place::Place;
use super::varying::Input;
use super::writer::Section;
use super::{Emitter, NONE};
use crate::base::Map;
use crate::diagnostic::spirv as report;
use crate::ir::{EntryPoint, Function, FunctionId, InlineHint, Type, TypeId, Value};
use rspirv::dr::Operand;
use rspirv::spirv::{FunctionControl, Op, StorageClass, Word};
use std::mem;

/// SPIR-V's limit.
const MAX_PARAMETERS: usize = 255;
/// Marks a slot that holds an index into [`Body::inputs`].
pub(super) const DEFERRED: Word = 1 << 31;

#[derive(Clone)]
pub(super) struct Defined {
    pub id: Word,
    /// The global variables that it and its callees use.
    pub variables: Vec<Word>,
    /// Whether its code depends on the entry point, so that the next one needs a copy of its own.
    pub is_for_one_entry: bool,
}

/// The function being emitted.
pub(super) struct Body<'a> {
    pub function: &'a Function,
    /// For each instruction its id; for a reference or a resource, its index in `places`.
    pub slots: Vec<Word>,
    pub places: Vec<Place<'a>>,
    pub inputs: Vec<Input<'a>>,
    pub constructs: Vec<Construct>,
    /// The current block.
    pub label: Word,
    /// The start of the first block: variables, then what must dominate every use.
    pub locals: Vec<u32>,
    pub prologue: Vec<u32>,
    /// A large load that its store is to do, and the reference that it reads.
    pub copied: Option<(Value, Value)>,
    /// Empty until such a load needs them.
    pub use_counts: Map<Value, u32>,
    variables: Vec<Word>,
    is_for_one_entry: bool,
}

impl<'a> Body<'a> {
    pub fn new(function: &'a Function) -> Self {
        Body {
            function,
            slots: Vec::new(),
            places: Vec::new(),
            inputs: Vec::new(),
            constructs: Vec::new(),
            label: NONE,
            locals: Vec::new(),
            prologue: Vec::new(),
            copied: None,
            use_counts: Map::default(),
            variables: Vec::new(),
            is_for_one_entry: false,
        }
    }

    /// Adds a global variable to the interface of the entry points that reach this function.
    pub fn uses(&mut self, variable: Word) {
        if !self.variables.contains(&variable) {
            self.variables.push(variable);
        }
    }
}

impl<'a> Emitter<'a> {
    /// The entry point that the current function is emitted for, and from now on for no other.
    pub(super) fn entry(&mut self) -> &'a EntryPoint {
        self.body.is_for_one_entry = true;
        self.entry
    }

    #[inline(always)]
    pub(super) fn value(&mut self, value: Value) -> Word {
        if value.is_constant() {
            return self.constant(value);
        }
        let slot = self.body.slots.as_slice()[value.index()];
        if slot & DEFERRED == 0 { slot } else { self.load_input((slot & !DEFERRED) as usize) }
    }

    /// The ids of those that have data.
    pub(super) fn values(&mut self, values: &[Value]) -> Vec<Word> {
        let mut ids = Vec::with_capacity(values.len());
        for &value in values {
            let id = self.value(value);
            if id != NONE {
                ids.push(id);
            }
        }
        ids
    }

    #[inline(always)]
    pub(super) fn type_of(&self, value: Value) -> TypeId {
        self.module.type_of(self.body.function, value)
    }

    /// The id of a value's type.
    #[inline(always)]
    pub(super) fn type_id_of(&mut self, value: Value) -> Word {
        self.ty(self.type_of(value))
    }

    pub(super) fn define(&mut self, id: FunctionId) -> Defined {
        let function = &self.module.functions[id];
        let outer = mem::replace(&mut self.body, Body::new(function));
        let outer_code = mem::take(self.writer.section(Section::Code));
        let outer_span = mem::replace(&mut self.span, function.span);
        self.body.slots = vec![NONE; function.instructions.len()];

        let parameters = self.parameters();
        let first = self.writer.id();
        self.body.label = first;
        self.block(Function::BODY);
        self.span = function.span;
        let id = self.write_function(&parameters, first);
        self.check_size();

        self.span = outer_span;
        *self.writer.section(Section::Code) = outer_code;
        let Body { variables, is_for_one_entry, .. } = mem::replace(&mut self.body, outer);
        Defined { id, variables, is_for_one_entry }
    }

    /// The type and id of each parameter that has data.
    fn parameters(&mut self) -> Vec<(Word, Word)> {
        let function = self.body.function;
        let mut parameters = Vec::new();
        for &parameter in function.parameters() {
            let (id, declared) = (self.writer.id(), function[parameter].ty);
            if let Type::Reference(target) = self.module.types[declared] {
                self.body.slots[parameter.index()] =
                    self.add_place(Place::variable(id, StorageClass::Function, target));
                let ty = self.ty(target);
                if ty != NONE {
                    parameters.push((self.writer.pointer(StorageClass::Function, ty), id));
                }
            } else if self.ty(declared) != NONE {
                self.body.slots[parameter.index()] = id;
                parameters.push((self.ty(declared), id));
            }
        }
        if parameters.len() > MAX_PARAMETERS {
            self.fail(report::too_many_parameters(function.span, &function.name, &MAX_PARAMETERS));
        }
        parameters
    }

    fn write_function(&mut self, parameters: &[(Word, Word)], first: Word) -> Word {
        let function = self.body.function;
        let result = self.result_type(function.result);
        let mut signature = vec![Operand::IdRef(result)];
        for &(ty, _) in parameters {
            signature.push(Operand::IdRef(ty));
        }
        let signature = self.writer.intern(Op::TypeFunction, NONE, signature);
        let control =
            if function.inline == InlineHint::Never { FunctionControl::DONT_INLINE } else { FunctionControl::NONE };
        let (id, writer) = (self.writer.id(), &mut self.writer);
        writer.name(id, &function.name);
        writer.write(Section::Functions, Op::Function, result, id, &[], &[control.into(), Operand::IdRef(signature)]);
        for &(ty, parameter) in parameters {
            writer.write(Section::Functions, Op::FunctionParameter, ty, parameter, &[], &[]);
        }
        writer.write(Section::Functions, Op::Label, NONE, first, &[], &[]);
        let code = mem::take(writer.section(Section::Code));
        for part in [&self.body.locals, &self.body.prologue, &code] {
            writer.section(Section::Functions).extend_from_slice(part);
        }
        writer.write(Section::Functions, Op::FunctionEnd, NONE, NONE, &[], &[]);
        id
    }

    /// Declares the variable that the instruction `value` stands for.
    pub(super) fn local(&mut self, value: Value, ty: TypeId) -> Word {
        let target = self.ty(ty);
        if target == NONE {
            return NONE;
        }
        let (pointer, id) = (self.writer.pointer(StorageClass::Function, target), self.writer.id());
        mem::swap(self.writer.section(Section::Code), &mut self.body.locals);
        self.writer.write(Section::Code, Op::Variable, pointer, id, &[], &[StorageClass::Function.into()]);
        mem::swap(self.writer.section(Section::Code), &mut self.body.locals);
        let names = &self.body.function.names;
        if let Ok(index) = names.binary_search_by_key(&value, |name| name.0) {
            self.writer.name(id, &names[index].1);
        }
        id
    }

    pub(super) fn call(&mut self, callee: FunctionId, arguments: &[Value], result: TypeId) -> Word {
        let slot = callee.0 as usize;
        let defined = self.functions[slot].take().unwrap_or_else(|| self.define(callee));
        for &variable in &defined.variables {
            self.body.uses(variable);
        }
        self.body.is_for_one_entry |= defined.is_for_one_entry;
        let mut ids = vec![defined.id];
        self.functions[slot] = Some(defined);
        for &argument in arguments {
            let id = match self.module.types[self.type_of(argument)] {
                Type::Reference(target) if self.ty(target) == NONE => NONE,
                Type::Reference(_) => {
                    let place = self.place(argument);
                    self.pointer(place).id
                }
                _ => self.value(argument),
            };
            if id != NONE {
                ids.push(id);
            }
        }
        let ty = self.result_type(result);
        let id = self.writer.op(Op::FunctionCall, ty, &ids);
        if self.ty(result) == NONE { NONE } else { id }
    }
}
