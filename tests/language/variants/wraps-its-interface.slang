// A type that holds a value of its own interface is fine as long as it is not put into one.
//@ expect 0:0 i32 -1 -2
RWStructuredBuffer<int> result;

interface IValue { int get(); }
struct One : IValue { int get() { return 1; } }
struct Two : IValue { int get() { return 2; } }
struct Negated : IValue { IValue inner; int get() { return -inner.get(); } }

IValue make(uint kind)
{
    if (kind == 0)
        return One();
    return Two();
}
int read(IValue value) { return value.get(); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    for (uint kind = id.x; kind < 2; kind++)
        result[kind] = read(Negated(make(kind)));
}
