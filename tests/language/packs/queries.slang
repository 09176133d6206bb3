//@ expect 0:0 i32 1 4 234 123 23
RWStructuredBuffer<int> result;

void append(inout int digits, int digit) { digits = 10 * digits + digit; }
int join<each T : IInteger>(expand each T digits)
{
    int number = 0;
    expand append(number, (each digits).toInt());
    return number;
}

void show<each T : IInteger>(expand each T values) where nonempty(T)
{
    result[0] = __first(values).toInt();
    result[1] = __last(values).toInt();
    result[2] = join(__trimFirst(values));
    result[3] = join(__trimLast(values));
    result[4] = join(__trimLast(__trimFirst(values)));
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    show(1, 2u, 3, 4u);
}
