//! Text or Rust tokens to syntax trees.
