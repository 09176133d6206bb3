// A requirement is as visible as its interface unless it says otherwise. A member may be less visible than it; one that
// is more so draws a warning, as existing shaders have them.
//@ expect 0:0 i32 1 2
module visibility;

RWStructuredBuffer<int> result;

public interface IOpen
{
    int open();
    internal int hidden();
}
struct Quiet : IOpen
{
    internal int open() { return 1; }
    internal int hidden() { return 2; }
}
public struct Loud : IOpen
{
    public int open() { return 1; }
    public int hidden() { return 2; } //~ warning W0206
}

void use(IOpen x)
{
    result[0] = x.open();
    result[1] = x.hidden();
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    use(Quiet());
}
