// `sizeof` pads nothing at the end, unless a data layout says so.
//@ expect 0:0 i32 5 6 13 8 12 32 28 16 1 24
RWStructuredBuffer<int> result;

struct Tail { int wide; int8_t narrow; }
struct Outer { Tail tail; int8_t last; }
[anyValueSize(8)] interface IShape {}

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    result[0] = sizeof(Tail);
    result[1] = sizeof(Outer);
    result[2] = sizeof(Tail[2]);
    result[3] = sizeof(Tail, CDataLayout);
    result[4] = sizeof(Outer, CDataLayout);
    result[5] = sizeof(float[2], Std140DataLayout);
    result[6] = sizeof(float2x3, Std430DataLayout);
    result[7] = alignof(float3, Std430DataLayout);
    result[8] = sizeof(bool);
    result[9] = sizeof(IShape);
}
