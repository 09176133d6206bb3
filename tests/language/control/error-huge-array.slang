[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    float data[2000000000]; //~ error E0603 scalars
    data[id.x] = 1;
}
