//! Compile errors as users see them. After a change of wording, `TRYBUILD=overwrite` records the new text: read it.
//!
//! The cases named `host_*`, `use_*` and `warning_*` are partly in rustc's words, which a new release may change.

#[test]
fn errors_read_as_recorded() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
