// The fault is in the library's code, and is reported where the user calls it.
void cut(float x) { clip(x); } //~ error E0611 compute

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    cut(id.x);
}
