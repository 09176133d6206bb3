//@ expect 0:0 i32 8 -2
RWStructuredBuffer<int> result;

enum Fault { Odd = 1, Large = 2 }
interface IHalver { int halve(int x) throws Fault; }
struct Exact : IHalver { int halve(int x) throws Fault { if (x % 2 != 0) throw Fault.Odd; return x / 2; } }
struct Bounded : IHalver { int most; int halve(int x) throws Fault { if (x > most) throw Fault.Large; return x / 2; } }

IHalver make(uint kind)
{
    if (kind == 0)
        return Exact();
    return Bounded(10);
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    for (uint kind = id.x; kind < 2; kind++)
    {
        do { result[kind] = try make(kind).halve(16); }
        catch (fault : Fault) { result[kind] = -int(fault); }
    }
}
