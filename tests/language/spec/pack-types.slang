// An alias may be a pack, and keeps its length even where its pattern forgets the elements.
//@ expect 0:0 i32 3 6 5 2
RWStructuredBuffer<int> result;

interface IBase { int id(); }
interface IOwner : IBase { associatedtype Item; }
struct Whole : IOwner { typealias Item = int; int id() { return 1; } }
struct Real : IOwner { typealias Item = float; int id() { return 4; } }

typealias Forget<T> = int;
typealias Ints<each T> = expand Forget<each T>;
typealias Items<each T : IOwner> = expand (each T).Item;

void add(inout int total, IBase x) { total += x.id(); }
int sumBases<each T : IBase>(expand each T values)
{
    int total = 0;
    expand add(total, each values);
    return total;
}
// What holds for a pack holds for each element, and so for a pack of its base interface.
int sumOwners<each T : IOwner>(T values) { return sumBases(values); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    Tuple<Ints<float, double, void>> ints = makeTuple(1, 2, 3);
    result[0] = ints._2;
    Tuple<Items<Whole, Real>> items = makeTuple(2, 3.0);
    result[1] = int(items._0 * items._1);
    result[2] = sumOwners(Whole(), Real());
    result[3] = countof(Items<Whole, Whole>);
}
