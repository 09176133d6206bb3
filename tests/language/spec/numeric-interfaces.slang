// One function serves scalars, vectors and matrices.
//@ expect 0:0 i32 9 16 25 3 5 6 4 10 7
RWStructuredBuffer<int> result;

T square<T : IArithmetic>(T x) { return x * x; }
T midpoint<T : IFloat>(T a, T b) { return (a + b) * T(0.5); }
T lowBits<T : IInteger>(T x) { return x & T(7); }
T larger<T : IComparable>(T a, T b) { return a < b ? b : a; }
T total<T : IArithmetic>(IArray<T> values)
{
    T sum = T(0);
    for (int i = 0; i < values.getCount(); i++)
        sum = sum + values[i];
    return sum;
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = square(3);
    result[1] = int(square(float2(1, 4)).y);
    result[2] = int(square(float2x2(1, 2, 3, 5))[1][1]);
    result[3] = int(midpoint(2.0, 4.0));
    result[4] = int(midpoint(half3(4), half3(6)).z);
    result[5] = lowBits(uint16_t(14));
    result[6] = larger(makeTuple(1, 9), makeTuple(4, 0))._0;
    result[7] = total(int4(1, 2, 3, 4));
    int values[] = { 3, 4 };
    result[8] = total(values);
}
