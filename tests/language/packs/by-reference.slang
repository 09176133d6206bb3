// A pack of `inout` or `out` parameters writes to each argument, whatever kind of place that is.
//@ expect 0:0 i32 2 5 7 11 0 4 6
RWStructuredBuffer<int> result;

struct Cell
{
    int raw;
    property int value { get { return raw; } set { raw = newValue; } }
}

void bump<T : IArithmetic>(inout T x) { x = x + T(1); }
void bumpAll<each T : IArithmetic>(inout expand each T values) { expand bump(each values); }
void bumpTwice<each T : IArithmetic>(inout expand each T values)
{
    bumpAll(expand each values);
    bumpAll(expand each values);
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    int a = 1;
    float3 v = float3(0, 4, 0);
    Cell cell = { 6 };
    result[3] = 10;
    bumpAll(a, v.y, cell.value, result[3]);
    result[0] = a;
    result[1] = int(v.y);
    result[2] = cell.raw;
    result[4] = int(v.x);

    var pair = makeTuple(2, 4.0);
    bumpTwice(expand each pair);
    result[5] = pair._0;
    result[6] = int(pair._1);
}
