// A `static` local keeps its value between calls.
//@ expect 0:0 i32 11 12
RWStructuredBuffer<int> result;

int next()
{
    static int count = 10;
    return ++count;
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = next();
    result[1] = next();
}
