//! The command line, which is slangc's.

use slang_compiler::base::Stage;
use slang_compiler::driver::{Entry, Options};
use slang_compiler::syntax::{WarningAction, language_version};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub enum Action {
    Help,
    Version,
    Compile(Box<Job>),
}

#[derive(Default)]
pub struct Job {
    /// `-` is the standard input.
    pub input: PathBuf,
    /// Absent if the shader is only checked.
    pub target: Option<Target>,
    pub output: Option<PathBuf>,
    pub depfile: Option<PathBuf>,
    pub reflection: Option<PathBuf>,
    pub color: Option<bool>,
    pub options: Options,
}

#[derive(Clone, Copy)]
pub enum Target {
    Binary,
    Assembly,
}

/// Flags that ask for what is done anyway, or for something that does not change what a module does.
#[rustfmt::skip]
const WITHOUT_EFFECT: &[&str] = &[
    "-O", "-O0", "-O1", "-O2", "-O3", "-Onone", "-Odefault", "-Ohigh", "-Omaximal", "-g", "-g0", "-g1", "-g2", "-g3",
    "-Wall", "-Wextra", "-Wpedantic", "-emit-spirv-directly", "-skip-spirv-validation", "-ignore-capabilities",
    "-restrictive-capability-check", "-minimum-slang-optimization", "-enable-effect-annotations", "-verbose-paths",
];

#[rustfmt::skip]
const UNSUPPORTED_STAGES: &[&str] = &[
    "hull", "domain", "tesscontrol", "tesseval", "geometry", "mesh", "amplification", "task", "raygeneration",
    "intersection", "anyhit", "closesthit", "miss", "callable",
];

pub fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Action, String> {
    let mut parser = Parser { rest: arguments.collect(), job: Job::default(), early_stage: None, only_checks: false };
    parser.rest.reverse();
    let mut inputs = Vec::new();
    while let Some(argument) = parser.rest.pop() {
        match argument.to_str().filter(|text| text.starts_with('-') && *text != "-") {
            None => inputs.push(argument),
            Some("--") => inputs.extend(parser.rest.drain(..).rev()),
            Some("-h" | "-help" | "--help") => return Ok(Action::Help),
            Some("-v" | "-version" | "--version") => return Ok(Action::Version),
            Some(flag) => parser.flag(flag)?,
        }
    }
    match inputs.as_slice() {
        [] => Err("no input file; `-h` shows how to call the compiler".into()),
        [input] => parser.finish(input.into()).map(|job| Action::Compile(Box::new(job))),
        [first, second, ..] => Err(format!(
            "there are two input files, `{}` and `{}`; give one, which may `import` or `__include` others",
            first.display(),
            second.display()
        )),
    }
}

struct Parser {
    /// In reverse order.
    rest: Vec<OsString>,
    job: Job,
    /// A stage that was named before any entry point.
    early_stage: Option<Stage>,
    only_checks: bool,
}

impl Parser {
    fn path(&mut self, flag: &str) -> Result<PathBuf, String> {
        self.rest.pop().map(PathBuf::from).ok_or_else(|| format!("`{flag}` needs a value"))
    }

    fn value(&mut self, flag: &str) -> Result<String, String> {
        self.path(flag)?.into_os_string().into_string().map_err(|_| format!("the value of `{flag}` is not Unicode"))
    }

    fn flag(&mut self, flag: &str) -> Result<(), String> {
        match flag {
            "-matrix-layout-row-major" => self.job.options.layout.row_major = true,
            "-matrix-layout-column-major" => self.job.options.layout.row_major = false,
            "-fvk-use-scalar-layout" | "-force-glsl-scalar-layout" => self.job.options.layout.scalar_layout = true,
            "-fvk-use-entrypoint-name" => self.job.options.keep_entry_names = true,
            "-no-codegen" | "-skip-codegen" => self.only_checks = true,
            "-o" if self.job.output.is_some() => return Err("`-o` is given twice, but there is one module".into()),
            "-o" => self.job.output = Some(self.path(flag)?),
            "-depfile" => self.job.depfile = Some(self.path(flag)?),
            "-reflection-json" => self.job.reflection = Some(self.path(flag)?),
            "-I" => {
                let folder = self.path(flag)?;
                self.job.options.source.search_paths.push(folder);
            }
            "-D"
            | "-target"
            | "-entry"
            | "-specialize"
            | "-stage"
            | "-profile"
            | "-capability"
            | "-std"
            | "-lang"
            | "-warnings-disable"
            | "-warnings-as-errors"
            | "-diagnostic-color" => {
                let value = self.value(flag)?;
                self.setting(flag, &value)?;
            }
            _ if WITHOUT_EFFECT.contains(&flag) => {}
            _ => return self.joined_flag(flag),
        }
        Ok(())
    }

    /// A flag that has its value in the same argument.
    fn joined_flag(&mut self, flag: &str) -> Result<(), String> {
        if let Some(definition) = flag.strip_prefix("-D") {
            self.setting("-D", definition)?;
        } else if let Some(folder) = flag.strip_prefix("-I") {
            self.job.options.source.search_paths.push(folder.into());
        } else if let Some(warning) = flag.strip_prefix("-Wno-") {
            self.warnings(warning, WarningAction::Disable);
        } else if let Some(warning) = flag.strip_prefix("-W").filter(|id| id.ends_with(|c: char| c.is_ascii_digit())) {
            self.warnings(warning, WarningAction::Report);
        } else {
            return Err(format!("unknown or unsupported option `{flag}`; `-h` lists the options"));
        }
        Ok(())
    }

