//! Finds, reads and lexes each file once.

use super::token::Token;
use super::{Files, Session, SourceOptions, decode, lexer, limits};
use crate::base::{Map, Span};
use crate::diagnostic::{Diagnostic, syntax as report};
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

pub(super) struct FileCache<'a, 'f> {
    files: &'f dyn Files,
    options: &'f SourceOptions,
    /// The search paths come before the including file's folder.
    pub prefers_search_paths: bool,
    by_identity: Map<PathBuf, LexedFile<'a>>,
    /// Each macro of the options, as the operands of a `#define`.
    pub defines: &'a [&'a [Token<'a>]],
    /// Counted against [`limits::EXPANDED_TOKENS`].
    pub expanded_tokens: usize,
}

#[derive(Clone)]
pub(super) struct LexedFile<'a> {
    /// In [`super::Sources::files`].
    pub index: usize,
    pub tokens: Rc<Vec<Token<'a>>>,
    /// It has not been asked for before.
    pub is_new: bool,
}

impl<'a, 'f> FileCache<'a, 'f> {
    pub fn new(session: &mut Session<'a>, files: &'f dyn Files, options: &'f SourceOptions) -> Self {
        let mut defines: Vec<&'a [Token<'a>]> = Vec::new();
        for (name, value) in &options.defines {
            let mut tokens = lexer::lex_without_place(session, &format!("{name} {value}"));
            tokens.pop();
            defines.push(session.arena.alloc_slice_copy(&tokens));
        }
        FileCache {
            files,
            options,
            prefers_search_paths: false,
            by_identity: Map::default(),
            defines: session.arena.alloc_slice_copy(&defines),
            expanded_tokens: 0,
        }
    }

    /// The first file with one of `names`, as seen from the source in which `span` lies.
    pub fn find(
        &mut self,
        session: &mut Session<'a>,
        names: &[String],
        span: Span,
    ) -> Result<Option<LexedFile<'a>>, Diagnostic> {
        let mut folders = self.options.search_paths.clone();
        let own = session.sources.file(span).map_or(self.options.token_folder.as_deref(), |file| file.path.parent());
        if let Some(folder) = own {
            folders.insert(if self.prefers_search_paths { folders.len() } else { 0 }, folder.to_owned());
        }
        if !self.prefers_search_paths || folders.is_empty() {
            folders.push(PathBuf::new());
        }
        for name in names {
            for folder in &folders {
                let path = without_dots(&folder.join(name.replace("\\\\", "/").replace('\\', "/")));
                if let Some(file) = self.by_identity.get(&self.files.identity(&path)) {
                    return Ok(Some(LexedFile { is_new: false, ..file.clone() }));
                }
                match self.files.read(&path) {
                    Ok(bytes) => return self.add(session, path, bytes, span).map(Some),
                    Err(error) if is_absence(error.kind()) => {}
                    Err(error) => return Err(report::unreadable_file(span, &path.display(), &error)),
                }
            }
        }
        Ok(None)
    }

    pub fn add(
        &mut self,
        session: &mut Session<'a>,
        path: PathBuf,
        bytes: Vec<u8>,
        origin: Span,
    ) -> Result<LexedFile<'a>, Diagnostic> {
        if session.sources.end() as usize + bytes.len() > limits::SOURCE_BYTES {
            return Err(report::source_size(origin, &path.display(), &(limits::SOURCE_BYTES >> 20)));
        }
        let identity = self.files.identity(&without_dots(&path));
        let index = session.sources.add(path, decode::decode(bytes), origin);
        let source = &session.sources.files()[index];
        let (text, start) = (source.text.clone(), source.start);
        let file = LexedFile { index, tokens: Rc::new(lexer::lex(session, &text, start)), is_new: true };
        self.by_identity.insert(identity, file.clone());
        Ok(file)
    }
}

fn is_absence(kind: ErrorKind) -> bool {
    matches!(kind, ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::IsADirectory)
}

/// `..` stays, since the folder before it may be a link.
fn without_dots(path: &Path) -> PathBuf {
    path.components().filter(|component| *component != Component::CurDir).collect()
}
