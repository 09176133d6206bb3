// An element of an array that is passed by value is read where the array lies.
//@ storage 0:0 i32 2 10 20 30 40 0 0
//@ expect 0:0 i32 2 10 20 30 40 30 7
//@ no-spirv OpTypePointer Function
//@ no-spirv OpCompositeExtract
struct Block
{
    int index;
    int values[4];
    int results[2];
    int chosen() { return values[index]; }
}

RWStructuredBuffer<Block> blocks;
static const int primes[] = { 3, 5, 7, 11 };

[numthreads(1, 1, 1)]
void main()
{
    blocks[0].results[0] = blocks[0].chosen();
    blocks[0].results[1] = primes[blocks[0].index];
}
