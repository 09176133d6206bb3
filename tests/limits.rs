//! Input past a limit gives a located error that names the limit, and large ordinary input compiles.

mod support;

use support::compute::run_with_output;

fn kernel(declarations: &str, body: &str) -> String {
    format!(
        "RWStructuredBuffer<int> output;\n{declarations}\n\
         [shader(\"compute\")] [numthreads(1, 1, 1)] void main() {{ int x = output[0] + 1; {body} }}"
    )
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// Compiles from a thread with as little stack as an editor may give a macro.
#[track_caller]
fn assert_past_limit(files: &[(&str, &[u8])], words: &str) {
    let report = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(64 << 10);
        thread.spawn_scoped(scope, || support::compile_files(files)).unwrap().join().unwrap()
    });
    let text = support::describe_all(&report);
    let last = report.diagnostics.iter().rfind(|diagnostic| diagnostic.is_error()).expect("it is refused");
    assert!(last.message.contains("limit") && last.message.contains(words), "{text}");
    assert!(report.sources.file(last.span).is_some(), "it has no place: {text}");
    assert!(words == "errors" || report.diagnostics.len() == 1, "{text}");
}

#[track_caller]
fn assert_refused(source: &str, words: &str) {
    assert_past_limit(&[("test.slang", source.as_bytes())], words);
}

#[track_caller]
fn assert_gives(declarations: &str, body: &str, expected: u32) {
    assert_eq!(run_with_output(&support::module(&kernel(declarations, body)), 1), [expected]);
}

#[test]
fn nesting() {
    let nest = |open: &str, middle: &str, close: &str| open.repeat(100_000) + middle + &close.repeat(100_000);
    for body in [
        format!("x = {};", nest("(", "1", ")")),
        format!("x = {};", nest("-!~", "1", "")),
        format!("x = {};", nest("(int)", "1", "")),
        format!("x = {};", nest("abs(", "1", ")")),
        format!("x = {};", nest("output[", "0", "]")),
        format!("x = {};", nest("{", "1", "}")),
        format!("x = {};", nest("x ? 1 : ", "1", "")),
        format!("x = {};", nest("(int i) => ", "1", "")),
        nest("x = ", "1;", ""),
        nest("{", "", "}"),
        nest("if (x) ", ";", ""),
        nest("while (x) ", ";", ""),
        format!("{} y;", nest("Optional<", "int", ">")),
    ] {
        assert_refused(&kernel("", &body), "nested");
    }
    assert_refused(&nest("struct A {", "", "}"), "nested");
    assert_refused(&format!("namespace {} {{}}", nest("a.", "a", "")), "nested");
    assert_refused(&format!("#if {}\n#endif", nest("(", "1", ")")), "nested");
}

#[test]
fn chains() {
    assert_refused(&kernel("", &format!("x = 1{};", " + x".repeat(300_000))), "chain");
    assert_refused(&kernel("", &format!("x = x{};", ".x".repeat(100_000))), "chain");
    assert_refused(&kernel("", &format!("int y{};", "[1]".repeat(100_000))), "chain");
    assert_refused(&kernel("", &format!("int {}y;", "*".repeat(100_000))), "chain");
    assert_refused(&kernel("", &format!("{};", "if (x) {} else ".repeat(100_000))), "chain");
    // Each of these is short enough, but together they make one deep tree.
    let chains = "(".repeat(100) + "x" + &format!("{})", " + x".repeat(1_000)).repeat(100);
    assert_refused(&kernel("", &format!("x = {chains};")), "chain");
}

#[test]
fn macros() {
    let doubling = joined(60, "\n", |level| format!("#define M{} M{level} M{level}", level + 1));
    assert_refused(&format!("#define M0 ;\n{doubling}\nM60"), "tokens");
    assert_refused(&format!("#define M0\n{doubling}\nM60"), "tokens");
    assert_refused(&format!("#define F({})", joined(100_000, ",", |index| format!("p{index}"))), "parameters");
    let nest = |depth: usize| "F(".repeat(depth) + "a" + &")".repeat(depth);
    assert_refused(&format!("#define F(x) x x\n{}", nest(60)), "tokens");
    assert_refused(&format!("#define G(x) x ## x\n#define F(x) G(x)\n{}", nest(60)), "tokens");
    assert_refused(&format!("#define G(x) #x\n#define F(x) G(x)\n{}", nest(60)), "tokens");
    assert_refused(&format!("#define F(x) x\n{}", nest(300)), "nested");
    assert_refused(&(joined(300, "\n", |level| format!("#define M{} M{level}", level + 1)) + "\nM300"), "nested");
}

