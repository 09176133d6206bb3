// Unrolling makes indices constant, so the array needs no memory.
//@ storage 0:0 i32 5 0
//@ expect 0:0 i32 5 20
//@ no-spirv OpLoopMerge
//@ no-spirv OpTypePointer Function
RWStructuredBuffer<int> data;

[numthreads(1, 1, 1)]
void main()
{
    int sums[4] = {};
    [ForceUnroll] for (int i = 0; i < 4; i++)
        [ForceUnroll] for (int j = 0; j <= i; j++)
        {
            if (data[0] == j)
                break;
            sums[i] += data[0];
        }
    data[1] = sums[3];
}
