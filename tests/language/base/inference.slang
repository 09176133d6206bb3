// An argument that is written fixes its parameter; values convert between widths; a cast to the same type is constant.
//@ expect 0:0 i32 2 3 5 4 101 1 1 3
RWStructuredBuffer<int> result;

struct Narrow<let N : uint8_t> { static const int size = N; }
struct Copied { int value; __init(int start) { value = start; } __init(Copied other) { value = other.value + 100; } }
struct Cell { int value; property int alias { ref { return value; } } }
interface IMark {}
struct Marked : IMark {}

void put<T>(inout T place, T value) { place = value; }
int widthOf<let N : int>(Narrow<N> narrow) { int cells[int(N)]; return cells.getCount(); }
bool isMarked<T : IMark>(T value) { return value is IMark; }

[numthreads(1, 1, 1)]
void main()
{
    int16_t small = 0;
    put(small, 2);
    result[0] = small;
    result[1] = widthOf(Narrow<3>());
    Narrow<5> many[2];
    int cells[many[0].size];
    result[2] = cells.getCount();
    int2 pair = 2;
    pair += { 1, 2 };
    result[3] = pair.y;
    Copied listed = { Copied(1) };
    result[4] = listed.value;
    result[5] = Copied(Copied(1)).value;
    result[6] = isMarked(Marked());
    Cell cell = { 3 };
    result[7] = (() => cell.alias)();
}
