//@ expect 0:0 i32 234 3 0
RWStructuredBuffer<int> result;

void append(inout int digits, int digit) { digits = 10 * digits + digit; }
int successors<let each N : int>()
{
    int number = 0;
    expand append(number, each N + 1);
    return number;
}
int count<let each N : int>() { return countof(N); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = successors<1, 2, 3>();
    result[1] = count<7, 8, 9>();
    result[2] = successors<>();
}
