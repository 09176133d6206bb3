//! Bounds that keep instantiation quick and small, whatever the input.

/// How many generic instances may need each other in a chain.
pub const INSTANCE_DEPTH: u32 = 1024;
/// How many functions a program may have, once instantiated.
pub const FUNCTIONS: usize = 50_000;
/// How many expressions, statements and copied members may be lowered in all.
pub const OPERATIONS: u64 = 2_000_000;
/// How many constants may wait on each other.
pub const CONSTANT_DEPTH: u32 = 600;
/// How many fields a type may hold at any depth, an array counting as one element.
pub const TYPE_FIELDS: u64 = 1 << 16;
/// How many scalars a variable or a value may hold. Buffers have a limit of their own.
pub const VALUE_SCALARS: u64 = 1 << 20;
/// How many bytes an interface value or a cast of bits may hold.
pub const PACKED_BYTES: u64 = 1 << 16;
