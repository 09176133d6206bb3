// A type may conform to several instances of one interface; `This` and a requirement's own parameters stay open.
//@ expect 0:0 i32 1 2 3 8 6
RWStructuredBuffer<int> result;

interface IAccepts<T> { int accept(T x); }
interface IRow<let N : int> { int[N] cells(); }
interface IMergeable { This merge(This other); }
interface IMapper { T apply<T : IArithmetic>(T x); }

struct Thing : IAccepts<int>, IAccepts<float>, IRow<2>, IMergeable, IMapper
{
    int weight;
    int accept(int x) { return 1; }
    int accept(float x) { return 2; }
    int[2] cells() { return { 0, 3 }; }
    Thing merge(Thing other) { return Thing(weight + other.weight); }
    U apply<U : IArithmetic>(U x) { return x * U(weight); }
}

int give<T>(IAccepts<T> to, T x) { return to.accept(x); }
int last<let N : int, R : IRow<N>>(R row) { return row.cells()[N - 1]; }
T doubled<T : IMergeable>(T x) { return x.merge(x); }
int mapped(IMapper mapper) { return mapper.apply(int2(1, 2)).y; }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = give<int>(Thing(0), 0);
    result[1] = give<float>(Thing(0), 0);
    result[2] = last(Thing(0));
    result[3] = doubled(Thing(4)).weight;
    result[4] = mapped(Thing(3));
}
