//! Varyings, system values, and the parameters of the two stages.

use crate::scene::{BACKGROUND, Resource, SIDE, Scene};
use crate::{assert_pixels, centre};

/// The corners of a triangle that covers the target.
const CORNERS: [[f32; 2]; 3] = [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]];

/// Each corner, and then the floats that `rest` gives for its index.
fn triangle<const N: usize>(rest: impl Fn(usize) -> [f32; N]) -> Vec<f32> {
    (0..3).flat_map(|index| CORNERS[index].into_iter().chain(rest(index))).collect()
}

#[test]
fn attributes_are_interpolated_and_matched_by_location() {
    let source = r#"
        struct Vertex { float2 position : POSITION; float unused; float3 color : COLOR; }
        struct Tint { float2 redGreen; float blue; }
        struct Shaded { float4 position : SV_Position; Tint tint; }
        [shader("vertex")] Shaded vertex(Vertex v) { return { float4(v.position, 0, 1), { v.color.rg, v.color.b } }; }
        [shader("fragment")] float4 fragment(float2 a, float b, float4 at : SV_Position) : SV_Target
        { return float4(a, b, at.x + 10 * at.y); }"#;
    let vertex_data = triangle(|index| [[9.0, 0.0, 0.0, 1.0], [9.0, 2.0, 0.0, 1.0], [9.0, 0.0, 2.0, 5.0]][index]);
    let pixels = Scene { attributes: &[2, 1, 3], vertex_data, ..Scene::new(source) }.pixels();
    assert_pixels(&pixels, |x, y| [centre(x), centre(y), 1.0 + 2.0 * centre(y), x as f32 + 10.0 * y as f32 + 5.5]);
}

#[test]
fn interpolation_is_perspective_correct_unless_it_says_otherwise() {
    let source = r#"
        struct Shaded { float4 position : SV_Position; float smooth; noperspective float linear; nointerpolation float flat; }
        [shader("vertex")] Shaded vertex(float2 position, float w, float value)
        { return { float4(position, 0, 1) * w, value, value, value }; }
        [shader("fragment")] float4 fragment(Shaded s) : SV_Target { return float4(s.smooth, s.linear, s.flat, 0); }"#;
    let vertex_data = triangle(|index| if index == 1 { [4.0, 3.0] } else { [1.0, 1.0] });
    let pixels = Scene { attributes: &[2, 1, 1], vertex_data, ..Scene::new(source) }.pixels();
    assert_pixels(&pixels, |x, _| {
        let weight = centre(x) / 2.0;
        let corrected = weight / 4.0 / (weight / 4.0 + 1.0 - weight);
        [1.0 + 2.0 * corrected, 1.0 + 2.0 * weight, 1.0, 0.0]
    });
}

#[test]
fn integers_bools_arrays_and_matrices_pass_between_stages() {
    let source = r#"
        enum Kind { Stone, Wood }
        struct Shaded { float4 position : SV_Position; int2 pair; bool truth; Kind kind; float list[2]; float2x3 matrix; uint8_t small; }
        [shader("vertex")] void vertex(float2 position, out Shaded s)
        { s = { float4(position, 0, 1), int2(-3, 4), true, Kind.Wood, { 5, 6 }, float2x3(1, 2, 3, 4, 5, 6), 200 }; }
        [shader("fragment")] float4 fragment(Shaded s) : SV_Target
        {
            let cell = uint2(s.position.xy);
            return float4(s.pair.x * s.pair.y, s.truth && s.kind == Kind.Wood ? s.small : 0, s.list[cell.x % 2], s.matrix[cell.y % 2][cell.x % 3]);
        }"#;
    let pixels = Scene { attributes: &[2], vertex_data: triangle(|_| []), ..Scene::new(source) }.pixels();
    assert_pixels(&pixels, |x, y| [-12.0, 200.0, (5 + x % 2) as f32, (1 + y % 2 * 3 + x % 3) as f32]);
}

#[test]
fn a_matrix_attribute_has_a_location_for_each_column() {
    let source = r#"
        [shader("vertex")] float4 vertex(float2 position, float2x2 m, out float4 rows) : SV_Position
        { rows = float4(m[0], m[1]); return float4(position, 0, 1); }
        [shader("fragment")] float4 fragment(float4 rows) : SV_Target { return rows; }"#;
    let scene = Scene { attributes: &[2, 2, 2], vertex_data: triangle(|_| [1.0, 2.0, 3.0, 4.0]), ..Scene::new(source) };
    assert_pixels(&scene.pixels(), |_, _| [1.0, 3.0, 2.0, 4.0]);
}

#[test]
fn uniforms_push_constants_and_specialisation_constants_reach_both_stages() {
    let source = r#"
        struct Camera { float4x4 transform; float3 color; float alpha; }
        ConstantBuffer<Camera> camera;
        [vk::push_constant] ConstantBuffer<float2> shift;
        [vk::constant_id(0)] const int gain = 1;
        [vk::constant_id(1)] const bool isOpaque = false;
        [shader("vertex")] float4 vertex(float2 position) : SV_Position
        { return mul(camera.transform, float4(position + shift, 0, 1)); }
        [shader("fragment")] float4 fragment() : SV_Target
        { return float4(camera.color * (gain + 1) + shift.y, isOpaque ? 1 : camera.alpha); }"#;
    // By columns: it moves x by a half.
    let transform = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.5, 0.0, 0.0, 1.0]];
    let resources = vec![Resource::Uniforms([transform.as_flattened(), &[1.0, 2.0, 3.0, 0.25]].concat())];
    let (vertex_data, push, constants) = (triangle(|_| []), vec![0.0, 1.0], vec![2, 1]);
    let pixels = Scene { attributes: &[2], vertex_data, resources, push, constants, ..Scene::new(source) }.pixels();
    assert_pixels(&pixels, |x, y| if x >= SIDE / 4 && y >= SIDE / 2 { [4.0, 7.0, 10.0, 1.0] } else { BACKGROUND });
}

