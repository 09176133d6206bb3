//! Sampling, loading, gathering, comparing and storing texels.

use crate::assert_pixels;
use crate::image::{DEPTH, Texture};
use crate::scene::Resource::{self, Combined, Comparison, Sampler, Storage, Textures};
use crate::scene::{SIDE, Scene};
use ash::vk::{Filter, Format, ImageViewType};

/// A texel that says where it is.
fn located([x, y, z]: [u32; 3], level: u32) -> [f32; 4] {
    [x, y, z, level].map(|coordinate| coordinate as f32)
}

/// As large as the target, with all its levels.
fn map() -> Texture {
    Texture { levels: 4, ..Texture::flat(SIDE, SIDE, located) }
}

/// Draws `expression`, which sees the interpolated `uv` and the integer `pixel`.
fn shade(declarations: &str, expression: &str, resources: Vec<Resource>) -> Vec<[f32; 4]> {
    let source = format!(
        r#"{declarations}
        [shader("fragment")] float4 fragment(Covered c) : SV_Target
        {{ let uv = c.uv; let pixel = int2(c.position.xy); return {expression}; }}"#
    );
    Scene::covered(&source, resources).pixels()
}

fn shade_map(expression: &str) -> Vec<[f32; 4]> {
    shade("Texture2D map; SamplerState nearest;", expression, vec![Textures(vec![map()]), Sampler(Filter::NEAREST)])
}

fn at_level(level: u32) -> impl Fn(u32, u32) -> [f32; 4] {
    move |x, y| located([x >> level, y >> level, 0], level)
}

#[test]
fn the_level_comes_from_derivatives_a_bias_a_gradient_or_a_number() {
    assert_pixels(&shade_map("map.Sample(nearest, uv)"), at_level(0));
    assert_pixels(&shade_map("map.Sample(nearest, uv * 4).w"), |_, _| [2.0; 4]);
    assert_pixels(&shade_map("map.SampleBias(nearest, uv, 1)"), at_level(1));
    assert_pixels(&shade_map("map.SampleLevel(nearest, uv, 2)"), at_level(2));
    assert_pixels(&shade_map("map.SampleGrad(nearest, uv, float2(0.25, 0), float2(0, 0.25))"), at_level(1));
    assert_pixels(&shade_map("map.CalculateLevelOfDetailUnclamped(nearest, uv * 4)"), |_, _| [2.0; 4]);
}

#[test]
fn offsets_move_samples_and_loads() {
    let moved = |x: u32, y: u32| located([(x + 2).min(SIDE - 1), y.saturating_sub(1), 0], 0);
    assert_pixels(&shade_map("map.Sample(nearest, uv, int2(2, -1))"), moved);
    assert_pixels(&shade_map("map.Load(int3(pixel / 4, 1), int2(2, 1))"), |x, y| located([x / 4 + 2, y / 4 + 1, 0], 1));
}

#[test]
fn texels_are_loaded_by_position_and_level() {
    assert_pixels(&shade_map("map[pixel]"), at_level(0));
    assert_pixels(&shade_map("map.Load(int3(pixel / 2, 1))"), at_level(1));
    assert_pixels(&shade_map("map.mips[2][pixel / 4]"), at_level(2));
}

#[test]
fn a_combined_sampler_filters_and_also_loads() {
    let resources = vec![Combined(Texture::flat(4, 4, located), Filter::LINEAR)];
    let pixels = shade("Sampler2D<float2> map;", "float4(map.Sample(uv), map.Load(int3(pixel / 2, 0)))", resources);
    let blended = |index: u32| (index as f32 / 2.0 - 0.25).clamp(0.0, 3.0);
    assert_pixels(&pixels, |x, y| [blended(x), blended(y), (x / 2) as f32, (y / 2) as f32]);
}

#[test]
fn gathering_gives_one_channel_of_four_texels() {
    let corner = "nearest, float2(3, 5) / 8";
    assert_pixels(&shade_map(&format!("map.Gather({corner})")), |_, _| [2.0, 3.0, 3.0, 2.0]);
    assert_pixels(&shade_map(&format!("map.GatherGreen({corner}, int2(0, -2))")), |_, _| [3.0, 3.0, 2.0, 2.0]);
    let offsets = "int2(0), int2(1, 0), int2(-2, 0), int2(pixel.x / 2, 0)";
    assert_pixels(&shade_map(&format!("map.GatherRed({corner}, {offsets})")), |x, _| {
        [2.0, 3.0, 0.0, (2 + x / 2) as f32]
    });
}

#[test]
fn depths_are_compared() {
    let depths = Texture { format: DEPTH, ..Texture::flat(SIDE, SIDE, |[x, _, _], _| [x as f32 / 8.0; 4]) };
    let pixels = shade(
        "Texture2D<float> depths; SamplerComparisonState less;",
        "float4(depths.SampleCmp(less, uv, 0.3), depths.SampleCmpLevelZero(less, uv, 0.8),
            depths.GatherCmp(less, float2(0.5), 0.45).xy)",
        vec![Textures(vec![depths]), Comparison],
    );
    assert_pixels(&pixels, |x, _| [f32::from(x > 2), f32::from(x > 6), 0.0, 1.0]);
}

