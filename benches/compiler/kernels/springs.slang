// Plain code: each point is pulled by springs to all the points of a lattice.
StructuredBuffer<float> input;
RWStructuredBuffer<float> output;

struct Point
{
    float3 position;
    float stiffness;
}

Point pointAt(uint index)
{
    let at = index % 1024 * 4;
    return { float3(input[at], input[at + 1], input[at + 2]), input[at + 3] };
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    let own = pointAt(id.x);
    float3 force = 0;
    for (uint other = 0; other < 256; other++)
    {
        let anchor = pointAt(other);
        let offset = anchor.position - own.position;
        let span = sqrt(dot(offset, offset) + 0.01);
        force += offset / span * (span - 0.25) * anchor.stiffness;
    }
    output[id.x] = length(force);
}
