// Ordinary parameters take their arguments first, and the packs share the rest evenly. `void` may be among them.
//@ expect 0:0 i32 0 3 42 22 32 4 2 33
RWStructuredBuffer<int> result;

struct Pair<A, B> { A a; B b; }
struct Split<T, each U, each V>
{
    static const int counts = 10 * countof(U) + countof(V);
    static int nested<each W>(expand each W more) { return 10 * countof(W) + countof(U); }
}

int count<each T>(expand each T values) { return countof(T); }
int forward<each T>(expand each T values) { return count(expand each values); }
int halves<each T, each U>(int lead, expand each T first, expand each U second) { return 10 * lead + countof(U); }
int leading<T = int, each U>() { return sizeof(T) + countof(U); }
int pairs<each T, each U>(expand Pair<each T, each U> all) { return countof(all); }

void multiply(inout int total, int a, int b) { total += a * b; }
int dot<each T>(expand each T a, expand each T b) where T == int
{
    int total = 0;
    expand multiply(total, each a, each b);
    return total;
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = forward();
    result[1] = forward(1, 2.0, true);
    result[2] = halves(4, 1, 2.0, true, 3u);
    result[3] = Split<int, int, void, float, bool>.counts;
    result[4] = Split<int, int, int, int, int>.nested(1, 2, 3);
    result[5] = leading();
    result[6] = pairs<int, float, bool, uint>(Pair<int, bool>(1, true), Pair<float, uint>(1, 2));
    result[7] = dot(1, 2, 3, 15);
}
