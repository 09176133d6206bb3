//! Which globals an entry point reaches.

use crate::ir::{
    BlockId, ConstantKind, EntryPoint, Function, FunctionId, Intrinsic, Length, Module, Op, Type, TypeId, Value,
};

pub(super) struct Usage {
    pub globals: Vec<bool>,
    pub prints: bool,
}

pub(super) fn of_entry_point(module: &Module, entry: &EntryPoint) -> Usage {
    let mut search = Search {
        module,
        usage: Usage { globals: vec![false; module.globals.len()], prints: false },
        seen_functions: vec![false; module.functions.len()],
        seen_constants: vec![false; module.constants.count()],
        seen_types: vec![false; module.types.count()],
        pending: vec![entry.function],
    };
    search.values(&entry.workgroup_size);
    while let Some(function) = search.pending.pop() {
        search.block(&module.functions[function], Function::BODY);
    }
    search.usage
}

struct Search<'a> {
    module: &'a Module,
    usage: Usage,
    seen_functions: Vec<bool>,
    seen_constants: Vec<bool>,
    seen_types: Vec<bool>,
    pending: Vec<FunctionId>,
}

impl Search<'_> {
    fn block(&mut self, function: &Function, block: BlockId) {
        for &value in &function[block].instructions {
            self.instruction(function, value);
        }
        function.each_given(block, |value| self.value(value));
    }

    fn instruction(&mut self, function: &Function, value: Value) {
        let op = function[value].op;
        function.each_operand(op, |operand| self.value(operand));
        match op {
            Op::Variable => self.ty(function[value].ty),
            Op::Call(callee, _) if !std::mem::replace(&mut self.seen_functions[callee.0 as usize], true) => {
                self.pending.push(callee);
            }
            Op::Intrinsic(Intrinsic::Printf, ..) => self.usage.prints = true,
            Op::If { .. } | Op::Switch { .. } | Op::Loop { .. } | Op::Scope { .. } => {
                for child in function.children(op) {
                    self.block(function, child);
                }
            }
            _ => {}
        }
    }

    fn values(&mut self, values: &[Value]) {
        for &value in values {
            self.value(value);
        }
    }

    #[inline(always)]
    fn value(&mut self, value: Value) {
        if value.is_constant() {
            self.constant(value);
        }
    }

    fn constant(&mut self, value: Value) {
        if std::mem::replace(&mut self.seen_constants.as_mut_slice()[value.index()], true) {
            return;
        }
        let module = self.module;
        match module.constants[value] {
            ConstantKind::Global(global) | ConstantKind::Specialization(global) => {
                self.usage.globals[global.0 as usize] = true;
                self.ty(module.globals[global].ty);
                self.values(module.globals[global].initializer.as_slice());
            }
            ConstantKind::Composite(ref parts) => self.values(parts),
            ConstantKind::Unary(_, a) | ConstantKind::Convert(a) => self.value(a),
            ConstantKind::Binary(_, a, b) => self.values(&[a, b]),
            ConstantKind::Select(a, b, c) => self.values(&[a, b, c]),
            ConstantKind::Scalar(_) | ConstantKind::Zero | ConstantKind::Undefined | ConstantKind::String(_) => {}
        }
    }

    /// The length of an array may be the only use of a specialisation constant.
    fn ty(&mut self, ty: TypeId) {
        if std::mem::replace(&mut self.seen_types[ty.0 as usize], true) {
            return;
        }
        let module = self.module;
        match module.types[ty] {
            Type::Array(element, length) => {
                if let Length::Specialized(length) = length {
                    self.value(length);
                }
                self.ty(element);
            }
            Type::Reference(target) => self.ty(target),
            _ => module.types.fields(ty).iter().for_each(|field| self.ty(field.ty)),
        }
    }
}
