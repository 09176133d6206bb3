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
        // The folders that Cargo adds would have the loader search each for every library.
        command.env_remove("LD_LIBRARY_PATH");
        command.arg("-o").arg(source.with_extension("spv")).stderr(Stdio::null());
        let costs = (0..runs).map(|_| run(&mut command).unwrap_or_else(|| panic!("{command:?} failed")));
        costs.min_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds)).expect("there is a run")
    }

    pub fn module(&self, source: &Path) -> Vec<u32> {
        self.measure(source, 1);
        let bytes = std::fs::read(source.with_extension("spv")).expect("the module was written");
        let mut words: Vec<u32> = bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect();
        // Older validation layers refuse an `OpSource` that names Slang, so it names no language.
        if let Some(position) = words.windows(2).position(|pair| pair == [3 << 16 | 3, 11]) {
            words[position + 1] = 0;
        }
        words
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
    let bytes = usage.ru_maxrss as f64 * if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    (status == 0).then(|| Cost { milliseconds: milliseconds(&usage), megabytes: bytes / 1e6 })
}

#[cfg(unix)]
fn milliseconds(usage: &libc::rusage) -> f64 {
    [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 * 1e3 + time.tv_usec as f64 / 1e3).sum()
}

/// The CPU time of this process so far, which is where a CPU driver runs kernels.
#[cfg(unix)]
pub fn own_milliseconds() -> f64 {
    // SAFETY: zeros are a valid `rusage`, which the call fills.
    milliseconds(&unsafe {
        let mut usage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        usage
    })
}

#[cfg(not(unix))]
pub fn own_milliseconds() -> f64 {
    f64::NAN
}

/// Here there is only the clock.
#[cfg(not(unix))]
fn run(command: &mut Command) -> Option<Cost> {
    let start = std::time::Instant::now();
    let succeeded = command.status().ok()?.success();
    succeeded.then(|| Cost { milliseconds: start.elapsed().as_secs_f64() * 1e3, megabytes: f64::NAN })
}
