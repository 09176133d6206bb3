// A value whose type is chosen at run time calls methods, defaults and static members of that type.
//@ expect 0:0 i32 9 18 4 40 12 24 3 30
RWStructuredBuffer<int> result;

interface IShape
{
    static const int corners;
    static int cost();
    int area();
    int twice() { return 2 * area(); }
}
struct Square : IShape
{
    static const int corners = 4;
    int side;
    static int cost() { return 40; }
    int area() { return side * side; }
}
struct Wedge : IShape
{
    static const int corners = 3;
    float base, height;
    static int cost() { return 30; }
    int area() { return int(base * height / 2); }
}

IShape make(uint kind)
{
    if (kind == 0)
        return Square(3);
    return Wedge(4, 6);
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    for (uint kind = id.x; kind < 2; kind++)
    {
        let shape = make(kind);
        result[4 * kind] = shape.area();
        result[4 * kind + 1] = shape.twice();
        result[4 * kind + 2] = shape.corners;
        result[4 * kind + 3] = shape.cost();
    }
}
