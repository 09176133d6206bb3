//! Random programs that end, and that read nothing undefined.

use super::interpret::BUFFER_LENGTH;
use super::{add_entry_point, add_global, buffer_type};
use crate::base::{BinaryOp, Constant, Scalar, Span, UnaryOp};
use crate::ir::{Builder, Field, FunctionId, GlobalKind, InlineHint, LoopHint, Module, Type, TypeId, Value};

const INT3: TypeId = TypeId::vector(Scalar::I32, 3);

struct Generator {
    b: Builder,
    random: fastrand::Rng,
    /// Indices may be out of range.
    is_wild: bool,
    /// The types of variables, but for `holder`.
    types: Vec<TypeId>,
    /// A struct of a buffer and an `int`.
    holder: TypeId,
    /// An array of buffers.
    buffers: Value,
    /// The references in sight, and whether each may be written.
    places: Vec<(Value, bool)>,
    values: Vec<Value>,
    /// The constructs that may be exited, and whether each is a loop.
    labels: Vec<(Value, bool)>,
    functions: Vec<FunctionId>,
    result: TypeId,
    /// How many more calls the function may make.
    calls: u32,
}

pub(super) fn program(seed: u64, is_wild: bool) -> Module {
    let mut b = Builder::default();
    let structure = |b: &mut Builder, name: &str, fields: &[TypeId]| {
        b.module.types.add_struct(name, Span::NONE, fields.iter().map(|&ty| Field::new("field", ty)).collect())
    };
    let (buffer, array) = (buffer_type(&mut b), b.module.types.array(TypeId::INT, 3));
    let pair = structure(&mut b, "Pair", &[TypeId::INT, INT3]);
    let pairs = b.module.types.array(pair, 2);
    let nested = structure(&mut b, "Nested", &[pair, array, TypeId::INT]);
    let (holder, buffers) = (structure(&mut b, "Holder", &[buffer, TypeId::INT]), b.module.types.array(buffer, 2));
    let parameter = GlobalKind::Parameter { entry: None };
    let buffers = add_global(&mut b, parameter, buffers);
    let places = [(parameter, nested), (parameter, holder), (GlobalKind::Private, nested)]
        .map(|(kind, ty)| (add_global(&mut b, kind, ty), kind == GlobalKind::Private));
    let zero = b.zero(nested);
    b.module.globals[3].initializer = Some(zero);
    let mut generator = Generator {
        b,
        random: fastrand::Rng::with_seed(seed),
        is_wild,
        types: vec![TypeId::INT, TypeId::INT, TypeId::INT, INT3, array, pair, pairs, nested],
        holder,
        buffers,
        places: places.to_vec(),
        values: Vec::new(),
        labels: Vec::new(),
        functions: Vec::new(),
        result: TypeId::VOID,
        calls: 0,
    };
    for _ in 0..generator.random.usize(0..4) {
        generator.helper();
    }
    let main = generator.function(Vec::new(), TypeId::VOID);
    add_entry_point(&mut generator.b, main);
    generator.b.module
}

