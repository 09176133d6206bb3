// What can be computed at compile time.
//@ expect 0:0 i32 6 3 5 2 0 -1 1 1065353216 8
RWStructuredBuffer<int> result;

static const int2 extent = int2(2, 3);
static const int table[] = { 4, 5 };
static const float ratio = 2.5;
struct Tile<let N : int> { static const int area = N * N; }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    const int side = 3;
    int local[side * 2];
    int fromVector[extent.y];
    int fromTable[table[1]];
    int fromFloat[int(ratio)];
    result[0] = local.getCount();
    result[1] = fromVector.getCount();
    result[2] = fromTable.getCount();
    result[3] = fromFloat.getCount();
    result[4] = 1 << 40;
    result[5] = -8 >> 40;
    result[6] = sizeof(-2147483648) == 4 && -9223372036854775808 < 0;
    result[7] = __floatAsInt(1.0);
    static_assert(Tile<side>.area == 9, "a square");
    struct Row { int cells[side + 5]; }
    result[8] = Row().cells.getCount();
}
