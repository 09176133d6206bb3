//! Runs a module's entry point, as the meaning that the passes must keep.

use crate::base::{BinaryOp, Constant, Scalar};
use crate::ir::{BlockId, ConstantKind, Function, GlobalKind, Intrinsic, Module, Op, Terminator, Type, TypeId, Value};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Data {
    Undefined,
    Number(Constant),
    Parts(Vec<Data>),
    /// A cell of memory, and the path into it. Also a pointer, and a buffer, which refers to its contents.
    Place(usize, Vec<usize>),
}

impl Data {
    fn number(&self) -> Constant {
        if let Data::Number(number) = self { *number } else { panic!("{self:?} is used as a number") }
    }

    fn parts(&mut self) -> &mut Vec<Data> {
        if let Data::Parts(parts) = self { parts } else { panic!("{self:?} has no parts") }
    }

    fn zip(&self, other: &Data, compute: &dyn Fn(Constant, Constant) -> Option<Constant>) -> Data {
        match (self, other) {
            (Data::Number(x), Data::Number(y)) => Data::Number(compute(*x, *y).expect("the operator applies")),
            (Data::Parts(x), Data::Parts(y)) => Data::Parts(x.iter().zip(y).map(|(x, y)| x.zip(y, compute)).collect()),
            _ => Data::Undefined,
        }
    }

    fn select(mut self, mut accept: Data, mut reject: Data) -> Data {
        match self {
            Data::Undefined => Data::Undefined,
            Data::Number(truth) if truth.is_true() => accept,
            Data::Number(_) => reject,
            _ => {
                let choices = accept.parts().drain(..).zip(reject.parts().drain(..));
                Data::Parts(self.parts().drain(..).zip(choices).map(|(truth, (x, y))| truth.select(x, y)).collect())
            }
        }
    }
}

/// How many `int`s each buffer has.
pub(super) const BUFFER_LENGTH: u32 = 16;

enum Flow {
    Exit(Value, Vec<Data>),
    Repeat(Vec<Data>),
    Return(Data),
}

struct Machine<'a> {
    module: &'a Module,
    /// The globals come first.
    memory: Vec<Data>,
}

/// Gives the contents of the buffers at the end. They start as a function of `seed`. Panics on an index out of range.
pub(super) fn run(module: &Module, seed: u64) -> Vec<Data> {
    let mut machine = Machine { module, memory: vec![Data::Undefined; module.globals.len()] };
    let mut random = fastrand::Rng::with_seed(seed);
    let mut buffers = Vec::new();
    for (index, global) in module.globals.iter().enumerate() {
        machine.memory[index] = match (global.kind, global.initializer) {
            (_, Some(value)) => machine.constant(value),
            (GlobalKind::Parameter { .. }, _) => machine.argument(global.ty, &mut random, &mut buffers),
            _ => machine.filled(global.ty, false),
        };
    }
    machine.call(&module.functions[module.entry_points[0].function], Vec::new());
    buffers.into_iter().map(|cell| machine.memory[cell].clone()).collect()
}

