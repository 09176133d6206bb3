//! The Rust items of one block, as plain data. Every name here is already a Rust identifier.

use crate::base::{Scalar, Span, Stage};
use crate::layout::DescriptorKind;
use crate::spirv::PrintFormat;

#[derive(Debug, Default)]
pub struct Bindings {
    pub items: Vec<Item>,
    /// One for each associated type that a field goes through.
    pub traits: Vec<Trait>,
    pub implementations: Vec<Implementation>,
    /// Each refers only to those before it.
    pub layouts: Vec<Placed>,
    pub shaders: Vec<Shader>,
}

/// A Rust type, or a generic argument.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Scalar(Scalar),
    Integer(i128),
    Bool(bool),
    Parameter(String),
    ConstParameter(String),
    /// `_`
    Inferred,
    /// The element and the length.
    Array(Box<[Type; 2]>),
    Tuple(Vec<Type>),
    Option(Box<Type>),
    /// An index into [`Bindings::items`], and the arguments.
    Item(usize, Vec<Type>),
    /// A type of the runtime crate, and the arguments.
    Runtime(&'static str, Vec<Type>),
    /// Any buffer, seen as bytes.
    Bytes,
    Reference {
        is_mutable: bool,
        target: Box<Type>,
    },
    /// An index into [`Bindings::traits`], and the type that implements it.
    Projection(usize, Box<Type>),
}

impl Type {
    /// The types and arguments directly within it.
    pub fn parts(&self) -> &[Type] {
        match self {
            Type::Array(parts) => &**parts,
            Type::Tuple(parts) | Type::Item(_, parts) | Type::Runtime(_, parts) => parts,
            Type::Option(part) | Type::Reference { target: part, .. } | Type::Projection(_, part) => {
                std::slice::from_ref(part)
            }
            Type::Scalar(_) | Type::Integer(_) | Type::Bool(_) | Type::Bytes | Type::Inferred => &[],
            Type::Parameter(_) | Type::ConstParameter(_) => &[],
        }
    }

    /// Whether `test` holds for this type or any within it.
    pub fn any(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }
}

/// How a field's layout follows from the rules. Its Rust type alone does not tell a vector from an array.
#[derive(Clone, Debug)]
pub enum Shape {
    /// As this Rust type says.
    Of(Type),
    Vector(Box<Shape>, Type),
    Matrix {
        element: Box<Shape>,
        rows: Type,
        columns: Type,
        by_rows: bool,
    },
    Array(Box<Shape>, Type),
    Optional(Box<Shape>),
    Tuple(Vec<Shape>),
}

#[derive(Debug)]
pub struct Item {
    pub name: String,
    /// What it stands for, such as "the struct `Cell`".
    pub origin: String,
    pub span: Span,
    pub doc: String,
    pub generics: Vec<Generic>,
    /// Each type that must implement one of [`Bindings::traits`].
    pub bounds: Vec<(Type, usize)>,
    /// Whether it holds resources, and so has a lifetime.
    pub borrows: bool,
    /// Whether Rust's `Debug` and `PartialEq` reach all of it, as they do not a tuple of more than twelve.
    pub is_comparable: bool,
    pub kind: ItemKind,
}

#[derive(Debug)]
pub enum ItemKind {
    Struct(Vec<Field>),
    /// An entry point's arguments.
    Entry(Vec<Field>),
    /// `signature` tells it from any enum with other cases.
    Enum {
        tag: Scalar,
        is_flags: bool,
        signature: String,
        cases: Vec<EnumCase>,
    },
    /// An interface.
    Variant {
        payload_bytes: u32,
        cases: Vec<VariantCase>,
    },
    /// Named by a `use`, whose segments are at these spans.
    Imported {
        is_absolute: bool,
        path: Vec<(String, Span)>,
    },
}

