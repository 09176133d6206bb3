// The specification forbids this; existing shaders have it, so it only draws a warning.
//@ expect 0:0 i32 27
RWStructuredBuffer<int> result;

int trailing<each T>(expand each T values, int last) { return 10 * countof(T) + last; } //~ warning W0206

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = trailing(1.0, 2.0, 7);
}
