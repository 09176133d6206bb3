// A constant has one value, even if computing it changes something or reads what is changed later.
//@ storage 0:0 i32 0 0 0 0 40
//@ expect 0:0 i32 1 1 41 6 7
RWStructuredBuffer<int> result;

static int calls = 0;
int next() { return ++calls; }
int halved(int x) { return x / 2; }

static const int first = next();
static const int stored = result[4] + first;
static const int rounds = halved(8);

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[4] = 7;
    result[0] = first;
    result[1] = first;
    result[2] = stored;
    [ForceUnroll]
    for (int i = 0; i < rounds; i++)
        result[3] += i;
}
