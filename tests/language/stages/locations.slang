// Parameters without a location take the first free run. Wide vectors, arrays and matrices take several.
//@ compiles
//@ spirv Location 1
//@ spirv Location 2
//@ spirv Location 4
//@ spirv Location 7
//@ spirv Location 9
//@ no-spirv Location 3
//@ no-spirv Location 5
[shader("vertex")]
float4 main(double3 wide, [vk::location(1)] float placed, float2x3 matrix, float list[2], float2 pair[2]) : SV_Position
{
    return float(wide.z) + placed + matrix[1][2] + list[1] + pair[0].x;
}
