// An error leaves through deferred statements and `inout` arguments, to the first handler of its type.
//@ expect 0:0 i32 20 1 -1 1 -7 1 -100 3
RWStructuredBuffer<int> result;

enum Low { Negative = 1 }
struct High { int by; }

static int closed = 0;

int check(int x, inout int calls) throws Low
{
    calls++;
    if (x < 0)
        throw Low.Negative;
    return x;
}
int twice(int x, inout int calls) throws Low
{
    defer closed++;
    return 2 * try check(x, calls);
}
void bound(int x) throws High
{
    if (x > 50)
        throw High(x - 50);
}

int attempt(int x, inout int calls)
{
    do
    {
        try bound(x);
        return try twice(x, calls);
    }
    catch (low : Low) { return -int(low); }
    catch (high : High) { calls++; return -high.by; }
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    int inputs[] = { 10, -5, 57 };
    for (uint i = id.x; i < 3; i++)
    {
        int calls = 0;
        result[2 * i] = attempt(inputs[i], calls);
        result[2 * i + 1] = calls;
    }
    int calls = 0;
    do { result[6] = try twice(-1, calls); }
    catch { result[6] = -100; }
    result[7] = closed;
}
