struct Pair<T> { T first, second; }
void grow<T, let N : int>() { T value; if (N > 0) grow<Pair<T>, N - 1>(); } //~ error E0603 fields

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    grow<int, 60>();
}
