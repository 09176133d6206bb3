int grow<let N : int>() { return grow<N + 1>() + grow<N + 2>(); } //~ error E0602 limit of 1024

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    grow<0>();
}
