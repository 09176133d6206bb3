// Arrays of resources, however they are nested in structs, are one flat array at one binding.
//@ compiles 0:0 0:1 0:2 0:3
//@ spirv RuntimeDescriptorArray
//@ spirv StorageBufferArrayNonUniformIndexing
//@ spirv SampledImageArrayDynamicIndexing
//@ no-spirv SampledImageArrayNonUniformIndexing
struct Material { Texture2D layers[2]; SamplerState filter; }

Material materials[3];
StructuredBuffer<float4> palettes[];
ConstantBuffer<float4> tints[2];

[shader("fragment")]
float4 main(uint index, uniform uint material) : SV_Target
{
    let texel = materials[material].layers[1].Sample(materials[0].filter, float2(0));
    return texel + palettes[NonUniformResourceIndex(index) + 1][0] + tints[1];
}
