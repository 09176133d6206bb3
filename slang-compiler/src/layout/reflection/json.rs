//! As much of JSON as reflection needs.

use std::fmt::Write;

#[derive(Clone)]
pub(super) enum Json {
    Number(u32),
    True,
    Text(String),
    List(Vec<Json>),
    Object(Object),
}

/// Its members keep their order.
#[derive(Clone, Default)]
pub(super) struct Object(Vec<(&'static str, Json)>);

impl Object {
    pub fn of(key: &'static str, value: impl Into<Json>) -> Self {
        Object::default().with(key, value)
    }

    pub fn with(mut self, key: &'static str, value: impl Into<Json>) -> Self {
        self.0.push((key, value.into()));
        self
    }

    pub fn with_any(self, key: &'static str, value: Option<impl Into<Json>>) -> Self {
        match value {
            Some(value) => self.with(key, value),
            None => self,
        }
    }

    pub fn and(mut self, other: Object) -> Self {
        self.0.extend(other.0);
        self
    }
}

impl From<u32> for Json {
    fn from(number: u32) -> Self {
        Json::Number(number)
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Json::Text(text.to_owned())
    }
}

impl From<Object> for Json {
    fn from(object: Object) -> Self {
        Json::Object(object)
    }
}

impl<T: Into<Json>> From<Vec<T>> for Json {
    fn from(items: Vec<T>) -> Self {
        Json::List(items.into_iter().map(Into::into).collect())
    }
}

impl Json {
    pub fn write(&self, text: &mut String, depth: usize) {
        match self {
            Json::Number(number) => _ = write!(text, "{number}"),
            Json::True => text.push_str("true"),
            Json::Text(string) => quote(text, string),
            Json::List(items) => nest(text, depth, ['[', ']'], items.iter().map(|item| (None, item)).collect()),
            Json::Object(Object(members)) => {
                nest(text, depth, ['{', '}'], members.iter().map(|(key, value)| (Some(*key), value)).collect());
            }
        }
    }
}

/// What holds no list or object stands on one line.
fn nest(text: &mut String, depth: usize, [open, close]: [char; 2], parts: Vec<(Option<&str>, &Json)>) {
    let is_flat = !parts.iter().any(|part| matches!(part.1, Json::List(_) | Json::Object(_)));
    let line = |depth: usize| if is_flat { String::new() } else { format!("\n{}", "    ".repeat(depth)) };
    text.push(open);
    for (index, (key, value)) in parts.into_iter().enumerate() {
        if index > 0 {
            text.push_str(if is_flat { ", " } else { "," });
        }
        text.push_str(&line(depth + 1));
        if let Some(key) = key {
            quote(text, key);
            text.push_str(": ");
        }
        value.write(text, depth + 1);
    }
    text.push_str(&line(depth));
    text.push(close);
}

fn quote(text: &mut String, string: &str) {
    text.push('"');
    for character in string.chars() {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\0'..' ' => _ = write!(text, "\\u{:04x}", character as u32),
            _ => text.push(character),
        }
    }
    text.push('"');
}
