// Indices that are plainly in range, and those into buffers, are not clamped.
//@ flags -hosted
//@ storage 0:0 u32 1 0
//@ expect 0:0 u32 1 6
//@ no-spirv UMin
RWStructuredBuffer<uint> data;
groupshared uint tile[8];

[numthreads(1, 1, 1)]
void main()
{
    for (int row = 0; row < 2; row++)
        for (int column = 0; column < 4; column++)
            tile[row * 4 + column] = row + column;
    data[data[0]] = tile[data[0] % 8] + tile[(data[0] + 6) & 7] + tile[4];
}
