//! Random generic programs, each beside the same computation without generics.
//!
//! A program nests operations on a `uint` into trees of generic instances, and uses each tree in several ways. Its twin
//! keeps every leaf's state in a variable of its own and spells the arithmetic out.

use fastrand::Rng;
use std::fmt::Write;

/// How many numbers a program reads from `input`, none of them above 100.
pub const INPUTS: usize = 8;

const BUFFERS: &str = "RWStructuredBuffer<uint> result;\nStructuredBuffer<uint> input;\n";

const LIBRARY: &str = "
interface IState { uint total(); }
interface IOp
{
    associatedtype State : IState;
    static const int weight;
    uint apply(uint x);
    State start(uint x);
    [mutating] void tweak(uint by);
    uint twice(uint x) { return apply(apply(x)); }
}

struct Word : IState { uint word; uint total() { return word; } }
struct Both<A : IState, B : IState> : IState { A a; B b; uint total() { return a.total() * 3 + b.total(); } }

struct Add<T : __BuiltinIntegerType> : IOp
{
    typealias State = Word;
    static const int weight = sizeof(T);
    T amount;
    uint apply(uint x) { return x + amount.toUInt(); }
    State start(uint x) { return Word(apply(x)); }
    [mutating] void tweak(uint by) { amount += T(int(by)); }
}

struct Scale<let N : int> : IOp
{
    typealias State = Word;
    static const int weight = N;
    vector<float, N> parts;
    uint apply(uint x) { return x * (2 * uint(parts[N - 1]) + 1); }
    State start(uint x) { return Word(apply(x)); }
    [mutating] void tweak(uint by) { parts += float(by); }
}

struct Then<A : IOp, B : IOp> : IOp
{
    typealias State = Both<A.State, B.State>;
    static const int weight = A.weight + B.weight;
    A first;
    B second;
    uint apply(uint x) { return second.apply(first.apply(x)); }
    State start(uint x) { return State(first.start(x), second.start(x)); }
    [mutating] void tweak(uint by) { first.tweak(by); second.tweak(by); }
}

struct Repeat<A : IOp, let N : int> : IOp
{
    typealias State = A.State;
    static const int weight = A.weight * N;
    A inner;
    uint apply(uint x) { for (int i = 0; i < N; i++) x = inner.apply(x); return x; }
    State start(uint x) { return inner.start(x + N); }
    [mutating] void tweak(uint by) { inner.tweak(by); }
}

void feed<T : IOp>(inout uint x, T op) { x = op.apply(x); }
uint chain<each T : IOp>(uint x, expand each T ops) { expand feed(x, each ops); return x; }

struct Chain<each T : IOp> : IOp
{
    typealias State = Word;
    static const int weight = countof(T);
    Tuple<T> ops;
    uint apply(uint x) { return chain(x, expand each ops); }
    State start(uint x) { return Word(apply(x)); }
    [mutating] void tweak(uint by) { expand (each ops).tweak(by); }
}

uint throughParameter(IOp op, uint x) { return op.apply(x); }
uint throughGeneric<T : IOp>(T op, uint x) { return op.start(x).total() + T.weight; }
uint throughFunction<F : IFunc<uint, uint>>(F f, uint x) { return f(f(x)); }
";

pub struct Programs {
    pub generic: String,
    pub plain: String,
    /// How many numbers each writes to `result`.
    pub results: usize,
}

/// A leaf has the number of its variable in the plain program.
enum Op {
    Add(&'static str, u32, usize),
    Scale(u32, usize),
    Then(Box<Op>, Box<Op>),
    Repeat(Box<Op>, u32),
    Chain(Vec<Op>),
}

impl Op {
    fn ty(&self) -> String {
        match self {
            Op::Add(scalar, ..) => format!("Add<{scalar}>"),
            Op::Scale(size, _) => format!("Scale<{size}>"),
            Op::Then(first, second) => format!("Then<{}, {}>", first.ty(), second.ty()),
            Op::Repeat(inner, count) => format!("Repeat<{}, {count}>", inner.ty()),
            Op::Chain(ops) => format!("Chain<{}>", list(ops, Op::ty)),
        }
    }

    fn construct(&self) -> String {
        let arguments = match self {
            Op::Add(scalar, _, leaf) => format!("{scalar}(input[{}])", leaf % INPUTS),
            Op::Scale(size, leaf) => format!("vector<float, {size}>(float(input[{}]))", leaf % INPUTS),
            Op::Then(first, second) => format!("{}, {}", first.construct(), second.construct()),
            Op::Repeat(inner, _) => inner.construct(),
            Op::Chain(ops) => format!("makeTuple({})", list(ops, Op::construct)),
        };
        format!("{}({arguments})", self.ty())
    }

    fn weight(&self) -> u32 {
        match self {
            Op::Add(_, bytes, _) => *bytes,
            Op::Scale(size, _) => *size,
            Op::Then(first, second) => first.weight() + second.weight(),
            Op::Repeat(inner, count) => inner.weight() * count,
            Op::Chain(ops) => ops.len() as u32,
        }
    }

    fn apply(&self, x: String) -> String {
        match self {
            Op::Add(.., leaf) => format!("({x} + leaf{leaf})"),
            Op::Scale(_, leaf) => format!("({x} * (2 * leaf{leaf} + 1))"),
            Op::Then(first, second) => second.apply(first.apply(x)),
            Op::Repeat(inner, count) => (0..*count).fold(x, |x, _| inner.apply(x)),
            Op::Chain(ops) => ops.iter().fold(x, |x, op| op.apply(x)),
        }
    }

