// Arguments are explicit, inferred, or explicit from the left and then inferred. An operator's can only be inferred.
//@ expect 0:0 i32 8 4 24 3 11 2
RWStructuredBuffer<int> result;

struct Tagged<T, let N : int> { T value; }
Tagged<T, A + B> operator+<T : IArithmetic, let A : int, let B : int>(Tagged<T, A> a, Tagged<T, B> b)
{
    return { a.value + b.value };
}

int bytes<T>(T x) { return sizeof(T); }
int both<T, U>(U x) { return 10 * sizeof(T) + sizeof(U); }
int tag<T, let N : int>(Tagged<T, N> x) { return N; }
int lanes<T, let N : int>(vector<T, N> v) { return N; }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = bytes<int64_t>(1);
    result[1] = bytes(1);
    result[2] = both<half>(1.0);
    let sum = Tagged<int, 1>(5) + Tagged<int, 2>(6);
    result[3] = tag(sum);
    result[4] = sum.value;
    result[5] = lanes(float2(0));
}
