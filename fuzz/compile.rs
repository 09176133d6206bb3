//! No input may make the compiler panic, hang or exhaust memory. `scripts/fuzz` runs this.

#![no_main]

use slang_compiler::driver::{self, Options};
use slang_compiler::syntax::{Files, Input};
use std::io;
use std::path::Path;

/// The files that follow the root in an input, each after a form feed. A path's length picks one, so that whatever a
/// shader includes or imports is there.
struct Parts<'d>(Vec<&'d [u8]>);

impl Files for Parts<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let index = path.as_os_str().len().checked_rem(self.0.len()).ok_or(io::ErrorKind::NotFound)?;
        Ok(self.0[index].to_vec())
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut parts: Vec<_> = data.split(|&byte| byte == 0x0C).collect();
    let input = Input::Text { path: "fuzz.slang".into(), bytes: parts.remove(0).to_vec() };
    let mut options = Options { allows_no_entry: true, wants_reflection: true, ..Options::default() };
    options.layout.hosted = data.len().is_multiple_of(2);
    let report = driver::compile(input, &Parts(parts), &options);
    assert_eq!(report.value.is_none(), report.diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
    for diagnostic in &report.diagnostics {
        assert_ne!(diagnostic.code, "E0000", "{}", diagnostic.message);
        report.sources.locate(diagnostic.span);
    }
});