#[test]
fn vertex_and_instance_ids_count_from_the_start_of_the_draw() {
    let source = r#"
        [shader("vertex")] float4 vertex(
            uint vertex : SV_VertexID, uint instance : SV_InstanceID, uint rawVertex : SV_VulkanVertexID,
            int rawInstance : SV_VulkanInstanceID, out uint4 ids) : SV_Position
        {
            ids = uint4(vertex, instance, rawVertex, rawInstance);
            return float4(float2(vertex & 1, vertex >> 1) * 8 + float2(instance - 1.0, -1), 0, 1);
        }
        [shader("fragment")] float4 fragment(uint4 ids) : SV_Target { return ids; }"#;
    let pixels = Scene { vertices: 6..9, instances: 4..6, ..Scene::new(source) }.pixels();
    assert_pixels(&pixels, |x, _| if x < SIDE / 2 { [0.0, 0.0, 6.0, 4.0] } else { [0.0, 1.0, 6.0, 5.0] });
}

#[test]
fn facing_follows_the_winding_and_clip_distances_cut() {
    let source = r#"
        struct Clipped { float4 position : SV_Position; float far : SV_ClipDistance1; float near[1] : SV_ClipDistance0; }
        [shader("vertex")] Clipped vertex(float2 p) { return { float4(p, 0, 1), 0.5 - p.y, { p.x } }; }
        [shader("fragment")] float4 fragment(bool isFront : SV_IsFrontFace) : SV_Target { return isFront ? 1 : 2; }"#;
    for (order, shade) in [([0, 1, 2], 1.0), ([0, 2, 1], 2.0)] {
        let vertex_data = order.map(|index| CORNERS[index]).concat();
        let pixels = Scene { attributes: &[2], vertex_data, ..Scene::new(source) }.pixels();
        assert_pixels(&pixels, |x, y| if x >= SIDE / 2 && y < SIDE * 3 / 4 { [shade; 4] } else { BACKGROUND });
    }
}

#[test]
fn discarded_fragments_write_nothing() {
    let source = r#"
        [noinline] void keepEven(uint column) { if (column % 2 == 1) discard; }
        [shader("fragment")] float4 fragment(Covered c) : SV_Target
        { keepEven(uint(c.position.x)); clip(c.uv.y - 0.5); return 1; }"#;
    let drawn = Scene::covered(source, vec![]).draw();
    let is_kept = |x, y| x % 2 == 0 && y >= SIDE / 2;
    assert_pixels(&drawn.colors[0], |x, y| if is_kept(x, y) { [1.0; 4] } else { BACKGROUND });
    assert_pixels(&drawn.depth, |x, y| [if is_kept(x, y) { 0.5 } else { 1.0 }, 0.0, 0.0, 0.0]);
}

#[test]
fn several_targets_and_depth_are_written() {
    let source = r#"
        struct Surface { float4 albedo : SV_Target0; float depth : SV_Depth; float4 normal : SV_Target1; }
        [shader("fragment")] Surface fragment(Covered c) { return { c.uv.xyxy, c.uv.x, float4(1, 2, 3, c.position.z) }; }"#;
    let drawn = Scene { targets: 2, ..Scene::covered(source, vec![]) }.draw();
    assert_pixels(&drawn.colors[0], |x, y| [centre(x), centre(y), centre(x), centre(y)]);
    assert_pixels(&drawn.colors[1], |_, _| [1.0, 2.0, 3.0, 0.5]);
    assert_pixels(&drawn.depth, |x, _| [centre(x), 0.0, 0.0, 0.0]);
}

#[test]
fn derivatives_compare_neighbours() {
    let source = r#"
        [shader("fragment")] float4 fragment(Covered c) : SV_Target
        {
            let slope = 3 * c.position.x - 5 * c.position.y;
            return float4(ddx(slope), ddy_coarse(slope), fwidth(slope), ddx_fine(c.position.x * c.position.y));
        }"#;
    assert_pixels(&Scene::covered(source, vec![]).pixels(), |_, y| [3.0, -5.0, 8.0, y as f32 + 0.5]);
}

#[test]
fn an_input_is_interpolated_again_at_an_offset() {
    let source = r#"
        [shader("fragment")] float4 fragment(Covered c) : SV_Target
        { return float4(EvaluateAttributeSnapped(c.uv, int2(4, -8)), EvaluateAttributeAtCentroid(c.uv.yx)) * 8; }"#;
    let pixels = Scene::covered(source, vec![]).pixels();
    assert_pixels(&pixels, |x, y| [x as f32 + 0.75, y as f32, y as f32 + 0.5, x as f32 + 0.5]);
}
