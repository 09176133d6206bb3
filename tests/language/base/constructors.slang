// Constructors see the fields' defaults, and a default constructor runs for a bare declaration.
//@ expect 0:0 i32 11 3 9 4 6 8 12 0 5 -1
RWStructuredBuffer<int> result;

struct Base { int level; __init() { level = 3; } }

struct Meter : Base
{
    int scale = 10;
    __init() { scale += 1; }
    __init(int value)
    {
        this = Meter();
        if (value < 0)
            return;
        scale = value;
    }
}

struct Linked { int first; int second = first * 2; }
struct Celsius { float degrees; __implicit_conversion(100) __init(float value) { degrees = value; } }

extension int { __init(Linked linked) { this = linked.first + linked.second; } }

struct Count { int value; }
extension Count { __init(float rough) { value = -1; } }

T blank<T>() { return T(); }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    Meter bare;
    result[0] = bare.scale;
    result[1] = bare.level;
    result[2] = Meter(9).scale;
    Meter listed = { 4 };
    result[3] = listed.scale;
    result[4] = Linked(3).second;
    Celsius warm = 8.0;
    result[5] = int(warm.degrees);
    result[6] = int(Linked(4));
    result[7] = blank<Linked>().second;
    result[8] = Count(5).value;
    result[9] = Count(5.0).value;
}
