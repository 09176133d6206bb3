// A member that differs from its requirement is reached through a conversion; a variant prefers a generic overload.
//@ expect 0:0 i32 15 4 2 5
RWStructuredBuffer<int> result;

interface IMeasure { float size(); int echo(int x); }
struct Whole : IMeasure { int size() { return 3; } static int echo(int x) { return x; } }

float halved<T : IMeasure>(T value) { return value.size() / 2; }
int echoed<T : IMeasure>(T value) { return value.echo(4); }
int kind(IMeasure value) { return 1; }
int kind<T : IMeasure>(T value) { return 2; }
void store(int* place) { *place = 5; }

[numthreads(1, 1, 1)]
void main()
{
    result[0] = int(halved(Whole()) * 10);
    result[1] = echoed(Whole());
    IMeasure variant = Whole();
    result[2] = kind(variant);
    int local = 0;
    store(&local);
    result[3] = local;
}
