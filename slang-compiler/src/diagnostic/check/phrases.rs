//! The notes, hints and fragments that the checker's messages are put together from.

use crate::diagnostic::Diagnostic;

pub const FIRST_DECLARED: &str = "the first is here";
pub const DECLARED_HERE: &str = "it is declared here";
pub const WRITTEN_HERE: &str = "it is written here";
pub const REQUIRED_HERE: &str = "required here";
pub const COULD_BE: &str = "it could be this";
pub const THROUGH_FIELD: &str = "through this field";
pub const NOT_MUTATING: &str = "it is `[mutating]`, and the requirement is not";
pub const USE_MUL: &str = "`*` multiplies component by component; for the matrix product use `mul(a, b)`";
pub const USE_ANY_OR_ALL: &str = "reduce the vector with `any(...)` or `all(...)`";
pub const USE_PROPERTY: &str = "declare a `property`, or make it `static const`";
pub const UNWRAP_OPTIONAL: &str = "test it with `.hasValue` or `if (let x = ...)`, and read it with `.value`";
pub const LIST_TOO_LONG: &str = "this list has more values than the array has elements";

pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn use_cast(ty: &str) -> String {
    format!("convert it: `{ty}(...)`")
}

pub fn pack_element(index: usize, pack: &str) -> String {
    format!("it is element {index} of the pack `{pack}`")
}

pub fn changes_receiver(method: &str) -> String {
    format!("`{method}` changes the value that it is called on")
}

pub fn declared_as(signature: &str) -> String {
    format!("it is declared as `{signature}`")
}

pub fn could_call(signature: &str) -> String {
    format!("it could be `{signature}`")
}

pub fn does_not_fit(signature: &str, reason: &str) -> String {
    format!("`{signature}`: {reason}")
}

pub fn more_overloads(more: usize) -> String {
    format!("and {}", count(more, "more overload"))
}

/// The built-in types with these scalars.
pub fn family(scalars: &[&str], is_shaped: bool) -> String {
    let names: Vec<String> = scalars.iter().map(|name| format!("`{name}`")).collect();
    match names.split_last() {
        None => "an enum".into(),
        Some((last, rest)) => {
            let list = if rest.is_empty() { last.clone() } else { format!("{} or {last}", rest.join(", ")) };
            if is_shaped { format!("a scalar, vector or matrix of {list}") } else { list }
        }
    }
}

pub fn interface_for_operator(operator: &str) -> Option<&'static str> {
    match operator {
        "+" | "-" | "*" | "/" | "%" => Some("IArithmetic"),
        "==" | "!=" | "<" | "<=" | ">" | ">=" => Some("IComparable"),
        "&" | "|" | "^" | "~" | "!" | "&&" | "||" | "<<" | ">>" => Some("ILogical"),
        _ => None,
    }
}

/// Offers the nearest of `names`, if one is near enough to be a slip for `written`.
pub fn suggest(diagnostic: Diagnostic, written: &str, names: Vec<&str>) -> Diagnostic {
    let allowed = written.len() / 3;
    let near = names
        .into_iter()
        .filter(|name| *name != written && !name.starts_with("__") && name.len().abs_diff(written.len()) <= allowed);
    match near.filter(|_| written.len() < 100).map(|name| (distance(written, name), name)).min() {
        Some((distance, name)) if distance <= allowed => diagnostic.with_help(format!("did you mean `{name}`?")),
        _ => diagnostic,
    }
}

/// How many letters must be added, dropped, changed or swapped with a neighbour. Case is free.
fn distance(first: &str, second: &str) -> usize {
    let (a, b) = (first.to_ascii_lowercase().into_bytes(), second.to_ascii_lowercase().into_bytes());
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let swap = (i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j]).then(|| rows[i - 1][j - 1] + 1);
            row.push(
                (rows[i][j] + usize::from(a[i] != b[j]))
                    .min(rows[i][j + 1] + 1)
                    .min(row[j] + 1)
                    .min(swap.unwrap_or(usize::MAX)),
            );
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
