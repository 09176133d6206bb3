// Cases fall through and share their locals; `continue` passes through a switch.
//@ expect 0:0 i32 111 110 0 1000 8 2 1
RWStructuredBuffer<int> result;

int fall(int x)
{
    int total = 0;
    switch (x)
    {
    case 0: total += 1;
    case 1: total += 10;
    default: total += 100; break;
    case 2: break;
    case 3:
        int local = 1;
        total = local;
    case 4:
        local = 1000;
        total *= local;
    }
    return total;
}

enum Small : uint8_t { A = 1, B = 200 }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    for (uint i = id.x; i < 4; i++)
        result[i] = fall(i);

    for (uint i = id.x; i < 6; i++)
    {
        switch (i % 3)
        {
        case 0: continue;
        case 1: break;
        }
        result[4] += 2;
    }

    switch (id.x == 0 ? Small.B : Small.A)
    {
    case Small.A: result[5] = 1; break;
    case Small.B: result[5] = 2; break;
    }
    switch (id.x == 0)
    {
    case true: result[6] = 1; break;
    case false: result[6] = 2; break;
    }
}
