//! Compile errors as users see them. After a change of wording, `TRYBUILD=overwrite` records the new text: read it.

#[test]
fn errors_read_as_recorded() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
