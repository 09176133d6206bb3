// A `static` variable that holds a resource, used by a function that asks not to be inlined.
//@ expect 0:0 i32 4 9
RWStructuredBuffer<int> data;

struct Log { RWStructuredBuffer<int> entries; int count; }
struct Shared { static Log record; }

[noinline] void write(int value) { Shared.record.entries[Shared.record.count++] = value; }

[numthreads(1, 1, 1)]
void main()
{
    Shared.record = { data, 0 };
    write(4);
    write(9);
}
