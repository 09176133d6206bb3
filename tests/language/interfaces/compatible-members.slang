// A member meets a requirement if a wrapper with the requirement's signature could call it.
//@ expect 0:0 i32 15 300 6 4 9 2 3
RWStructuredBuffer<int> result;

interface ILoose
{
    float half_of();
    int widened(int8_t a, int16_t b);
    int defaulted(int x);
    int generic(uint x);
    int shared_by_all(int x);
    [mutating] int changes();
    int risky() throws int;
}

struct Loose : ILoose
{
    int half_of() { return 3; }
    int16_t widened(int a, int64_t b) { return int16_t(a * b); }
    int defaulted(int x, int more = 5) { return x + more; }
    int generic<T : IInteger>(T x) { return x.toInt(); }
    static int shared_by_all(int x) { return x; }
    int changes() { return 2; }
    int risky() { return 3; }
}

void use<T : ILoose>(T x)
{
    result[0] = int(x.half_of() / 2 * 10);
    result[1] = x.widened(100, 3);
    result[2] = x.defaulted(1);
    result[3] = x.generic(4);
    result[4] = x.shared_by_all(9);
    var own = x;
    result[5] = own.changes();
    do { result[6] = try x.risky(); } catch { result[6] = -1; }
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    use(Loose());
}
