//@ expect 0:0 i32 7 4 1 6 12
RWStructuredBuffer<int> result;

int firstSquareOver(int bound)
{
    for (int i = 0;; i++)
        while (true)
        {
            if (i * i > bound)
                return i;
            break;
        }
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = firstSquareOver(40 + id.x);

    int n = id.x;
    do
    {
        n++;
        if (n % 2 == 1)
            continue;
        result[1] += 2;
    } while (n < 5);

    do { result[2]++; } while (false);

    [ForceUnroll]
    for (int i = 0; i < 4; i++)
        result[3] += i;

outer:
    for (int i = id.x; i < 9; i++)
        for (int j = 0; j < 5; j++)
        {
            if (i == 2 && j == 2)
                break outer;
            result[4]++;
        }
}
