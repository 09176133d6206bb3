// A function that asks about its entry point gets a copy for each.
//@ compiles 0:0
//@ spirv LocalSize 4 1 1
//@ spirv LocalSize 8 2 1
RWStructuredBuffer<int> found;
groupshared int last;

[noinline] void record() { found[WaveGetLaneIndex()] = last = WorkgroupSize().x; }

[shader("compute")] [numthreads(4, 1, 1)] void narrow() { record(); }
[shader("compute")] [numthreads(8, 2, 1)] void wide() { record(); }
