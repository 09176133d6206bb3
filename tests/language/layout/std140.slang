// A constant buffer rounds arrays and structs up to sixteen bytes. Each word of the input holds its own index.
//@ uniform 0:1 u32 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23
//@ expect 0:0 u32 0 4 8 12 18 21 22
struct Inner { uint a; uint3 b; }
struct Outer { uint first; uint list[2]; Inner inner; uint2 pair; uint last; }

RWStructuredBuffer<uint> words;
ConstantBuffer<Outer> data;

[numthreads(1, 1, 1)]
void main()
{
    let x = Outer(data.first, data.list, data.inner, data.pair, data.last);
    uint offsets[] = { x.first, x.list[0], x.list[1], x.inner.a, x.inner.b.z, x.pair.y, x.last };
    for (int i = 0; i < 7; i++)
        words[i] = offsets[i];
}
