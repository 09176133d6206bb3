//! Writes results so that a failure leaves an earlier file as it was.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub fn print(bytes: &[u8]) -> Result<(), String> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("cannot write the output: {error}")),
        _ => Ok(()),
    }
}

/// Writes a file whole or not at all. `-` is the standard output.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), String> {
    if path == Path::new("-") {
        return print(bytes);
    }
    // A device or a link must stay what it is.
    let is_special = fs::symlink_metadata(path).is_ok_and(|metadata| !metadata.is_file());
    let outcome = if is_special { fs::write(path, bytes) } else { replace(path, bytes) };
    outcome.map_err(|error| format!("cannot write `{}`: {error}", path.display()))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let temporary = path.with_file_name(format!(".inline-slangc-{}.tmp", std::process::id()));
    fs::write(&temporary, bytes).and_then(|()| fs::rename(&temporary, path)).inspect_err(|_| {
        // The first error is the one to report, and there may be no file to remove.
        let _ = fs::remove_file(&temporary);
    })
}

/// A rule for Make or Ninja.
pub fn dependencies(target: &Path, sources: impl Iterator<Item = PathBuf>) -> Result<String, String> {
    let mut rule = escape(target)? + ":";
    for source in sources {
        rule.push(' ');
        rule += &escape(&source)?;
    }
    Ok(rule + "\n")
}

fn escape(path: &Path) -> Result<String, String> {
    let text = path.to_str().filter(|text| !text.contains(['\n', '\r']));
    let text = text.ok_or_else(|| format!("the path {path:?} cannot be written in a dependency file"))?;
    // Windows' canonical paths have a prefix that build tools do not know.
    let text = text.strip_prefix(r"\\?\").unwrap_or(text);
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '\\' if cfg!(windows) => escaped.push('/'),
            ':' if cfg!(windows) => escaped.push(':'),
            ' ' | '\t' | '#' | ':' | '\\' => escaped.extend(['\\', character]),
            '$' => escaped.push_str("$$"),
            _ => escaped.push(character),
        }
    }
    Ok(escaped)
}
