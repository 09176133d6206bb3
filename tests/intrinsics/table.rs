//! Evaluates a table of expressions on rows of inputs, one invocation a row.

use crate::support::compute::{Binding, Dispatch};
use crate::support::module;
use ash::vk::DescriptorType;
use std::collections::BTreeMap;
use std::fmt::{Debug, Write};

/// The widest type of its kind, as which every input and result travels.
pub trait Wide: Copy + Debug + 'static {
    const NAME: &str;
    fn to_bytes(self) -> [u8; 8];
    fn from_bytes(bytes: [u8; 8]) -> Self;
    fn literal(self) -> String;
    fn is_near(self, other: Self, tolerance: f64) -> bool;
}

impl Wide for f64 {
    const NAME: &str = "double";
    fn to_bytes(self) -> [u8; 8] {
        self.to_le_bytes()
    }
    fn from_bytes(bytes: [u8; 8]) -> Self {
        f64::from_le_bytes(bytes)
    }
    fn literal(self) -> String {
        format!("bit_cast<double>({:#x}ull)", self.to_bits())
    }
    fn is_near(self, other: f64, tolerance: f64) -> bool {
        self == other || (self - other).abs() <= tolerance * other.abs().max(1.0)
    }
}

impl Wide for i64 {
    const NAME: &str = "int64_t";
    fn to_bytes(self) -> [u8; 8] {
        self.to_le_bytes()
    }
    fn from_bytes(bytes: [u8; 8]) -> Self {
        i64::from_le_bytes(bytes)
    }
    fn literal(self) -> String {
        format!("int64_t({self:#x}ull)")
    }
    fn is_near(self, other: i64, _: f64) -> bool {
        self == other
    }
}

/// Runs one workgroup on storage buffers, bound in order, and gives what they then hold.
#[track_caller]
pub fn run<const N: usize>(source: &str, buffers: [Vec<u8>; N]) -> [Vec<u8>; N] {
    let bind = |(binding, bytes)| ((0, binding), Binding { kind: DescriptorType::STORAGE_BUFFER, bytes });
    let dispatch = Dispatch { bindings: BTreeMap::from_iter((0..).zip(buffers).map(bind)), ..Dispatch::default() };
    let mut results = dispatch.run(&module(source)).unwrap_or_else(|fault| panic!("{fault}\n{source}")).into_values();
    std::array::from_fn(|_| results.next().expect("each buffer comes back"))
}

/// Gives an expression's components, row by row of a matrix, from a row of inputs.
type Reference<'r, W> = Box<dyn Fn(&[W]) -> Vec<W> + 'r>;

pub struct Table<'r, W> {
    /// Statements that declare the expressions' variables from the row of inputs, `x`.
    pub prologue: String,
    pub rows: Vec<Vec<W>>,
    /// The error allowed: relative above one, and absolute below.
    pub tolerance: f64,
    /// One more invocation is given the first row as constants, which the compiler may fold.
    pub folds: bool,
    cases: Vec<(String, Reference<'r, W>)>,
}

impl<'r, W: Wide> Table<'r, W> {
    pub fn new(prologue: impl Into<String>, rows: Vec<Vec<W>>) -> Self {
        Table { prologue: prologue.into(), rows, tolerance: 0.0, folds: true, cases: Vec::new() }
    }

    /// Declares `a`, `b` and `c` with the type `T`, which has `size` components. `sample` gives one of each.
    pub fn of_operands(ty: &str, size: usize, mut sample: impl FnMut() -> [W; 3]) -> Self {
        let mut prologue = format!("typealias T = {ty};");
        for (position, name) in ["a", "b", "c"].into_iter().enumerate() {
            let components = Vec::from_iter((0..size).map(|index| format!("T.Element(x[{}])", index * 3 + position)));
            write!(prologue, " T {name} = T({});", components.join(", ")).unwrap();
        }
        Table::new(prologue, (0..48).map(|_| (0..size).flat_map(|_| sample()).collect()).collect())
    }

