// Constructing, cutting and indexing matrices.
//@ expect 0:0 i32 4 2 9 5 3 8 12
RWStructuredBuffer<int> result;

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    float2x3 rows = float2x3(float3(1, 2, 3), float3(4, 5, 6));
    result[0] = int(rows[1][0]);
    float2x2 filled = { 1, 2 };
    result[1] = int(filled._m10);
    float3x3 taller = float3x3(rows, float3(7, 8, 9));
    result[2] = int(taller._33);
    result[3] = int(((float2x2)taller)[1].y);
    result[4] = int(float4(float2x2(1, 2, 3, 4)).z);
    row_major float2x3 other = rows * 2;
    result[5] = int(other._m10);
    rows = other;
    result[6] = int(rows[1].z);
}
