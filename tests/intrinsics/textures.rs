//! Every method of every texture type gives valid SPIR-V, for every kind of texel.

use crate::support::module;

const TEXELS: [&str; 6] = ["float4", "float", "half2", "int3", "uint", "uint16_t4"];

/// Each expression is used, so that none is removed. `u` and `n` are a float and an integer that are not constants.
fn validate(ty: &str, statements: &str, expressions: &[String]) {
    let uses = String::from_iter(expressions.iter().map(|expression| format!("sum += float(any({expression}));\n")));
    for texel in TEXELS {
        module(&format!(
            r#"typealias T = {texel}; {ty}<T> t; SamplerState s; SamplerComparisonState c;
            [shader("fragment")] float4 main(float u, nointerpolation int n) : SV_Target
            {{ uint status = 0; float sum = 0; {statements} {uses} return sum + float(CheckAccessFullyMapped(status)); }}"#
        ));
    }
}

/// Asks for `count` sizes in both forms.
fn measure(count: usize) -> String {
    let sizes = ["size.x", "size.y", "size.z"][..count].join(", ");
    format!("int3 size = 0; t.GetDimensions({sizes}); sum += size.x; t.GetDimensions(n, {sizes}, sum); sum += size.x;")
}

/// A call with each number of its optional arguments.
fn calls(method: &str, required: &str, optional: &[&str]) -> Vec<String> {
    (0..=optional.len())
        .map(|count| format!("t.{method}({})", [&[required], &optional[..count]].concat().join(", ")))
        .collect()
}

#[test]
fn sampled_textures() {
    for (shape, sizes) in
        [("1D", 1), ("1DArray", 2), ("2D", 2), ("2DArray", 3), ("3D", 3), ("Cube", 2), ("CubeArray", 3)]
    {
        for (family, plain, comparing) in [("Texture", "s, u", "c, u, u"), ("Sampler", "u", "u, u")] {
            let is_cube = shape.starts_with("Cube");
            let offset = if is_cube { "0" } else { "1" };
            let (clamped, unclamped) = (&[offset, "u", "status"][..], &[offset, "status"][..]);
            let mut all = [
                calls("Sample", plain, clamped),
                calls("SampleBias", &format!("{plain}, u"), clamped),
                calls("SampleLevel", &format!("{plain}, u"), unclamped),
                calls("SampleGrad", &format!("{plain}, u, u"), clamped),
                calls("CalculateLevelOfDetail", plain, &[]),
            ]
            .concat();
            if family == "Sampler" {
                all.extend(calls("SampleLevelZero", plain, unclamped));
            }
            if !is_cube {
                all.extend(calls("Load", "n", unclamped).into_iter().chain(["t[n]".into(), "t.mips[n][n]".into()]));
            }
            if shape != "3D" {
                all.extend(calls("SampleCmp", comparing, clamped));
                all.extend(calls("SampleCmpLevelZero", comparing, unclamped));
                for (method, level) in [("SampleCmpLevel", "u"), ("SampleCmpBias", "u"), ("SampleCmpGrad", "u, u")] {
                    all.extend(calls(method, &format!("{comparing}, {level}"), unclamped));
                }
            }
            if is_cube || shape.starts_with("2D") {
                for (method, required) in [("Gather", plain), ("GatherAlpha", plain), ("GatherCmp", comparing)] {
                    all.extend(calls(method, required, &["status"]));
                    if !is_cube {
                        all.extend(calls(method, required, &["int2(n)", "status"]));
                        all.extend(calls(method, required, &["int2(0), int2(1), int2(2), int2(n)", "status"]));
                    }
                }
            }
            validate(&format!("{family}{shape}"), &measure(sizes), &all);
        }
    }
}

#[test]
fn storage_textures() {
    for (shape, sizes) in [("1D", 1), ("1DArray", 2), ("2D", 2), ("2DArray", 3), ("3D", 3)] {
        let reads = [calls("Load", "n", &["status"]), calls("Load", "n, 1", &["status"])].concat();
        for family in ["RWTexture", "RasterizerOrderedTexture"] {
            validate(&format!("{family}{shape}"), &(measure(sizes) + "t[n] += T(1); t.Store(0, t[n]);"), &reads);
        }
        validate(&format!("WTexture{shape}"), &(measure(sizes) + "t.Store(n, T(1));"), &[]);
    }
}

#[test]
fn multisampled_textures() {
    for (shape, sizes) in [("2DMS", "sum, sum, status"), ("2DMSArray", "sum, sum, sum, status")] {
        let (measure, loads) = (format!("t.GetDimensions({sizes});"), calls("Load", "n, n", &["1", "status"]));
        let reads = [&loads[..], &["t[n]", "t[n, 1]", "t.sample[1][n]", "t.Load(n)"].map(String::from)].concat();
        validate(&format!("Texture{shape}"), &measure, &reads);
        validate(&format!("Sampler{shape}"), &measure, &reads);
        validate(&format!("RWTexture{shape}"), &(measure + "t[n, 1] = t[n, 2];"), &loads);
    }
}

#[test]
fn texel_buffers_and_subpass_inputs() {
    let reads = ["t[n]", "t.Load(n)"].map(String::from);
    validate("Buffer", "t.GetDimensions(status);", &reads);
    validate("RWBuffer", "t.GetDimensions(status); t[n] = t[1];", &reads);
    validate("SubpassInput", "", &calls("SubpassLoad", "", &[]));
    validate("SubpassInputMS", "", &calls("SubpassLoad", "n", &[]));
}
