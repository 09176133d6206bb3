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

/// A resource that can only be read, with the name of its writable kind if it has one.
pub fn with_writable_twin(span: crate::base::Span, ty: &str) -> Diagnostic {
    let (diagnostic, name) = (super::read_only(span, &ty), ty.split('<').next().unwrap_or(ty));
    if crate::library::contains(&format!("RW{name}")) {
        diagnostic.with_help(format!("declare it `RW{ty}`"))
    } else {
        diagnostic
    }
}

/// What Slang calls a name from GLSL, WGSL or Rust.
fn slang_name(foreign: &str) -> Option<String> {
    const WORDS: [(&str, &str); 22] = [
        ("f16", "half"),
        ("f32", "float"),
        ("f64", "double"),
        ("i8", "int8_t"),
        ("u8", "uint8_t"),
        ("i16", "int16_t"),
        ("u16", "uint16_t"),
        ("i32", "int"),
        ("u32", "uint"),
        ("i64", "int64_t"),
        ("u64", "uint64_t"),
        ("usize", "uint"),
        ("mix", "lerp"),
        ("fract", "frac"),
        ("inversesqrt", "rsqrt"),
        ("mod", "fmod"),
        ("dFdx", "ddx"),
        ("dFdy", "ddy"),
        ("barrier", "GroupMemoryBarrierWithGroupSync"),
        ("atomicAdd", "InterlockedAdd"),
        ("self", "this"),
        ("Self", "This"),
    ];
    if let Some((_, name)) = WORDS.iter().find(|word| word.0 == foreign) {
        return Some((*name).into());
    }
    let element = |letters: &str| {
        [("", "float"), ("f", "float"), ("i", "int"), ("u", "uint"), ("b", "bool"), ("d", "double"), ("h", "half")]
            .into_iter()
            .find(|entry| entry.0 == letters)
            .map(|entry| entry.1)
    };
    let (prefix, rest) = foreign.split_once("vec").or(foreign.split_once("mat"))?;
    let (size, suffix) = rest.split_at_checked(1).filter(|(size, _)| ["2", "3", "4"].contains(size))?;
    let element = element(&format!("{prefix}{suffix}"))?;
    Some(if foreign.contains("vec") { format!("{element}{size}") } else { format!("{element}{size}x{size}") })
}

pub fn passed_as(direction: &str, parameter: &str) -> String {
    format!("the parameter `{parameter}` is `{direction}`, so the call writes to its argument")
}

pub fn constrain_by(ty: &str, interface: &str) -> String {
    format!("constrain it: `{ty} : {interface}`")
}

pub fn use_cast(ty: &str) -> String {
    format!("convert it: `{ty}(...)`")
}

pub fn pack_element(index: usize, pack: &str) -> String {
    format!("it is element {} of the pack `{pack}`", index + 1)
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
    if let Some(name) = slang_name(written).filter(|name| names.contains(&name.as_str()) || names.contains(&"float")) {
        return diagnostic.with_help(format!("in Slang this is `{name}`"));
    }
    let allowed = (written.len() + 1) / 4;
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
