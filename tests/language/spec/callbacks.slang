// A functor, a function and a lambda are all `IFunc`s; one that changes itself is an `IMutatingFunc`.
//@ expect 0:0 i32 7 6 13 2 9
RWStructuredBuffer<int> result;

struct Offset : IFunc<int, int> { int by; int operator()(int x) { return x + by; } }
struct Counter : IMutatingFunc<int> { int count; [mutating] int operator()() { return ++count; } }
int doubled(int x) { return 2 * x; }

int atThree<F : IFunc<int, int>>(F f) { return f(3); }
int second<F : IMutatingFunc<int>>(inout F f) { f(); return f(); }
void visit<let N : int>(IFunc<void, int> action, int values[N])
{
    for (int i = 0; i < N; i++)
        action(values[i]);
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = atThree(Offset(4));
    result[1] = atThree(doubled);

    // A lambda copies what it captures.
    int captured = 10;
    let add = (int x) => x + captured;
    captured = 0;
    result[2] = atThree(add);

    var counter = Counter(0);
    result[3] = second(counter);
    int values[] = { 2, 3, 4 };
    visit((int x) => { result[4] += x; }, values);
}
