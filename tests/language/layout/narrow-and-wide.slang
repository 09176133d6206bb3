// Scalars of every width are aligned to their own size.
//@ expect 0:0 hex 3c0000ff 00020001 00000000 40000000 00050403 00000000 ffffffff ffffffff
//@ spirv StorageBuffer8BitAccess
//@ spirv StorageBuffer16BitAccess
//@ no-spirv UniformAndStorageBuffer
struct Widths { int8_t a; half b; uint16_t2 c; double d; uint8_t3 e; int64_t f; }

RWStructuredBuffer<Widths> data;

[numthreads(1, 1, 1)]
void main() { data[0] = { -1, 1, uint16_t2(1, 2), 2, uint8_t3(3, 4, 5), -1 }; }
