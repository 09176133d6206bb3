//! Writes a program that proves, on the device, that Rust and Slang agree on the layout of random nested structs.
//!
//! Each scalar of a value is a different number. Under each layout a kernel reads the scalars one by one into a list
//! of integers, which checks the encoder, and copies them one by one to another element, which checks the decoder.

use fastrand::Rng;
use std::fmt::Write;
use std::path::Path;

#[rustfmt::skip]
const SCALARS: [&str; 12] = [
    "bool", "int8_t", "uint8_t", "int16_t", "uint16_t", "int", "uint", "int64_t", "uint64_t", "half", "float", "double",
];

/// Each buffer's name, its layout in Slang, and the wrapper of its elements in Rust.
const BUFFERS: [(&str, &str, &str); 4] = [
    ("plain", "Std430DataLayout", "std::convert::identity"),
    ("padded", "Std140DataLayout", "Std140Layout"),
    ("tight", "ScalarDataLayout", "ScalarLayout"),
    ("like_c", "CDataLayout", "CLayout"),
];

enum Type {
    Scalar(&'static str),
    Enum,
    Vector(&'static str, usize),
    Matrix(&'static str, usize, usize),
    Array(Box<Type>, usize),
    Optional(Box<Type>),
    Tuple(Vec<Type>),
    Struct(usize, Vec<Type>),
    /// `Run<T, N>`, a generic struct, with a struct or a vector for `T`.
    Generic(Box<Type>, usize),
}

struct Generator {
    random: Rng,
    declarations: String,
    structs: usize,
}

impl Generator {
    fn structure(&mut self, depth: u32) -> Type {
        let fields: Vec<_> = (0..self.random.usize(1..=5)).map(|_| self.any(depth)).collect();
        self.structs += 1;
        write!(self.declarations, "struct S{} {{", self.structs).unwrap();
        for (index, field) in fields.iter().enumerate() {
            let is_row_major = matches!(field, Type::Matrix(..)) && self.random.bool();
            write!(self.declarations, " {}{} f{index};", if is_row_major { "row_major " } else { "" }, field.name())
                .unwrap();
        }
        self.declarations.push_str(" }\n");
        Type::Struct(self.structs, fields)
    }

    fn any(&mut self, depth: u32) -> Type {
        let scalar = SCALARS[self.random.usize(..SCALARS.len())];
        let (side, count) = (self.random.usize(2..=4), self.random.usize(1..=3));
        match self.random.u32(..if depth == 0 { 6 } else { 14 }) {
            0 | 1 => Type::Scalar(scalar),
            2 => Type::Enum,
            3 | 4 => Type::Vector(scalar, side),
            5 => Type::Matrix(self.random.choice(["half", "float", "double", "int", "bool"]).unwrap(), count + 1, side),
            6 | 7 => Type::Array(Box::new(self.any(depth - 1)), count),
            8 => Type::Optional(Box::new(self.any(depth - 1))),
            9 => Type::Tuple((0..count).map(|_| self.any(depth - 1)).collect()),
            10 => {
                Type::Generic(Box::new(if side == 2 { self.structure(0) } else { Type::Vector(scalar, side) }), count)
            }
            _ => self.structure(depth - 1),
        }
    }
}

/// A value's scalars.
#[derive(Default)]
struct Leaves {
    /// The path of each in Slang, and its number.
    read: Vec<(String, u32)>,
    /// The paths of the smallest parts that can be assigned.
    written: Vec<String>,
    next: u32,
}

impl Leaves {
    fn add(&mut self, path: &str, modulus: u32) -> u32 {
        self.next += 1;
        let number = self.next % modulus;
        self.read.push((path.to_owned(), number));
        self.written.push(path.to_owned());
        number
    }
}

impl Type {
    fn name(&self) -> String {
        match self {
            Type::Scalar(scalar) => (*scalar).to_owned(),
            Type::Enum => "Small".to_owned(),
            Type::Vector(scalar, length) => format!("vector<{scalar}, {length}>"),
            Type::Matrix(scalar, rows, columns) => format!("matrix<{scalar}, {rows}, {columns}>"),
            Type::Array(element, length) => format!("Array<{}, {length}>", element.name()),
            Type::Optional(value) => format!("Optional<{}>", value.name()),
            Type::Tuple(elements) => {
                format!("Tuple<{}>", elements.iter().map(Type::name).collect::<Vec<_>>().join(", "))
            }
            Type::Struct(number, _) => format!("S{number}"),
            Type::Generic(element, length) => format!("Run<{}, {length}>", element.name()),
        }
    }

    /// A Rust expression for a value at `path`, whose scalars are added to `leaves`.
    fn value(&self, path: &str, leaves: &mut Leaves) -> String {
        let array = |element: &Type, length, path: &str, leaves: &mut Leaves| {
            format!("[{}]", each(0..length, |index| element.value(&format!("{path}[{index}]"), leaves) + ","))
        };
        match self {
            Type::Scalar("bool") => (leaves.add(path, 2) == 1).to_string(),
            Type::Scalar("half") => format!("f16::from_f32({}.0)", leaves.add(path, 127)),
            Type::Scalar("float" | "double") => format!("{}.0", leaves.add(path, 127)),
            Type::Scalar(_) => leaves.add(path, 127).to_string(),
            Type::Enum => format!("Small::Case{}", leaves.add(path, 3)),
            Type::Vector(scalar, length) => array(&Type::Scalar(scalar), *length, path, leaves),
            Type::Matrix(scalar, rows, columns) => array(&Type::Vector(scalar, *columns), *rows, path, leaves),
            Type::Array(element, length) => array(element, *length, path, leaves),
            Type::Optional(value) => {
                let written = leaves.written.len();
                let value = value.value(&format!("{path}.value"), leaves);
                leaves.read.push((format!("{path}.hasValue"), 1));
                leaves.written.splice(written.., [path.to_owned()]);
                format!("Some({value})")
            }
            Type::Tuple(elements) => {
                format!(
                    "({})",
                    each(elements.iter().zip(0..), |(it, index)| it.value(&format!("{path}._{index}"), leaves) + ",")
                )
            }
            Type::Struct(number, fields) => {
                let field =
                    |(it, index): (&Type, u32)| format!("f{index}: {},", it.value(&format!("{path}.f{index}"), leaves));
                format!("S{number} {{ {} }}", each(fields.iter().zip(0..), field))
            }
            Type::Generic(element, length) => {
                let lead = leaves.add(&format!("{path}.lead"), 127);
                format!("Run {{ lead: {lead}, items: {} }}", array(element, *length, &format!("{path}.items"), leaves))
            }
        }
    }
}

fn each<I: IntoIterator>(items: I, print: impl FnMut(I::Item) -> String) -> String {
    items.into_iter().map(print).collect()
}

/// A program that prints a line for each seed that passes. `support` is the module that opens a device.
pub fn program(seeds: std::ops::Range<u64>, support: &Path) -> String {
    let calls = each(seeds.clone(), |seed| format!("seed{seed}::check(gpu)?; println!(\"{seed}\");\n"));
    format!(
        "#[path = {support:?}] mod gpu;\n{}\nfn main() {{ gpu::with_gpu(|gpu| {{ {calls} Ok(()) }}) }}",
        each(seeds, case)
    )
}

fn case(seed: u64) -> String {
    let mut generator = Generator { random: Rng::with_seed(seed), declarations: String::new(), structs: 0 };
    let ty = generator.structure(2);
    let (name, declarations, mut leaves) = (ty.name(), generator.declarations, Leaves::default());
    let (value, other) = (ty.value("", &mut leaves), ty.value("", &mut Leaves { next: 1, ..Leaves::default() }));
    let numbers: Vec<_> = leaves.read.iter().map(|(_, number)| number).collect();

    let places = ["block", "argument", "plain[1]", "padded[1]", "tight[1]", "like_c[1]", "unboxed"];
    let reads = each(places, |place| each(&leaves.read, |(path, _)| format!("got[at++] = int({place}{path});\n")));
    let copies = each(BUFFERS, |(it, ..)| each(&leaves.written, |path| format!("{it}[0]{path} = {it}[1]{path};\n")));
    let globals = each(BUFFERS, |(it, layout, _)| format!("RWStructuredBuffer<{name}, {layout}> {it};\n"));
    let uploads = each(BUFFERS, |(it, _, wrap)| format!("let mut {it} = gpu.upload(&[other, value].map({wrap}))?;\n"));
    let fields = each(BUFFERS, |(it, ..)| format!("{it}: &mut {it},"));
    let checks =
        each(BUFFERS, |(it, _, wrap)| format!("assert_eq!({it}.read()?, [value; 2].map({wrap}), \"{it}\");\n"));
    format!(
        "mod seed{seed} {{
        use inline_slang::*;
        slang! {{
            enum Small : uint8_t {{ Case0, Case1, Case2 }}
            struct Run<T, let N : int> {{ uint16_t lead; T items[N]; }}
            {declarations}
            interface IBox {{ {name} open(); }}
            struct Boxed : IBox {{ {name} inside; {name} open() {{ return inside; }} }}
            ConstantBuffer<{name}> block;
            RWStructuredBuffer<IBox> boxes;
            {globals}
            [numthreads(1, 1, 1)]
            void probe(uniform {name} argument, uniform RWStructuredBuffer<int> got)
            {{
                let unboxed = boxes[1].open();
                boxes[0] = Boxed(argument);
                int at = 0;
                {reads}{copies}
            }}
        }}
        pub fn check(gpu: &Gpu) -> Result<()> {{
            let (value, other, numbers, places) = ({value}, {other}, {numbers:?}, {places:?});
            let boxed = |inside| IBox::Boxed(Boxed {{ inside }});
            let mut boxes = gpu.upload(&[other, value].map(boxed))?;
            let mut got = gpu.zeroed::<i32>(numbers.len() * places.len())?;
            {uploads}
            gpu.run(1, Probe {{ argument: value, block: value, got: &mut got, boxes: &mut boxes, {fields} }})?;
            for (got, place) in got.read()?.chunks(numbers.len()).zip(places) {{
                assert_eq!(got, numbers, \"{{place}}\");
            }}
            {checks}
            assert_eq!(boxes.read()?, [value; 2].map(boxed));
            Ok(())
        }}
        }}\n"
    )
}
