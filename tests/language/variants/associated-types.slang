// Results of the types `This` and `State` follow the type that the value turns out to have.
//@ expect 0:0 i32 12 5 54 7
RWStructuredBuffer<int> result;

interface IState { int total(); }
interface IMachine
{
    associatedtype State : IState;
    State start();
    State next(State state);
    This faster();
}

struct Count : IState { int n; int total() { return n; } }
struct Pair : IState { float2 v; int total() { return int(v.x + v.y); } }
struct Counting : IMachine
{
    typealias State = Count;
    int by;
    State start() { return Count(by); }
    State next(State state) { return Count(state.n + by); }
    This faster() { return Counting(by + 1); }
}
struct Scaling : IMachine
{
    typealias State = Pair;
    float by;
    State start() { return Pair(float2(1, by * 2 - 1)); }
    State next(State state) { return Pair(state.v * by); }
    This faster() { return Scaling(by + 0.5); }
}

IMachine make(uint kind)
{
    if (kind == 0)
        return Counting(4);
    return Scaling(3);
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    for (uint kind = id.x; kind < 2; kind++)
    {
        let machine = make(kind);
        var state = machine.start();
        for (int i = 0; i < 2; i++)
            state = machine.next(state);
        result[2 * kind] = state.total();
        result[2 * kind + 1] = machine.faster().start().total();
    }
}
