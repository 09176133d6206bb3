//! The compiler's diagnostics as text for rustc, which can underline only the macro's own tokens.

use slang_compiler::base::Span;
use slang_compiler::diagnostic::Diagnostic;
use slang_compiler::driver::Report;
use slang_compiler::syntax::{Location, Sources};
use std::fmt::Write;
use std::path::Path;

/// The most characters of a file's line that are shown on each side of a fault.
const CONTEXT: usize = 80;

pub struct Message {
    pub is_error: bool,
    pub span: Span,
    pub text: String,
}

/// `lines` has the line of each of the macro's tokens, and `root` is what paths are shown relative to.
pub fn of<T>(report: &Report<T>, lines: &[Option<u32>], root: &Path) -> Vec<Message> {
    if report.sources.is_approximate {
        return Vec::new();
    }
    let message = |diagnostic: &Diagnostic| Message {
        is_error: diagnostic.is_error(),
        span: diagnostic.span,
        text: text(diagnostic, &report.sources, lines, root),
    };
    report.diagnostics.iter().map(message).collect()
}

fn text(diagnostic: &Diagnostic, sources: &Sources, lines: &[Option<u32>], root: &Path) -> String {
    let mut text = format!("{} [{}]", diagnostic.message, diagnostic.code);
    let quote = |text: &mut String, span| {
        if let Some(location) = sources.locate(span).filter(|_| !Sources::is_library(span)) {
            excerpt(text, &location, root);
        }
    };
    quote(&mut text, diagnostic.span);
    for note in &diagnostic.notes {
        _ = write!(text, "\nnote: {}", note.message);
        match sources.tokens(note.span).and_then(|tokens| lines[tokens.start]) {
            Some(line) => _ = write!(text, " (line {line})"),
            None => quote(&mut text, note.span),
        }
    }
    if let Some(help) = &diagnostic.help {
        _ = write!(text, "\nhelp: {help}");
    }
    text
}

/// Appends the place in a file as rustc would show it: the path, the line, and carets under the span.
fn excerpt(text: &mut String, location: &Location<'_>, root: &Path) {
    let (before, rest) = location.text.split_at(location.range.start);
    let (before, rest) = (before.rsplit('\n').next().unwrap_or_default(), rest.lines().next().unwrap_or_default());
    let (marked, after) = rest.split_at(location.range.len().min(rest.len()));
    let shown = |part: &str, skipped: usize| -> String {
        let visible =
            |character: char| if character.is_control() && character != '\t' { '\u{fffd}' } else { character };
        part.chars().skip(skipped).take(CONTEXT).map(visible).collect::<String>().replace('\t', "    ")
    };
    let (before, marked) = (shown(before, before.chars().count().saturating_sub(CONTEXT)), shown(marked, 0));
    let path = location.path.strip_prefix(root).unwrap_or(location.path).display();
    let (line, column, gutter) = (location.line, location.column, " ".repeat(location.line.to_string().len()));
    let (indent, carets) = (" ".repeat(before.chars().count()), "^".repeat(marked.chars().count().max(1)));
    _ = write!(text, "\n{gutter}--> {path}:{line}:{column}\n{gutter} |\n{line} | {before}{marked}{}", shown(after, 0));
    _ = write!(text, "\n{gutter} | {indent}{carets}");
}
