//! IR to a SPIR-V module.
