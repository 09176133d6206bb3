interface IValue { int get(); }
struct One : IValue { int get() { return 1; } }
struct Wrapped<V : IValue> : IValue { V inner; int get() { return inner.get(); } }
IValue wrap<V : IValue>(V value) { return Wrapped<V>(value); } //~ error limit

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    IValue value = One();
    for (uint i = 0; i < id.x; i++)
        value = wrap(value);
}
