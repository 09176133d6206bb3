//! What another runtime needs, which is there with or without ours.

use inline_slang::{BindingKind, Buffer, External, Kernel, Sampler, Texture2D, decode, encode, slang, stride};

slang! {
    struct Body { float3 position; bool pinned; }
    ConstantBuffer<Body> anchor;
    [[vk::constant_id(3)]] const int steps = 1;
    TextureCube<float4> sky;
    Texture2D<float> heights[2];
    SamplerState smooth;
    RWStructuredBuffer<float> unused;

    [numthreads(8, 4, 1)]
    void pull(uniform float strength, uniform RWStructuredBuffer<Body> bodies)
    {
        float3 light = sky.SampleLevel(smooth, anchor.position, 0).rgb * heights[1][uint2(0)];
        bodies[steps].position += strength * light;
    }
}

#[test]
fn the_description_has_slangcs_numbers_for_what_is_used() {
    let description = Pull::DESCRIPTION;
    let bindings: Vec<_> = description.bindings.iter().map(|it| (it.name, it.binding, it.count, it.kind)).collect();
    let expected = [
        ("anchor", 0, 1, BindingKind::UniformBuffer),
        ("sky", 1, 1, BindingKind::SampledTexture),
        ("heights", 2, 2, BindingKind::SampledTexture),
        ("smooth", 3, 1, BindingKind::Sampler),
        ("bodies", 5, 1, BindingKind::StorageBuffer),
    ];
    assert_eq!(bindings, expected);
    assert_eq!((Pull::WORKGROUP_SIZE, description.push_constant_size, Pull::SPIRV[0]), ([8, 4, 1], 4, 0x0723_0203));
}

#[test]
fn arguments_come_out_by_binding() {
    let heights = [Texture2D::external(20, [1, 1]), Texture2D::external(21, [1, 1])];
    let kernel = Pull {
        strength: 0.5,
        bodies: &mut Buffer::external(40, 8),
        anchor: Body { position: [1.0, 2.0, 3.0], pinned: true },
        steps: -1,
        sky: &External::new(10),
        heights: heights.each_ref(),
        smooth: &Sampler::external(30),
    };
    let arguments = kernel.arguments();
    let binding = |name| Pull::DESCRIPTION.binding(name).unwrap();
    let numbers = [("sky", 0), ("heights", 1), ("smooth", 0), ("bodies", 0)]
        .map(|(name, at)| arguments.external(binding(name), at));
    assert_eq!(numbers, [10, 21, 30, 40].map(Some));
    assert_eq!(arguments.push_constants(), 0.5f32.to_le_bytes());
    assert_eq!(arguments.bytes(binding("anchor"), 0).unwrap(), encode(&[kernel.anchor]));
    assert_eq!(arguments.constants().collect::<Vec<_>>(), [(3, &[255u8; 4][..])]);
}

#[test]
fn buffers_are_encoded_without_a_device() {
    let bodies = [Body { position: [1.0, 2.0, 3.0], pinned: true }; 2];
    assert_eq!(stride::<Body>(), 16);
    assert_eq!(decode::<u32>(&encode(&bodies)).unwrap()[3..5], [1, 1f32.to_bits()]);
    assert_eq!(decode::<Body>(&encode(&bodies)).unwrap(), bodies);
}

#[test]
fn a_handle_is_data_and_its_heap_is_only_described() {
    slang! {
        struct Job { DescriptorHandle<StructuredBuffer<float>> from; DescriptorHandle<RWStructuredBuffer<int>> to; }

        [numthreads(1, 1, 1)]
        void convert(uniform Job job) { (*job.to)[0] = int((*job.from)[0]); }
    }
    let job = Job { from: DescriptorHandle { value: [1, 0] }, to: DescriptorHandle { value: [2, 0] } };
    assert_eq!(decode::<u32>(Convert { job }.arguments().push_constants()).unwrap(), [1, 0, 2, 0]);
    assert_eq!(Convert::DESCRIPTION.bindings.iter().map(|binding| binding.count).collect::<Vec<_>>(), [0, 0]);
}

#[test]
fn an_instruction_that_the_source_chose_needs_the_unsafe_call() {
    slang! {
        [[vk::spirv_instruction(128)]] int plus(int left, int right);

        [numthreads(1, 1, 1)]
        void raw(uniform RWStructuredBuffer<int> data) { data[0] = plus(data[0], data[1]); }
    }
    assert_eq!(<Raw as Kernel<inline_slang::UsesPointers>>::DESCRIPTION.name, "raw");
}
