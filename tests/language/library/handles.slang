// Handles index the first set that nothing else uses: samplers at binding 0, combined ones at 1, the rest at 2.
//@ compiles 0:0 1:0 2:0 2:1 2:2
//@ spirv NonUniform
struct Light { float4 color; }

struct Material
{
    Texture2D.Handle albedo;
    SamplerState.Handle filter;
    DescriptorHandle<Sampler2D<float>> shadow;
    ConstantBuffer<Light>.Handle light;
    RWStructuredBuffer<uint>.Handle hits;
}

StructuredBuffer<Material> materials;
ParameterBlock<Light> sun;

float4 read(Texture2D map, SamplerState filter, float2 uv) { return map.Sample(filter, uv); }

[shader("fragment")]
float4 main(float2 uv, nointerpolation uint index) : SV_Target
{
    let material = materials[index];
    InterlockedAdd(material.hits[index], 1);
    Texture2D<float4> detail = ResourceDescriptorHeap[index];
    let albedo = read(nonuniform(material.albedo), material.filter, uv) + detail.Sample(SamplerDescriptorHeap[0], uv);
    return albedo * material.shadow.Sample(uv) * (material.light.color + (*material.light).color + sun.color);
}
