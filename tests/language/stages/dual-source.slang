//@ compiles
//@ spirv Index 1
//@ no-spirv Location 1
struct Blend
{
    [vk::location(0)] [vk::index(0)] float4 color : SV_Target0;
    [vk::location(0)] [vk::index(1)] float4 factor : SV_Target1;
}

[shader("fragment")]
Blend main() { return { float4(1), float4(0.5) }; }
