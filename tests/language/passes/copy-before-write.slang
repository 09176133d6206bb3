// A copy keeps its values when the memory that it came from is written, also by a later round of a loop.
//@ storage 0:0 i32 1 2 3 4
//@ expect 0:0 i32 4 3 2 1
struct Block { int values[4]; }
RWStructuredBuffer<Block> blocks;

[numthreads(1, 1, 1)]
void main()
{
    let before = blocks[0];
    for (int i = 0; i < 4; i++)
        blocks[0].values[i] = before.values[3 - i];
}
