//! The scalar types.

/// A scalar type. The order is the promotion rank, lowest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scalar {
    Bool,
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F16,
    F32,
    F64,
}

impl Scalar {
    pub const ALL: [Scalar; 12] = {
        use Scalar::*;
        [Bool, I8, U8, I16, U16, I32, U32, I64, U64, F16, F32, F64]
    };

    /// The name in Slang.
    pub fn name(self) -> &'static str {
        match self {
            Scalar::Bool => "bool",
            Scalar::I8 => "int8_t",
            Scalar::U8 => "uint8_t",
            Scalar::I16 => "int16_t",
            Scalar::U16 => "uint16_t",
            Scalar::I32 => "int",
            Scalar::U32 => "uint",
            Scalar::I64 => "int64_t",
            Scalar::U64 => "uint64_t",
            Scalar::F16 => "half",
            Scalar::F32 => "float",
            Scalar::F64 => "double",
        }
    }

    /// The width in memory, where a `bool` takes 32 bits.
    pub fn bits(self) -> u32 {
        match self {
            Scalar::I8 | Scalar::U8 => 8,
            Scalar::I16 | Scalar::U16 | Scalar::F16 => 16,
            Scalar::Bool | Scalar::I32 | Scalar::U32 | Scalar::F32 => 32,
            Scalar::I64 | Scalar::U64 | Scalar::F64 => 64,
        }
    }

    /// The cost of a conversion that may lose information.
    pub const LOSSY: u32 = 900;

    /// What overload resolution charges for an implicit conversion. The numbers are slangc's.
    pub fn conversion_cost(self, to: Scalar) -> u32 {
        let (is_signed, is_wider) = (self.is_signed_integer(), to.bits() > self.bits());
        match to {
            _ if self == to => 0,
            Scalar::Bool => Scalar::LOSSY,
            _ if self.is_float() && to.is_float() && is_wider => 150,
            _ if self.is_float() => Scalar::LOSSY,
            Scalar::F16 => 500,
            Scalar::F32 => 400,
            Scalar::F64 => 410,
            Scalar::I32 if self == Scalar::Bool => 120,
            Scalar::U32 if self == Scalar::Bool => 140,
            _ if self == Scalar::Bool => 150,
            _ if to.bits() < self.bits() => Scalar::LOSSY,
            _ if is_signed == to.is_signed_integer() => 150,
            _ if is_signed => 250,
            _ if is_wider => 200,
            _ => 300,
        }
    }

    pub fn is_float(self) -> bool {
        matches!(self, Scalar::F16 | Scalar::F32 | Scalar::F64)
    }

    pub fn is_integer(self) -> bool {
        !self.is_float() && !matches!(self, Scalar::Bool)
    }

    pub fn is_signed_integer(self) -> bool {
        matches!(self, Scalar::I8 | Scalar::I16 | Scalar::I32 | Scalar::I64)
    }
}
