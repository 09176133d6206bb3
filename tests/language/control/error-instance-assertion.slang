void small<let N : int>() { static_assert(N < 4, "too many"); } //~ error E0608 too many

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    small<3>();
    small<9>();
}
