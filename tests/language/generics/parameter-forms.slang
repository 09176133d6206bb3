// Type parameters with or without `typename`, value parameters in both syntaxes, defaults, and `__generic`.
//@ expect 0:0 i32 4 2 3 7 1 0 5 200 2 12 6 8
RWStructuredBuffer<int> result;

enum Axis { X, Y = 5 }

int sized<typename T = float>() { return sizeof(T); }
int untyped<let N>() { return N; }
int traditional<uint N = 7>() { return N; }
int flag<let On : bool = true>() { return int(On); }
int axis<Axis A>() { return int(A); }
int narrow<let N : uint8_t>() { return N; }
int wide<let N : int64_t>() { return int(N >> 32); }
struct Grid<let W : int, let H : int = W + 1, T = int> { T cells[W * H]; }

__generic<T : IInteger, let By : int>
int scaled(T x) { return x.toInt() * By; }

int nothing<>() { return 8; }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = sized();
    result[1] = sized<half>();
    result[2] = untyped<3>();
    result[3] = traditional();
    result[4] = flag();
    result[5] = flag<false>();
    result[6] = axis<Axis.Y>();
    result[7] = narrow<200>();
    result[8] = wide<0x200000000>();
    Grid<3> grid = {};
    result[9] = grid.cells.getCount();
    result[10] = scaled<uint, 3>(2);
    result[11] = nothing();
}