/// Functions and statements.
impl Generator {
    fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        self.random.choice(items).copied()
    }

    fn any_type(&mut self) -> TypeId {
        self.types[self.random.usize(..self.types.len())]
    }

    fn helper(&mut self) {
        let mut parameters = Vec::new();
        for _ in 0..self.random.usize(0..4) {
            let ty = if self.random.u32(..10) == 0 { self.holder } else { self.any_type() };
            parameters.push(if self.random.bool() { ty } else { self.b.module.types.reference(ty) });
        }
        let result = if self.random.u32(..4) == 0 { TypeId::VOID } else { self.any_type() };
        let id = self.function(parameters, result);
        self.b.module.functions[id].inline = [InlineHint::None, InlineHint::Never][self.random.usize(..2)];
        self.functions.push(id);
    }

    fn function(&mut self, parameters: Vec<TypeId>, result: TypeId) -> FunctionId {
        let id = self.b.declare_function(format!("f{}", self.functions.len()), Span::NONE, parameters, result);
        (self.result, self.calls) = (result, 3);
        self.scoped(|this| {
            for parameter in this.b.begin_function(id) {
                let is_reference = matches!(this.b.module.types[this.b.type_of(parameter)], Type::Reference(_));
                let place = if is_reference { parameter } else { this.b.temporary(parameter) };
                this.places.push((place, true));
            }
            for _ in 0..this.random.usize(2..9) {
                this.statement(3);
            }
            (0..3).for_each(|_| this.output());
            this.leave_function();
            this.b.end_function();
        });
        id
    }

    fn scoped(&mut self, fill: impl FnOnce(&mut Self)) {
        let (places, values, labels) = (self.places.len(), self.values.len(), self.labels.len());
        fill(self);
        self.places.truncate(places);
        self.values.truncate(values);
        self.labels.truncate(labels);
    }

    fn leave_function(&mut self) {
        let value = if self.result == TypeId::VOID { Value::VOID } else { self.expression(self.result, 1) };
        self.b.return_value(value);
    }

    /// The statements of a construct, and now and then a jump.
    fn block(&mut self, label: Value, is_loop: bool, depth: u32) {
        self.scoped(|this| {
            this.labels.push((label, is_loop));
            for _ in 0..this.random.usize(0..4) {
                this.statement(depth - 1);
            }
            let (label, is_loop) = this.labels[this.random.usize(..this.labels.len())];
            match this.random.u32(..14) {
                0 => this.leave_function(),
                1 | 2 if is_loop => this.b.continue_loop(label),
                1..=4 => this.b.exit(label, &[]),
                _ => {}
            }
        });
    }

    fn statement(&mut self, depth: u32) {
        let ty = self.any_type();
        match self.random.u32(..if depth == 0 { 10 } else { 16 }) {
            0 | 1 => {
                let ty = if self.random.u32(..8) == 0 { self.holder } else { ty };
                let value = self.expression(ty, 2);
                self.places.push((self.b.temporary(value), true));
            }
            2 => {
                let value = self.expression(ty, 2);
                self.values.push(value);
            }
            3..=6 => {
                let ty = if self.random.u32(..20) == 0 { self.holder } else { ty };
                let (value, place) = (self.expression(ty, 2), self.place(ty, true));
                self.b.store(place, value);
            }
            7 => self.output(),
            8 | 9 => {
                let callee = self.random.choice(&self.functions).copied();
                let result = callee.and_then(|callee| self.call(callee));
                self.values.extend(result);
            }
            10..=12 => {
                let condition = self.condition();
                let label = self.b.begin_if(condition, &[]);
                self.block(label, false, depth);
                if self.random.bool() {
                    self.b.begin_else();
                    self.block(label, false, depth);
                }
                self.b.end_if();
            }
            13 => self.switch(depth),
            _ => self.counted_loop(depth),
        }
    }

    fn output(&mut self) {
        let (value, place) = (self.expression(TypeId::INT, 2), self.buffer_element());
        let before = self.b.load(place);
        let sum = self.b.binary(BinaryOp::Add, before, value);
        self.b.store(place, sum);
    }

    /// A constant that each path chooses for itself, like an interface value's tag.
    fn tag(&mut self) -> Value {
        let (condition, first) = (self.condition(), self.random.i32(0..4));
        let tag = self.choice(condition, TypeId::INT, &mut |this, arm| {
            this.scoped(|this| this.statement(0));
            this.b.int(first + i32::from(arm))
        });
        self.values.push(tag);
        self.statement(0);
        tag
    }

    fn switch(&mut self, depth: u32) {
        let selector = if self.random.bool() { self.index(5) } else { self.tag() };
        let selector = self.b.convert(selector, Scalar::I32);
        let label = self.b.begin_switch(selector, &[]);
        let default = self.random.u64(..5);
        for case in 0..self.random.u64(1..5) {
            self.b.begin_case(&[Constant::new(Scalar::I32, case)], case == default);
            self.block(label, false, depth);
            if self.random.u32(..3) > 0 {
                self.b.exit(label, &[]);
            }
        }
        self.b.end_switch();
    }

    fn counted_loop(&mut self, depth: u32) {
        let (zero, one, limit) = (self.b.int(0), self.b.int(1), self.index(4));
        let (three, limit) = (self.b.uint(3), self.b.convert(limit, Scalar::U32));
        let limit = self.b.binary(BinaryOp::BitAnd, limit, three);
        let (counter, limit) = (self.b.temporary(zero), self.b.convert(limit, Scalar::I32));
        let hint = self.pick(&[LoopHint::None, LoopHint::None, LoopHint::ForceUnroll(0), LoopHint::ForceUnroll(2)]);
        let (label, tests_first) = (self.b.begin_loop(hint.unwrap()), self.random.u32(..4) > 0);
        let test = |b: &mut Builder| {
            let count = b.load(counter);
            let goes_on = b.binary(BinaryOp::Less, count, limit);
            b.exit_unless(goes_on, label);
        };
        if tests_first {
            test(&mut self.b);
        }
        self.places.push((counter, false));
        self.block(label, true, depth);
        self.b.begin_continuing();
        let count = self.b.load(counter);
        let count = self.b.binary(BinaryOp::Add, count, one);
        self.b.store(counter, count);
        if !tests_first {
            test(&mut self.b);
        }
        self.b.end_loop();
    }
}

