//! The `slang!` macro of `inline-slang`, which is the crate to depend on.
//!
//! The compiler does the thinking. This crate turns Rust's tokens into its input, prints its description of the
//! block as Rust source, and puts its diagnostics on the user's tokens.

mod messages;
mod output;
mod print;
mod tokens;

use proc_macro::TokenStream;
use slang_compiler::syntax::{Files, SourceOptions};
use std::path::{Path, PathBuf};

/// The expansion names `::inline_slang`, so that crate must be a dependency under its own name.
#[proc_macro]
pub fn slang(input: TokenStream) -> TokenStream {
    let (tokens, originals) = tokens::flatten(input.into());
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let rust_file = proc_macro::Span::call_site().local_file().and_then(|file| std::path::absolute(file).ok());
    let token_folder = rust_file.as_deref().and_then(Path::parent).map(Path::to_owned);
    let options = SourceOptions { search_paths: vec![root.clone()], token_folder, ..Default::default() };
    let lines: Vec<_> = tokens.iter().map(|token| token.position.map(|position| position.line)).collect();

    let report = slang_compiler::host::compile(tokens, &Disk, options);
    let mut output = output::Output::new(&report.sources, originals);
    for message in messages::of(&report, &lines, &root) {
        output.message(&message);
    }
    for file in report.sources.files() {
        output.track(&file.path);
    }
    if let Some(bindings) = &report.value {
        output.pieces(&print::bindings(bindings));
    }
    output.finish()
}

struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> std::io::Result<Vec<u8>> {
        std::fs::read(path)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Outside rustc tokens have no positions, as under rust-analyzer. Gives the messages and the generated source.
    fn expand_blind(source: &str) -> (Vec<String>, String) {
        let (tokens, _) = tokens::flatten(source.parse().unwrap());
        assert!(tokens.iter().all(|token| token.position.is_none()));
        let lines = vec![None; tokens.len()];
        let report = slang_compiler::host::compile(tokens, &Disk, SourceOptions::default());
        let messages = messages::of(&report, &lines, Path::new("")).into_iter().map(|message| message.text).collect();
        (messages, format!("{:?}", report.value.as_ref().map(print::bindings)))
    }

    #[test]
    fn a_block_expands_without_positions() {
        let (messages, source) = expand_blind(
            "#define WIDTH 8
            #define TWICE(x) ((x) + (x))
            #ifdef WIDTH
            /// Doubles.
            [numthreads(WIDTH, 1, 1)]
            void twice(uniform RWStructuredBuffer<vector<float, 2>> data) { data[0] = TWICE(data[0]) * 1.f + .5; }
            #endif",
        );
        assert_eq!(messages, [""; 0]);
        assert!(source.contains("Twice") && source.contains("[8, 1, 1]") && source.contains("Doubles."), "{source}");
    }

    #[test]
    fn a_real_error_is_shown_without_positions() {
        let (messages, _) = expand_blind("#pragma once\n int total() { return count; }");
        assert!(matches!(&messages[..], [message] if message.contains("`count`")), "{messages:?}");
    }

    #[test]
    fn a_guess_at_a_directives_end_shows_no_error() {
        assert_eq!(expand_blind("#define FIELDS int a; int b;\n struct Pair { FIELDS }").0, [""; 0]);
    }
}
