//@ compiles
//@ spirv BuiltIn DrawIndex
//@ spirv BuiltIn BaseVertex
//@ spirv BuiltIn ViewIndex
//@ spirv BuiltIn PointSize
//@ spirv BuiltIn Layer
//@ spirv BuiltIn ViewportIndex
//@ spirv BuiltIn CullDistance
//@ spirv Invariant
struct Output
{
    precise float4 position : sv_position;
    float size : SV_PointSize;
    uint layer : SV_RenderTargetArrayIndex;
    int viewport : SV_ViewportArrayIndex;
    float cull[2] : SV_CullDistance;
}

[shader("vertex")]
Output main(uint draw : SV_DrawIndex, int start : SV_StartVertexLocation, uint view : SV_ViewID)
{
    return { float4(start), 1, draw, view, { 1, 2 } };
}
