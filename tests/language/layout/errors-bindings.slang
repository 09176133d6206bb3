//@ no-warnings
Texture2D image : register(u0); //~ error E0808 the class `t`
RWStructuredBuffer<int> buffers[2] : register(t1); //~ error E0808 the class `u`
Sampler2D combined : register(s2);
[vk::binding(2, 1)] ParameterBlock<float4> block; //~ error E0806
[vk::binding(2)] StructuredBuffer<int> clash; //~ warning W0801
[vk::binding(7)] Texture2D paired;
[vk::binding(7)] SamplerState pairedSampler;

[shader("compute")]
[numthreads(1, 1, 1)]
void main(uniform Texture2D own : register(t9)) {} //~ warning W0803
