// Whatever its arguments, the use of such a name says which feature is missing.
RaytracingAccelerationStructure scene; //~ error ray tracing
Texture2D map;
RWStructuredBuffer<int> numbers;
struct Point : IDifferentiable { float x; }

void use(SamplerComparisonState comparison, int* address)
{
    SetMeshOutputCounts(3, 1); //~ error mesh shading
    Point.Differential slope; //~ error automatic differentiation
    linalg.CoopMat<half, 16, 16> tile; //~ error cooperative matrix
    map.GatherCmpBlue(comparison, float2(0), 0.5); //~ error any channel but red
    numbers.IncrementCounter(); //~ error the counter
    loadCoherent<4, MemoryScope.Device>(address); //~ error coherent access
    abort(); //~ error stopping a shader
}
