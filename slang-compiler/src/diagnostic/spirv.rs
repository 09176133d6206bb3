//! What the `spirv` stage reports.

super::diagnostics! {}
