// A loop that only reads may be waiting for another invocation, and stays.
//@ compiles
//@ spirv OpLoopMerge
globallycoherent RWStructuredBuffer<int> flags;

[noinline] void wait() { while (flags[0] == 0) {} }

[shader("compute")] [numthreads(1, 1, 1)]
void main() { wait(); flags[1] = 1; }
