RWStructuredBuffer<float> floats;

[shader("compute")]
[numthreads(1, 1, 1)]
void main(uint index : SV_GroupIndex)
{
    int counts[2] = {};
    InterlockedAdd(counts[index], 1); //~ error E0906 `groupshared`
    floats[0] = counts[0];
}
