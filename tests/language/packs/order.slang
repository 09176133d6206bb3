// Elements are evaluated from left to right, each once, and an empty pack does nothing.
//@ expect 0:0 i32 123 0 246 3
RWStructuredBuffer<int> result;

static int calls = 0;
int doubled(int x) { calls++; return 2 * x; }
void append(inout int digits, int digit) { digits = 10 * digits + digit; }

int join<each T>(expand each T digits) where T == int
{
    int number = 0;
    expand append(number, each digits);
    return number;
}
int joinDoubled<each T : IInteger>(expand each T digits) { return join(expand doubled((each digits).toInt())); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = join(1, 2, 3);
    result[1] = join();
    result[2] = joinDoubled(1, 2u, int16_t(3));
    result[3] = calls;
}
