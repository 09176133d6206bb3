//! What the host sees of a program.
