// A pattern is any expression, even one that branches.
//@ expect 0:0 i32 193 24
RWStructuredBuffer<int> result;

int digits(int a, int b, int c) { return 100 * a + 10 * b + c; }
int join<each T>(expand each T values) where T == int
{
    int number = 0;
    expand number = 10 * number + each values;
    return number;
}
int clamped<each T>(expand each T values) where T == int { return join(expand each values > 9 ? 9 : each values); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = clamped(1, 20 + int(id.x), 3);
    let pair = makeTuple(1, 2);
    result[1] = digits(0, expand 2 * each pair);
}
