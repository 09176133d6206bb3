struct Misaligned { float a; [vk::offset(6)] float b; } //~ error E0805 not a multiple of 4
struct Overlapping { float4 a; [vk::offset(8)] float b; } //~ error E0805 overlaps `a`
struct Open { uint count; float items[]; } //~ error E0802
struct Holder { Texture2D image; }

ConstantBuffer<Misaligned> misaligned;
ConstantBuffer<Overlapping> overlapping;
ConstantBuffer<Open> open;
StructuredBuffer<Holder> holders; //~ error E0804
RWStructuredBuffer<float[2000000000]> huge; //~ error E0801

[shader("compute")]
[numthreads(1, 1, 1)]
void main() {}
