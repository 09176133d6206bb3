// Uniform parameters past 128 bytes move to a storage buffer, after the program's own bindings.
//@ flags -hosted
//@ storage 0:1 u32 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
//@ expect 0:0 u32 31 32
//@ no-spirv PushConstant
RWStructuredBuffer<uint> found;

[numthreads(1, 1, 1)]
void main(uniform uint table[32], uniform uint last)
{
    found[0] = table[31];
    found[1] = last;
}
