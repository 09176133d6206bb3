//@ compiles 0:0 0:1
//@ spirv NonWritable
//@ spirv NonReadable
readonly RWTexture2D<float4> source;
writeonly RWTexture2D<float4> target;

[shader("compute")]
[numthreads(1, 1, 1)]
void main(uint2 at : SV_DispatchThreadID) { target[at] = source[at]; }
