//@ expect 0:0 u32 4 4 8 8 8 4 8 2 4 8 1090519040 65 233
RWStructuredBuffer<uint> output;

[numthreads(1, 1, 1)]
void main()
{
    let sizes = uint[10](
        sizeof(1l), sizeof(1ul), sizeof(1ll), sizeof(1ull), sizeof(3000000000), sizeof(0xFFFFFFFF), sizeof(0x100000000u),
        sizeof(1.0h), sizeof(1.0), sizeof(1.0l));
    for (int i = 0; i < 10; i++)
        output[i] = sizes[i];
    output[10] = asuint(0x1p3);
    output[11] = '\x41';
    output[12] = 'é';
}
