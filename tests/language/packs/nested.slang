// An inner expansion runs whole for each element of the outer one.
//@ expect 0:0 i32 180 14
RWStructuredBuffer<int> result;

void add(inout int total, int x) { total += x; }
int sum<each T>(expand each T values) where T == int
{
    int total = 0;
    expand add(total, each values);
    return total;
}

struct Weights<each W : IInteger>
{
    Tuple<W> weights;

    int scaled(int by) { return sum(expand (each weights).toInt() * by); }
    int outer<each V : IInteger>(expand each V values) { return sum(expand scaled((each values).toInt())); }
}

int dot<each A : IInteger, each B : IInteger>(Tuple<A> a, Tuple<B> b)
{
    return sum(expand (each a).toInt() * (each b).toInt());
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    Weights<int, uint, int> weights = { makeTuple(1, 2u, 3) };
    result[0] = weights.outer(10, 20u);
    result[1] = dot(weights.weights, weights.weights);
}
