// Exits that cross several constructs, from a function that is inlined.
//@ storage 0:0 i32 7 5 99 0 0 0
//@ expect 0:0 i32 7 5 99 13 -5 -1
RWStructuredBuffer<int> data;

[ForceInline]
int find(int wanted)
{
    int seen = 0;
outer:
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
        {
            switch (row * 4 + column - wanted)
            {
            case 0:
                if (wanted == 5)
                    break outer;
                return row * 10 + column;
            case -100:
                continue;
            }
            seen++;
        }
    return seen == 16 ? -1 : -seen;
}

[numthreads(1, 1, 1)]
void main()
{
    for (int i = 0; i < 3; i++)
        data[3 + i] = find(data[i]);
}
