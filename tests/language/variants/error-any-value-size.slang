[anyValueSize(8)]
interface IValue { int get(); }
struct Wide : IValue { int3 v; int get() { return v.z; } }

IValue make() { return Wide(int3(1)); } //~ error E0606 takes 12 bytes

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    make().get();
}
