//! What the `layout` stage reports.

super::diagnostics! {}
