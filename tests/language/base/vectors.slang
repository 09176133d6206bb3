// Constructing, converting and swizzling vectors.
//@ expect 0:0 i32 30 7 7 9 2 6 0 4 3 1
RWStructuredBuffer<int> result;

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    int4 joined = int4(10, int2(20, 30), 40);
    result[0] = joined.z;
    int4 halves = int4(int2(1, 2), 7);
    result[1] = halves.z;
    result[2] = halves.w;
    joined.wx = int2(8, 9);
    result[3] = joined.r;
    result[4] = int2(float2(2.9, 0)).x;
    int3 filled = { 6 };
    result[5] = filled.z;
    int3 padded = { 6, 6 };
    result[6] = padded.z;
    result[7] = (4).xxx.y;
    result[8] = (bool2(true, false) ? int2(1, 2) : 3).y;
    int1 single = 1;
    int scalar = single;
    result[9] = scalar;
}
