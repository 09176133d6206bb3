// Each kind of requirement, used through a constraint.
//@ expect 0:0 i32 5 1 20 6 7 13 12 9 1
RWStructuredBuffer<int> result;

interface IMarked { int mark(); }
interface IEverything
{
    static const int size;
    static const bool isReady;
    static int twice(int x);
    __init(int seed);
    int get();
    [mutating] void bump();
    int operator()(int a, int b);
    property int level { get; set; }
    __subscript(int i) -> int { get; set; }
    associatedtype Plain;
    associatedtype Named : IInteger;
    associatedtype Nested : IMarked;
    Nested nested();
}

struct Thing : IEverything
{
    int slots[2];

    static const int size = 5;
    static const bool isReady = true;
    static int twice(int x) { return 2 * x; }
    __init(int seed) { slots = { seed, 0 }; }
    int get() { return slots[0]; }
    [mutating] void bump() { slots[0]++; }
    int operator()(int a, int b) { return a * b + 1; }
    property int level { get { return slots[1] + 1; } set(int level) { slots[1] = level - 1; } }
    __subscript(int i) -> int { get { return slots[i]; } set { slots[i] = newValue; } }
    typedef float Plain;
    typealias Named = uint;
    struct Nested : IMarked { int mark() { return 1; } }
    Nested nested() { return Nested(); }
}

void use<T : IEverything>()
{
    result[0] = T.size;
    result[1] = int(T.isReady);
    result[2] = T.twice(10);
    var thing = T(6);
    result[3] = thing.get();
    thing.bump();
    result[4] = thing[0];
    result[5] = thing(3, 4);
    thing[1] = 10;
    thing.level += 1;
    result[6] = thing.level;
    result[7] = T.Named(9).toInt();
    result[8] = thing.nested().mark();
}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    use<Thing>();
}
