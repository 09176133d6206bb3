//! The standard library's source, indexed by name.
