// Robust buffer access does not cover push constants, however they are declared.
//@ flags -hosted
//@ compiles
//@ spirv UMin
struct Settings { int index; int table[4]; }
[vk::push_constant] ConstantBuffer<Settings> settings;
RWStructuredBuffer<int> data;

[shader("compute")] [numthreads(1, 1, 1)]
void main() { data[0] = settings.table[settings.index]; }
