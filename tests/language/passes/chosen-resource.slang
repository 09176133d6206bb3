// Resources that are chosen at run time: by a condition, by an index, and from round to round.
//@ storage 0:0 i32 1 0 0 0
//@ storage 0:1 i32 3 0 0 0
//@ expect 0:0 i32 1 2 0 7
//@ expect 0:1 i32 3 3 5 0
RWStructuredBuffer<int> first;
RWStructuredBuffer<int> second;

[numthreads(1, 1, 1)]
void main()
{
    RWStructuredBuffer<int> from = first, to = second;
    for (int round = 0; round < second[0]; round++)
    {
        to[1] = from[1] + 1;
        let spare = from;
        from = to;
        to = spare;
    }
    let chosen = first[0] == 1 ? second : first;
    chosen[2] = 5;
    RWStructuredBuffer<int> both[2];
    for (int i = 0; i < 2; i++)
        both[i] = i == 0 ? second : first;
    InterlockedAdd(both[first[0]][3], 7);
}
