//! The `slang!` macro.
