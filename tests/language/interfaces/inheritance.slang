// A diamond has its top once, and one member may meet the requirements of several interfaces.
//@ expect 0:0 i32 123 1 1
RWStructuredBuffer<int> result;

interface ITop { int top(); }
interface ILeft : ITop { int left(); }
interface IRight : ITop { int right(); }
interface IBottom : ILeft, IRight {}
interface IUnrelated { int top(); }

struct All : IBottom, IUnrelated
{
    int top() { return 1; }
    int left() { return 2; }
    int right() { return 3; }
}

int digits<T : IBottom>(T x) { return 100 * x.top() + 10 * x.left() + x.right(); }
int topOf(ITop x) { return x.top(); }
int unrelated(IUnrelated x) { return x.top(); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = digits(All());
    IBottom bottom = All();
    result[1] = topOf(bottom);
    result[2] = unrelated(All());
}
