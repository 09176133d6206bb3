// Left alone, the constants that split a dispatch change nothing. They are numbered after the program's own.
//@ flags -hosted
//@ groups 2 1 1
//@ expect 0:0 u32 204 204 214 214
//@ spirv SpecId 5
//@ spirv SpecId 10
//@ no-spirv OpSpecConstantComposite
[vk::constant_id(4)] const uint four = 4;
RWStructuredBuffer<uint> found;

[numthreads(2, 1, 1)]
void main(uint thread : SV_DispatchThreadID, uint group : SV_GroupID)
{
    found[thread] = 100 * WorkgroupCount().x + 10 * group + four;
}
