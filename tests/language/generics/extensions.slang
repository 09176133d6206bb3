// An extension applies where its pattern and constraints do, and the most specific one wins.
//@ expect 0:0 i32 1 2 3 4 5 20 6
RWStructuredBuffer<int> result;

struct Slot<T> { T held; }
extension<T> Slot<T> { int kind() { return 1; } }
extension<T> Slot<T> where T : IFloat { int kind() { return 2; } }
extension Slot<half> { int kind() { return 3; } }
extension<T> Slot<Slot<T>> { T inner() { return held.held; } }
extension<T, let N : int> T[N] { T last() { return this[N - 1]; } }

interface ICounted { int count(); }
extension int : ICounted { int count() { return this; } }
extension<T : ICounted> Slot<T> : ICounted { int count() { return held.count() + 1; } }
extension<T : ICounted> T { int tenfold() { return 10 * count(); } }
int countOf(ICounted counted) { return counted.count(); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = Slot<int>(0).kind();
    result[1] = Slot<float>(0).kind();
    result[2] = Slot<half>(0).kind();
    Slot<Slot<int>> nested = { { 4 } };
    result[3] = nested.inner();
    int values[] = { 1, 5 };
    result[4] = values.last();
    result[5] = Slot<int>(1).tenfold();
    result[6] = countOf(nested);
}
