// A `static const` requirement may be any integer, a `bool`, an enum, or of a type that depends on `This`.
//@ expect 0:0 i32 -3 2 7 4
RWStructuredBuffer<int> result;

enum Kind { Plain, Fancy = 2 }
interface IDescribed
{
    static const int8_t bias;
    static const Kind kind;
    static const This origin;
    static const uint length;
    int value();
}
struct Point : IDescribed
{
    int x;
    static const int8_t bias = -3;
    static const Kind kind = Kind.Fancy;
    static const Point origin = { 7 };
    static const uint length = 4;
    int value() { return x; }
}

void describe<T : IDescribed>()
{
    result[0] = T.bias;
    result[1] = int(T.kind);
    result[2] = T.origin.value();
    int cells[T.length];
    result[3] = cells.getCount();
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    describe<Point>();
}
