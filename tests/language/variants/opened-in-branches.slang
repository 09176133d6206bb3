// A result keeps the type that its source had, whatever branches or assignments come between.
//@ expect 0:0 i32 20 20 1 3 20
RWStructuredBuffer<int> result;

interface IPart { int size(); }
interface IMaker { associatedtype Part : IPart; Part make(); int id(); }
struct Bolt : IPart { int size() { return 3; } }
struct Beam : IPart { float length; int size() { return int(length); } }
struct Lathe : IMaker { typealias Part = Bolt; Part make() { return Bolt(); } int id() { return 0; } }
struct Mill : IMaker { typealias Part = Beam; Part make() { return Beam(20); } int id() { return 1; } }

IMaker choose(uint kind)
{
    if (kind == 0)
        return Lathe();
    return Mill();
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    var maker = choose(id.x + 1);
    result[0] = (id.y == 0 ? maker.make() : maker.make()).size();

    let part = maker.make();
    if (id.y == 0)
        result[2] = maker.id();
    result[1] = part.size();

    maker = choose(id.x);
    result[3] = maker.make().size();
    result[4] = part.size();
}
