// As the macro compiles it, an index out of range picks the last element.
//@ flags -hosted
//@ storage 0:0 i32 2000000000 -1 0 0 0
//@ expect 0:0 i32 2000000000 -1 8 9 40
RWStructuredBuffer<int> data;
groupshared int tile[4];
static const int table[] = { 10, 20, 30, 40 };

[numthreads(1, 1, 1)]
void main()
{
    int local[3] = { 1, 2, 3 };
    tile[data[0]] = 8;
    local[data[1]] = 9;
    data[2] = tile[3];
    data[3] = local[2];
    data[4] = table[data[0]];
}
