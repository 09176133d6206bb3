//! Syntax trees to a typed program.

mod declare;
mod model;

pub use model::*;
