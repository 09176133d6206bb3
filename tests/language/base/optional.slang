// `Optional` and `Conditional`.
//@ expect 0:0 i32 0 4 2 1 0 5 0
RWStructuredBuffer<int> result;

Optional<int> half_of(int x)
{
    if (x % 2 != 0)
        return none;
    return x / 2;
}

struct Vertex<bool hasColor> { Conditional<int, hasColor> color; }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    result[0] = half_of(3).hasValue;
    if (let half = half_of(8))
        result[1] = half;
    Optional<float> wider = half_of(4);
    result[2] = int(wider.value);
    result[3] = half_of(5) == none;
    Vertex<false> plain = { 5 };
    result[4] = plain.color.get().hasValue;
    Vertex<true> colored = { 5 };
    if (let color = colored.color)
        result[5] = color;
    result[6] = sizeof(Vertex<false>);
}
