// Where the type is known there is no union and no switch, and a member may be a resource.
//@ no-spirv OpSwitch
//@ expect 0:0 i32 5 6 7
RWStructuredBuffer<int> result;

interface ISink { [mutating] void put(int x); }
struct Appender : ISink
{
    RWStructuredBuffer<int> target;
    int next;
    [mutating] void put(int x) { target[next++] = x; }
}
struct Ignorer : ISink { [mutating] void put(int x) {} }

void putPair(ISink sink, int x)
{
    var own = sink;
    own.put(x);
    own.put(x + 1);
}
void forward(ISink sink) { putPair(sink, 5); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    forward(Appender(result, 0));
    forward(Ignorer());
    ISink local = Appender(result, 2);
    local.put(7);
}
