// A function that stays one takes a part of a variable through a copy; given buffer memory, it is inlined.
//@ storage 0:0 i32 1 2 3
//@ expect 0:0 i32 2 5 7
//@ spirv OpFunctionCall
//@ no-spirv unused
RWStructuredBuffer<int> data;

[noinline] void grow(inout int x) { x = 2 * x + 1; }
[noinline] int unused(int x) { return x * x; }

[numthreads(1, 1, 1)]
void main()
{
    int2 pair = int2(0, data[1]);
    grow(pair[data[0]]);
    grow(data[2]);
    unused(data[1]);
    data[1] = pair.y;
    data[0] = 2;
}
