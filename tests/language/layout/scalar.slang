// The scalar layout has no padding between words. Each word of the input holds its own index.
//@ storage 0:1 u32 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19
//@ expect 0:0 u32 10 11 12 13 16 18 19
struct Inner { uint a; uint3 b; }
struct Outer { uint first; uint list[2]; Inner inner; uint2 pair; uint last; }

RWStructuredBuffer<uint> words;
StructuredBuffer<Outer, ScalarDataLayout> data;

[numthreads(1, 1, 1)]
void main()
{
    let x = data[1];
    uint offsets[] = { x.first, x.list[0], x.list[1], x.inner.a, x.inner.b.z, x.pair.y, x.last };
    for (int i = 0; i < 7; i++)
        words[i] = offsets[i];
}
