// Run-time dispatch: lights whose kinds come from a buffer.
StructuredBuffer<float> input;
RWStructuredBuffer<float> output;

interface ILight
{
    float shine(float3 at, float3 normal);
    [mutating] void dim(float by);
}

struct Sun : ILight
{
    float3 direction;
    float power;
    float shine(float3 at, float3 normal) { return power * saturate(dot(normal, direction)); }
    [mutating] void dim(float by) { power *= by; }
}

struct Bulb : ILight
{
    float3 position;
    float power;
    float reach;

    float shine(float3 at, float3 normal)
    {
        let towards = position - at;
        return power * saturate(dot(normal, normalize(towards))) / (1 + dot(towards, towards) / reach);
    }

    [mutating] void dim(float by) { reach *= by; }
}

struct Sky : ILight
{
    float power;
    float shine(float3 at, float3 normal) { return power * (0.5 + 0.5 * normal.y); }
    [mutating] void dim(float by) { power *= by * by; }
}

ILight lightAt(uint index)
{
    let v = float3(input[3 * index], input[3 * index + 1], input[3 * index + 2]);
    switch (uint(v.x * 100) % 3)
    {
    case 0: return Sun(v, v.y);
    case 1: return Bulb(v + 2, v.z, 4);
    default: return Sky(v.y);
    }
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    let at = float3(id.x % 256, id.x / 256, 0) / 256;
    let normal = normalize(float3(at.xy, 1));
    float total = 0;
    for (uint i = 0; i < 128; i++)
    {
        ILight light = lightAt(i);
        light.dim(1 - i / 256.0);
        total += light.shine(at, normal);
    }
    output[id.x] = total;
}
