// A pack may hold resources.
//@ storage 0:1 i32 30
//@ expect 0:0 i32 35
RWStructuredBuffer<int> result;
StructuredBuffer<int> input;

interface ISource { int read(); }
struct FromBuffer : ISource { StructuredBuffer<int> buffer; int read() { return buffer[0]; } }
struct Fixed : ISource { int v; int read() { return v; } }

void add(inout int total, int x) { total += x; }
int readAll<each S : ISource>(expand each S sources)
{
    int total = 0;
    expand add(total, (each sources).read());
    return total;
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = readAll(FromBuffer(input), Fixed(5));
}
