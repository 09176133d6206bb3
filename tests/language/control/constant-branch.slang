// An arm that a constant rules out is not instantiated, so it may end a chain of instances.
//@ expect 0:0 i32 120 55
RWStructuredBuffer<int> result;

int factorial<let N : int>()
{
    if (N <= 1)
        return 1;
    return N * factorial<N - 1>();
}
int fibonacci<let N : int>() { return N < 2 ? N : fibonacci<N - 1>() + fibonacci<N - 2>(); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = factorial<5>();
    result[1] = fibonacci<10>();
}
