//! The table of primitive operations that the standard library is written over.

/// What an intrinsic does besides giving its result, which decides what the passes may do with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The result depends on the operands alone. Equal uses are merged, and unused ones removed.
    Pure,
    /// The result also depends on memory or on other invocations. Unused ones are removed; none is merged or moved.
    Reads,
    /// Writes memory, synchronises or prints. Always kept, and no load is moved across it.
    Writes,
}

/// Declares the rows: name, effect, and whether it applies to a matrix row by row.
macro_rules! intrinsics {
    ($($name:ident $effect:ident $componentwise:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Intrinsic {
            $($name),*
        }

        impl Intrinsic {
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($name) => Some(Self::$name),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name)),*
                }
            }

            pub fn effect(self) -> Effect {
                match self {
                    $(Self::$name => Effect::$effect),*
                }
            }

            pub fn is_componentwise(self) -> bool {
                match self {
                    $(Self::$name => $componentwise),*
                }
            }
        }
    };
}

intrinsics! {
    Min Pure true;
    Printf Writes false;
}
