// Where arguments disagree the highest rank wins, in either order, for scalars and for vectors of one length.
//@ compiles

void expect<Wanted, T>(T a, T b) { static_assert(T is Wanted, "another type was inferred"); }

#define RANKS(low, high) expect<high>(low(1), high(1)); expect<high>(high(1), low(1));

[numthreads(1, 1, 1)]
void main()
{
    RANKS(bool, int8_t)
    RANKS(int8_t, uint8_t)
    RANKS(uint8_t, int16_t)
    RANKS(int16_t, uint16_t)
    RANKS(uint16_t, int)
    RANKS(int, uint)
    RANKS(uint, int64_t)
    RANKS(int64_t, uint64_t)
    RANKS(uint64_t, half)
    RANKS(half, float)
    RANKS(float, double)
    RANKS(int3, float3)
    RANKS(int, float1)
    expect<float1>(int1(1), 1.0);
}
