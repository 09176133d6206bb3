//! Errors and warnings. The stages supply the facts; the wording is in the tables here, one a stage.

pub mod check;
pub mod host;
pub mod ir;
pub mod layout;
pub mod specialize;
pub mod spirv;
pub mod syntax;

use crate::base::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// A kind of mistake, under a code that never changes its meaning.
#[derive(Debug, PartialEq, Eq)]
pub struct Kind {
    /// `E` or `W`, then four digits.
    pub code: &'static str,
    pub title: &'static str,
    /// A program that draws this diagnostic; empty where no single short file can.
    pub example: &'static str,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: &'static str,
    pub span: Span,
    pub message: String,
    pub notes: Vec<Note>,
    pub help: Option<String>,
}

/// A further fact, at a place of its own unless that is `Span::NONE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub span: Span,
    pub message: String,
}

impl Diagnostic {
    fn new(code: &'static str, span: Span, message: String) -> Self {
        let severity = if code.starts_with('W') { Severity::Warning } else { Severity::Error };
        Diagnostic { severity, code, span, message, notes: Vec::new(), help: None }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    #[must_use]
    pub fn with_note(mut self, span: Span, message: impl Into<String>) -> Self {
        self.notes.push(Note { span, message: message.into() });
        self
    }

    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

/// Declares a table: `KINDS`, and for each message a function from a span and its facts to a [`Diagnostic`].
macro_rules! diagnostics {
    ($(
        $code:ident $title:literal, $example:literal {
            $($name:ident($($fact:ident),*) => $message:literal $(, help $help:literal)?;)*
        }
    )*) => {
        pub const KINDS: &[$crate::diagnostic::Kind] =
            &[$($crate::diagnostic::Kind { code: stringify!($code), title: $title, example: $example }),*];

        $($(
            pub fn $name(
                span: $crate::base::Span,
                $($fact: &dyn std::fmt::Display),*
            ) -> $crate::diagnostic::Diagnostic {
                $crate::diagnostic::Diagnostic::new(stringify!($code), span, format!($message))
                    $(.with_help(format!($help)))?
            }
        )*)*
    };
}

pub(crate) use diagnostics;
