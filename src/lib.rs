//! Slang shaders inline in Rust.
