// Loose uniforms are gathered in a buffer that comes before all other bindings, wherever they are declared.
//@ uniform 0:0 u32 0 1 2 3 4 5 6 7 8 9 10 11
//@ storage 0:2 u32 50
//@ expect 0:1 u32 0 4 50 9
struct Mixed { uint count; StructuredBuffer<uint> items; }

RWStructuredBuffer<uint> words;
uniform uint first;
uniform Mixed mixed;
uniform uint2 last;

[numthreads(1, 1, 1)]
void main()
{
    words[0] = first;
    words[1] = mixed.count;
    words[2] = mixed.items[0];
    words[3] = last.y;
}
