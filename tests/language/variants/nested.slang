// One variant's member holds another variant, and containers of variants are plain values.
//@ expect 0:0 i32 11 36 -1 6 7
RWStructuredBuffer<int> result;

interface IInner { int get(); }
interface IOuter { int sum(); }
struct One : IInner { int get() { return 1; } }
struct Three : IInner { int3 v; int get() { return v.x + v.y + v.z; } }
struct Plus : IOuter { IInner inner; int more; int sum() { return inner.get() + more; } }
struct Squared : IOuter { IInner parts[2]; int sum() { return parts[0].get() * parts[1].get(); } }

IInner inner(uint kind)
{
    if (kind == 0)
        return One();
    return Three(int3(1, 2, 3));
}
IOuter outer(uint kind)
{
    if (kind == 0)
        return Plus(inner(kind), 10);
    Squared squared = { { inner(kind), inner(kind) } };
    return squared;
}
Optional<IInner> maybe(uint kind)
{
    if (kind == 0)
        return none;
    return inner(kind);
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    for (uint kind = id.x; kind < 2; kind++)
    {
        result[kind] = outer(kind).sum();
        let found = maybe(kind);
        result[2 + kind] = found.hasValue ? found.value.get() : -1;
    }
    Tuple<IInner, IInner> pair = { inner(id.x), inner(id.x + 1) };
    result[4] = pair._0.get() + pair._1.get();
}
