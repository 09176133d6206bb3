// A small value is moved member by member, which wgpu needs.
//@ flags -hosted
//@ storage 0:0 i32 1 2 3 4 5 6 7 8 8*0
//@ expect 0:0 i32 1 2 3 4 5 6 7 8 1 2 3 4 5 6 7 8
//@ no-spirv OpCopyLogical
struct Inner { int values[2]; }
struct Outer { int2x2 grid; Inner inner; int2 pair; }
RWStructuredBuffer<Outer> items;

[numthreads(1, 1, 1)]
void main() { items[1] = items[0]; }
