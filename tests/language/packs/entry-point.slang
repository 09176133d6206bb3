// An entry point's pack is one uniform parameter, laid out as a struct.
//@ entry run<int,float,uint>
//@ push hex 2 40400000 4
//@ expect 0:0 i32 24
RWStructuredBuffer<int> result;

void scale<T : IArithmetic>(inout int product, T by) where int(T) { product *= int(by); }

[numthreads(1, 1, 1)]
void run<each T : IArithmetic>(uniform expand each T factors) where int(T)
{
    int product = 1;
    expand scale(product, each factors);
    result[0] = product;
}
