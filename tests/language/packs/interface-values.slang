// Elements may be interface values, of known types or not.
//@ expect 0:0 i32 23
RWStructuredBuffer<int> result;

interface IValue { int get(); }
struct One : IValue { int get() { return 1; } }
struct Some : IValue { int v; int get() { return v; } }

IValue make(uint kind)
{
    if (kind == 0)
        return One();
    return Some(20);
}
void add(inout int total, IValue value) { total += value.get(); }
int sum<each T : IValue>(expand each T values)
{
    int total = 0;
    expand add(total, each values);
    return total;
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = sum(make(id.x), Some(2), make(id.x + 1));
}
