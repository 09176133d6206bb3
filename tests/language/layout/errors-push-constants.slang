[vk::push_constant] ConstantBuffer<float> scale;

[shader("fragment")]
float4 main(uniform float4 color) : SV_Target { return color * scale; } //~ error E0904