    pub fn add(&mut self, expression: &str, reference: impl Fn(&[W]) -> Vec<W> + 'r) {
        self.cases.push((expression.to_owned(), Box::new(reference)));
    }

    /// For a table of operands: `reference` gives a component of the result from those of `a`, `b` and `c`.
    pub fn each(&mut self, expression: &str, reference: impl Fn(W, W, W) -> W + 'r) {
        self.add(expression, move |row| row.chunks(3).map(|it| reference(it[0], it[1], it[2])).collect());
    }

    #[track_caller]
    pub fn check(&self) {
        let rows = Vec::from_iter(self.rows.iter().chain(self.rows.first().filter(|_| self.folds)));
        let stride: usize = self.cases.iter().map(|(_, reference)| reference(rows[0]).len()).sum();
        let inputs = self.rows.iter().flatten().flat_map(|input| input.to_bytes()).collect();
        let [_, results] = run(&self.source(rows.len(), stride), [inputs, vec![0; rows.len() * stride * 8]]);
        let mut results = results.as_chunks().0.iter().map(|&bytes| W::from_bytes(bytes));
        let mut faults = BTreeMap::new();
        for (index, row) in rows.into_iter().enumerate() {
            for (expression, reference) in &self.cases {
                let wanted = reference(row);
                let got = Vec::from_iter(results.by_ref().take(wanted.len()));
                if !got.iter().zip(&wanted).all(|(got, &wanted)| got.is_near(wanted, self.tolerance)) {
                    let fault = format!("`{expression}` is {got:?}, not {wanted:?}, in row {index}: {row:?}\n");
                    faults.entry(expression).or_insert(fault);
                }
            }
        }
        assert!(faults.is_empty(), "after `{}`:\n{}", self.prologue, String::from_iter(faults.into_values()));
    }

    fn source(&self, invocations: usize, stride: usize) -> String {
        let (wide, width, count, prologue) = (W::NAME, self.rows[0].len(), self.rows.len(), &self.prologue);
        let statements =
            String::from_iter(self.cases.iter().map(|(expression, _)| format!("emit(at, {expression});\n")));
        let constants = Vec::from_iter(self.rows[0].iter().map(|input| input.literal())).join(", ");
        let folded = if self.folds {
            format!("if (row == {count}) evaluate({{ {constants} }}, row); else")
        } else {
            String::new()
        };
        format!(
            "struct Row {{ {wide} x[{width}]; }}
            StructuredBuffer<Row> inputs;
            RWStructuredBuffer<{wide}> results;
            void emit<T : __BuiltinType>(inout uint at, T value) {{ results[at++] = {wide}(value); }}
            void emit<T : __BuiltinType, let N : int>(inout uint at, vector<T, N> value)
            {{ [ForceUnroll] for (int i = 0; i < N; i++) emit<T>(at, value[i]); }}
            void emit<T : __BuiltinType, let R : int, let C : int>(inout uint at, matrix<T, R, C> value)
            {{ [ForceUnroll] for (int i = 0; i < R; i++) emit<T, C>(at, value[i]); }}
            [ForceInline] void evaluate({wide} x[{width}], uint row)
            {{ uint at = row * {stride}; {prologue}\n{statements} }}
            [numthreads({invocations}, 1, 1)] void main(uint row : SV_GroupIndex)
            {{ {folded} evaluate(inputs[row].x, row); }}"
        )
    }
}

/// A scalar, a vector and a matrix of `scalar`, each with its number of components.
pub fn shapes(scalar: &str) -> [(String, usize); 3] {
    [("", 1), ("3", 3), ("2x2", 4)].map(|(suffix, size)| (format!("{scalar}{suffix}"), size))
}

/// A multiple of 1/64 in the range, which even a `half` holds exactly if it is small.
pub fn fraction(random: &mut fastrand::Rng, least: f64, most: f64) -> f64 {
    f64::from(random.i32((least * 64.0) as i32..=(most * 64.0) as i32)) / 64.0
}
