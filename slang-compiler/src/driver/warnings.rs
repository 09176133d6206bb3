//! Silences warnings, or makes errors of them, as options and pragmas ask.

use crate::base::Set;
use crate::diagnostic::{Diagnostic, Severity};
use crate::syntax::{Sources, WarningAction};

/// slangc's numbers for the warnings that we also give.
const SLANGC_NUMBERS: &[(&str, &str)] = &[
    ("15205", "W0013"),
    ("15400", "W0021"),
    ("15601", "W0016"),
    ("15901", "W0015"),
    ("40009", "W0004"),
    ("30081", "W0201"),
    ("41016", "W0202"),
    ("41010", "W0203"),
    ("31200", "W0204"),
    ("31000", "W0205"),
];

/// Also drops repeats, which come from code that is included or instantiated more than once.
pub(super) fn apply(diagnostics: &mut Vec<Diagnostic>, options: &[(String, WarningAction)], sources: &Sources) {
    let mut seen = Set::default();
    diagnostics.retain_mut(|diagnostic| {
        let action = if diagnostic.is_error() { WarningAction::Error } else { action(diagnostic, options, sources) };
        if action == WarningAction::Error {
            diagnostic.severity = Severity::Error;
        }
        action != WarningAction::Disable && seen.insert((diagnostic.span, diagnostic.message.clone()))
    });
}

fn action(warning: &Diagnostic, options: &[(String, WarningAction)], sources: &Sources) -> WarningAction {
    let by_pragma = sources.warning_rules.iter().rev().find(|rule| {
        (rule.span.start..rule.span.end).contains(&warning.span.start) && names(&rule.warning, warning.code)
    });
    let by_option = options.iter().rev().find(|option| names(&option.0, warning.code));
    let by_pragma = by_pragma.map(|rule| rule.action).filter(|&action| action != WarningAction::Report);
    by_pragma.or(by_option.map(|option| option.1)).unwrap_or(WarningAction::Report)
}

fn names(name: &str, code: &str) -> bool {
    name == "all" || name.eq_ignore_ascii_case(code) || SLANGC_NUMBERS.contains(&(name.trim_start_matches('E'), code))
}
