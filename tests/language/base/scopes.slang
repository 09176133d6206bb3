// Namespaces, `using`, and names that hide others.
//@ expect 0:0 i32 1 2 3 11 4 6 7
RWStructuredBuffer<int> result;

namespace shapes { int sides() { return 1; } namespace solid { int faces() { return sides() + 1; } } }
namespace shapes { static const int corners = 3; }
int sides() { return 7; }

struct Color { int red; }
struct Pixel { Color Color; int red() { Color copy = Color; return copy.red; } }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    result[0] = shapes::sides();
    result[1] = shapes.solid.faces();
    int value = 10;
    {
        using namespace shapes;
        result[2] = corners;
        int value = value + 1;
        result[3] = value;
    }
    Pixel pixel = { { 4 } };
    result[4] = pixel.red();
    int length = 6;
    result[5] = length;
    result[6] = ::sides();
}