#[derive(Clone, Debug)]
pub struct Generic {
    pub name: String,
    pub kind: GenericKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GenericKind {
    /// Also a pack, which is a tuple.
    Type,
    Length,
    Value(Scalar),
}

#[derive(Debug)]
pub struct Field {
    pub name: String,
    pub slang_name: String,
    pub span: Span,
    pub doc: String,
    pub ty: Type,
    pub shape: Shape,
    /// From `[vk::offset]` or `packoffset`.
    pub offset: Option<u32>,
}

#[derive(Debug)]
pub struct EnumCase {
    pub name: String,
    pub doc: String,
    pub value: i128,
}

#[derive(Debug)]
pub struct VariantCase {
    pub name: String,
    /// Tells it from a case with another tag or type.
    pub signature: String,
    pub tag: u32,
    pub ty: Type,
}

#[derive(Debug)]
pub struct Trait {
    pub name: String,
    pub origin: String,
    pub span: Span,
    /// Its one associated type.
    pub member: String,
}

#[derive(Debug)]
pub struct Implementation {
    /// An index into [`Bindings::traits`].
    pub of: usize,
    pub target: Type,
    pub value: Type,
}

/// A layout with the compiler's own numbers. Parts are indices into [`Bindings::layouts`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Placed {
    Leaf {
        signature: String,
        size: u32,
    },
    Sequence {
        length: u32,
        stride: u32,
        element: usize,
    },
    /// Each field's name in Slang, offset and layout.
    Record(Vec<(String, u32, usize)>),
    /// Each case's signature and layout.
    Union(Vec<(String, usize)>),
}

/// One compiled instance of an entry point.
#[derive(Debug)]
pub struct Shader {
    /// The Rust type that holds its arguments.
    pub ty: Type,
    /// In Slang, with any generic arguments.
    pub name: String,
    pub span: Span,
    pub stage: Stage,
    pub words: Vec<u32>,
    /// Each side's default, and the specialisation constant that overrides it.
    pub workgroup_size: [(u32, Option<u32>); 3],
    /// Ordered by set and binding.
    pub bindings: Vec<Binding>,
    pub push_constant_size: u32,
    pub group_offset_id: Option<u32>,
    pub uses_scalar_layout: bool,
    /// Only an `unsafe` call may run it.
    pub is_unchecked: bool,
    pub print_formats: Vec<PrintFormat>,
    pub assignments: Vec<Assignment>,
    pub checks: Vec<Check>,
    pub vertex: Option<Vertex>,
}

#[derive(Debug)]
pub struct Binding {
    pub name: String,
    pub set: u32,
    pub binding: u32,
    /// Zero for an array without a fixed length.
    pub count: u32,
    pub kind: BindingKind,
    pub is_written: bool,
    /// Of a block of values, and otherwise zero.
    pub size: u32,
    /// As SPIR-V names it.
    pub format: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BindingKind {
    Declared(DescriptorKind),
    SpilledArguments,
    PrintBuffer,
}

/// Where one part of the arguments goes. `path` leads to it from the entry point's struct: `material.maps[1]`.
#[derive(Debug)]
pub struct Assignment {
    pub path: String,
    pub target: Target,
}

/// A slot numbers a descriptor, counting through the bindings and the elements of each.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// Without a slot, in the push constants.
    Value {
        slot: Option<usize>,
        offset: u32,
        layout: usize,
    },
    /// `part` is 1 for the sampler that is combined with a texture.
    Resource {
        slot: usize,
        part: usize,
    },
    Constant {
        id: u32,
    },
}

/// An assertion, for rustc to evaluate, about the Rust type at `path`.
#[derive(Debug)]
pub struct Check {
    pub path: String,
    pub claim: Claim,
    pub span: Span,
    pub message: String,
}

#[derive(Debug)]
pub enum Claim {
    /// It has the parts that the layout places.
    Parts {
        layout: usize,
    },
    /// It is a buffer whose elements have this very layout.
    Elements {
        layout: usize,
        stride: u32,
    },
    Is(Type),
}

/// The input of a vertex entry point.
#[derive(Debug)]
pub struct Vertex {
    pub ty: Type,
    pub layout: usize,
    pub stride: u32,
    pub attributes: Vec<VertexAttribute>,
}

#[derive(Debug)]
pub struct VertexAttribute {
    pub name: String,
    pub location: u32,
    pub offset: u32,
    /// The `VkFormat`.
    pub format: i32,
}
