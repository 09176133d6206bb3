// Entry points of one specialised size share the built-in, which Vulkan 1.2 allows.
//@ compiles 0:0
//@ spirv BuiltIn WorkgroupSize
//@ no-spirv LocalSizeId
[vk::constant_id(0)] const uint width = 32;
RWStructuredBuffer<int> found;

[shader("compute")] [numthreads(width, 1, 1)] void first() { found[0] = WorkgroupSize().x; }
[shader("compute")] [numthreads(width, 1, 1)] void second() { found[1] = 2; }