#[test]
fn every_shape_is_addressed_by_its_own_coordinates() {
    let shape =
        |view, size, layers| vec![Combined(Texture { view, size, layers, levels: 1, ..map() }, Filter::NEAREST)];
    let line = shade("Sampler1D t;", "t.Sample(uv.x)", shape(ImageViewType::TYPE_1D, [8, 1, 1], 1));
    assert_pixels(&line, |x, _| located([x, 0, 0], 0));
    let lines = shade(
        "Sampler1DArray t;",
        "t.Sample(float2(uv.x, pixel.y))",
        shape(ImageViewType::TYPE_1D_ARRAY, [8, 1, 1], 8),
    );
    assert_pixels(&lines, |x, y| located([x, 0, y], 0));
    let layers = shade(
        "Sampler2DArray t;",
        "t.Sample(float3(uv, pixel.x % 3))",
        shape(ImageViewType::TYPE_2D_ARRAY, [8, 8, 1], 3),
    );
    assert_pixels(&layers, |x, y| located([x, y, x % 3], 0));
    let volume = shade("Sampler3D t;", "t.Sample(uv.xyy)", shape(ImageViewType::TYPE_3D, [8, 8, 2], 1));
    assert_pixels(&volume, |x, y| located([x, y, y / 4], 0));

    let direction = "float3(pixel.x % 3 == int3(0, 1, 2)) * (pixel.y % 2 == 0 ? 1 : -1)";
    let cube =
        shade("SamplerCube t;", &format!("t.SampleLevel({direction}, 0)"), shape(ImageViewType::CUBE, [1; 3], 6));
    assert_pixels(&cube, |x, y| located([0, 0, x % 3 * 2 + y % 2], 0));
    let expression = format!("t.SampleLevel(float4({direction}, 1), 0)");
    let cubes = shade("SamplerCubeArray t;", &expression, shape(ImageViewType::CUBE_ARRAY, [1; 3], 12));
    assert_pixels(&cubes, |x, y| located([0, 0, 6 + x % 3 * 2 + y % 2], 0));
}

#[test]
fn dimensions_are_those_of_the_level() {
    let texture = Texture { view: ImageViewType::TYPE_2D_ARRAY, size: [16, 4, 1], layers: 5, levels: 3, ..map() };
    let declarations = "Texture2DArray t;
        float4 measure() { uint width, layers; float height, levels; t.GetDimensions(1, width, height, layers, levels);
            return float4(width, height, layers, levels); }";
    assert_pixels(&shade(declarations, "measure()", vec![Textures(vec![texture])]), |_, _| [8.0, 2.0, 5.0, 3.0]);
}

#[test]
fn textures_in_structs_and_nested_arrays_are_told_apart() {
    let texels: [fn(_, _) -> _; 4] = [|_, _| [1.0; 4], |_, _| [2.0; 4], |_, _| [3.0; 4], |_, _| [4.0; 4]];
    let declarations = "struct Material { Texture2D<float> layers[2]; } Material materials[2]; SamplerState nearest;
        float read(Material material, int layer) { return material.layers[layer].Sample(nearest, float2(0)); }";
    let expression =
        "float4(read(materials[0], 0), read(materials[0], 1), read(materials[1], 0), read(materials[1], 1))";
    let resources = vec![Textures(texels.map(|texel| Texture::flat(1, 1, texel)).to_vec()), Sampler(Filter::NEAREST)];
    assert_pixels(&shade(declarations, expression, resources), |_, _| [1.0, 2.0, 3.0, 4.0]);
}

#[test]
fn a_function_that_both_stages_call_samples_the_first_level_in_the_vertex_stage() {
    let source = r#"
        Sampler2D map;
        [noinline] float levelAt(float2 uv) { return map.Sample(uv * 4).w + 10; }
        [shader("vertex")] float4 vertex(uint index : SV_VertexID, out float2 uv, out float level) : SV_Position
        { uv = float2(index & 1, index >> 1) * 2; level = levelAt(uv); return float4(uv * 2 - 1, 0, 1); }
        [shader("fragment")] float4 fragment(float2 uv, float level) : SV_Target { return float4(level, levelAt(uv), 0, 0); }"#;
    let scene = Scene { resources: vec![Combined(map(), Filter::NEAREST)], ..Scene::new(source) };
    assert_pixels(&scene.pixels(), |_, _| [10.0, 12.0, 0.0, 0.0]);
}

#[test]
fn storage_textures_are_read_written_and_updated_atomically() {
    let source = r#"
        [format("rgba32f")] RWTexture2D<float4> image;
        RWTexture2D<uint> counts;
        [shader("fragment")] float4 fragment(Covered c) : SV_Target
        {
            let pixel = uint2(c.position.xy);
            let before = image[pixel];
            image[pixel] = before.yxzw;
            image[pixel].w = 7;
            InterlockedAdd(counts[uint2(pixel.x / 4, 0)], 1 + pixel.x / 4);
            return before;
        }"#;
    let counts = Texture { format: Format::R32_UINT, ..Texture::flat(2, 1, |_, _| [0.0; 4]) };
    let drawn = Scene::covered(source, vec![Storage(Texture { levels: 1, ..map() }), Storage(counts)]).draw();
    assert_pixels(&drawn.colors[0], at_level(0));
    assert_pixels(&drawn.storage[0], |x, y| located([y, x, 0], 7));
    assert_eq!(drawn.storage[1].iter().map(|texel| texel[0].to_bits()).collect::<Vec<_>>(), [32, 64]);
}
