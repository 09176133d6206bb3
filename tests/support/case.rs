//! The directives of a language test. `tests/language/README.md` describes them.

use super::compute::{Binding, Dispatch};
use super::values::Values;
use ash::vk::DescriptorType;
use slang_compiler::base::Stage;
use slang_compiler::driver::{Entry, Options};
use slang_compiler::syntax::{WarningAction, language_version};
use std::path::Path;

/// A set and a binding.
pub type Slot = (u32, u32);

#[derive(Default)]
pub struct Case {
    pub options: Options,
    pub dispatch: Dispatch,
    pub results: Vec<(Slot, Values)>,
    pub tolerance: Option<f64>,
    /// From `compiles`: bindings that the module must declare.
    pub declared: Option<Vec<Slot>>,
    /// Text, and whether the disassembly must hold it or must not.
    pub assembly: Vec<(String, bool)>,
    pub diagnostics: Vec<Expected>,
    pub forbids_warnings: bool,
}

#[derive(Debug)]
pub struct Expected {
    pub line: usize,
    pub is_error: bool,
    pub code: Option<String>,
    /// A part of the message, of a note or of the help.
    pub text: String,
}

impl Case {
    pub fn parse(path: &Path, source: &str) -> Result<Case, String> {
        let mut case = Case::default();
        for (line, number) in source.lines().zip(1usize..) {
            let outcome = match line.strip_prefix("//@") {
                Some(directive) => case.directive(directive.trim(), path),
                None => line.split("//~").skip(1).try_for_each(|mark| case.mark(mark, number)),
            };
            outcome.map_err(|fault| format!("line {number}: {fault}"))?;
        }
        if case.results.is_empty() && case.declared.is_none() && case.assembly.is_empty() && case.diagnostics.is_empty()
        {
            return Err("the test expects nothing".into());
        }
        if !case.results.is_empty() {
            if case.options.entries.is_empty() {
                case.options.entries.push(Entry { name: "main".into(), stage: None });
            }
            case.options.entries[0].stage = Some(Stage::Compute);
        }
        case.options.allows_no_entry = case.results.is_empty() && case.assembly.is_empty();
        Ok(case)
    }

    fn directive(&mut self, directive: &str, path: &Path) -> Result<(), String> {
        let (name, rest) = directive.split_once(' ').map_or((directive, ""), |(name, rest)| (name, rest.trim()));
        let words: Vec<_> = rest.split_whitespace().collect();
        match (name, words.as_slice()) {
            ("entry", [_, ..]) => self.options.entries.push(Entry { name: rest.into(), stage: None }),
            ("flags", flags) => self.flags(flags, path)?,
            ("groups", [x, y, z]) => self.dispatch.groups = Some([number(x)?, number(y)?, number(z)?]),
            ("storage" | "uniform", [place, values @ ..]) => {
                let kind =
                    if name == "storage" { DescriptorType::STORAGE_BUFFER } else { DescriptorType::UNIFORM_BUFFER };
                let binding = Binding { kind, bytes: Values::parse(values)?.bytes };
                self.dispatch.bindings.insert(slot(place)?, binding);
            }
            ("push", values) => self.dispatch.push = Values::parse(values)?.bytes,
            ("expect", [place, values @ ..]) => {
                let values = Values::parse(values)?;
                let zeros = Binding { kind: DescriptorType::STORAGE_BUFFER, bytes: vec![0; values.bytes.len()] };
                self.dispatch.bindings.entry(slot(place)?).or_insert(zeros);
                self.results.push((slot(place)?, values));
            }
            ("tolerance", [value]) => self.tolerance = Some(number(value)?),
            ("compiles", places) => {
                self.declared = Some(places.iter().map(|place| slot(place)).collect::<Result<_, _>>()?)
            }
            ("spirv" | "no-spirv", [_, ..]) => self.assembly.push((words.join(" "), name == "spirv")),
            ("no-warnings", []) => self.forbids_warnings = true,
            _ => return Err(format!("cannot read the directive `{directive}`")),
        }
        Ok(())
    }

    fn flags(&mut self, flags: &[&str], path: &Path) -> Result<(), String> {
        let (options, mut flags) = (&mut self.options, flags.iter().copied());
        while let Some(flag) = flags.next() {
            let mut value = || flags.next().ok_or_else(|| format!("`{flag}` needs a value"));
            match flag {
                "-matrix-layout-row-major" => options.layout.row_major = true,
                "-matrix-layout-column-major" => options.layout.row_major = false,
                "-fvk-use-scalar-layout" => options.layout.scalar_layout = true,
                "-fvk-use-entrypoint-name" => options.keep_entry_names = true,
                "-hosted" => options.layout.hosted = true,
                "-std" => options.source.version = language_version(value()?).ok_or("unknown version")?,
                "-entry" => options.entries.push(Entry { name: value()?.into(), stage: None }),
                "-stage" => {
                    options.entries.last_mut().ok_or("`-stage` needs an entry")?.stage = Stage::from_name(value()?)
                }
                "-warnings-disable" => options.warnings.push((value()?.into(), WarningAction::Disable)),
                "-warnings-as-errors" => options.warnings.push((value()?.into(), WarningAction::Error)),
                "-I" => options.source.search_paths.push(path.with_file_name(value()?)),
                _ => {
                    let definition = flag.strip_prefix("-D").ok_or_else(|| format!("unknown flag `{flag}`"))?;
                    let (name, text) = definition.split_once('=').unwrap_or((definition, ""));
                    options.source.defines.push((name.into(), text.into()));
                }
            }
        }
        Ok(())
    }

    /// What follows a `//~` on the line `number`.
    fn mark(&mut self, mark: &str, number: usize) -> Result<(), String> {
        let rest = mark.trim_start_matches('^');
        let line = number.saturating_sub(mark.len() - rest.len());
        let mut words = rest.split_whitespace().peekable();
        let is_error = match words.next() {
            Some("error") => true,
            Some("warning") => false,
            _ => return Err("`//~` must be followed by `error` or `warning`".into()),
        };
        let is_code = |word: &&str| word.starts_with(['E', 'W']) && word.len() == 5 && word[1..].parse::<u32>().is_ok();
        let code = words.next_if(is_code).map(str::to_owned);
        self.diagnostics.push(Expected { line, is_error, code, text: words.collect::<Vec<_>>().join(" ") });
        Ok(())
    }
}

fn number<T: std::str::FromStr>(text: &str) -> Result<T, String> {
    text.parse().map_err(|_| format!("`{text}` is not a number"))
}

fn slot(text: &str) -> Result<Slot, String> {
    let (set, binding) = text.split_once(':').ok_or_else(|| format!("`{text}` is not SET:BINDING"))?;
    Ok((number(set)?, number(binding)?))
}
