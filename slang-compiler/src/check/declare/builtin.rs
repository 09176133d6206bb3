//! The names that the checker itself gives meaning to.

use crate::base::Scalar;
use crate::check::PackQuery;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Void,
    String,
    /// A scalar, with one count for a vector and two for a matrix; zero for none.
    Numeric(Scalar, u8, u8),
    Vector,
    Matrix,
    Array,
    Tuple,
    Pointer,
    Element,
    Reshape,
    StaticAssert,
    Query(PackQuery),
    PackBranch,
    FloatAsInt,
    GetAddress,
    ReturnValue,
}

impl Builtin {
    /// For suggestions.
    pub const COMMON_NAMES: [&str; 22] = [
        "void", "bool", "int", "uint", "half", "float", "double", "int2", "int3", "int4", "uint2", "uint3", "uint4",
        "float2", "float3", "float4", "float2x2", "float3x3", "float4x4", "vector", "matrix", "Tuple",
    ];

    pub fn from_name(name: &str) -> Option<Builtin> {
        if let Some(numeric) = numeric(name) {
            return Some(numeric);
        }
        Some(match name {
            "void" => Builtin::Void,
            "String" | "string" | "NativeString" => Builtin::String,
            "vector" => Builtin::Vector,
            "matrix" => Builtin::Matrix,
            "Array" => Builtin::Array,
            "Tuple" => Builtin::Tuple,
            "Ptr" => Builtin::Pointer,
            "static_assert" => Builtin::StaticAssert,
            _ => match name.strip_prefix("__")? {
                "Element" => Builtin::Element,
                "Reshape" => Builtin::Reshape,
                "first" => Builtin::Query(PackQuery::First),
                "last" => Builtin::Query(PackQuery::Last),
                "trimFirst" => Builtin::Query(PackQuery::TrimFirst),
                "trimLast" => Builtin::Query(PackQuery::TrimLast),
                "packBranch" => Builtin::PackBranch,
                "floatAsInt" => Builtin::FloatAsInt,
                "getAddress" => Builtin::GetAddress,
                "return_val" => Builtin::ReturnValue,
                _ => return None,
            },
        })
    }
}

fn numeric(name: &str) -> Option<Builtin> {
    let (base, rows, columns) = match name.as_bytes() {
        [base @ .., rows @ b'1'..=b'4', b'x', columns @ b'1'..=b'4'] => (base, rows - b'0', columns - b'0'),
        [base @ .., length @ b'1'..=b'4'] => (base, length - b'0', 0),
        base => (base, 0, 0),
    };
    let scalar = match base {
        b"bool" => Scalar::Bool,
        b"int8_t" => Scalar::I8,
        b"uint8_t" => Scalar::U8,
        b"int16_t" | b"min16int" | b"min12int" => Scalar::I16,
        b"uint16_t" | b"min16uint" => Scalar::U16,
        b"int" | b"int32_t" => Scalar::I32,
        b"uint" | b"uint32_t" | b"dword" => Scalar::U32,
        b"int64_t" | b"intptr_t" | b"ssize_t" => Scalar::I64,
        b"uint64_t" | b"uintptr_t" | b"size_t" | b"usize_t" => Scalar::U64,
        b"half" | b"float16_t" | b"min16float" | b"min10float" => Scalar::F16,
        b"float" | b"float32_t" => Scalar::F32,
        b"double" | b"float64_t" => Scalar::F64,
        _ => return None,
    };
    Some(Builtin::Numeric(scalar, rows, columns))
}
