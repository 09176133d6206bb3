// A `bool` is a word in memory: any other than zero is true, and true is stored as one.
//@ storage 0:0 u32 7 0 0 9 0 3 5 0 8*0
//@ expect 0:0 u32 7 0 0 9 0 3 5 0 1 1 0 1 1 1 5 0
struct Flags { bool one; bool other; bool2 pair; bool list[2]; uint count; }

RWStructuredBuffer<Flags> flags;

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    flags[1] = flags[0];
    flags[1].other = flags[0].pair[zero + 1];
    flags[1].list[zero] = !flags[0].list[zero];
}
