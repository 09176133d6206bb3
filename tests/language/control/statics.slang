// Variables are initialised before the entry point runs, each after those that it reads, and once for each instance.
//@ storage 0:1 i32 5
//@ expect 0:0 i32 11 10 2 1 25 361
RWStructuredBuffer<int> result;
StructuredBuffer<int> input;

int doubledInput() { return 2 * base; }
static int derived = doubledInput() + 1;
static int base = input[0];

struct Tally<T> { static int count = 0; }

int square(int x) { return x * x; }
static const int known = square(5);
static const int table[20] = { 0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, 144, 169, 196, 225, 256, 289, 324, square(19) };

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = derived;
    base *= 2;
    result[1] = base;

    Tally<int>.count += 2;
    Tally<float>.count++;
    result[2] = Tally<int>.count;
    result[3] = Tally<float>.count;

    result[4] = known;
    result[5] = table[19 - id.x];
}
