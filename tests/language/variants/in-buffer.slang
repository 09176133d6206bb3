// In memory a value is two unused words, its tag and one more, then the largest member. Tags follow the source.
//@ storage 0:1 u32 0 0 1 0 6 7 0 0 0 0 5 0
//@ expect 0:0 i32 42 5 15
//@ expect 0:1 u32 0 0 0 0 9 0 0 0 0 0 6 0
RWStructuredBuffer<int> result;
RWStructuredBuffer<ITerm> terms;

interface ITerm { int value(); [mutating] void bump(); }
struct Single : ITerm { int a; int value() { return a; } [mutating] void bump() { a++; } }
struct Product : ITerm { int a, b; int value() { return a * b; } [mutating] void bump() { b++; } }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = terms[0].value();
    result[1] = terms[1].value();
    result[2] = createDynamicObject<ITerm, int2>(id.x + 1, int2(3, 5)).value();
    terms[1].bump();
    terms[0] = Single(9);
}
