// A loop whose count is not known stays a loop, even if it also has a constant test that never ends it.
//@ storage 0:0 i32 100 0 0
//@ expect 0:0 i32 100 4950 100
RWStructuredBuffer<int> data;
static const bool stopsEarly = false;

void count(bool stops)
{
    [ForceUnroll] for (int i = 0; i < data[0]; i++)
    {
        if (stops)
            break;
        data[2]++;
    }
}

[numthreads(1, 1, 1)]
void main()
{
    [ForceUnroll] for (int i = 0; i < data[0]; i++)
        data[1] += i;
    count(stopsEarly);
}
