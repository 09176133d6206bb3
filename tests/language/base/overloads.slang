// A call takes the overload whose conversions cost least, and a user's function wins a tie with the library.
//@ expect 0:0 i32 2 3 3 1 2 5 4 77 2 9
RWStructuredBuffer<int> result;

int pick(uint x) { return 1; }
int pick(int64_t x) { return 2; }
int pick(float x) { return 3; }

int shape(float2 x) { return 5; }
int shape<T>(T x) { return 4; }

float min(float a, float b) { return 77; }

struct Scope
{
    int near(float x) { return 8; }
    int call() { return near(1); }
}
int near(int x) { return 9; }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    result[0] = pick(int(zero));
    result[1] = pick(1.5);
    result[2] = pick(1.5h);
    result[3] = pick(true);
    result[4] = pick(int16_t(zero));
    result[5] = shape(float2(1, 2));
    result[6] = shape(1.0);
    result[7] = int(min(1.0, 2.0));
    result[8] = min(3, 2);
    result[9] = Scope().call();
}
