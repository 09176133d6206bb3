// An interface value that a loop replaces may hold another type in each turn; what was taken from it before keeps its own.
//@ expect 0:0 i32 2 2 101 102
RWStructuredBuffer<int> result;

interface IStep { int value(); This next(); }
struct Whole : IStep { int at; int value() { return at; } Whole next() { return { at + 1 }; } }
struct Real : IStep { float at; int value() { return 100 + int(at); } Real next() { return { at + 1 }; } }

IStep start(uint kind) { if (kind == 0) return Whole(1); return Real(0); }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    IStep step = start(zero);
    for (int turn = 0; turn < 1; turn++)
        step.value();
    let held = step.next();
    for (int turn = 0; turn < 2; turn++)
    {
        step.value();
        result[turn] = held.value();
        step = start(zero + 1);
    }
    for (int turn = 2; turn < 4; turn++)
    {
        let following = step.next();
        result[turn] = following.value();
        step = following;
    }
}
