// A value argument is any constant, even one that another module would supply, and sums in types commute.
//@ expect 0:0 i32 6 9 3 4
RWStructuredBuffer<int> result;

extern static const int width;
export static const int width = 3;
static const int doubled = 2 * width;

int value<let N : int>() { return N; }

int[A + B] join<let A : int, let B : int>(int a[A], int b[B])
{
    int joined[B + A];
    for (int i = 0; i < A + B; i++)
        joined[i] = i < A ? a[i] : b[i - A];
    return joined;
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = value<doubled>();
    result[1] = value<width * width>();
    int one[] = { 1 }, three[] = { 2, 3, 4 };
    int four[4] = join(one, three);
    result[2] = four[2];
    result[3] = four[3];
}
