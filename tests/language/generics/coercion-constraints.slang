// `U(T)` allows the conversion, and `implicit` lets it go unwritten. They work on any generic, not only extensions.
//@ expect 0:0 i32 2 6 7
RWStructuredBuffer<int> result;

struct Meters { float value; __init(int whole) { value = whole; } }
struct Cell<T> { T held; }

extension<T> Cell<T> where int(T) { int whole() { return int(held); } }
int widened<T>(T x) where int(T) implicit { return x; }
To make<To, From>(From x) where To(From) { return To(x); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = Cell<float>(2.5).whole();
    result[1] = widened(int16_t(6));
    result[2] = int(make<Meters>(7).value);
}
