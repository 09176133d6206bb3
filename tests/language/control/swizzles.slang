//@ expect 0:0 i32 4 2 3 1 20 9 70 80 7
RWStructuredBuffer<int> result;

void swap(inout int2 v) { v = v.yx; }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    int4 v = int4(1, 2, 3, 4) + id.x;
    swap(v.xw);
    for (int i = 0; i < 4; i++)
        result[i] = v[i];

    v.zy[id.x + 1] *= 10;
    result[4] = v.y;
    v.wzy.zx.y = 9;
    result[5] = v.w;

    float2x2 m = float2x2(5, 6, 7, 8);
    m._m10_m11 *= 10;
    result[6] = int(m[1][0]);
    result[7] = int(m._22);
    m._m00_m01 = m._m01_m00 + 1;
    result[8] = int(m[0].x);
}
