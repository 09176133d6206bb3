// The flag changes only the matrices that name no order.
//@ flags -matrix-layout-row-major
//@ storage 0:1 f32 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23
//@ expect 0:0 f32 4 2 14 13 20 19
struct Matrices { float2x3 plain; row_major float2x3 rows; column_major float2x3 columns; }

RWStructuredBuffer<float> picked;
RWStructuredBuffer<Matrices> data;

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    let whole = data[0];
    picked[0] = whole.plain[1][0];
    picked[1] = data[0].plain[zero][2];
    picked[2] = whole.rows[1][2];
    picked[3] = data[0].rows[zero + 1].y;
    picked[4] = whole.columns[0][2];
    picked[5] = data[0].columns[zero + 1].y;
}
