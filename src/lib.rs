//! Slang shaders inline in Rust.

pub use slang_runtime::*;
