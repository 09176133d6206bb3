interface ISink { void put(int x); }
struct Slot : ISink { RWStructuredBuffer<int> target; void put(int x) { target[0] = x; } }
StructuredBuffer<ISink> sinks; //~ error E0606 holds a resource

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    sinks[0].put(1);
}