/// Expressions and places.
impl Generator {
    fn call(&mut self, callee: FunctionId) -> Option<Value> {
        self.calls = self.calls.checked_sub(1)?;
        let parameters = self.b.module.functions[callee].parameter_types.clone();
        let argument = |ty| match self.b.module.types[ty] {
            Type::Reference(target) => self.place(target, true),
            _ => self.expression(ty, 1),
        };
        let arguments: Vec<Value> = parameters.into_iter().map(argument).collect();
        Some(self.b.call(callee, &arguments)).filter(|&result| result != Value::VOID)
    }

    fn index(&mut self, count: u32) -> Value {
        if self.random.bool() {
            return self.b.int(self.random.i32(0..count as i32));
        }
        let index = self.expression(TypeId::INT, 0);
        if self.is_wild && count < BUFFER_LENGTH {
            return index;
        }
        let (index, count) = (self.b.convert(index, Scalar::U32), self.b.uint(count));
        self.b.binary(BinaryOp::Remainder, index, count)
    }

    /// The indices that lead from `whole` to a part of type `ty`, if it has one.
    fn path(&mut self, whole: TypeId, ty: TypeId) -> Option<Vec<u32>> {
        if whole == ty {
            return Some(Vec::new());
        }
        let count = self.b.module.types.member_count(whole)?;
        let first = self.random.u32(..count);
        (first..first + count)
            .map(|index| index % count)
            .find_map(|index| Some([vec![index], self.path(self.b.module.types.member(whole, index), ty)?].concat()))
    }

    /// Follows `path` through a value or a reference, now and then by another index.
    fn follow(&mut self, mut whole: Value, path: &[u32], is_place: bool) -> Value {
        for &index in path {
            let ty = if is_place { self.b.pointee(whole) } else { self.b.type_of(whole) };
            let is_indexed = !matches!(self.b.module.types[ty], Type::Struct(_)) && self.random.bool();
            let other = is_indexed.then(|| self.index(self.b.module.types.member_count(ty).unwrap()));
            whole = match (other, is_place) {
                (Some(index), true) => self.b.element(whole, index),
                (Some(index), false) => self.b.extract_dynamic(whole, index),
                (None, true) => self.b.member(whole, index),
                (None, false) => self.b.extract(whole, index),
            };
        }
        whole
    }

    fn place(&mut self, ty: TypeId, is_written: bool) -> Value {
        for _ in 0..6 {
            let count = self.places.len();
            let (root, is_writable) = self.places[self.random.usize(..count).max(self.random.usize(..count))];
            if let Some(path) = self.path(self.b.pointee(root), ty).filter(|_| is_writable || !is_written) {
                return self.follow(root, &path, true);
            }
        }
        let value = self.made(ty, 0);
        self.b.temporary(value)
    }

    fn buffer(&mut self) -> Value {
        let reference = if self.random.bool() {
            let holder = self.place(self.holder, false);
            self.b.field(holder, 0)
        } else {
            let index = self.index(2);
            self.b.element(self.buffers, index)
        };
        self.b.load(reference)
    }

    fn buffer_element(&mut self) -> Value {
        let (buffer, index) = (self.buffer(), self.index(BUFFER_LENGTH));
        let contents = self.b.contents(buffer);
        self.b.element(contents, index)
    }

