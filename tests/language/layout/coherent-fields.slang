//@ expect 0:0 i32 0 7
//@ spirv 1 Coherent
struct Nothing {}
struct Flagged { int value; Nothing nothing; globallycoherent int ready; }
RWStructuredBuffer<Flagged> items;

[numthreads(1, 1, 1)]
void main() { items[0].ready = 7; }
