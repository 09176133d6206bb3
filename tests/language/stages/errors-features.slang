groupshared float total;
RWStructuredBuffer<float> found;

[shader("fragment")] float4 shares() : SV_Target { return total; } //~ error E0903 `groupshared`
[shader("compute")] [numthreads(1, 1, 1)] int returns() { return 1; } //~ error E0903 no other inputs or outputs
[shader("compute")] [numthreads(3, 1, 1)] void odd(uint x : SV_GroupIndex) { found[0] = ddx(float(x)); } //~ error E0903 even
[shader("compute")] [numthreads(1, 1, 1)] [WaveSize(3)] void waves() {} //~ error E0912 power of two

[shader("compute")] [numthreads(2, 2, 1)] [DerivativeGroupQuad] [DerivativeGroupLinear]
void both() {} //~ error E0912 only one way

[shader("fragment")] void named() {}
[shader("fragment")] void named(float x) {} //~ error E0912 already has

[shader("fragment")] float4 smooth(float4 c) : SV_Target { return GetAttributeAtVertex(c, 0); } //~ error E0908
[shader("fragment")] float4 computed(float4 c) : SV_Target { return EvaluateAttributeAtCentroid(c * c); } //~ error E0908
