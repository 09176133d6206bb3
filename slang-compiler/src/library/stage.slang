// What only some stages can ask or do.

[__intrinsic(WorkgroupSize)] [__stages(compute)] int3 WorkgroupSize();
[__intrinsic(WorkgroupCount)] [__stages(compute)] uint3 WorkgroupCount();

[__intrinsic(DerivativeX)] [__stages(fragment, compute)] T ddx<T : __Floats>(T x);
[__intrinsic(DerivativeY)] [__stages(fragment, compute)] T ddy<T : __Floats>(T x);
[__intrinsic(DerivativeWidth)] [__stages(fragment, compute)] T fwidth<T : __Floats>(T x);
[__intrinsic(CoarseDerivativeX)] [__stages(fragment, compute)] T ddx_coarse<T : __Floats>(T x);
[__intrinsic(CoarseDerivativeY)] [__stages(fragment, compute)] T ddy_coarse<T : __Floats>(T x);
[__intrinsic(CoarseDerivativeWidth)] [__stages(fragment, compute)] T fwidth_coarse<T : __Floats>(T x);
[__intrinsic(FineDerivativeX)] [__stages(fragment, compute)] T ddx_fine<T : __Floats>(T x);
[__intrinsic(FineDerivativeY)] [__stages(fragment, compute)] T ddy_fine<T : __Floats>(T x);
[__intrinsic(FineDerivativeWidth)] [__stages(fragment, compute)] T fwidth_fine<T : __Floats>(T x);

[__stages(fragment)]
void clip<T : __Floats>(T x)
{
    if (any(x < T(0)))
        discard;
}

[__intrinsic(IsHelperLane)] [__stages(fragment)] bool IsHelperLane();

[__intrinsic(InterpolateAtCentroid)] [__stages(fragment)] T EvaluateAttributeAtCentroid<T : __Floats>(T input);

[__intrinsic(InterpolateAtSample)] [__stages(fragment)]
T EvaluateAttributeAtSample<T : __Floats>(T input, uint sampleIndex);

// The offset is in sixteenths of a pixel.
[__intrinsic(InterpolateAtOffset)] [__stages(fragment)] T EvaluateAttributeSnapped<T : __Floats>(T input, int2 offset);

[__intrinsic(InputAtVertex)] [__stages(fragment)] T GetAttributeAtVertex<T : __Values>(T input, uint vertexIndex);

[__intrinsic(BeginInterlock)] [__stages(fragment)] void beginInvocationInterlock();
[__intrinsic(EndInterlock)] [__stages(fragment)] void endInvocationInterlock();
