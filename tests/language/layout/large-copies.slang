// Large values are moved by loops, between any two layouts.
//@ expect 0:1 i32 0 599 1 0 299 0
//@ storage 0:0 i32 2000*3
//@ spirv OpLoopMerge
//@ no-spirv OpCopyLogical
struct Large { int head; int grid[2][300]; bool flags[300]; }

RWStructuredBuffer<Large> large;
RWStructuredBuffer<int> found;

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    Large built = {};
    for (int i = 0; i < 600; i++)
        built.grid[i / 300][i % 300] = i;
    built.flags[zero + 299] = true;
    large[zero + 1] = built;

    var copy = large[1];
    copy.grid[zero][zero] = -1;
    large[1].grid[0][299] = 0;
    found[0] = large[1].head;
    found[1] = copy.grid[zero + 1][299];
    found[2] = int(copy.flags[zero + 299]);
    found[3] = int(copy.flags[zero]);
    found[4] = copy.grid[zero][299];
    found[5] = large[1].grid[0][0];
}