#[test]
fn files() {
    assert_past_limit(&[("a.slang", b"#include \"a.slang\"\n#include \"a.slang\"")], "files");
    for (next, words) in [("import m#;", "files"), ("#include \"m#.slang\"\n#include \"m#.slang\"", "tokens")] {
        let count = if words == "files" { 300 } else { 60 };
        let text =
            |index: usize| if index == count { String::new() } else { next.replace("m#", &format!("m{}", index + 1)) };
        let files: Vec<_> = (0..=count).map(|index| (format!("m{index}.slang"), text(index))).collect();
        assert_past_limit(&files.iter().map(|(name, text)| (&**name, text.as_bytes())).collect::<Vec<_>>(), words);
    }
}

#[test]
fn a_large_guarded_header_may_be_included_often() {
    let header =
        format!("#ifndef TABLE\n#define TABLE\nstatic const int table[] = {{ {} }};\n#endif", "1, ".repeat(5_000));
    let root = "#include \"table.h\"\n".repeat(500) + &kernel("", "output[0] = table[7];");
    support::valid_module(support::compile_files(&[("a.slang", root.as_bytes()), ("table.h", header.as_bytes())]));
}

#[test]
fn source_size() {
    let large = vec![0; slang_compiler::syntax::limits::SOURCE_BYTES];
    assert_past_limit(&[("a.slang", b"#include \"large.slang\""), ("large.slang", &large)], "MiB");
    assert_refused(&";".repeat(3_000_000), "tokens");
}

#[test]
fn errors() {
    assert_refused(&"int 1;\n".repeat(10_000), "errors");
}

#[test]
fn endless_instantiation() {
    let function =
        "struct Box<T> { T inner; } int depth<T>(T value) { Box<T> box = { value }; return depth(box) + 1; }";
    assert_refused(&kernel(function, "output[0] = depth(x);"), "");
    let method = "struct Box<T> { T inner; int depth() { Box<Box<T>> box = { this }; return box.depth() + 1; } }";
    assert_refused(&kernel(method, "Box<int> box = { x }; output[0] = box.depth();"), "");
}

#[test]
fn types_that_double() {
    let structs = joined(60, "\n", |level| format!("struct S{} {{ S{level} a; S{level} b; }}", level + 1));
    assert_refused(&kernel(&format!("struct S0 {{ int a; }}\n{structs}"), "S60 s = {}; output[0] = sizeof(S60);"), "");
    let aliases = joined(60, "\n", |level| format!("typealias T{} = Tuple<T{level}, T{level}>;", level + 1));
    assert_refused(
        &kernel(&format!("typealias T0 = int;\n{aliases}\nRWStructuredBuffer<T60> all;"), "all[0] = all[1];"),
        "",
    );
}

#[test]
fn two_billion() {
    assert_refused(&kernel("", "int all[2000000000] = {}; all[x] = 1; output[0] = all[output[1]];"), "");
    assert_refused(&kernel("", "[ForceUnroll] for (int i = 0; i < 2000000000; i++) output[i] = i;"), "");
    assert_refused(&kernel("", "$for (i in Range(0, 2000000000)) { output[i] = i; }"), "");
}

