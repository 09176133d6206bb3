//@ storage 0:0 u32 3 5 3 6 2 9
//@ expect 0:1 u32 1 1 0 1 5 6 7 8
StructuredBuffer<Texture2D.Handle> handles;
RWStructuredBuffer<uint> results;

[numthreads(1, 1, 1)]
void main()
{
    results[0] = handles[0] == Texture2D.Handle(0x500000003ull);
    results[1] = handles[0] < handles[1];
    results[2] = handles[1] <= handles[2];
    results[3] = handles[0] != handles[1];
    results[4] = uint2(handles[0]).y;
    results[5] = uint(uint64_t(handles[1]) >> 32);
    SamplerState.Handle sampler = SamplerDescriptorHeap[7];
    results[6] = ((uint2) sampler).x;
    results[7] = sizeof(sampler);
}
