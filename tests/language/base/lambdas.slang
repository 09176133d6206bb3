// Lambdas capture by value, through each other; a function is a value too.
//@ expect 0:0 i32 13 30 16 8 7
RWStructuredBuffer<int> result;

int apply(IFunc<int, int> function, int x) { return function(x); }
int square(int x) { return x * x; }

struct Scaler
{
    int factor;
    int run(int x) { return apply((int y) => y * factor, x); }
}

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    int offset = 10;
    let add = (int x) => x + offset;
    offset = 20;
    result[0] = add(3);
    let outer = (int x) => { return apply((int y) => y + offset, x); };
    result[1] = outer(10);
    result[2] = apply(square, 4);
    result[3] = Scaler(4).run(2);
    const int size = 7;
    result[4] = (() => { int cells[size]; return cells.getCount(); })();
}
