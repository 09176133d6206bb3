//! What the `check` stage reports.

super::diagnostics! {}