    fn total(&self, x: String) -> String {
        match self {
            Op::Then(first, second) => format!("({} * 3 + {})", first.total(x.clone()), second.total(x)),
            Op::Repeat(inner, count) => inner.total(format!("({x} + {count})")),
            _ => self.apply(x),
        }
    }

    fn tweak(&self) -> String {
        match self {
            Op::Add(.., leaf) | Op::Scale(_, leaf) => format!("leaf{leaf} += 1; "),
            Op::Then(first, second) => first.tweak() + &second.tweak(),
            Op::Repeat(inner, _) => inner.tweak(),
            Op::Chain(ops) => ops.iter().map(Op::tweak).collect(),
        }
    }
}

fn list(ops: &[Op], show: fn(&Op) -> String) -> String {
    ops.iter().map(show).collect::<Vec<_>>().join(", ")
}

struct Generator {
    rng: Rng,
    leaves: usize,
    generic: String,
    plain: String,
    results: usize,
}

pub fn generate(seed: u64) -> Programs {
    let (generic, plain) = (String::new(), String::new());
    let mut generator = Generator { rng: Rng::with_seed(seed), leaves: 0, generic, plain, results: 0 };
    let ops: Vec<Op> = (0..generator.rng.usize(2..5)).map(|_| generator.op(3)).collect();
    for (index, op) in ops.iter().enumerate() {
        generator.add(format!("var op{index} = {};", op.construct()), String::new());
        generator.use_statically(&format!("op{index}"), op);
    }
    let names: Vec<String> = (0..ops.len()).map(|index| format!("op{index}")).collect();
    generator.output(format!("chain(x, {})", names.join(", ")), ops.iter().fold("x".into(), |x, op| op.apply(x)));
    generator.add(format!("IOp all[{}] = {{ {} }};", ops.len(), names.join(", ")), String::new());
    for _ in 0..6 {
        generator.use_dynamically(&ops);
    }

    let leaves: String =
        (0..generator.leaves).map(|leaf| format!("uint leaf{leaf} = input[{}];\n", leaf % INPUTS)).collect();
    let main = |body: String| format!("[numthreads(1, 1, 1)]\nvoid main()\n{{\nuint x = input[0];\n{body}}}\n");
    Programs {
        generic: format!("{BUFFERS}{LIBRARY}{}", main(generator.generic)),
        plain: format!("{BUFFERS}{}", main(leaves + &generator.plain)),
        results: generator.results,
    }
}

impl Generator {
    fn op(&mut self, depth: u32) -> Op {
        const SCALARS: [(&str, u32); 5] = [("uint8_t", 1), ("int16_t", 2), ("int", 4), ("uint", 4), ("uint64_t", 8)];
        let kind = self.rng.u32(0..if depth == 0 { 2 } else { 7 });
        self.leaves += usize::from(kind < 2);
        match kind {
            0 => {
                let (scalar, bytes) = SCALARS[self.rng.usize(..SCALARS.len())];
                Op::Add(scalar, bytes, self.leaves - 1)
            }
            1 => Op::Scale(self.rng.u32(1..5), self.leaves - 1),
            2 | 3 => Op::Then(self.op(depth - 1).into(), self.op(depth - 1).into()),
            4 => Op::Repeat(self.op(depth - 1).into(), self.rng.u32(0..3)),
            _ => Op::Chain((0..self.rng.u32(0..4)).map(|_| self.op(depth - 1)).collect()),
        }
    }

    fn add(&mut self, generic: String, plain: String) {
        writeln!(self.generic, "{generic}").unwrap();
        writeln!(self.plain, "{plain}").unwrap();
    }

    /// Each result is the next use's argument.
    fn output(&mut self, generic: String, plain: String) {
        let index = self.results;
        self.results += 1;
        self.add(format!("result[{index}] = x = {generic};"), format!("result[{index}] = x = {plain};"));
    }

    /// A way to use the operation `name`: with generics, and without.
    fn usage(&mut self, name: &str) -> (String, fn(&Op) -> String) {
        let once: fn(&Op) -> String = |op| op.apply("x".into());
        let twice: fn(&Op) -> String = |op| op.apply(op.apply("x".into()));
        match self.rng.u32(0..6) {
            0 => (format!("{name}.apply(x)"), once),
            1 => (format!("{name}.twice(x)"), twice),
            2 => (format!("throughParameter({name}, x)"), once),
            3 => (format!("throughGeneric({name}, x)"), |op| format!("{} + {}", op.total("x".into()), op.weight())),
            4 => (format!("{name}.start(x).total()"), |op| op.total("x".into())),
            _ => (format!("throughFunction((uint y) => {name}.apply(y), x)"), twice),
        }
    }

    fn use_statically(&mut self, name: &str, op: &Op) {
        if self.rng.bool() {
            self.add(format!("{name}.tweak(1);"), op.tweak());
        }
        let (generic, plain) = self.usage(name);
        self.output(generic, plain(op));
    }

    fn use_dynamically(&mut self, ops: &[Op]) {
        let index = format!("input[{}] % {}", self.rng.usize(..INPUTS), ops.len());
        if self.rng.bool() {
            let arms = ops.iter().enumerate().map(|(arm, op)| format!("if ({index} == {arm}) {{ {} }}\n", op.tweak()));
            self.add(format!("all[{index}].tweak(1);"), arms.collect());
        }
        let (generic, plain) = self.usage(&format!("all[{index}]"));
        let arms = ops.iter().enumerate().map(|(arm, op)| format!("{index} == {arm} ? {} : ", plain(op)));
        self.output(generic, arms.collect::<String>() + "0");
    }
}
