//! Diagnostics for a terminal, in rustc's form.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use slang_compiler::diagnostic::Diagnostic;
use slang_compiler::syntax::{Location, Sources};
use std::io::{self, IsTerminal, Write};

/// A span of more lines is underlined on its first only.
const MOST_LINES: usize = 6;

/// Only the place is shown for a line of more bytes.
const LONGEST_LINE: usize = 2_000;

/// `color` is absent if it depends on where the text goes.
pub fn diagnostics(diagnostics: &[Diagnostic], sources: &Sources, color: Option<bool>) {
    if diagnostics.is_empty() {
        return;
    }
    let color = color.unwrap_or_else(|| io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none());
    let renderer = if color { Renderer::styled() } else { Renderer::plain() };
    for diagnostic in diagnostics {
        print(&format!("{}\n", renderer.render(&groups(diagnostic, sources))));
    }
}

/// An error that is about no place in a shader.
pub fn failure(message: &str) {
    print(&format!("error: {message}"));
}

fn print(text: &str) {
    // There is nowhere left to report a failure to write here, and the exit status still tells.
    let _ = writeln!(io::stderr(), "{text}");
}

fn groups<'r>(diagnostic: &'r Diagnostic, sources: &'r Sources) -> Vec<Group<'r>> {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let title = level.primary_title(&diagnostic.message).id(diagnostic.code);
    let mut main = with_place(Group::with_title(title), sources.locate(diagnostic.span));
    let mut located = Vec::new();
    for note in &diagnostic.notes {
        match sources.locate(note.span) {
            None => main = main.element(Level::NOTE.message(&note.message)),
            place => located.push(with_place(Group::with_title(Level::NOTE.secondary_title(&note.message)), place)),
        }
    }
    if let Some(help) = &diagnostic.help {
        main = main.element(Level::HELP.message(help));
    }
    located.insert(0, main);
    located
}

fn with_place<'r>(group: Group<'r>, location: Option<Location<'r>>) -> Group<'r> {
    let Some(Location { path, line, column, text, range }) = location else { return group };
    let line_end = |offset: usize| text[offset..].find('\n').map_or(text.len(), |length| offset + length);
    let start = text[..range.start].rfind('\n').map_or(0, |end| end + 1);
    let is_short = text[range.clone()].matches('\n').nth(MOST_LINES - 1).is_none();
    let last = if is_short { range.end } else { line_end(range.start) };
    let shown = &text[start..line_end(last)];
    if shown.is_empty() || shown.lines().any(|line| line.len() > LONGEST_LINE) {
        return group.element(Origin::path(path.to_string_lossy()).line(line).char_column(column));
    }
    let snippet: Snippet<Annotation> = Snippet::source(shown).path(path.to_string_lossy()).line_start(line).fold(false);
    group.element(snippet.annotation(AnnotationKind::Primary.span(range.start - start..last - start)))
}
