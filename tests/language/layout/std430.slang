// A structured buffer aligns vectors, but packs arrays. Each word of the input holds its own index.
//@ storage 0:1 u32 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31
//@ expect 0:0 u32 16 17 18 20 26 29 30
struct Inner { uint a; uint3 b; }
struct Outer { uint first; uint list[2]; Inner inner; uint2 pair; uint last; }

RWStructuredBuffer<uint> words;
StructuredBuffer<Outer> data;

[numthreads(1, 1, 1)]
void main()
{
    let x = data[1];
    uint offsets[] = { x.first, x.list[0], x.list[1], x.inner.a, x.inner.b.z, x.pair.y, x.last };
    for (int i = 0; i < 7; i++)
        words[i] = offsets[i];
}
