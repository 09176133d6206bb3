interface INode { int size(); }
struct Leaf : INode { int size() { return 1; } }
struct Link : INode { INode next; int size() { return 2; } }

INode make(uint kind)
{
    if (kind == 0)
        return Leaf();
    return Link(Leaf()); //~ error E0606 holds one too
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    make(id.x).size();
}
