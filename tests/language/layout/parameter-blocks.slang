// Each parameter block has a set, before the sets of the blocks in it. Its plain data is its first binding.
//@ uniform 1:0 i32 1
//@ storage 1:1 i32 2
//@ uniform 2:0 i32 3
//@ uniform 3:0 i32 4
//@ expect 0:0 i32 1 2 3 4
struct Inner { int value; }
struct Outer { ParameterBlock<Inner> inner; int value; StructuredBuffer<int> items; }

ParameterBlock<Outer> outer;
RWStructuredBuffer<int> found;
ParameterBlock<Inner> after;

[numthreads(1, 1, 1)]
void main()
{
    found[0] = outer.value;
    found[1] = outer.items[0];
    found[2] = outer.inner.value;
    found[3] = after.value;
}
