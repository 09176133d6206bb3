//@ compiles 0:0 0:1
//@ no-spirv ConstOffset
Texture2D image;
SamplerState linearly;

[shader("fragment")]
float4 main(float2 at) : SV_Target
{
    int2 offset;
    return image.Sample(linearly, at, offset);
}
