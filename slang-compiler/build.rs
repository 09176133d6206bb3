//! Indexes the standard library, so that a compilation parses only the declarations that it names.
//!
//! This reads just enough of Slang to find where each top-level declaration ends and what it is called. A test in
//! `tests/library.rs` holds the result against the real parser.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

include!("src/library/hash.rs");

const ROOT: &str = "src/library";

#[derive(Default)]
struct Entry {
    chunks: Vec<usize>,
    is_type: bool,
    is_generic: bool,
}

#[derive(Default)]
struct Index {
    text: String,
    files: Vec<(String, usize, usize)>,
    chunks: Vec<(usize, usize)>,
    keys: BTreeMap<String, Entry>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={ROOT}");
    let mut index = Index::default();
    index.add_folder(Path::new(ROOT), "library")?;
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    fs::write(out.join("library.slang"), &index.text)?;
    fs::write(out.join("library.rs"), index.tables()?)?;
    Ok(())
}

impl Index {
    fn add_folder(&mut self, folder: &Path, shown: &str) -> io::Result<()> {
        let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        for path in paths {
            let shown = format!("{shown}/{}", path.file_name().unwrap_or_default().to_string_lossy());
            if path.is_dir() {
                self.add_folder(&path, &shown)?;
            } else if shown.ends_with(".slang") {
                self.add_file(shown, &fs::read_to_string(&path)?.replace("\r\n", "\n"));
            }
        }
        Ok(())
    }

    fn add_file(&mut self, path: String, text: &str) {
        let base = self.text.len();
        self.text.push_str(text);
        self.files.push((path, base, self.text.len()));
        let offset = |token: &str| base + (token.as_ptr().addr() - text.as_ptr().addr());
        for tokens in declarations(&lex(text)) {
            let (chunk, last) = (self.chunks.len(), tokens[tokens.len() - 1]);
            self.chunks.push((offset(tokens[0]), offset(last) + last.len()));
            let head = Head::of(tokens);
            let keys = if head.name == "extension" { extension_keys(tokens, &head) } else { vec![head.name.clone()] };
            for key in keys {
                let entry = self.keys.entry(key).or_default();
                if entry.chunks.last() != Some(&chunk) {
                    entry.chunks.push(chunk);
                }
                entry.is_type |= head.is_type;
                entry.is_generic |= head.is_generic;
            }
        }
    }

    fn tables(&self) -> Result<String, std::fmt::Error> {
        let (mut rows, mut key_text, mut key_chunks) = (String::new(), String::new(), Vec::<usize>::new());
        let mut slots = vec![0; (self.keys.len() * 2).next_power_of_two()];
        for (index, (key, Entry { chunks, is_type, is_generic })) in self.keys.iter().enumerate() {
            let text = (key_text.len(), key_text.len() + key.len());
            let range = (key_chunks.len(), key_chunks.len() + chunks.len());
            writeln!(
                rows,
                "Key {{ text: {text:?}, chunks: {range:?}, is_type: {is_type}, is_generic: {is_generic} }},"
            )?;
            key_text.push_str(key);
            key_chunks.extend(chunks);
            let mut slot = hash(key.as_bytes()) as usize % slots.len();
            while slots[slot] != 0 {
                slot = (slot + 1) % slots.len();
            }
            slots[slot] = index + 1;
        }
        Ok(format!(
            "static TEXT: &str = include_str!(\"library.slang\");
            static FILES: &[(&str, u32, u32)] = &{:?};
            static CHUNKS: &[(u32, u32)] = &{:?};
            static KEY_TEXT: &str = {key_text:?};
            static KEY_CHUNKS: &[u16] = &{key_chunks:?};
            static KEYS: &[Key] = &[{rows}];
            static SLOTS: &[u16] = &{slots:?};",
            self.files, self.chunks
        ))
    }
}

