// A requirement that has only `ref` can be read and written, whole or in part, on a type chosen at run time.
//@ expect 0:0 i32 1 12 2 13
RWStructuredBuffer<int> result;

interface IMovable { property int2 position { ref; } }
struct Dot : IMovable { int2 at; property int2 position { ref { return at; } } }
struct Line : IMovable { int2 ends[2]; property int2 position { ref { return ends[1]; } } }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    Line line = {};
    IMovable all[2] = { Dot(int2(0)), line };
    for (uint i = id.x; i < 2; i++)
    {
        all[i].position = int2(1, 2) + i;
        all[i].position.y += 10;
        result[2 * i] = all[i].position.x;
        result[2 * i + 1] = all[i].position.y;
    }
}
