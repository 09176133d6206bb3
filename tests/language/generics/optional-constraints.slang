// `is` tells whether an optional constraint holds, and the branch that it guards may rely on it.
//@ expect 0:0 i32 8 -1 4 0 8 -1
RWStructuredBuffer<int> result;

interface IWeighed { int weight(); }
struct Stone : IWeighed { int weight() { return 8; } }

int weigh<T>(T x) where optional T : IWeighed
{
    if (T is IWeighed)
        return x.weight();
    return -1;
}
int successor<T>(T x) where optional T == int
{
    if (T is int)
        return x + 1;
    return 0;
}
struct Crate<T> where optional T : IWeighed
{
    T held;
    int weight() { return weigh(held); }
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = weigh(Stone());
    result[1] = weigh(1.0);
    result[2] = successor(3);
    result[3] = successor(3u);
    result[4] = Crate<Stone>(Stone()).weight();
    result[5] = Crate<int>(1).weight();
}
