// Constants without an id take the free ones. Lengths and workgroup sizes may depend on them.
//@ expect 0:0 f32 3 2.5 -6 3
//@ spirv SpecId 0
//@ spirv SpecId 1
//@ spirv SpecId 2
//@ spirv BuiltIn WorkgroupSize
[SpecializationConstant] const float scale = 2.5;
[vk::constant_id(0)] const int threads = 3;
[SpecializationConstant] const bool negates = true;

groupshared int slots[threads * 2];
RWStructuredBuffer<float> found;

[numthreads(threads, 1, 1)]
void main(uint index : SV_GroupIndex)
{
    slots[index + threads] = 1;
    GroupMemoryBarrierWithGroupSync();
    found[0] = slots[3] + slots[4] + slots[5];
    found[1] = scale;
    found[2] = negates ? -2 * threads : 0;
    found[3] = WorkgroupSize().x;
}
