// Mutating methods, setters and `inout` change the value in place, wherever it is kept.
//@ expect 0:0 i32 3 20 7 40 101 11 6
RWStructuredBuffer<int> result;

interface ICounter
{
    property int count { get; set; }
    [mutating] void step();
}
struct Adder : ICounter { int count; [mutating] void step() { count += 1; } }
struct Doubler : ICounter { double padding; int count; [mutating] void step() { count *= 2; } }
struct Holder { int before; ICounter counter; }

ICounter make(uint kind, int count)
{
    if (kind == 0)
        return Adder(count);
    return Doubler(0.5, count);
}
void stepTwice(inout ICounter counter) { counter.step(); counter.step(); }
void replace(out ICounter counter, uint kind) { counter = make(kind, 5); }

static ICounter shared_counter;

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    ICounter all[2] = { make(id.x, 1), make(id.x + 1, 5) };
    for (uint i = id.x; i < 2; i++)
        stepTwice(all[i]);
    result[0] = all[0].count;
    result[1] = all[1].count;

    all[0].count += 4;
    result[2] = all[0].count;

    Holder holder = { 1, all[1] };
    holder.counter.step();
    result[3] = holder.counter.count;

    shared_counter = make(id.x, 100);
    shared_counter.step();
    result[4] = shared_counter.count;

    replace(all[0], id.x + 1);
    all[0].step();
    result[5] = all[0].count + holder.before;

    ICounter known = Adder(5);
    known.step();
    result[6] = known.count;
}
