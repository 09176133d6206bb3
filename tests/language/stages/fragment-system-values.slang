//@ compiles
//@ spirv BuiltIn SampleId
//@ spirv BuiltIn SampleMask
//@ spirv BuiltIn PrimitiveId
//@ spirv BuiltIn PointCoord
//@ spirv DepthReplacing
//@ spirv DepthGreater
//@ spirv StencilRefReplacingEXT
//@ spirv EarlyFragmentTests
struct Output { uint coverage : SV_Coverage; float depth : SV_DepthGreaterEqual; uint stencil : SV_StencilRef; }

[shader("fragment")]
Output main(uint sample : SV_SampleIndex, uint coverage : SV_Coverage, float2 point : SV_PointCoord)
{
    return { coverage & (1 << sample), point.x, 1 };
}

[earlydepthstencil]
[shader("fragment")]
float4 early(uint primitive : SV_PrimitiveID) : SV_Target { return primitive; }
