//! `inline-slangc` as a build script calls it.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

const KERNELS: &str = r#"
RWStructuredBuffer<float> output;
[shader("compute")] [numthreads(2, 1, 1)] void first() { output[0] = 1; }
[numthreads(4, 1, 1)] void second() { output[0] = 2; }
[numthreads(N, 1, 1)] void sized<let N : int>() { output[0] = N; }
[numthreads(1, 1, 1)] void typed<T : IFloat>() { output[0] = T(1.5).toFloat(); }
"#;

/// A folder of a test's own.
struct Folder(PathBuf);

impl Folder {
    fn with(name: &str, files: &[(&str, &str)]) -> Folder {
        let folder = Folder(PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name));
        if folder.0.exists() {
            fs::remove_dir_all(&folder.0).unwrap();
        }
        for (path, text) in files {
            let path = folder.0.join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        folder
    }

    /// A `~` in `arguments` is a space inside one.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_inline-slangc"));
        command.current_dir(&self.0).args(arguments.split_whitespace().map(|argument| argument.replace('~', " ")));
        command
    }

    fn run(&self, arguments: &str) -> (Option<i32>, String, String) {
        let Output { status, stdout, stderr } = self.command(arguments).output().unwrap();
        (status.code(), String::from_utf8_lossy(&stdout).into(), String::from_utf8_lossy(&stderr).into())
    }

    /// The standard output, with one space for each gap.
    #[track_caller]
    fn succeeds(&self, arguments: &str) -> String {
        let (status, stdout, stderr) = self.run(arguments);
        assert_eq!((status, stderr.as_str()), (Some(0), ""), "{arguments}");
        stdout.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn fails(&self, arguments: &str, message: &str) {
        let (status, stdout, stderr) = self.run(arguments);
        assert_eq!((status, stdout.as_str()), (Some(1), ""), "{arguments}");
        assert!(stderr.starts_with("error") && stderr.contains(message), "{arguments}: {stderr}");
    }

    fn read(&self, path: &str) -> Vec<u8> {
        fs::read(self.0.join(path)).unwrap()
    }
}

#[test]
fn writes_a_module() {
    let folder = Folder::with("module", &[("a.slang", KERNELS)]);
    folder.succeeds("a.slang -target spirv -o plain.spv");
    assert_eq!(folder.read("plain.spv")[..4], 0x0723_0203_u32.to_le_bytes());
    folder.succeeds("-O3 -g -profile spirv_1_5 -capability spvGroupNonUniform -o flags.spv -- a.slang");
    assert_eq!(folder.read("flags.spv"), folder.read("plain.spv"));
    assert_eq!(folder.command("a.slang -target spirv").output().unwrap().stdout, folder.read("plain.spv"));
    assert_eq!(folder.succeeds("a.slang"), "");
    assert!(folder.run("a.slang -profile spirv_1_3 -o old.spv").2.starts_with("warning[W0050]"));
}

#[test]
fn names_entry_points_as_slangc_does() {
    let folder = Folder::with("entries", &[("a.slang", KERNELS)]);
    let assembly = |flags: &str| folder.succeeds(&format!("a.slang -target spirv-asm {flags}"));
    let lone = assembly("-entry second -stage compute");
    assert!(lone.contains("\"main\"") && lone.contains("LocalSize 4 1 1"), "{lone}");
    assert!(!assembly("-entry second -fvk-use-entrypoint-name").contains("\"main\""));
    let both = assembly("-entry first -entry second -profile cs_6_5");
    assert!(both.matches("OpEntryPoint").count() == 2 && !both.contains("\"main\""), "{both}");
    assert!(assembly("-entry sized<3~+~4> -stage compute").contains("LocalSize 7 1 1"));
    assert_eq!(assembly("-entry typed -specialize float"), assembly("-entry typed<float>"));
    folder.fails("a.slang -target spirv -entry third", "third");
}

#[test]
fn finds_sources_and_lists_them() {
    let main = "#include \"size.h\"\nimport tools;\n[shader(\"compute\")] [numthreads(SIZE, DEPTH, 1)] void main() {}";
    let files = [("a.slang", main), ("my headers/size.h", "#define SIZE 2 * BASE"), ("$lib#/tools.slang", "")];
    let folder = Folder::with("sources", &files);
    folder.succeeds("a.slang -I my~headers -I$lib# -DBASE=4 -D DEPTH=3 -o my~a.spv-asm -depfile a.d");
    assert!(String::from_utf8_lossy(&folder.read("my a.spv-asm")).contains("LocalSize 8 3 1"));
    let rule = String::from_utf8(folder.read("a.d")).unwrap();
    assert!(rule.starts_with("my\\ a.spv-asm: ") && rule.ends_with("/$$lib\\#/tools.slang\n"), "{rule}");
    assert!(rule.contains("/a.slang ") && rule.contains("/my\\ headers/size.h "), "{rule}");
}

