//! The sources of a compilation, and the way from a span back to a file's line or a macro's token.

use crate::base::Span;
use crate::library;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// Where the library's positions start, above all that [`super::limits::SOURCE_BYTES`] allows.
pub(super) const LIBRARY_START: u32 = 1 << 31;

/// Every source that a compilation read. A macro's tokens take the lowest positions, and each file a range after.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    /// The line of each of the macro's tokens in its Rust file, or zero if the macro's host does not say.
    pub(super) token_lines: Box<[u32]>,
    files: Vec<SourceFile>,
    pub(super) line_directives: Vec<LineDirective>,
    /// What `#pragma warning` asks for. Where rules overlap, the last one counts.
    pub warning_rules: Vec<WarningRule>,
    /// The end of a directive had to be guessed, because the macro's tokens have no positions. Any diagnostic may
    /// then be false.
    pub is_approximate: bool,
}

#[derive(Clone, Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    /// Decoded, with `\n` for every line end.
    pub text: Arc<str>,
    pub(super) start: u32,
    /// The `#include` or `import` that first named it.
    pub origin: Span,
    line_starts: OnceLock<Vec<usize>>,
}

/// `#line`: the lines from `position` on are numbered from `line`.
#[derive(Clone, Debug)]
pub(super) struct LineDirective {
    pub position: u32,
    /// Absent for `#line default`.
    pub line: Option<usize>,
    pub path: Option<PathBuf>,
}

#[derive(Clone, Debug)]
pub struct WarningRule {
    pub span: Span,
    /// As written: one of our codes, or a number or a name of slangc's.
    pub warning: String,
    pub action: WarningAction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WarningAction {
    Report,
    Disable,
    Error,
}

/// A span as a place in a text.
#[derive(Clone, Debug)]
pub struct Location<'s> {
    /// As `#line` has set it, like `line`.
    pub path: &'s Path,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// The file's whole text.
    pub text: &'s str,
    /// The span's bytes in `text`.
    pub range: Range<usize>,
}

impl Sources {
    /// The first position that no source has. A file's end has a position of its own.
    pub(super) fn end(&self) -> u32 {
        self.files.last().map_or(self.token_lines.len() as u32 + 1, |file| file.start + file.text.len() as u32) + 1
    }

    pub(super) fn add(&mut self, path: PathBuf, text: String, origin: Span) -> usize {
        let start = self.end();
        self.files.push(SourceFile { path, text: text.into(), start, origin, line_starts: OnceLock::new() });
        self.files.len() - 1
    }

    /// The files that were read, each once, in order. The root is the first, unless it is a macro's tokens.
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    pub fn is_library(span: Span) -> bool {
        span.start >= LIBRARY_START
    }

    /// The indices of the macro's tokens that `span` covers, if it starts among them. The range is never empty.
    pub fn tokens(&self, span: Span) -> Option<Range<usize>> {
        let count = self.token_lines.len() as u32;
        if span.start == 0 || span.start > count + 1 || count == 0 {
            return None;
        }
        let first = span.start.min(count);
        let last = if span.end > count + 1 { first } else { span.end.saturating_sub(1).max(first) };
        Some(first as usize - 1..last as usize)
    }

    /// The file in which `span` starts; none for the library and for a macro's tokens.
    pub fn file(&self, span: Span) -> Option<&SourceFile> {
        let after = self.files.partition_point(|file| file.start <= span.start);
        self.files[..after].last().filter(|_| !Self::is_library(span))
    }

    /// The macro's tokens at `span`, or else those of the `#include` or `import` that leads to its file.
    pub fn tokens_or_origin(&self, mut span: Span) -> Option<Range<usize>> {
        while let Some(file) = self.file(span) {
            span = file.origin;
        }
        self.tokens(span)
    }

    /// The line on which `span` starts, in a file or in the macro's Rust file.
    pub(super) fn line(&self, span: Span) -> Option<usize> {
        match self.tokens(span) {
            Some(tokens) => Some(self.token_lines[tokens.start] as usize),
            None => self.locate(span).map(|location| location.line),
        }
    }

    /// From the end of `span` to the end of the following line.
    pub(super) fn through_next_line(&self, span: Span) -> Span {
        let length = match (self.tokens(span), self.locate(span)) {
            (Some(tokens), _) => {
                let last = self.token_lines[tokens.start] + 1;
                self.token_lines[tokens.end..].iter().take_while(|&&line| line <= last).count()
            }
            (_, Some(Location { text, range, .. })) => {
                text[range.end..].match_indices('\n').nth(1).map_or(text.len() - range.end, |(end, _)| end)
            }
            _ => 0,
        };
        Span { start: span.end, end: span.end + length as u32 }
    }

    /// Where `span` is in a file or in the library.
    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        if Self::is_library(span) {
            let (path, start, text) = library::file_at(span.start - LIBRARY_START);
            let range = clamp(span, LIBRARY_START + start, text);
            let line = text[..range.start].matches('\n').count() + 1;
            return Some(Location { path: Path::new(path), line, column: column(text, range.start), text, range });
        }
        let file = self.file(span)?;
        let range = clamp(span, file.start, &file.text);
        let (mut path, mut line) = (file.path.as_path(), file.line_at(range.start));
        let governs = |directive: &&LineDirective| (file.start..=span.start).contains(&directive.position);
        if let Some(LineDirective { position, line: Some(first), path: renamed }) =
            self.line_directives.iter().rfind(governs)
        {
            line = (first + line - file.line_at((position - file.start) as usize)).saturating_sub(1);
            path = renamed.as_deref().unwrap_or(path);
        }
        Some(Location { path, line, column: column(&file.text, range.start), text: &file.text, range })
    }
}

impl SourceFile {
    fn line_at(&self, offset: usize) -> usize {
        let starts = self.line_starts.get_or_init(|| self.text.match_indices('\n').map(|(end, _)| end + 1).collect());
        starts.partition_point(|&start| start <= offset) + 1
    }
}

/// The bytes of `span` in a text that starts at the position `start`. A span that macros stretched into another source
/// keeps only its start.
fn clamp(span: Span, start: u32, text: &str) -> Range<usize> {
    let boundary = |offset: usize| (0..=offset).rev().find(|&offset| text.is_char_boundary(offset)).unwrap_or(0);
    let first = boundary(((span.start - start) as usize).min(text.len()));
    let end = span.end.saturating_sub(start) as usize;
    first..if end > text.len() { first } else { boundary(end).max(first) }
}

fn column(text: &str, offset: usize) -> usize {
    let line_start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    text[line_start..offset].chars().count() + 1
}
