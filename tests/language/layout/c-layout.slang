// C's layout keeps the padding at the end of a struct, and gives `bool` one byte.
//@ expect 0:0 hex 00000005 00000001 00010001 00000007
struct Tail { uint a; bool b; }
struct Record { Tail tail; bool3 flags; uint last; }

RWStructuredBuffer<Record, CDataLayout> data;

[numthreads(1, 1, 1)]
void main() { data[0] = { { 5, true }, bool3(true, false, true), 7 }; }
