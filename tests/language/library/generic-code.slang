// What generic code can ask of the built-in types.
//@ expect 0:0 i32 3 1 4 2 9 7 9 4 0 5
RWStructuredBuffer<int> results;

interface IHeaded { associatedtype Element; Element head(); }
extension<T, let N : int> vector<T, N> : IHeaded { T head() { return this[0]; } }

int channels<T : ITexelElement>() { return T.elementCount; }
T.Element same<T : ITexelElement>(T.Element element) { return element; }
T larger<T : IComparable>(T x, T y) { return max(x, y); }
T square<T : IDifferentiableArithmetic>(T x) { return x * x; }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    results[0] = channels<float3>();
    results[1] = channels<uint>();
    results[2] = same<int2>(4);
    let both = larger(int2(1, 9), int2(2, 3));
    results[3] = both.head();
    results[4] = both.y;
    results[5] = larger(makeTuple(1, 7), makeTuple(1, 6))._1;
    results[6] = int(square(3.0));
    results[7] = select(zero == 0, 4, none).value;
    results[8] = select(zero == 0, none, 4).hasValue;
    results[9] = int(median3(1, 7, 5) / 2 * 2);
}
