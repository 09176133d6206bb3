//@ expect 0:0 i32 3 1 9 8 7 4
RWStructuredBuffer<int> result;

struct Boxed<T> { T held; }
Tuple<expand Boxed<each T>> boxAll<each T>(Tuple<T> values) { return makeTuple(expand Boxed<each T>(each values)); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    var t = makeTuple(1, 2.0, 3);
    let swapped = t._2_0;
    result[0] = swapped._0;
    result[1] = swapped._1;

    t._2_0 = makeTuple(8, 9);
    result[2] = t._0;
    result[3] = t._2;

    let boxes = boxAll(concat(t, makeTuple(7u)));
    result[4] = int(boxes._3.held);
    result[5] = countof(boxes);
}
