//! The keywords that qualify a declaration or a type.

use crate::base::Span;

macro_rules! modifiers {
    ($($(#[$meta:meta])* $name:ident $text:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Modifier {
            $($(#[$meta])* $name,)*
        }

        impl Modifier {
            pub fn text(self) -> &'static str {
                match self {
                    $(Modifier::$name => $text,)*
                }
            }
        }
    };
}

modifiers! {
    Public "public",
    Internal "internal",
    Private "private",
    Static "static",
    Const "const",
    /// The declaration starts with `let`.
    Let "let",
    Constexpr "constexpr",
    Uniform "uniform",
    GroupShared "groupshared",
    Shared "shared",
    Extern "extern",
    Export "export",
    Exported "__exported",
    Inline "inline",
    Override "override",
    In "in",
    Out "out",
    InOut "inout",
    Ref "__ref",
    ConstRef "__constref",
    RowMajor "row_major",
    ColumnMajor "column_major",
    Unorm "unorm",
    Snorm "snorm",
    NoDiff "no_diff",
    Precise "precise",
    Volatile "volatile",
    /// Also spelled `coherent`.
    GloballyCoherent "globallycoherent",
    ReadOnly "readonly",
    WriteOnly "writeonly",
    Restrict "restrict",
    /// Also spelled `flat`.
    NoInterpolation "nointerpolation",
    NoPerspective "noperspective",
    Linear "linear",
    Centroid "centroid",
    Sample "sample",
    PerVertex "pervertex",
    DynamicUniform "dynamic_uniform",
    Dyn "dyn",
    Some "some",
    Prefix "__prefix",
    Postfix "__postfix",
    /// `enum class`
    Scoped "class",
    /// A geometry shader's `point`, `line`, `triangle`, `lineadj` or `triangleadj`.
    Primitive "triangle",
    /// A mesh shader's `vertices`, `indices`, `primitives` or `payload`.
    Mesh "vertices",
}

/// Modifiers as a set, and as written. A repeated one is in the list twice.
#[derive(Clone, Copy, Debug, Default)]
pub struct Modifiers<'a> {
    bits: u64,
    pub list: &'a [(Modifier, Span)],
}

impl<'a> Modifiers<'a> {
    pub const NONE: Self = Modifiers { bits: 0, list: &[] };

    pub fn new(list: &'a [(Modifier, Span)]) -> Self {
        let mut bits = 0;
        for &(modifier, _) in list {
            bits |= 1 << modifier as u32;
        }
        Modifiers { bits, list }
    }

    #[inline(always)]
    pub fn has(&self, modifier: Modifier) -> bool {
        self.bits & (1 << modifier as u32) != 0
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.bits == 0
    }

    /// Where `modifier` is first written.
    pub fn span_of(&self, modifier: Modifier) -> Option<Span> {
        self.list.iter().find(|entry| entry.0 == modifier).map(|entry| entry.1)
    }
}
