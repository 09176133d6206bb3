// Every kind of scalar survives a stay in a union, whatever its neighbours.
//@ expect 0:0 i32 -3 200 -300 3 1 7 5 6 2 9 4 11
RWStructuredBuffer<int> result;

enum Mode : uint8_t { Off, On = 4 }
interface IDump { void dump(); }
struct Empty : IDump { void dump() {} }
struct Mixed : IDump
{
    int8_t a;
    uint8_t b;
    int16_t c;
    half d;
    bool e;
    int64_t f;
    double g;
    float2x3 m;
    uint16_t3 v[2];
    Mode mode;
    Optional<int> extra;

    void dump()
    {
        int parts[] = { a, b, c, int(d * 2), int(e), int(f >> 32), int(g * 2), int(m[1][2]), int(m[0][1]), v[1].z, int(mode), extra.value };
        for (int i = 0; i < 12; i++)
            result[i] = parts[i];
    }
}

IDump make(uint kind)
{
    if (kind != 0)
        return Empty();
    Mixed mixed = { -3, 200, -300, 1.5h, true, 7ll << 32, 2.5, float2x3(1, 2, 3, 4, 5, 6), { uint16_t3(1), uint16_t3(7, 8, 9) }, Mode.On, 11 };
    return mixed;
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    make(id.x).dump();
}
