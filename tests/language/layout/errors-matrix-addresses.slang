// A pointer reads a vector whole and a matrix by columns, so it cannot lead to one that lies otherwise.
struct Frames { float3x2 byColumns; row_major float3x2 byRows; }
RWStructuredBuffer<uint64_t> found;

[shader("compute")]
[numthreads(1, 1, 1)]
void main(Frames* frames)
{
    found[0] = uint64_t(&frames->byColumns);
    found[1] = uint64_t(&frames->byColumns[1]); //~ error E0906 another order
    found[2] = uint64_t(&frames->byColumns[1][1]);
    found[3] = uint64_t(&frames->byRows); //~ error E0906 another order
    found[4] = uint64_t(&frames->byRows[1]);
}
