//! Crates of a user's, built by cargo: what only a build of its own can show.

mod layouts;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A crate of edition 2021 that depends on this one. The tests beside it are of edition 2024.
struct Project(PathBuf);

impl Project {
    fn new(name: &str) -> Self {
        let project = Project(Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("consumer é {name}")));
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2021\"\n[workspace]\n\
             [dependencies]\ninline-slang.path = {ROOT:?}\n"
        );
        project.write("Cargo.toml", &manifest);
        project.write("Cargo.lock", &fs::read_to_string(Path::new(ROOT).join("Cargo.lock")).unwrap());
        project
    }

    fn write(&self, path: &str, text: &str) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn run(&self) -> String {
        cargo(&self.0, &["run"])
    }
}

/// What a cargo command prints. It shares our target directory, where its dependencies are built already.
fn cargo(folder: &Path, arguments: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).args(["--quiet", "--offline"]).current_dir(folder);
    let output =
        command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()).output().unwrap();
    assert!(output.status.success(), "in {}:\n{}", folder.display(), String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn editing_an_included_or_imported_file_rebuilds() {
    let project = Project::new("edits");
    let main = r#"
        inline_slang::slang! { #include "shaders/kernel.slang" }
        fn main() { print!("{:?}", <Idle as inline_slang::Kernel>::WORKGROUP_SIZE); }"#;
    let kernel = |height| format!("import size;\n[numthreads(width, {height}, 1)] void idle() {{}}");
    project.write("src/main.rs", main);
    project.write("shaders/kernel.slang", &kernel(1));
    project.write("shaders/size.slang", "static const int width = 1;");
    assert_eq!(project.run(), "[1, 1, 1]");
    project.write("shaders/kernel.slang", &kernel(2));
    assert_eq!(project.run(), "[1, 2, 1]");
    project.write("shaders/size.slang", "static const int width = 3;");
    assert_eq!(project.run(), "[3, 2, 1]");
}

#[test]
fn a_strict_library_builds_and_its_shaders_comments_are_no_tests() {
    let project = Project::new("strict");
    let library = r#"
        //! A library that allows little.
        #![no_implicit_prelude]
        #![forbid(unsafe_code, missing_docs, missing_debug_implementations, unreachable_pub, unused, nonstandard_style)]
        #![deny(warnings, unused_lifetimes, unused_qualifications, single_use_lifetimes, elided_lifetimes_in_paths)]
        ::inline_slang::slang! {
            enum Mode { on, off, OTHER_NAME = 0 }
            [Flags] enum Mask { left, right }
            interface IPart {}
            struct Part : IPart { Mode mode; Mask mask; }
            /// See a[i], of type T<int>:
            /// ```
            /// this is not Rust
            /// ```
            ///
            ///     nor is this
            [numthreads(1, 1, 1)]
            void keep<T, let n : int>(uniform IPart part, uniform RWStructuredBuffer<IPart> parts) { parts[n] = part; }
            instantiate keep<int, 1>;
        }
        mod private {
            ::inline_slang::slang! {
                struct Never { int used; }
                [numthreads(1, 1, 1)] void unused(uniform Never never) {}
            }
        }"#;
    project.write("src/lib.rs", library);
    assert!(cargo(&project.0, &["test", "--doc"]).contains("running 0 tests"));
}

#[test]
fn without_the_runtime_there_is_no_vulkan() {
    let tree =
        cargo(Path::new(ROOT), &["tree", "--package", "inline-slang", "--no-default-features", "--edges", "normal"]);
    assert!(tree.contains("slang-runtime") && !tree.contains(" ash ") && !tree.contains("gpu-allocator"), "{tree}");
}

#[test]
fn host_and_shader_agree_on_random_structs() {
    let project = Project::new("layouts");
    project.write("src/main.rs", &layouts::program(0..SEEDS, &Path::new(ROOT).join("tests/support/gpu.rs")));
    assert_eq!(project.run().lines().count() as u64, SEEDS);
}

const SEEDS: u64 = 10;
