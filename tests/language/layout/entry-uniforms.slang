// Uniform parameters are push constants under std430. Each word of the input holds its own index.
//@ push u32 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19
//@ expect 0:0 u32 4 5 6 8 14 17 18
struct Inner { uint a; uint3 b; }
struct Outer { uint first; uint list[2]; Inner inner; uint2 pair; uint last; }

RWStructuredBuffer<uint> words;

[numthreads(1, 1, 1)]
void main(uniform uint before, uniform Outer data)
{
    let x = data;
    uint offsets[] = { x.first, x.list[0], x.list[1], x.inner.a, x.inner.b.z, x.pair.y, x.last };
    for (int i = 0; i < 7; i++)
        words[i] = offsets[i];
}
