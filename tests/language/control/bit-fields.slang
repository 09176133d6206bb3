//@ expect 0:0 i32 -3 5 1000 0 -4 1000 6 1
RWStructuredBuffer<int> result;

struct Packed
{
    int low : 3;
    uint middle : 3;
    uint high : 26;
}

void bump(inout uint x) { x++; }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    Packed p;
    p.high = 1000 + id.x;
    p.low = -3;
    p.middle = 13;
    result[0] = p.low;
    result[1] = p.middle;
    result[2] = p.high;

    p.middle += 3;
    p.low--;
    result[3] = p.middle;
    result[4] = p.low;
    result[5] = p.high;

    p.middle = 5;
    bump(p.middle);
    result[6] = p.middle;

    // An assignment gives what the field then holds.
    result[7] = p.middle = 9;
}
