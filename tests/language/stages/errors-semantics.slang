struct Wrapped { uint index; }

[shader("fragment")] void unknown(float x : SV_Colour) {} //~ error E0810
[shader("vertex")] void wrongStage(out float z : SV_Depth) { z = 0; } //~ error E0811 output of the vertex stage
[shader("fragment")] void wrongDirection(float z : SV_Depth) {} //~ error E0811 input of the fragment stage
[shader("compute")] [numthreads(1, 1, 1)] void wrongType(float3 id : SV_GroupID) {} //~ error E0812 `uint3`
[shader("compute")] [numthreads(1, 1, 1)] void inStruct(Wrapped id : SV_GroupIndex) {} //~ error E0812

[shader("fragment")]
void twice(
    out float a : SV_Depth,
    out float b : SV_DepthLessEqual) //~ error E0814
{
    a = b = 0;
}

[shader("fragment")]
void overlapping(
    [vk::location(0)] float2 a[2],
    [vk::location(1)] float b) {} //~ error E0814 location 1