impl Machine<'_> {
    fn allocate(&mut self, data: Data) -> Data {
        self.memory.push(data);
        Data::Place(self.memory.len() - 1, Vec::new())
    }

    fn argument(&mut self, ty: TypeId, random: &mut fastrand::Rng, buffers: &mut Vec<usize>) -> Data {
        let types = &self.module.types;
        match types[ty] {
            Type::Scalar(scalar) => Data::Number(Constant::integer(scalar, random.i128(-4..12))),
            Type::Resource(_) => {
                let contents = (0..BUFFER_LENGTH).map(|_| self.argument(TypeId::INT, random, buffers)).collect();
                buffers.push(self.memory.len());
                self.allocate(Data::Parts(contents))
            }
            _ => {
                let members = 0..types.member_count(ty).unwrap();
                Data::Parts(members.map(|index| self.argument(types.member(ty, index), random, buffers)).collect())
            }
        }
    }

    fn filled(&self, ty: TypeId, is_zero: bool) -> Data {
        let types = &self.module.types;
        match (types[ty], types.member_count(ty)) {
            (_, Some(count)) => {
                Data::Parts((0..count).map(|index| self.filled(types.member(ty, index), is_zero)).collect())
            }
            (Type::Scalar(scalar), _) if is_zero => Data::Number(Constant::new(scalar, 0)),
            _ => Data::Undefined,
        }
    }

    fn constant(&self, value: Value) -> Data {
        match &self.module.constants[value] {
            ConstantKind::Scalar(number) => Data::Number(*number),
            ConstantKind::Composite(parts) => Data::Parts(parts.iter().map(|&part| self.constant(part)).collect()),
            ConstantKind::Global(global) => Data::Place(global.0 as usize, Vec::new()),
            kind => self.filled(self.module.constants.type_of(value), *kind == ConstantKind::Zero),
        }
    }

    fn at(&mut self, place: &Data) -> &mut Data {
        let Data::Place(cell, path) = place else { panic!("{place:?} is used as a place") };
        path.iter().fold(&mut self.memory[*cell], |data, &index| &mut data.parts()[index])
    }

    fn call(&mut self, function: &Function, arguments: Vec<Data>) -> Data {
        let mut values = vec![Data::Undefined; function.instructions.len()];
        match self.block(function, Function::BODY, arguments, &mut values) {
            Flow::Return(result) => result,
            _ => panic!("an exit leaves `{}`", function.name),
        }
    }

    fn get(&self, values: &[Data], value: Value) -> Data {
        if value.is_constant() { self.constant(value) } else { values[value.index()].clone() }
    }

    fn block(&mut self, function: &Function, block: BlockId, arguments: Vec<Data>, values: &mut [Data]) -> Flow {
        let bind = |values: &mut [Data], names: &[Value], data: Vec<Data>| {
            names.iter().zip(data).for_each(|(name, data)| values[name.index()] = data);
        };
        bind(values, &function[function[block].parameters], arguments);
        for &value in &function[block].instructions {
            let (op, mut operands) = (function[value].op, Vec::new());
            function.each_operand(op, |operand| operands.push(self.get(values, operand)));
            if !op.is_construct() {
                values[value.index()] = self.operation(op, function[value].ty, operands);
                continue;
            }
            match self.construct(function, op, operands, values) {
                Flow::Exit(label, results) if label == value => bind(values, &function[op.results()], results),
                flow => return flow,
            }
        }
        let passed = function.passed_by(block).iter().map(|&value| self.get(values, value)).collect();
        match function[block].terminator {
            Terminator::Exit(label, _) => Flow::Exit(label, passed),
            Terminator::Repeat(_) => Flow::Repeat(passed),
            Terminator::Return(value) => Flow::Return(self.get(values, value)),
            other => panic!("{other:?} is reached"),
        }
    }

    fn construct(&mut self, function: &Function, op: Op, operands: Vec<Data>, values: &mut [Data]) -> Flow {
        let index = match op {
            Op::If { .. } => usize::from(!operands[0].number().is_true()),
            Op::Switch { cases, .. } => {
                let cases = &function.switches[cases as usize];
                cases.iter().position(|case| case.labels.contains(&operands[0].number())).unwrap_or(cases.len() - 1)
            }
            _ => 0,
        };
        let mut flow = Flow::Repeat(operands);
        while let Flow::Repeat(arguments) = flow {
            flow = self.block(function, function.children(op)[index], arguments, values);
        }
        flow
    }

    fn operation(&mut self, op: Op, ty: TypeId, mut operands: Vec<Data>) -> Data {
        let index = |data: &Data| data.number().convert(Scalar::U32).bits() as usize;
        let all = operands.clone();
        operands.resize(3, Data::Undefined);
        let [mut x, y, z] = operands.try_into().unwrap();
        match op {
            Op::Unary(operator, _) => x.zip(&x, &|x, _| x.unary(operator)),
            Op::Binary(operator, ..) => x.zip(&y, &|x, y| x.binary(operator, y)),
            Op::Convert(_) => x.zip(&x, &|x, _| Some(x.convert(ty.components()?.0))),
            Op::Bitcast(_) => x.zip(&x, &|x, _| Some(Constant::new(ty.components()?.0, x.bits()))),
            Op::Intrinsic(Intrinsic::Min, ..) => {
                x.zip(&y, &|x, y| Some(if x.binary(BinaryOp::Less, y)?.is_true() { x } else { y }))
            }
            Op::Select(..) => x.select(y, z),
            Op::Construct(_) if ty.components().is_some() => {
                let flatten = |part| if let Data::Parts(parts) = part { parts } else { vec![part] };
                Data::Parts(all.into_iter().flat_map(flatten).collect())
            }
            Op::Construct(_) => Data::Parts(all),
            Op::Extract(_, index) => x.parts().swap_remove(index as usize),
            Op::ExtractDynamic(..) => x.parts().swap_remove(index(&y)),
            Op::Insert(_, index, _) => {
                x.parts()[index as usize] = y;
                x
            }
            Op::Swizzle(_, pattern) => {
                let used = &pattern[..ty.components().unwrap().1 as usize];
                Data::Parts(used.iter().map(|&index| x.parts()[index as usize].clone()).collect())
            }
            Op::Variable => self.allocate(self.filled(self.module.types.pointee(ty), false)),
            Op::Load(_) => self.at(&x).clone(),
            Op::Store(..) => std::mem::replace(self.at(&x), y),
            Op::Field(..) | Op::Element(..) => {
                let Data::Place(cell, mut path) = x else { panic!("{x:?} is used as a place") };
                path.push(if let Op::Field(_, field) = op { field as usize } else { index(&y) });
                Data::Place(cell, path)
            }
            Op::Contents(_) | Op::AddressOf(_) | Op::Dereference(_) => x,
            Op::Call(callee, _) => self.call(&self.module.functions[callee], all),
            other => panic!("{other:?} is not generated"),
        }
    }
}
