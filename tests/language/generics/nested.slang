// Members see the parameters of everything round them.
//@ expect 0:0 i32 14 9 3
RWStructuredBuffer<int> result;

struct Outer<T>
{
    typealias Lanes<let N : int> = vector<T, N>;
    struct Inner<U>
    {
        static int bytes<V>(V v) { return sizeof(T) + sizeof(U) + sizeof(V); }
    }
}

int local<T : IInteger>(T x)
{
    struct Held { T value; }
    Held held = { x };
    return held.value.toInt();
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = Outer<int>.Inner<half>.bytes(int2(0));
    Outer<int>.Lanes<3> lanes = 9;
    result[1] = lanes.z;
    result[2] = local(3u);
}
