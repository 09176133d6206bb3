// Generics leave nothing to decide at run time: no tag, and no switch.
//@ no-spirv OpSwitch
//@ no-spirv witness
//@ expect 0:0 i32 26 7
RWStructuredBuffer<int> result;

interface IEmitter
{
    associatedtype Settings;
    int power();
    [mutating] void configure(Settings settings);
}
struct Bulb : IEmitter
{
    typealias Settings = int;
    int power;
    int power() { return power; }
    [mutating] void configure(int watts) { power = watts; }
}
struct Strip : IEmitter
{
    struct Settings { int lamps; }
    int lamps;
    int power() { return 2 * lamps; }
    [mutating] void configure(Settings settings) { lamps = settings.lamps; }
}

struct Bank<E, let N : int> where E : IEmitter
{
    E emitters[N];

    [mutating] void configure(int index, E.Settings settings) { emitters[index].configure(settings); }
    int power()
    {
        int total = 0;
        for (int i = 0; i < N; i++)
            total += emitters[i].power();
        return total;
    }
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    Bank<Strip, 2> strips = { { { 1 }, { 3 } } };
    strips.configure(id.x, Strip.Settings(10));
    result[0] = strips.power();
    Bank<Bulb, 1> bulbs = {};
    bulbs.configure(id.x, 7);
    result[1] = bulbs.power();
}
