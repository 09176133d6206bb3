//@ expect 0:0 i32 1 0 4 -1 0 1 -1 25 1 0
RWStructuredBuffer<int> result;

interface IItem { int id(); }
struct Coin : IItem { int value; int id() { return 1; } }
struct Gem : IItem { half weight; int carats; int id() { return 2; } }
struct NeverMade : IItem { int id() { return 3; } }

IItem make(uint kind)
{
    if (kind == 0)
        return Coin(4);
    return Gem(1.5h, 25);
}

int valueOf(IItem item)
{
    if (let coin = item as Coin)
        return coin.value;
    return -1;
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    for (uint kind = id.x; kind < 2; kind++)
    {
        let item = make(kind);
        result[4 * kind] = int(item is Coin);
        result[4 * kind + 1] = int(item is Gem) + int(item is NeverMade);
        result[4 * kind + 2] = valueOf(item);
        let gem = item as Gem;
        result[4 * kind + 3] = gem.hasValue ? gem.value.carats : -1;
    }
    result[8] = valueOf(Coin(1));
    result[9] = valueOf(Gem(1.0h, 1)) + 1;
}
