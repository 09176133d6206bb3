// What holds no data takes no room and no binding, and may still be passed, returned and stored.
//@ storage 0:0 u32 1 2 0 0
//@ expect 0:0 u32 1 2 2 3
struct Nothing {}
struct Padded { Nothing before; uint a; Nothing between[3]; uint b; }

ConstantBuffer<Nothing> nothing;
RWStructuredBuffer<Padded> data;

[noinline] Nothing pass(Nothing given, inout Padded padded)
{
    padded.a++;
    padded.before = given;
    return padded.between[padded.b++];
}

[numthreads(1, 1, 1)]
void main()
{
    var padded = data[0];
    padded.between[1] = pass(Nothing(), padded);
    data[1] = padded;
}
