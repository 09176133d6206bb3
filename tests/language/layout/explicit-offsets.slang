// A field with an offset moves those that follow it.
//@ uniform 0:1 u32 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15
//@ push u32 0 1 2 3 4 5 6 7
//@ expect 0:0 u32 5 14 4 5
struct Pushed { [vk::offset(16)] uint a; uint b; }

RWStructuredBuffer<uint> words;
cbuffer Packed { uint one : packoffset(c1.y); uint4 four : packoffset(c3); }
[vk::push_constant] ConstantBuffer<Pushed> pushed;

[numthreads(1, 1, 1)]
void main()
{
    words[0] = one;
    words[1] = four.z;
    words[2] = pushed.a;
    words[3] = pushed.b;
}