/// Words, strings, and each other character alone.
fn lex(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    loop {
        text = text.trim_start();
        let through = |end: &str, skip: usize| text[skip..].find(end).map_or(text.len(), |at| skip + at + end.len());
        let (length, is_token) = match text.as_bytes() {
            [] => return tokens,
            [b'/', b'/', ..] => (through("\n", 2), false),
            [b'/', b'*', ..] => (through("*/", 2), false),
            [b'"', ..] => (through("\"", 1), true),
            bytes => (bytes.iter().take_while(|byte| is_word(byte)).count().max(1), true),
        };
        tokens.extend(is_token.then_some(&text[..length]));
        text = &text[length..];
    }
}

fn is_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

/// The index after the token at `index`, or after the whole group that it opens.
fn after(tokens: &[&str], mut index: usize) -> usize {
    let mut depth = 0;
    loop {
        match tokens[index].as_bytes()[0] {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
        index += 1;
        if depth <= 0 || index == tokens.len() {
            return index;
        }
    }
}

/// Each declaration ends with a semicolon, or with braces that are not an initialiser.
fn declarations<'t>(tokens: &'t [&'t str]) -> Vec<&'t [&'t str]> {
    let (mut found, mut start, mut index) = (Vec::new(), 0, 0);
    while index < tokens.len() {
        let is_end = tokens[index] == ";" || (tokens[index] == "{" && index > 0 && tokens[index - 1] != "=");
        index = after(tokens, index);
        if is_end {
            found.extend((index - start > 1).then_some(&tokens[start..index]));
            start = index;
        }
    }
    found
}

/// What a declaration says before its parameters, initialiser or body.
#[derive(Default)]
struct Head {
    name: String,
    is_type: bool,
    is_generic: bool,
    /// The index after the name.
    end: usize,
}

impl Head {
    fn of(tokens: &[&str]) -> Head {
        let (mut head, mut index) = (Head::default(), 0);
        while index < tokens.len() {
            match tokens[index] {
                "__implicit_conversion" => index += 1,
                "struct" | "interface" | "enum" | "typealias" | "typedef" => head.is_type = true,
                "extension" | "__init" | "__subscript" => {
                    return Head { name: tokens[index].into(), end: index + 1, ..head };
                }
                "operator" => {
                    let is_symbol = |token: &&&str| !matches!(**token, "(") && !is_word(&token.as_bytes()[0]);
                    let length = 1 + tokens[index + 2..].iter().take_while(is_symbol).count();
                    // A `<` before a word opens the generic parameters.
                    let end = index + 1 + length - usize::from(tokens[index + 1 + length] != "(");
                    return Head { name: tokens[index..end].concat(), end, ..head };
                }
                "<" => {
                    head.is_generic = true;
                    index = closing_angle(tokens, index);
                }
                "(" | "=" | ";" | "{" | ":" | "where" => break,
                word if is_word(&word.as_bytes()[0]) => {
                    head = Head { name: word.into(), end: index + 1, is_generic: false, ..head };
                }
                _ => {}
            }
            index = after(tokens, index);
        }
        head.is_generic |= tokens[..head.end].contains(&"__generic");
        head
    }
}

fn closing_angle(tokens: &[&str], open: usize) -> usize {
    let mut index = open + 1;
    while tokens[index] != ">" {
        index = if tokens[index] == "<" { closing_angle(tokens, index) + 1 } else { after(tokens, index) };
    }
    index
}

fn extension_keys(tokens: &[&str], head: &Head) -> Vec<String> {
    let (mut keys, mut index, mut is_before_where) = (Vec::new(), head.end, true);
    while tokens[index] != "{" {
        match tokens[index] {
            "<" => index = closing_angle(tokens, index),
            "where" => is_before_where = false,
            ":" | "," if is_before_where => keys.push(format!(":{}", tokens[index + 1])),
            _ => {}
        }
        index = after(tokens, index);
    }
    let members = declarations(&tokens[index + 1..tokens.len() - 1]);
    let start = if tokens[head.end] == "<" { closing_angle(tokens, head.end) + 1 } else { head.end };
    let is_builtin =
        ["Tuple", "Ptr", "Array"].contains(&tokens[start]) || tokens[start].starts_with(char::is_lowercase);
    let owner = if is_builtin || tokens[head.end..start].contains(&tokens[start]) { "" } else { tokens[start] };
    keys.extend(members.iter().map(|member| format!("{owner}.{}", Head::of(member).name)));
    keys
}
