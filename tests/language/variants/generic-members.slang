// Instances of generic types join where they are put in, and generic methods and functions dispatch too.
//@ expect 0:0 i32 3 6 12 13 16 22 15
RWStructuredBuffer<int> result;

interface IValue
{
    int get();
    int plus<T : IInteger>(T x);
}
struct Leaf : IValue
{
    int v;
    int get() { return v; }
    int plus<T : IInteger>(T x) { return v + x.toInt(); }
}
struct Twice<V : IValue> : IValue
{
    V inner;
    int get() { return 2 * inner.get(); }
    int plus<T : IInteger>(T x) { return get() + x.toInt(); }
}

IValue make(uint kind)
{
    let twice = Twice<Leaf>(Leaf(3));
    switch (kind)
    {
    case 0: return twice.inner;
    case 1: return twice;
    default: return Twice<Twice<Leaf>>(twice);
    }
}
int both<A : IValue, B : IValue>(A a, B b) { return a.get() + b.get(); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    for (uint kind = id.x; kind < 3; kind++)
    {
        result[kind] = make(kind).get();
        result[3 + kind] = make(kind).plus(uint16_t(10));
    }
    result[6] = both(make(id.x), make(id.x + 2));
}
