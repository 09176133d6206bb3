// A list gives a struct one value a field if it can, and otherwise flows into the inner aggregates.
//@ expect 0:0 i32 1 2 2 4 2 3 0 7 5 5 3
RWStructuredBuffer<int> result;

struct Light { float3 color; float power; }
struct Tuned { int gain = 5; int offset = 7; }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    Light each = { 1, 2 };
    result[0] = int(each.color.z);
    result[1] = int(each.power);
    Light flat = { 1, 2, 3, 4 };
    result[2] = int(flat.color.y);
    result[3] = int(flat.power);
    int2 pairs[] = { 1, 2, 3, 4 };
    result[4] = pairs.getCount();
    result[5] = pairs[1].x;
    int few[3] = { 1 };
    result[6] = few[2];
    Tuned some = { 1 };
    result[7] = some.offset;
    Tuned many[2] = { { 1, 2 } };
    result[8] = many[1].gain;
    result[9] = ((Tuned)0).gain;
    Optional<int2> wrapped = { 2, 3 };
    result[10] = wrapped.value.y;
}
