// Sampling in a compute stage groups its threads in quads if they can be, and otherwise reads the first level.
//@ compiles 0:0 0:1
//@ spirv DerivativeGroupQuads
//@ spirv OpImageSampleImplicitLod
//@ spirv OpImageSampleExplicitLod
Sampler2D image;
RWStructuredBuffer<float4> texels;

[shader("compute")] [numthreads(2, 2, 1)] void quads(uint2 at : SV_GroupThreadID) { texels[0] = image.Sample(at); }
[shader("compute")] [numthreads(3, 1, 1)] void row(uint2 at : SV_GroupThreadID) { texels[0] = image.Sample(at); }
