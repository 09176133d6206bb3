//! Vertex and fragment entry points, for a renderer of the user's.

use inline_slang::{Shader, Stage, VertexShader, decode, slang};

const R32_UINT: i32 = 98;
const R32_SINT: i32 = 99;
const R32G32_SFLOAT: i32 = 103;
const R32G32B32_SFLOAT: i32 = 106;

slang! {
    struct Corner { float3 position : POSITION; float2 uv : TEXCOORD; }
    struct Camera { float4x4 view; }
    struct Instanced { uint id : SV_InstanceID; uint layer : LAYER; }
    ConstantBuffer<Camera> camera;

    [shader("vertex")]
    float4 project(Corner corner) : SV_Position { return mul(camera.view, float4(corner.position, corner.uv.x)); }

    [shader("vertex")]
    float4 scatter(Instanced instance, float2 offset : OFFSET) : SV_Position { return float4(offset, instance.layer, instance.id); }

    [shader("vertex")]
    float4 cover(uint id : SV_VertexID) : SV_Position { return float4(id); }

    [shader("vertex")]
    float4 toggle(bool isShown : SHOWN) : SV_Position { return float4(isShown ? 1 : 0); }

    [shader("fragment")]
    float4 paint(uniform float4 tint) : SV_Target { return tint; }
}

fn attributes<S: VertexShader>() -> Vec<(u32, u32, i32)> {
    S::ATTRIBUTES.iter().map(|it| (it.location, it.offset, it.format)).collect()
}

#[test]
fn a_lone_struct_is_the_vertex() {
    assert_eq!(
        (attributes::<Project>(), Project::STRIDE),
        (vec![(0, 0, R32G32B32_SFLOAT), (1, 12, R32G32_SFLOAT)], 20)
    );
    let bytes = Project::encode_vertices(&[Corner { position: [1.0, 2.0, 3.0], uv: [4.0, 5.0] }]);
    assert_eq!(decode::<f32>(&bytes).unwrap(), [1.0, 2.0, 3.0, 4.0, 5.0]);
}

#[test]
fn other_inputs_are_gathered_without_the_system_values() {
    assert_eq!(attributes::<Scatter>(), [(0, 0, R32_UINT), (1, 4, R32G32_SFLOAT)]);
    let bytes = Scatter::encode_vertices(&[ScatterInput { layer: 7, offset: [0.0; 2] }]);
    assert_eq!(decode::<u32>(&bytes).unwrap(), [7, 0, 0]);
    assert_eq!((attributes::<Cover>(), Cover::STRIDE), (vec![], 0));
}

#[test]
fn a_bool_has_the_format_that_the_shader_reads_it_by() {
    assert_eq!(attributes::<Toggle>(), [(0, 0, R32_SINT)]);
}

#[test]
fn uniforms_are_encoded_as_for_a_kernel() {
    let view = std::array::from_fn(|row| std::array::from_fn(|column| (10 * row + column) as f32));
    let project = Project { camera: Camera { view } };
    let bytes = decode::<f32>(project.arguments().bytes(&Project::DESCRIPTION.bindings[0], 0).unwrap()).unwrap();
    assert_eq!(bytes[..5], [0.0, 10.0, 20.0, 30.0, 1.0]);
    assert_eq!(
        (Paint::DESCRIPTION.stage, Paint { tint: [0.0; 4] }.arguments().push_constants().len()),
        (Stage::Fragment, 16)
    );
}
