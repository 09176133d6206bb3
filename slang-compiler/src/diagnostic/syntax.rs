//! What the `syntax` stage reports.

super::diagnostics! {}
