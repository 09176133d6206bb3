//! What the `ir` stage reports.

super::diagnostics! {}
