//@ expect 0:0 i32 5 2 3
RWStructuredBuffer<int> output;

#include "modules/once.slang"
#include "modules/../modules/once.slang"

#define TEMPLATE "modules/template.slang"
#define NAME two
#define VALUE 2
#include TEMPLATE
#define NAME three
#define VALUE 3
#include TEMPLATE

[numthreads(1, 1, 1)]
void main()
{
    output[0] = five();
    output[1] = two();
    output[2] = three();
}
