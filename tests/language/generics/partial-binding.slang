// An alias binds some parameters and leaves the same type; a wrapper does it for a function.
//@ expect 0:0 i32 3 12
RWStructuredBuffer<int> result;

struct Ring<T, let N : int> { T items[N]; int size() { return N; } }
typealias Triple<T> = Ring<T, 3>;
typealias IntRing<let N : int> = Ring<int, N>;

T times<T : IArithmetic, let N : int>(T x) { return x * T(N); }
T thrice<T : IArithmetic>(T x) { return times<T, 3>(x); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    Triple<int> triple = {};
    IntRing<3> same = triple;
    result[0] = same.size();
    result[1] = thrice(4);
}
