//! Runs a compiler as a whole process, and measures it.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

#[derive(Clone, Copy)]
pub struct Cost {
    /// CPU time, user and system, which other work on the machine disturbs less than it does the clock.
    pub milliseconds: f64,
    pub megabytes: f64,
}

pub struct Compiler {
    pub program: PathBuf,
    pub flags: &'static [&'static str],
}

impl Compiler {
    /// Builds `inline-slangc` with a Cargo profile, which puts it in `folder`.
    pub fn build(profile: &str, folder: &str) -> Compiler {
        let arguments = ["build", "--quiet", "--package", "inline-slangc", "--profile", profile];
        assert!(Command::new(env!("CARGO")).args(arguments).status().expect("cargo starts").success());
        Compiler {
            program: Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name(folder).join("inline-slangc"),
            flags: &[],
        }
    }

    /// The cheapest of `runs`. The module is left beside the source.
    pub fn measure(&self, source: &Path, runs: usize) -> Cost {
        let mut command = Command::new(&self.program);
        command.arg(source).args(["-target", "spirv", "-entry", "main", "-stage", "compute"]).args(self.flags);
        command.arg("-o").arg(source.with_extension("spv")).stderr(Stdio::null());
        let costs = (0..runs).map(|_| run(&mut command).unwrap_or_else(|| panic!("{command:?} failed")));
        costs.min_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds)).expect("there is a run")
    }

    pub fn module(&self, source: &Path) -> Vec<u32> {
        self.measure(source, 1);
        let bytes = std::fs::read(source.with_extension("spv")).expect("the module was written");
        bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect()
    }
}

#[cfg(unix)]
fn run(command: &mut Command) -> Option<Cost> {
    let child = command.spawn().ok()?.id() as libc::pid_t;
    // SAFETY: zeros are a valid `rusage`, and the child is ours and has not been waited for.
    let (status, usage) = unsafe {
        let (mut status, mut usage) = (0, std::mem::zeroed::<libc::rusage>());
        (libc::wait4(child, &mut status, 0, &mut usage) == child).then_some((status, usage))?
    };
    let milliseconds = |time: libc::timeval| time.tv_sec as f64 * 1e3 + time.tv_usec as f64 / 1e3;
    let bytes = usage.ru_maxrss as f64 * if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    (status == 0).then(|| Cost {
        milliseconds: milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime),
        megabytes: bytes / 1e6,
    })
}

/// Here there is only the clock.
#[cfg(not(unix))]
fn run(command: &mut Command) -> Option<Cost> {
    let start = std::time::Instant::now();
    let succeeded = command.status().ok()?.success();
    succeeded.then(|| Cost { milliseconds: start.elapsed().as_secs_f64() * 1e3, megabytes: f64::NAN })
}
