//! What the `specialize` stage reports.

super::diagnostics! {}
