// Only what the code uses is declared.
//@ compiles 0:1
//@ no-spirv Float64
//@ no-spirv Int64
//@ no-spirv Image1D
//@ no-spirv DrawParameters
//@ no-spirv Location 0
RWTexture1D<uint64_t> unusedImage;
RWStructuredBuffer<float> used;
StructuredBuffer<double> unusedBuffer;

struct Input { float unused; uint instance : SV_InstanceID; float value; }

double neverCalled() { return unusedBuffer[0]; }

[shader("vertex")]
void main(Input input) { used[0] = input.value; }
