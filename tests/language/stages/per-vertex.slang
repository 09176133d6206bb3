//@ compiles
//@ spirv PerVertex
//@ spirv BuiltIn BaryCoordNoPersp
[shader("fragment")]
float4 main(noperspective float3 weights : SV_Barycentrics, nointerpolation float4 color) : SV_Target
{
    return weights.x * GetAttributeAtVertex(color, 0) + weights.y * GetAttributeAtVertex(color, 1);
}
