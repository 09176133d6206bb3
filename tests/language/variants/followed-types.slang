// Only the types that can reach a value get a case, so neither of these uses of an interface goes on for ever.
//@ expect 0:0 i32 1 2 -1 -2 1 0 -2
RWStructuredBuffer<int> result;

interface IValue { int get(); }
struct One : IValue { int get() { return 1; } }
struct Two : IValue { int get() { return 2; } }
struct Lookup : IValue { uint kind; int get() { return plain(kind).get(); } }
struct Negated<V : IValue> : IValue { V inner; int get() { return -inner.get(); } }

IValue plain(uint kind)
{
    if (kind == 0)
        return One();
    return Two();
}
Negated<V> negate<V : IValue>(V value) { return { value }; }
void replace(inout IValue value) { value = Negated<Two>(Two()); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    for (uint kind = id.x; kind < 2; kind++)
    {
        IValue value = One();
        if (id.y == 0)
            value = Lookup(kind);
        result[kind] = value.get();

        IValue negated = negate(plain(kind));
        result[2 + kind] = negated.get();
        result[4 + kind] = int(negated is Negated<One>);
    }

    IValue replaced = One();
    replace(replaced);
    result[6] = replaced.get();
}
