//! Families of programs that grow in one direction each.

pub struct Family {
    pub name: &'static str,
    /// The smaller of the two sizes measured; the larger is ten times it.
    pub size: usize,
    pub source: fn(usize) -> String,
}

pub const FAMILIES: [Family; 8] = [
    Family { name: "generic modules", size: 40, source: generic_modules },
    Family { name: "nested instances", size: 20, source: nested_instances },
    Family { name: "nested, each used twice", size: 20, source: nested_twice },
    Family { name: "long pack", size: 50, source: long_pack },
    Family { name: "conforming types", size: 50, source: conforming_types },
    Family { name: "chain of calls", size: 100, source: chain_of_calls },
    Family { name: "early returns", size: 200, source: early_returns },
    Family { name: "unrolled rounds", size: 400, source: unrolled_rounds },
];

const STEP: &str = "interface IStep { [mutating] float step(float x); }\n";

fn kernel(declarations: &str, body: &str) -> String {
    format!("RWStructuredBuffer<float> data;\n{declarations}\n[numthreads(1, 1, 1)]\nvoid main()\n{{\n{body}\n}}\n")
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

fn step_types(count: usize) -> String {
    let method = |i| format!("[mutating] float step(float x) {{ state += x; return state * {i}.5; }}");
    STEP.to_owned() + &each(count, |i| format!("struct Step{i} : IStep {{ float state; {} }}\n", method(i)))
}

/// 23 lines for each: a generic type, and a function that passes three instances of it through a pack.
fn generic_modules(count: usize) -> String {
    let shared = "interface ICurve<T> { T at(T x); }\n\
        void bend<T, C : ICurve<T>>(inout T x, C curve) { x = curve.at(x); }\n\
        T compose<T, each C : ICurve<T>>(T x, expand each C curves) { expand bend(x, each curves); return x; }\n";
    let module = |i| {
        format!(
            "
struct Polynomial{i}<T : IArithmetic, let N : int> : ICurve<T>
{{
    T terms[N];
    T at(T x)
    {{
        T value = terms[0];
        for (int power = 1; power < N; power++)
            value = value * x + terms[power];
        return value;
    }}
}}

float curve{i}(float x)
{{
    Polynomial{i}<float, 2> line = {{ {{ {i}.25, x }} }};
    Polynomial{i}<float, 4> cubic = {{ {{ 1, -0.5, x, {i} }} }};
    Polynomial{i}<float2, 2> plane = {{ {{ float2(x, {i}), float2(1, 2) }} }};
    if (x < {i})
        return length(compose(float2(x, 1), plane));
    return compose(x, line, cubic);
}}
"
        )
    };
    kernel(&(shared.to_owned() + &each(count, module)), &each(count, |i| format!("data[{i}] = curve{i}(data[{i}]);\n")))
}

fn nested(depth: usize, step: &str) -> String {
    let wrapper =
        format!("struct Wrap<S : IStep> : IStep {{ S inner; [mutating] float step(float x) {{ {step} }} }}\n");
    let aliases = each(depth, |i| format!("typealias Step{} = Wrap<Step{i}>;\n", i + 1));
    kernel(
        &(step_types(1) + &wrapper + &aliases),
        &format!("Step{depth} steps = {{}};\ndata[0] = steps.step(data[1]);"),
    )
}

fn nested_instances(depth: usize) -> String {
    nested(depth, "return inner.step(x) + 1;")
}

/// Inlining all of it would double the code at each level.
fn nested_twice(depth: usize) -> String {
    nested(depth, "return inner.step(inner.step(x));")
}

fn long_pack(length: usize) -> String {
    let all = "void one<S : IStep>(inout float x, S step) { x = step.step(x); }\n\
        float all<each S : IStep>(float x, expand each S steps) { expand one(x, each steps); return x; }";
    let arguments = each(length, |i| format!(", Step{i}(data[{i}])"));
    kernel(&(step_types(length) + all), &format!("data[0] = all(1.0{arguments});"))
}

fn conforming_types(count: usize) -> String {
    let cases = each(count, |i| format!("case {i}: return Step{i}(data[1]);\n"));
    let make = format!("IStep make(int kind) {{ switch (kind) {{\n{cases}default: return Step0(0); }} }}");
    kernel(&(step_types(count) + &make), "IStep step = make(int(data[0]));\ndata[0] = step.step(step.step(data[2]));")
}

fn chain_of_calls(length: usize) -> String {
    let link = |i| format!("float f{}(float x) {{ if (x > {i}) return x; return f{i}(x * 1.5) + 1; }}\n", i + 1);
    kernel(
        &format!("float f0(float x) {{ return x; }}\n{}", each(length, link)),
        &format!("data[0] = f{length}(data[1]);"),
    )
}

fn early_returns(count: usize) -> String {
    let tests = each(count, |i| format!("sum += data[{i}];\nif (sum > {i}) return sum;\n"));
    kernel(&format!("float search() {{ float sum = 0;\n{tests}return 0; }}"), "data[0] = search() + 1;")
}

fn unrolled_rounds(count: usize) -> String {
    kernel(
        "",
        &format!("float sum = 0;\n[ForceUnroll] for (int i = 0; i < {count}; i++) sum += data[i] * i;\ndata[0] = sum;"),
    )
}
