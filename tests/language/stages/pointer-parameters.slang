// A bare pointer is uniform in every stage, and one in a struct passes between stages.
//@ compiles
//@ spirv PushConstant
//@ spirv Location 0
//@ no-spirv Location 1
struct Input { float4* colors; }

[shader("fragment")]
float4 main(uint* index, Input input) : SV_Target { return input.colors[*index]; }
