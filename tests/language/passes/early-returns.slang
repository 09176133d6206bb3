// Early returns and `continue` become nested `if`s, and need no switch to leave.
//@ storage 0:0 i32 -5 0 7 200
//@ expect 0:0 i32 -1 0 14 100
//@ no-spirv OpSwitch
RWStructuredBuffer<int> data;

int grade(int x)
{
    if (x < 0)
        return -1;
    if (x > 100)
        return 100;
    return 2 * x;
}

[numthreads(1, 1, 1)]
void main()
{
    for (int i = 0; i < 4; i++)
    {
        if (data[i] == 0)
            continue;
        data[i] = grade(data[i]);
    }
}
