//! A whole program: its globals and entry points, and what the source says about them.

use super::{Access, ConstantKind, Constants, Function, FunctionId, ImageFormat, TypeId, Types, Value};
use crate::base::{Span, Stage, define_id};

define_id!(GlobalId => Global);

#[derive(Clone, Debug, Default)]
pub struct Module {
    pub types: Types,
    pub constants: Constants,
    /// The shader parameters among these are in the order of their declarations.
    pub globals: Vec<Global>,
    pub functions: Vec<Function>,
    pub entry_points: Vec<EntryPoint>,
}

impl Module {
    /// The type of a constant, or of an instruction of `function`.
    #[inline(always)]
    pub fn type_of(&self, function: &Function, value: Value) -> TypeId {
        if value.is_constant() { self.constants.type_of(value) } else { function[value].ty }
    }

    pub fn add_global(&mut self, global: Global) -> GlobalId {
        self.globals.push(global);
        GlobalId(self.globals.len() as u32 - 1)
    }

    /// The reference to a global.
    pub fn global_reference(&mut self, global: GlobalId) -> Value {
        let ty = self.types.reference(self.globals[global].ty);
        self.constants.intern(ty, ConstantKind::Global(global))
    }

    /// The global that `value` is the reference to, if it is one.
    #[inline(always)]
    pub fn as_global(&self, value: Value) -> Option<GlobalId> {
        if !value.is_constant() {
            return None;
        }
        if let ConstantKind::Global(global) = self.constants[value] { Some(global) } else { None }
    }
}

#[derive(Clone, Debug)]
pub struct Global {
    pub name: String,
    pub span: Span,
    pub kind: GlobalKind,
    /// The type as the source has it, resources and all.
    pub ty: TypeId,
    /// A constant: the first value of a private variable, or the default of a specialisation constant.
    pub initializer: Option<Value>,
    pub attributes: Attributes,
}

impl Global {
    pub fn new(name: impl Into<String>, span: Span, kind: GlobalKind, ty: TypeId) -> Self {
        Global { name: name.into(), span, kind, ty, initializer: None, attributes: Attributes::default() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlobalKind {
    /// A shader parameter, which is read-only. `entry` numbers the entry point whose `uniform` parameter it is.
    Parameter { entry: Option<u32> },
    /// A shader parameter that is a specialisation constant, with the id that the source gives it.
    Specialization { id: Option<u32> },
    /// A varying input of an entry point.
    Input,
    /// A varying output of an entry point.
    Output,
    /// `static`.
    Private,
    /// `groupshared`.
    Workgroup,
}

/// What the source says about a global, a field, or an entry point's parameter or result.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attributes {
    pub semantic: Option<Semantic>,
    pub interpolation: Interpolation,
    /// `[vk::location]`.
    pub location: Option<u32>,
    /// `[vk::index]`, for dual-source blending.
    pub index: Option<u32>,
    /// `[vk::offset]` or `packoffset`, in bytes.
    pub offset: Option<u32>,
    /// `[vk::binding]`.
    pub binding: Option<Binding>,
    /// For an array that handles index, its binding in the bindless set.
    pub heap_binding: Option<u32>,
    pub registers: Vec<Register>,
    pub push_constant: bool,
    pub input_attachment_index: Option<u32>,
    pub format: Option<ImageFormat>,
    /// For the matrices in the type that no field of their own decides.
    pub matrix_layout: Option<MatrixLayout>,
    /// `readonly` or `writeonly`.
    pub access: Option<Access>,
    /// `globallycoherent`.
    pub coherent: bool,
    pub volatile: bool,
    pub precise: bool,
}

/// `TEXCOORD3` has the name `TEXCOORD` and the index 3.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Semantic {
    /// In the source's case.
    pub name: String,
    pub index: u32,
    pub span: Span,
}

impl Semantic {
    pub fn parse(text: &str, span: Span) -> Self {
        let name = text.trim_end_matches(|c: char| c.is_ascii_digit());
        Semantic { name: name.to_owned(), index: text[name.len()..].parse().unwrap_or(0), span }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Interpolation {
    /// `nointerpolation`.
    pub flat: bool,
    pub no_perspective: bool,
    pub centroid: bool,
    pub sample: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binding {
    pub binding: u32,
    pub set: u32,
}

/// `register(t3, space1)` has the class `t`, the index 3 and the space 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register {
    pub class: char,
    pub index: u32,
    pub space: u32,
}

/// In Slang's terms: `RowMajor` keeps each of Slang's rows together in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MatrixLayout {
    RowMajor,
    ColumnMajor,
}

#[derive(Clone, Debug)]
pub struct EntryPoint {
    pub name: String,
    pub span: Span,
    pub stage: Stage,
    /// Takes and returns nothing, and is never called.
    pub function: FunctionId,
    /// Integer constants, which may depend on specialisation constants.
    pub workgroup_size: [Value; 3],
    pub modes: Vec<ExecutionMode>,
    /// A `Parameter`, `Input` or `Output` for each parameter in order; for an `inout` one, an input then an output.
    pub parameters: Vec<GlobalId>,
    /// An `Output`, unless the result is `void`.
    pub result: Option<GlobalId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExecutionMode {
    /// `[earlydepthstencil]`.
    EarlyFragmentTests,
    DerivativeGroupQuad,
    DerivativeGroupLinear,
    MaximallyReconverges,
    QuadDerivatives,
    RequireFullQuads,
    WaveSize(u32),
}

/// An entry point as the source declares it, for [`super::Builder::add_entry_point`].
#[derive(Clone, Debug)]
pub struct EntrySignature {
    pub name: String,
    pub span: Span,
    pub stage: Stage,
    pub workgroup_size: [Value; 3],
    pub modes: Vec<ExecutionMode>,
    /// One for each parameter of the function, which gives its type.
    pub parameters: Vec<EntryParameter>,
    pub result: Attributes,
}

#[derive(Clone, Debug)]
pub struct EntryParameter {
    pub name: String,
    pub span: Span,
    pub direction: Direction,
    pub attributes: Attributes,
}

/// The function takes an `Out` or `InOut` parameter by reference, and the others either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Uniform,
    In,
    Out,
    InOut,
}
