//! Slang names as Rust identifiers, and the clashes that this can cause.

use super::{Describer, ItemKind};
use crate::base::{Map, Span};
use crate::check::{DeclId, DeclKind, Ty};
use crate::diagnostic::host as errors;

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else", "enum",
    "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod", "move",
    "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// The words of a name in any style. Digits stay with the word before them.
fn words(name: &str) -> Vec<String> {
    let mut words = Vec::new();
    for part in name.split(|letter: char| !letter.is_alphanumeric()).filter(|part| !part.is_empty()) {
        let letters: Vec<char> = part.chars().collect();
        let mut word = String::new();
        for (index, &letter) in letters.iter().enumerate() {
            let follows_lower = index > 0 && letters[index - 1].is_lowercase();
            let starts_word = index > 0 && letters.get(index + 1).is_some_and(|next| next.is_lowercase());
            if letter.is_uppercase() && (follows_lower || starts_word) {
                words.push(std::mem::take(&mut word));
            }
            word.push(letter);
        }
        words.push(word);
    }
    words
}

fn identifier(name: String) -> String {
    match name.as_str() {
        "" => "__".to_owned(),
        // These cannot be raw identifiers.
        "self" | "Self" | "super" | "crate" => name + "_",
        _ if name.starts_with(|first: char| first.is_numeric()) => format!("_{name}"),
        _ if KEYWORDS.contains(&name.as_str()) => format!("r#{name}"),
        _ => name,
    }
}

/// For a field: `timeStep` is `time_step`.
pub(super) fn snake(name: &str) -> String {
    let lead = &name[..name.len() - name.trim_start_matches('_').len()];
    identifier(if lead == name {
        format!("_{lead}")
    } else {
        format!("{lead}{}", words(name).join("_").to_lowercase())
    })
}

/// For a constant: `maxSize` is `MAX_SIZE`.
pub(super) fn shouting(name: &str) -> String {
    identifier(words(name).join("_").to_uppercase())
}

/// For a type or a case: `add_one` and `ADD_ONE` are `AddOne`, and a name that already suits Rust stays.
pub(super) fn camel(name: &str) -> String {
    let is_shouted = name.contains('_') && !name.contains(char::is_lowercase);
    let mut text = String::new();
    for part in name.split(|letter: char| !letter.is_alphanumeric()) {
        let mut letters = part.chars();
        let Some(first) = letters.next() else { continue };
        if first.is_numeric() && text.ends_with(char::is_numeric) {
            text.push('_');
        }
        text.extend(first.to_uppercase());
        text.push_str(&if is_shouted { letters.as_str().to_lowercase() } else { letters.collect() });
    }
    identifier(text)
}

impl Describer<'_, '_> {
    /// A declaration's name, after those of the types that it is nested in.
    pub(super) fn item_name(&self, decl: DeclId) -> String {
        let (decl, decls) = (&self.program.decls[decl], &self.program.decls);
        let is_type = |parent: &DeclId| matches!(decls[*parent].kind, DeclKind::Struct | DeclKind::Enum);
        let outer = decl.parent.filter(is_type).map(|parent| self.item_name(parent)).unwrap_or_default();
        outer + &camel(decl.name.as_str())
    }

    /// The name of the one Rust type for a generic's instance: `Grid<float, 2, 3>` is `GridFloat2_3`.
    pub(super) fn instance_name(&self, name: String, arguments: &[Ty]) -> String {
        if arguments.is_empty() {
            return name;
        }
        camel(&arguments.iter().fold(name, |name, ty| name + " " + &self.program.show(*ty).replace('-', " minus ")))
    }

    /// Whether a generic parameter of this Rust name might hide an item, which in Slang has another case.
    pub(super) fn could_name_an_item(&self, name: &str) -> bool {
        use DeclKind::{Enum, Function, Interface, Struct};
        let mut written = self.program.decls.iter().filter(|decl| decl.module.is_some());
        written.any(|decl| {
            matches!(decl.kind, Struct | Enum | Interface | Function) && decl.name.as_str().eq_ignore_ascii_case(name)
        })
    }

    pub(super) fn check_item_names(&mut self) {
        let items = self.bindings.items.iter().map(|item| (item.name.clone(), item.origin.clone(), item.span));
        let traits = self.bindings.traits.iter().map(|it| (it.name.clone(), it.origin.clone(), it.span));
        let mut scopes = vec![items.chain(traits).collect::<Vec<_>>()];
        for item in &self.bindings.items {
            if let ItemKind::Struct(fields) | ItemKind::Entry(fields) = &item.kind {
                scopes
                    .push(fields.iter().map(|it| (it.name.clone(), format!("`{}`", it.slang_name), it.span)).collect());
            }
        }
        for scope in scopes {
            self.check_names(scope);
        }
    }

    /// Reports each Rust name that two things of one scope would have. Each comes with what it names, and where.
    pub(super) fn check_names(&mut self, mut scope: Vec<(String, String, Span)>) {
        scope.sort_by_key(|(_, _, span)| span.start);
        let mut seen: Map<&str, (&str, Span)> = Map::default();
        for (name, origin, span) in &scope {
            if let Some((first, first_span)) = seen.insert(name, (origin, *span)) {
                self.report(errors::name_clash(*span, &first, origin, name).with_note(first_span, errors::FIRST_HERE));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_in_snake_case() {
        #[rustfmt::skip]
        let cases = [
            ("timeStep", "time_step"), ("HDRColor", "hdr_color"), ("uv0", "uv0"), ("tex2D", "tex2d"), ("_pad", "_pad"),
            ("g_MVP", "g_mvp"), ("type", "r#type"), ("self", "self_"), ("_", "__"), ("level2Size", "level2_size"),
        ];
        for (slang, rust) in cases {
            assert_eq!(snake(slang), rust);
        }
    }

    #[test]
    fn types_are_in_camel_case() {
        #[rustfmt::skip]
        let cases = [
            ("addOne", "AddOne"), ("each_step", "EachStep"), ("IStep", "IStep"), ("RED_LIGHT", "RedLight"),
            ("UBO", "UBO"), ("self", "Self_"), ("Grid float 2 3", "GridFloat2_3"), ("_2d", "_2d"),
        ];
        for (slang, rust) in cases {
            assert_eq!(camel(slang), rust);
        }
    }
}
