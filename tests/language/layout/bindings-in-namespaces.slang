// A module's own parameters come first, and then those of its namespaces, breadth first.
//@ storage 0:1 i32 1
//@ storage 0:2 i32 2
//@ storage 0:3 i32 3
//@ storage 0:4 i32 4
//@ expect 0:0 i32 1 2 3 4
namespace a
{
    namespace deep { StructuredBuffer<int> fourth; }
    StructuredBuffer<int> first;
}
namespace b { StructuredBuffer<int> third; }
namespace a { StructuredBuffer<int> second; }
RWStructuredBuffer<int> found;

[numthreads(1, 1, 1)]
void main()
{
    found[0] = a::first[0];
    found[1] = a::second[0];
    found[2] = b::third[0];
    found[3] = a::deep::fourth[0];
}
