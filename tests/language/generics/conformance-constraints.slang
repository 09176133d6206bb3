// Inline, in a list, by conjunction, through a base interface, and on an associated type.
//@ expect 0:0 i32 1 3 3 1 20
RWStructuredBuffer<int> result;

interface IFirst { int first(); }
interface ISecond { int second(); }
interface IDerived : IFirst {}
interface IOwner { associatedtype Item; Item item(); }

struct Both : IDerived, ISecond { int first() { return 1; } int second() { return 2; } }
struct Owner : IOwner { typealias Item = Both; Both item() { return Both(); } }

int inlined<T : IFirst>(T x) { return x.first(); }
int listed<T>(T x) where T : IFirst, ISecond { return x.first() + x.second(); }
int joined<T : IFirst & ISecond>(T x) { return listed(x); }
int derived<T : IDerived>(T x) { return inlined(x); }
int owned<T>(T x) where T : IOwner where T.Item : ISecond { return 10 * x.item().second(); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = inlined(Both());
    result[1] = listed(Both());
    result[2] = joined(Both());
    result[3] = derived(Both());
    result[4] = owned(Owner());
}
