// A matrix that is itself a buffer's element has its order too. Matrices of integers are always kept by rows.
//@ expect 0:0 f32 1 3 2 4 5 7 6 9
//@ expect 0:1 i32 1 2 3 4
RWStructuredBuffer<float2x2> floats;
RWStructuredBuffer<int2x2> integers;

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    floats[0] = float2x2(1, 2, 3, 4);
    floats[1][zero] = float2(5, 6);
    floats[1][1] = float2(7, 8);
    floats[1][zero + 1][1] += 1;
    integers[0] = int2x2(1, 2, 3, 4);
}
