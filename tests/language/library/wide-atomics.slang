// Devices need a feature for each of these, so they are only validated.
//@ compiles 0:0 0:1 0:2 0:3
//@ spirv AtomicFloat32AddEXT
//@ spirv AtomicFloat64MinMaxEXT
//@ spirv Int64Atomics
RWStructuredBuffer<Atomic<float>> singles;
RWStructuredBuffer<double> doubles;
RWByteAddressBuffer bytes;
RWTexture2D<float> image;

[shader("compute")] [numthreads(1, 1, 1)]
void main()
{
    singles[0] -= singles[1]++;
    InterlockedMax(doubles[0], 2.0);
    int64_t old;
    bytes.InterlockedMin64(8, int64_t(-1), old);
    bytes.InterlockedCompareStore64(16, old, int64_t(2));
    bytes.InterlockedAddF32(0, image.InterlockedAddF32(uint2(0), 1));
}