    fn setting(&mut self, flag: &str, value: &str) -> Result<(), String> {
        let options = &mut self.job.options;
        let unknown = |choices: &str| format!("unknown or unsupported value `{value}` for `{flag}`; {choices}");
        match (flag, value) {
            ("-D", _) => {
                let (name, text) = value.split_once('=').unwrap_or((value, ""));
                options.source.defines.push((name.into(), text.into()));
            }
            ("-target", "spirv") => self.job.target = Some(Target::Binary),
            ("-target", "spirv-asm" | "spirv-assembly") => self.job.target = Some(Target::Assembly),
            ("-target", _) => return Err(unknown("the targets are `spirv` and `spirv-asm`")),
            ("-entry", _) => options.entries.push(Entry { name: value.into(), stage: None }),
            ("-specialize", _) => {
                let entry = options.entries.last_mut().ok_or("`-specialize` must follow an `-entry`")?;
                entry.name = match entry.name.strip_suffix('>') {
                    Some(earlier) => format!("{earlier}, {value}>"),
                    None => format!("{}<{value}>", entry.name),
                };
            }
            ("-stage", _) if UNSUPPORTED_STAGES.contains(&value) => {
                return Err(format!("the `{value}` stage is not supported"));
            }
            ("-stage", _) => {
                let stage = Stage::from_name(value);
                self.stage(stage.ok_or_else(|| unknown("the stages are `compute`, `vertex` and `fragment`"))?);
            }
            ("-profile", _) => return self.profile(value),
            ("-std", _) => {
                let version = language_version(value);
                options.source.version =
                    version.ok_or_else(|| unknown("the versions are `legacy`, `2025` and `2026`"))?;
            }
            ("-warnings-disable", _) => self.warnings(value, WarningAction::Disable),
            ("-warnings-as-errors", _) => self.warnings(value, WarningAction::Error),
            ("-diagnostic-color", "always" | "never") => self.job.color = Some(value == "always"),
            // A module declares the capabilities that its code uses.
            ("-capability", _) | ("-diagnostic-color", "auto") | ("-lang", "slang" | "hlsl") => {}
            _ => return Err(unknown("`-h` lists the values")),
        }
        Ok(())
    }

    fn warnings(&mut self, names: &str, action: WarningAction) {
        for name in names.split(',') {
            // Whatever the order of the flags, what is said of one warning overrides what is said of all.
            let position = if name == "all" { 0 } else { self.job.options.warnings.len() };
            self.job.options.warnings.insert(position, (name.into(), action));
        }
    }

    fn stage(&mut self, stage: Stage) {
        match self.job.options.entries.last_mut() {
            Some(entry) => entry.stage = Some(stage),
            None => self.early_stage = Some(stage),
        }
    }

    /// A profile matters only for the stage or the version of SPIR-V that it may name.
    fn profile(&mut self, profile: &str) -> Result<(), String> {
        match profile.split(['_', '+']).next().unwrap_or(profile) {
            "spirv" => {
                let minor = profile.strip_prefix("spirv_1_").and_then(|rest| rest.get(..1)?.parse().ok());
                self.job.options.spirv_minor_version = minor;
            }
            "glsl" | "sm" | "lib" | "DX" => {}
            "cs" => self.stage(Stage::Compute),
            "vs" => self.stage(Stage::Vertex),
            "ps" => self.stage(Stage::Fragment),
            "gs" | "hs" | "ds" | "ms" | "as" => {
                return Err(format!("the stage of the profile `{profile}` is not supported"));
            }
            _ => return Err(format!("unknown profile `{profile}`; write one such as `spirv_1_5` or `sm_6_5`")),
        }
        Ok(())
    }

    fn finish(self, input: PathBuf) -> Result<Job, String> {
        let mut job = Job { input, ..self.job };
        if let Some(stage) = self.early_stage {
            if job.options.entries.is_empty() {
                job.options.entries.push(Entry { name: "main".into(), stage: None });
            }
            job.options.entries.iter_mut().for_each(|entry| entry.stage = entry.stage.or(Some(stage)));
        }
        if let (None, Some(output)) = (job.target, &job.output) {
            job.target = Some(target_of(output)?);
        }
        if job.depfile.is_some() && job.output.is_none() {
            return Err("`-depfile` needs `-o`, which names the target of its rule".into());
        }
        job.target = job.target.filter(|_| !self.only_checks);
        job.options.allows_no_entry = job.target.is_none();
        job.options.wants_reflection = job.reflection.is_some();
        Ok(job)
    }
}

fn target_of(output: &Path) -> Result<Target, String> {
    match output.extension().and_then(|extension| extension.to_str()) {
        Some("spv") => Ok(Target::Binary),
        Some("spv-asm" | "spvasm") => Ok(Target::Assembly),
        _ => Err(format!("the name `{}` does not say what to write; add `-target spirv`", output.display())),
    }
}
