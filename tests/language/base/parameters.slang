// Directions, defaults, prototypes and unsized arrays.
//@ expect 0:0 i32 3 8 5 2 6 42 9
RWStructuredBuffer<int> result;

int later(int base, int step = 2);
int later(int base, int step) { return base + step; }

void swap(inout uint a, inout uint b) { let old = a; a = b; b = old; }
int last(int values[]) { return values[values.getCount() - 1]; }
int answer() { __return_val = 40; __return_val += 2; }

struct Gauge { int raw; property doubled : int { get { return raw * 2; } set(level) { raw = level / 2; } } }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    result[0] = later(1);
    int2 pair = int2(5, 8);
    swap(pair.x, pair.y);
    result[1] = pair.x;
    result[2] = pair.y;
    int two[2] = { 1, 2 };
    result[3] = last(two);
    result[4] = last({ 4, 5, 6 });
    result[5] = answer();
    Gauge gauge = {};
    gauge.doubled = 18;
    result[6] = gauge.raw;
}