#[test]
fn the_checkers_limits() {
    let aliases = |pattern: &str, count| {
        joined(count, " ", |i| format!("typealias A{}<T> = {};", i + 1, pattern.replace('#', &format!("A{i}<T>"))))
    };
    let factors = joined(10, " * ", |i| format!("(N{i} + 1)"));
    let parameters = joined(10, ", ", |i| format!("let N{i} : int"));
    let bases = joined(1_100, ", ", |i| format!("I{i}"));
    let chain = joined(500, " ", |i| format!("interface I{} {{}} extension<T : I{i}> T : I{} {{}}", i + 1, i + 1));
    for (source, words) in [
        (format!("struct Box<T> {{}} typealias A0<T> = T; {}", aliases("Box<#>", 500)), "nesting of a type"),
        (format!("struct Two<A, B> {{}} typealias A0<T> = T; {}", aliases("Two<#, #>", 20)), "size of a generic type"),
        (format!("static Tuple<{}> wide;", joined(5_000, ", ", |_| "int".into())), "length of a pack"),
        (format!("void f<{parameters}>(int cells[{factors}]) {{}}"), "length of a sum"),
        (
            format!("{} struct S : {bases} {{}}", joined(1_100, " ", |i| format!("interface I{i} {{}}"))),
            "inherited interfaces",
        ),
        (
            format!("interface I0 {{}} {chain} struct S : I0 {{}} void f<T : I500>() {{}} void g() {{ f<S>(); }}"),
            "conformances",
        ),
        (format!("{} typedef int T700;", joined(700, " ", |i| format!("typedef T{} T{i};", i + 1))), "declarations"),
        ("void f() { $for (i in Range(5000)) {} }".into(), "`$for`"),
        ("void f() { $for (i in Range(4000)) $for (j in Range(4000)) {} }".into(), "repeat their code"),
        ("struct S { int x = 1; } static S many[100000] = { S() };".into(), "defaults"),
    ] {
        assert_refused(&source, words);
    }
}

/// Each of these would take for ever if an answer were worked out again wherever it is needed.
#[test]
fn what_nests_is_checked_once() {
    let structs =
        joined(40, " ", |i| format!("struct S{} {{ S{i} inner; __init(S{i} value) {{ inner = value; }} }}", i + 1));
    let list = format!(
        "S40 nested = {} 7 {}; output[0] = nested{}.leaf;",
        "{".repeat(41),
        "}".repeat(41),
        ".inner".repeat(40)
    );
    assert_gives(&format!("struct S0 {{ int leaf; }} {structs}"), &list, 7);
    let test = joined(60, " && ", |i| format!("N != {i}"));
    assert_gives(
        &format!("bool past<let N : int>() {{ let result = {test}; return result; }}"),
        "output[0] = past<60>();",
        1,
    );
    let steps = joined(40, " ", |i| {
        let extend =
            |name| format!("interface {name}{} {{}} extension<T : I{i} & J{i}> T : {name}{} {{}}", i + 1, i + 1);
        extend("I") + &extend("J")
    });
    let generics =
        "struct S : I0, J0 {} int last<T : I40>() { return 3; } int first<T : I0 & J0>() { return last<T>(); }";
    assert_gives(&format!("interface I0 {{}} interface J0 {{}} {steps} {generics}"), "output[0] = first<S>();", 3);
}

#[test]
fn a_sum_of_2000_terms_compiles() {
    assert_gives("", &format!("output[0] = {};", joined(2_000, " + ", |index| format!("x * {index}"))), 1_999_000);
}

#[test]
fn nesting_of_1000_compiles() {
    assert_gives("", &format!("output[0] = {}x{};", "(".repeat(1_000), " + 1)".repeat(1_000)), 1_001);
    assert_gives("", &format!("{}output[0] = x;{}", "{".repeat(1_000), "}".repeat(1_000)), 1);
}

// These two are only validated: lavapipe gets long chains wrong, and takes minutes to load a large table.
#[test]
fn a_chain_of_500_else_ifs_compiles() {
    support::module(&kernel("", &joined(500, " else ", |index| format!("if (x == {index}) output[{index}] = x;"))));
}

#[test]
fn a_table_of_16384_constants_compiles() {
    let table = format!("static const int table[] = {{ {} }};", joined(16_384, ", ", |index| index.to_string()));
    support::module(&kernel(&table, "output[0] = table[x];"));
}

#[test]
fn a_pack_of_200_compiles() {
    let sum = "void add<T : IInteger>(inout int sum, T value) { sum += value.toInt(); }
        int total<each T : IInteger>(expand each T values) { int sum = 0; expand add(sum, each values); return sum; }";
    assert_gives(sum, &format!("output[0] = total({});", joined(200, ", ", |index| format!("x + {index}"))), 20_100);
}
