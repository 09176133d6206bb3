//@ expect 0:0 i32 3 5 4 1 1 7
import core;
__require_capability spirv;
#extension GL_EXT_scalar_block_layout : enable
#define JOIN(a, b) a ## b
RWStructuredBuffer<int> output;

static int (three) = 3;
[ForceInline NoSideEffect] int sum(int a, highp int b,) { return a + b; }
func set(place : out int) { place = 7; }

[numthreads(1, 1, 1)]
void main()
{
    output[0] = three;
    output[1] = sum(2, 3,);
    output[2] = 8;
    output[2] JOIN(>, >=) 1;
    for (int i = 3; i < 5; i++)
    {
        // This `break` leaves the switch, and not the loop.
        __target_switch { case spirv_1_5: if (i == 3) break; }
        output[i] = 1;
    }
    set(output[5]);
}
