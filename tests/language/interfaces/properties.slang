// A field meets a property, and either may have any type that converts both ways.
//@ expect 0:0 i32 6 6 6 4
RWStructuredBuffer<int> result;

interface ILevel { property int level { get; set; } }
interface IReadable { property int level { get; } }

struct Stored : ILevel, IReadable { int level; }
struct Narrow : ILevel { int16_t level; }
struct Computed : ILevel
{
    int64_t raw;
    property int64_t level { get { return raw; } set { raw = newValue; } }
}

int raised<T : ILevel>(T x)
{
    var own = x;
    own.level *= 2;
    return own.level;
}
int read(IReadable x) { return x.level; }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = raised(Stored(3));
    result[1] = raised(Narrow(3));
    result[2] = raised(Computed(3));
    result[3] = read(Stored(4));
}
