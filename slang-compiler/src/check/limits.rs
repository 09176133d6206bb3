//! Bounds that keep checking quick and its stack shallow, whatever the input.

/// How deeply a type's arguments may nest.
pub const TYPE_DEPTH: u32 = 400;
/// How many nodes a type that still has generic parameters may have.
pub const GENERIC_TYPE_SIZE: u32 = 50_000;
/// How many declarations, constants or conformances may wait on each other.
pub const DEPENDENCY_DEPTH: u32 = 600;
/// How many elements a pack may have.
pub const PACK_LENGTH: usize = 4096;
/// How many products a sum over generic values may expand to.
pub const SUM_LENGTH: usize = 512;
/// How many times a `$for` may repeat its body.
pub const COMPILE_TIME_STEPS: i128 = 4096;
/// How many interfaces one interface may inherit.
pub const BASE_INTERFACES: usize = 1024;
/// How many elements an array may have.
pub const ARRAY_LENGTH: i128 = i32::MAX as i128;
/// How many conformances may wait on each other.
pub const CONFORMANCE_DEPTH: usize = 420;
/// How deeply expressions may nest, counting those of the declarations that they need.
pub const NESTING: u32 = 12_000;
/// How many times, in all, `expand` and `$for` may check their code again.
pub const REPEATS: u32 = 500_000;
/// How many elements a list may leave to a default that is not zero.
pub const DEFAULTED_ELEMENTS: i128 = 65_536;
/// How many equalities one type is rewritten by. They may turn a type into one that contains it.
pub const REWRITES: u32 = 64;
/// How many errors come with a suggested name, which takes a look at every name.
pub const SUGGESTIONS: usize = 20;
