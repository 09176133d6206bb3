//@ expect 0:0 i32 3 7 12 6 5 1
RWStructuredBuffer<int> output : register(u0, space0);

typedef struct { int low, high[2]; } Bounds, BoundsPair[2];
static const struct Origin { int x; } origin = { 3 };
namespace outer.inner { func twice(x : int) -> int { return 2 * x; } }
int seven(void) { return 7; };
int second(int, int b) { return b; }

__generic<let N : int>
int times(int x) { return N * x; }

[numthreads(1, 1, 1), shader("compute")]
void main()
{
    BoundsPair pair;
    pair[1].high[1] = 12;
    output[0] = origin.x;
    output[1] = seven();
    output[2] = pair[1].high[1];
    output[3] = ::outer::inner.twice(times<(4 >> 1) + 1>(1));
    output[4] = second(4, 5);
    __target_switch
    {
    case hlsl: __intrinsic_asm "other";
    case glsl:
    case spirv: output[5] = 1; break;
    default: output[5] = 2;
    }
}
