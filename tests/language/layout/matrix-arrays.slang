// As with slangc, an order before an array or a struct is ignored. One that is part of the element's type counts.
//@ storage 0:1 f32 0 1 2 3 4 5 6 7 8 9 10 11
//@ expect 0:0 f32 2 5 10
typedef row_major float2x2 Rows;
struct Wrapper { float2x2 inner; }

struct Matrices
{
    row_major float2x2 ignored[1]; //~ warning W0205
    Rows rows[1];
    row_major Wrapper wrapper; //~ warning W0205
}

RWStructuredBuffer<float> picked;
StructuredBuffer<Matrices> data;

[numthreads(1, 1, 1)]
void main()
{
    picked[0] = data[0].ignored[0][0][1];
    picked[1] = data[0].rows[0][0][1];
    picked[2] = data[0].wrapper.inner[0][1];
}
