//! Measures the compiler: its time on kernels, its growth with programs, and the code that it makes.
//!
//! `cargo bench --bench compiler -- [kernels] [growth] [code]`. With `SLANGC` set to its path, slangc runs beside it.

mod process;
mod programs;
#[path = "../../tests/support/mod.rs"]
mod support;

use ash::vk::DescriptorType;
use process::Compiler;
use std::path::{Path, PathBuf};
use std::time::Instant;
use support::compute::{Binding, Dispatch};

const KERNELS: [(&str, &str); 3] = [
    ("springs", include_str!("kernels/springs.slang")),
    ("filters", include_str!("kernels/filters.slang")),
    ("lights", include_str!("kernels/lights.slang")),
];

fn main() {
    let parts: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let wants = |part: &str| parts.is_empty() || parts.iter().any(|wanted| wanted == part);
    let slangc = |flags| std::env::var_os("SLANGC").map(|path| Compiler { program: path.into(), flags });
    let release = Compiler::build("release", "release");
    if wants("kernels") {
        kernels(&release, &Compiler::build("dev", "debug"), slangc(&["-O0"]));
    }
    if wants("growth") {
        growth(&release, slangc(&["-O0"]));
    }
    if wants("code") {
        code(&release, slangc(&["-O2"]));
    }
}

fn save(name: &str, source: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name.replace([' ', ','], "-")).with_extension("slang");
    std::fs::write(&path, source).expect("the target folder can be written");
    path
}

fn kernels(release: &Compiler, debug: &Compiler, slangc: Option<Compiler>) {
    println!("\nCPU time to compile a kernel");
    for (name, source) in KERNELS {
        let path = save(name, source);
        let [quick, slow] = [release, debug].map(|compiler| compiler.measure(&path, 30).milliseconds);
        print!("{name:10} release {quick:5.2} ms   unoptimised {slow:5.2} ms");
        if let Some(slangc) = &slangc {
            let theirs = slangc.measure(&path, 5).milliseconds;
            print!("   slangc {theirs:4.0} ms: {:.0} and {:.0} times as long", theirs / quick, theirs / slow);
        }
        println!();
    }
}

fn growth(release: &Compiler, slangc: Option<Compiler>) {
    println!("\nCPU time and peak memory, for a size and for ten times that size");
    for (index, family) in programs::FAMILIES.iter().enumerate() {
        let paths =
            [1, 10].map(|times| save(&format!("{} {times}", family.name), &(family.source)(times * family.size)));
        let [small, large] = [&paths[0], &paths[1]].map(|path| release.measure(path, 10));
        print!("{:24} {:4} {:6.1} ms {:5.1} MB", family.name, family.size, small.milliseconds, small.megabytes);
        print!("   {:6.1} ms {:5.1} MB", large.milliseconds, large.megabytes);
        print!("   {:4.1} times as long", large.milliseconds / small.milliseconds);
        // slangc inlines everything, and so never finishes some of the others.
        if let Some(slangc) = slangc.as_ref().filter(|_| index == 0) {
            let [small, large] = paths.map(|path| slangc.measure(&path, 1));
            print!("   slangc {:.0} and {:.0} ms, {:.0} MB", small.milliseconds, large.milliseconds, large.megabytes);
        }
        println!();
    }
}

fn code(release: &Compiler, slangc: Option<Compiler>) {
    println!("\nSize of the module, and time on the device");
    for (name, source) in KERNELS {
        let path = save(name, source);
        let compilers = [("ours", Some(release)), ("slangc -O2", slangc.as_ref())];
        let modules: Vec<_> =
            compilers.iter().filter_map(|&(maker, compiler)| Some((maker, compiler?.module(&path)))).collect();
        // Taking turns spreads the machine's noise evenly.
        let rounds: Vec<Vec<_>> = (0..7).map(|_| modules.iter().map(|(_, words)| run(words)).collect()).collect();
        print!("{name:10}");
        for (index, (maker, words)) in modules.iter().enumerate() {
            let agree = |(a, b): (&f32, &f32)| (a - b).abs() <= 1e-3 * a.abs().max(1.0);
            assert!(rounds[0][0].1.iter().zip(&rounds[0][index].1).all(agree), "the results differ");
            let [clock, cpu] =
                [0, 1].map(|kind| rounds.iter().map(|round| round[index].0[kind]).fold(f64::NAN, f64::min));
            print!("   {maker} {:5} bytes {clock:6.1} ms ({cpu:6.1} of CPU)", words.len() * 4);
        }
        println!();
    }
}

/// The milliseconds that a kernel takes, with the making of its pipeline, by the clock and of CPU; and its output.
fn run(words: &[u32]) -> ([f64; 2], Vec<f32>) {
    const GROUPS: u32 = 4096;
    let mut random = fastrand::Rng::with_seed(1);
    let input = (0..4096).flat_map(|_| random.f32().to_le_bytes()).collect();
    let buffers =
        [input, vec![0; GROUPS as usize * 64 * 4]].map(|bytes| Binding { kind: DescriptorType::STORAGE_BUFFER, bytes });
    let dispatch = Dispatch {
        groups: Some([GROUPS, 1, 1]),
        bindings: [(0, 0), (0, 1)].into_iter().zip(buffers).collect(),
        push: Vec::new(),
    };
    let (start, used) = (Instant::now(), process::own_milliseconds());
    let buffers = dispatch.run(words).unwrap_or_else(|fault| panic!("{fault}"));
    let milliseconds = [start.elapsed().as_secs_f64() * 1e3, process::own_milliseconds() - used];
    (milliseconds, buffers[&(0, 1)].as_chunks().0.iter().map(|&word| f32::from_le_bytes(word)).collect())
}
