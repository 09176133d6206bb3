//! What checking produces: declarations, interned types and typed bodies.

mod decl;
mod tree;
mod ty;

pub use decl::*;
pub use tree::*;
pub use ty::*;
