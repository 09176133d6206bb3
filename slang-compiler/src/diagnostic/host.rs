//! What the `host` stage reports.

super::diagnostics! {}
