//! Syntax trees to a typed program.
