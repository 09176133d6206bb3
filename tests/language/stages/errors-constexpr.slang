Sampler2D image;
uniform int2 shift;

float4 read(int2 offset) { return image.Sample(float2(0), offset); }

[shader("fragment")]
float4 main(int side) : SV_Target
{
    let doubled = 2 * side; //~ error compile-time constant
    let mixed = int2(side, 1);
    var total = image.Sample(float2(0), shift); //~ error compile-time constant
    total += image.Sample(float2(0), int2(doubled, 0));
    total += image.Sample(float2(0), mixed.yy) + read(int2(1, 2));
    [ForceUnroll] for (int i = 0; i < 2; i++)
        total += image.Sample(float2(0), int2(i));
    return total;
}
