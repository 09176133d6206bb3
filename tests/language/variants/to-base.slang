// A value of a derived interface becomes one of its base, whose tags and size differ.
//@ expect 0:0 i32 7 22 6
RWStructuredBuffer<int> result;

interface INamed { int name(); }
interface ISized : INamed { int size(); }
struct Plain : INamed { int4 parts; int name() { return parts.w; } }
struct Small : ISized { int name() { return 7; } int size() { return 1; } }
struct Large : ISized { int a, b; int name() { return a + b; } int size() { return 2; } }

ISized make(uint kind)
{
    if (kind == 0)
        return Small();
    return Large(10, 12);
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    INamed all[3] = { make(id.x), make(id.x + 1), Plain(int4(3, 4, 5, 6)) };
    for (uint i = id.x; i < 3; i++)
        result[i] = all[i].name();
}
