// Structs, short arrays, `inout` parameters and `static` variables all become values.
//@ storage 0:0 i32 3 0 0 0
//@ expect 0:0 i32 3 6 30 3
//@ no-spirv OpFunctionCall
//@ no-spirv OpTypePointer Function
//@ no-spirv OpTypePointer Private
RWStructuredBuffer<int> data;
static int calls = 0;

struct Totals
{
    int2 sums;
    int last[2];
    [mutating] void add(int x) { sums += int2(x, 10); last[1] = last[0]; last[0] = x; calls++; }
}

[numthreads(1, 1, 1)]
void main()
{
    Totals totals = {};
    for (int i = 1; i <= data[0]; i++)
        totals.add(i);
    data[1] = totals.sums.x;
    data[2] = totals.sums[totals.last[1] - 1];
    data[3] = calls;
}
