readonly RWStructuredBuffer<float> source;
writeonly RWTexture2D<float> target;

[shader("compute")]
[numthreads(1, 1, 1)]
void main(uint2 at : SV_DispatchThreadID)
{
    source[0] = 1; //~ error E0906 `source` is read-only
    target[at] += 1; //~ error E0906 `target` is write-only
}
