//! Tests of the front end alone. What it accepts and refuses as a whole is in `tests/language`.

mod macro_input;
mod macros;
mod trees;

use super::files::FileCache;
use super::token::Token;
use super::{Files, Session, SourceOptions, preprocess};
use std::io;
use std::path::Path;

struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Err(io::ErrorKind::NotFound.into())
    }
}

/// The tokens after preprocessing, with a space between each two. There must be nothing to report.
#[track_caller]
fn preprocessed<'a>(session: &mut Session<'a>, tokens: &[Token<'a>]) -> String {
    let options = SourceOptions::default();
    let mut files = FileCache::new(session, &NoFiles, &options);
    let unit = preprocess::preprocess(session, &mut files, tokens);
    assert_eq!(session.diagnostics, []);
    unit.tokens.iter().map(Token::text).collect::<Vec<_>>().join(" ").trim_end().to_owned()
}
