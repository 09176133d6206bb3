// `bit_cast` takes a matrix by rows and `reinterpret` by its major, as slangc does.
//@ expect 0:0 hex 04030201 00060005 3f800000 2 3 0 40000000
RWStructuredBuffer<uint> result;

struct Bytes { uint8_t4 a; uint16_t b[2]; float c; }
struct Grid { int2x2 m; }
struct Wide { uint a; double d; }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    Bytes bytes = { uint8_t4(1, 2, 3, 4 + id.x), { 5, 6 }, 1.0 };
    let words = bit_cast<uint3>(bytes);
    for (int i = 0; i < 3; i++)
        result[i] = words[i];

    Grid grid = { int2x2(1, 2, 3, 4) };
    result[3] = bit_cast<uint4>(grid).y;
    result[4] = reinterpret<uint4>(grid).y;

    Wide wide = { 1, 2.0 + id.x };
    result[5] = reinterpret<uint4>(bytes).w;
    result[6] = reinterpret<uint4>(wide).w;
}