#[test]
fn reads_the_standard_input() {
    let folder = Folder::with("stdin", &[("a.slang", KERNELS)]);
    let mut child = folder.command("-lang slang -o in.spv -").stdin(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(KERNELS.as_bytes()).unwrap();
    assert!(child.wait().unwrap().success());
    folder.succeeds("a.slang -o file.spv");
    assert_eq!(folder.read("in.spv"), folder.read("file.spv"));
}

#[test]
fn layout_flags_reach_the_module() {
    let source = "struct Item { float a; float3 b; float2x2 c; } RWStructuredBuffer<Item> items;
        [shader(\"compute\")] [numthreads(1, 1, 1)] void main() { items[0] = items[1]; }";
    let folder = Folder::with("layout", &[("a.slang", source)]);
    let assembly = |flags: &str| folder.succeeds(&format!("a.slang -target spirv-asm {flags}"));
    assert!(assembly("").contains("1 Offset 16") && assembly("-fvk-use-scalar-layout").contains("1 Offset 4"));
    assert_eq!(assembly("-matrix-layout-column-major"), assembly(""));
    assert_ne!(assembly("-matrix-layout-row-major"), assembly(""));
}

#[test]
fn writes_reflection() {
    let folder = Folder::with("reflection", &[("a.slang", KERNELS)]);
    folder.succeeds("a.slang -o a.spv -reflection-json a.json");
    let json = String::from_utf8(folder.read("a.json")).unwrap();
    assert!(json.contains("\"name\": \"output\"") && json.contains("\"threadGroupSize\": [2, 1, 1]"), "{json}");
}

#[test]
fn an_error_names_its_place_and_leaves_earlier_files() {
    let files = [("a.slang", "int first;\n\tint second = ;\n"), ("a.spv", "old"), ("a.d", "old"), ("a.json", "old")];
    let folder = Folder::with("error", &files);
    let expected = "error[E0100]: expected an expression, found `;`\n --> a.slang:2:15\n";
    folder.fails("a.slang -o a.spv -depfile a.d -reflection-json a.json", expected);
    assert!(["a.spv", "a.d", "a.json"].iter().all(|name| folder.read(name) == b"old"));
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), files.len());
}

#[test]
fn a_shader_cannot_send_escapes_to_the_terminal() {
    let folder = Folder::with("escapes", &[("a.slang", "#error \"\u{1b}[2J\"\n")]);
    let (status, _, stderr) = folder.run("a.slang");
    assert!(status == Some(1) && !stderr.contains('\u{1b}'), "{stderr:?}");
    assert!(folder.run("a.slang -diagnostic-color always").2.contains('\u{1b}'));
}

#[test]
fn warnings_can_be_silenced_or_made_errors() {
    let folder = Folder::with("warnings", &[("a.slang", "#warning careful\n")]);
    let (status, _, stderr) = folder.run("a.slang");
    assert!(status == Some(0) && stderr.starts_with("warning[W0015]: #warning careful"), "{stderr}");
    for flags in ["-warnings-disable 1,W0015", "-Wno-15901", "-warnings-disable 15901 -warnings-as-errors all"] {
        folder.succeeds(&format!("a.slang {flags}"));
    }
    folder.fails("a.slang -warnings-as-errors all", "careful");
    folder.fails("a.slang -warnings-as-errors 15901", "careful");
}

#[test]
fn a_wrong_command_line_says_what_is_wrong() {
    let folder = Folder::with("usage", &[("a.slang", KERNELS), ("empty.slang", "")]);
    for (arguments, message) in [
        ("", "no input file"),
        ("a.slang b.slang", "two input files"),
        ("b.slang", "cannot read `b.slang`"),
        ("a.slang -frobnicate", "`-frobnicate`"),
        ("a.slang -target metal", "`metal`"),
        ("a.slang -target", "needs a value"),
        ("a.slang -entry first -stage mesh", "`mesh` stage is not supported"),
        ("a.slang -profile fast", "unknown profile"),
        ("a.slang -o a.hlsl", "-target spirv"),
        ("a.slang -o absent/a.spv", "cannot write"),
        ("a.slang -depfile a.d", "needs `-o`"),
        ("empty.slang -o a.spv", "entry point"),
    ] {
        folder.fails(arguments, message);
    }
    assert!(folder.succeeds("-h").contains("-reflection-json"));
    assert_eq!(folder.succeeds("-v"), env!("CARGO_PKG_VERSION"));
}
