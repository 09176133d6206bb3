//! The Slang compiler behind `inline-slang`: sources in; SPIR-V, reflection and diagnostics out.

pub mod base;
pub mod check;
pub mod diagnostic;
pub mod driver;
pub mod host;
pub mod ir;
pub mod layout;
pub mod library;
pub mod specialize;
pub mod spirv;
pub mod syntax;
