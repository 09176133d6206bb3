//@ flags -I modules/search
//@ expect 0:0 i32 9 4 -2
#define ONLY_IN_THE_ROOT
import modules.shapes.unit_square;
import "modules/shapes/unit-square.slang";
import elsewhere;

RWStructuredBuffer<Length> output;

[numthreads(1, 1, 1)]
void main()
{
    output[0] = area();
    output[1] = found();
    // A cast, because the import has said that `Length` is a type.
    output[2] = (Length)-2.5;
}
