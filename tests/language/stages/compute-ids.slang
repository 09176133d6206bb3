// The four ids of the last thread, in several types.
//@ groups 3 2 1
//@ expect 0:0 i32 11 3 1 2 1 3 15 3
RWStructuredBuffer<int> found;

struct Ids { int2 group : SV_GroupID; uint16_t local : SV_GroupThreadID; uint index : SV_GroupIndex; }

[numthreads(4, 2, 2)]
void main(uint3 thread : SV_DispatchThreadID, Ids ids)
{
    if (any(thread != uint3(11, 3, 1)))
        return;
    int all[] = { thread.x, thread.y, thread.z, ids.group.x, ids.group.y, ids.local, ids.index, WorkgroupCount().x };
    for (int i = 0; i < 8; i++)
        found[i] = all[i];
}
