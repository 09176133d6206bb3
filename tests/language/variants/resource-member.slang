// A resource may also pass through a result or a field, as long as it can be told which one is meant.
//@ expect 0:0 i32 8 9
RWStructuredBuffer<int> result;

interface ISink { void put(int x); }
struct Slot : ISink
{
    RWStructuredBuffer<int> target;
    int index;
    void put(int x) { target[index] = x; }
}
struct Holder { ISink sink; }

ISink slot(int index) { return Slot(result, index); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    slot(0).put(8);
    Holder holder = { slot(1) };
    holder.sink.put(9);
}
