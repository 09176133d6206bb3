// Explicit bindings are placed first. Each other parameter takes the first run that is long enough.
//@ storage 0:2 i32 1
//@ storage 0:3 i32 2
//@ storage 1:4 i32 3
//@ storage 0:4 i32 4
//@ storage 0:5 i32 5
//@ expect 0:1 i32 1 2 3 4 5
struct Pair { StructuredBuffer<int> left; StructuredBuffer<int> right; }

Pair pair;
StructuredBuffer<int> unused;
[vk::binding(1)] RWStructuredBuffer<int> found;
StructuredBuffer<int> placed : register(t4, space1);
StructuredBuffer<int> last;

[numthreads(1, 1, 1)]
void main(uniform StructuredBuffer<int> own)
{
    found[0] = pair.left[0];
    found[1] = pair.right[0];
    found[2] = placed[0];
    found[3] = last[0];
    found[4] = own[0];
}
