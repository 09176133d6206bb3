// A variant binds a constrained parameter as the type that it holds, and an explicit one as the interface itself.
//@ expect 0:0 i32 2 12
RWStructuredBuffer<int> result;

interface ISided { static int sides(); int id(); }
struct Line : ISided { static int sides() { return 1; } int id() { return 1; } }
struct Coin : ISided { static int sides() { return 2; } int id() { return 2; } }

int sides<T : ISided>(T x) { return T.sides(); }
int ids<T : ISided>(T a, T b) { return 10 * a.id() + b.id(); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    ISided value = Line();
    if (id.x == 0)
        value = Coin();
    result[0] = sides(value);
    result[1] = ids<ISided>(Line(), value);
}
