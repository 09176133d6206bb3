// A part of a property is changed by one `get` and one `set`; a `ref` accessor needs neither.
//@ expect 0:0 i32 9 11 4 22 6 1 8 13 60
RWStructuredBuffer<int> result;

static int gets = 0;
static int sets = 0;
int counts() { let both = 10 * gets + sets; gets = sets = 0; return both; }

struct Inner
{
    int3 raw;
    property int3 value { get { gets++; return raw; } set { sets++; raw = newValue; } }
}
struct Outer
{
    Inner items[2];
    __subscript(int i) -> Inner { get { gets++; return items[i]; } set { sets++; items[i] = newValue; } }
    property Inner last { ref { return items[1]; } }
}

void give(out int3 v) { v = int3(6, 7, 8); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    Inner inner = { int3(1, 2, 3) };
    inner.value.zx = int2(9, 8);
    result[0] = inner.raw.z;
    result[1] = counts();

    Outer outer = { { inner, inner } };
    outer[id.x + 1].value[id.x + 1] *= 2;
    result[2] = outer.items[1].raw.y;
    result[3] = counts();

    give(inner.value);
    result[4] = inner.raw.x;
    result[5] = counts();

    result[6] = outer.last.raw.x;
    outer.last.raw.x += 5;
    result[7] = outer.items[1].raw.x;

    // The outer assignment reads the property only once the inner one has written it.
    outer[0].value.x = outer[0].value.y = 30;
    result[8] = outer.items[0].raw.x + outer.items[0].raw.y;
}