    fn condition(&mut self) -> Value {
        use BinaryOp::*;
        let (left, right) = (self.expression(TypeId::INT, 1), self.expression(TypeId::INT, 0));
        let operator = self.pick(&[Less, LessEqual, Greater, GreaterEqual, Equal, NotEqual]).unwrap();
        let truth = self.b.binary(operator, left, right);
        match self.random.u32(..8) {
            0 => self.b.unary(UnaryOp::Not, truth),
            1 => self.choice(truth, TypeId::BOOL, &mut |this, arm| if arm { this.condition() } else { Value::FALSE }),
            2 => self.choice(truth, TypeId::BOOL, &mut |this, arm| if arm { Value::TRUE } else { this.condition() }),
            _ => truth,
        }
    }

    fn choice(&mut self, condition: Value, ty: TypeId, arm: &mut dyn FnMut(&mut Self, bool) -> Value) -> Value {
        let label = self.b.begin_if(condition, &[ty]);
        let accept = arm(self, true);
        self.b.exit(label, &[accept]);
        self.b.begin_else();
        let reject = arm(self, false);
        self.b.exit(label, &[reject]);
        self.b.end_if();
        self.b.result(label, 0)
    }

    /// A value made of its members.
    fn made(&mut self, ty: TypeId, depth: u32) -> Value {
        if matches!(self.b.module.types[ty], Type::Resource(_)) {
            let buffer = self.b.member(self.buffers, self.random.u32(..2));
            return self.b.load(buffer);
        }
        let Some(count) = self.b.module.types.member_count(ty) else { return self.b.int(self.random.i32(-1..4)) };
        let member = |index| match self.b.module.types.member(ty, index) {
            member if depth == 0 || !self.types.contains(&member) => self.made(member, 0),
            member => self.expression(member, depth - 1),
        };
        let members: Vec<Value> = (0..count).map(member).collect();
        self.b.construct(ty, &members)
    }

    fn expression(&mut self, ty: TypeId, depth: u32) -> Value {
        match self.random.u32(..if depth == 0 || ty == self.holder { 6 } else { 14 }) {
            0 => self.made(ty, depth),
            1 | 2 => {
                let whole = self.random.choice(&self.values).copied().unwrap_or(Value::VOID);
                let path = self.path(self.b.type_of(whole), ty);
                path.map(|path| self.follow(whole, &path, false)).unwrap_or_else(|| self.made(ty, depth))
            }
            6 => {
                let condition = self.condition();
                self.choice(condition, ty, &mut |this, _| this.expression(ty, depth - 1))
            }
            7 => {
                let (condition, accept, reject) = (self.condition(), self.expression(ty, 0), self.expression(ty, 0));
                self.b.select(condition, accept, reject)
            }
            8 if ty == TypeId::INT => {
                let element = self.buffer_element();
                self.b.load(element)
            }
            8 => {
                let (whole, index) = (self.expression(ty, depth - 1), self.random.u32(..2));
                let member = self.expression(self.b.module.types.member(ty, index), 0);
                self.b.insert(whole, index, member)
            }
            9.. if ty.components().is_some() => self.arithmetic(ty, depth - 1),
            _ => {
                let place = self.place(ty, false);
                self.b.load(place)
            }
        }
    }

    fn arithmetic(&mut self, ty: TypeId, depth: u32) -> Value {
        use BinaryOp::*;
        let (left, right) = (self.expression(ty, depth), self.expression(ty, depth));
        match self.random.u32(..10) {
            0 => self.b.unary([UnaryOp::Negate, UnaryOp::BitNot][self.random.usize(..2)], left),
            1 => {
                let through = self.pick(&[Scalar::Bool, Scalar::U8, Scalar::U32, Scalar::I64]).unwrap();
                let converted = self.b.convert(left, through);
                self.b.convert(converted, Scalar::I32)
            }
            2 | 3 if ty == INT3 => {
                let pair = self.b.swizzle(left, &[self.random.u8(..3), self.random.u8(..3)]);
                let single = self.b.extract(right, self.random.u32(..3));
                let joined = self.b.construct(ty, &if self.random.bool() { [pair, single] } else { [single, pair] });
                self.b.swizzle(joined, &[self.random.u8(..3), self.random.u8(..3), 2])
            }
            _ => {
                let operator = self.pick(&[Add, Add, Subtract, Multiply, BitAnd, BitOr, BitXor, ShiftLeft]).unwrap();
                self.b.binary(operator, left, right)
            }
        }
    }
}
