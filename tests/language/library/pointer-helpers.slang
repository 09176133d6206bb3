//@ compiles
//@ spirv PhysicalStorageBufferAddresses
groupshared float staged;

[shader("compute")] [numthreads(1, 1, 1)]
void main(uniform float4* target, uniform ConstBufferPointer<float4> source, uniform ImmutablePtr<float> scale)
{
    storeCoherent<4, MemoryScope.Workgroup>(__getAddress(staged), *scale);
    let next = ConstBufferPointer<float4>.fromUInt(source.toUInt() + 16);
    let sum = source.get() + next[1] + loadAligned<16>(target);
    if (source.isValid())
        storeAligned<16>(target, sum * loadCoherent<4, MemoryScope.Workgroup>(__getAddress(staged)));
}
