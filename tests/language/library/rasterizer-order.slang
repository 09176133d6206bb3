// The whole stage is the critical section.
//@ compiles 0:0 0:1
//@ spirv PixelInterlockOrderedEXT
//@ spirv OpBeginInvocationInterlockEXT
//@ spirv OpEndInvocationInterlockEXT
RasterizerOrderedTexture2D<float4> colors;
RasterizerOrderedByteAddressBuffer counts;

[shader("fragment")]
void main(float4 position : SV_Position)
{
    if (position.z > 0.5)
        return;
    colors[uint2(position.xy)] *= 0.5;
    counts.Store(0, counts.Load(0) + 1);
}
