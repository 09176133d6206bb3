// Operators widen to the higher rank, and keep a narrow type when both sides have it.
//@ expect 0:0 i32 4 1 4 4 8 4 1 44 0
RWStructuredBuffer<int> result;

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    uint8_t small = 200;
    result[0] = sizeof(small + 1);
    result[1] = sizeof(small + small);
    result[2] = sizeof(1.0h * 2.0);
    result[3] = sizeof(true + true);
    result[4] = sizeof(small + int64_t(1));
    result[5] = sizeof(int64_t(1) + 1.0);
    result[6] = sizeof(small << 1u);
    small += 100;
    result[7] = small;
    result[8] = -1 < zero;
}
