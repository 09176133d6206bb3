// Each level's deferred code is copied to both of its ways out.
#define TWICE(inner) for (;;) { defer { inner } if (flag) break; } //~ error E0602 operations
#define FIVE(inner) TWICE(TWICE(TWICE(TWICE(TWICE(inner)))))
uniform bool flag;

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    FIVE(FIVE(FIVE(FIVE(FIVE(FIVE(;))))))
}
