// A member with a body is added to whatever inherits it, type or interface, unless that says `override`.
//@ expect 0:0 i32 2 2 50 30 7 8
RWStructuredBuffer<int> result;

interface IBase
{
    int one();
    int more() { return one() + 1; }
    static int constant() { return 7; }
}
interface IPlain : IBase {}
interface ITripled : IBase { override int more() { return 3 * one(); } }

struct Keeps : IPlain { int one() { return 1; } }
struct Overrides : IPlain
{
    int one() { return 1; }
    override int more() { return 50; }
    override static int constant() { return 8; }
}
struct Inherits : ITripled { int one() { return 10; } }

int more<T : IBase>(T x) { return x.more(); }
int constant<T : IBase>() { return T.constant(); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = Keeps().more();
    result[1] = more(Keeps());
    result[2] = more(Overrides());
    result[3] = more(Inherits());
    result[4] = constant<Keeps>();
    result[5] = constant<Overrides>();
}
