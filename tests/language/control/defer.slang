// Deferred statements run the latest first, on every way out of their block, after a result is computed.
//@ expect 0:0 i32 321 1 41 7 1291391 5
RWStructuredBuffer<int> result;

static int trace = 0;
void note(int digit) { trace = 10 * trace + digit; }
int take() { let taken = trace; trace = 0; return taken; }

void early(bool leaves)
{
    defer note(1);
    if (leaves)
        return;
    defer note(2);
    note(3);
}

int before(inout int x)
{
    defer x = 7;
    return x + 1;
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    early(id.x != 0);
    result[0] = take();
    early(id.x == 0);
    result[1] = take();

    int x = 40;
    result[2] = before(x);
    result[3] = x;

    note(1);
    for (int i = 2; i < 9; i++)
    {
        defer note(1);
        defer { defer note(9); note(i); }
        if (i == 2)
            continue;
        break;
    }
    result[4] = take();

    if (id.x == 0)
        defer note(5);
    result[5] = take();
}
