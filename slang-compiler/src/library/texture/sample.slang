// Filtered reads: first for a texture with a separate sampler, then for a combined one.
// What follows the level of detail is told apart by its type: an offset, a least level, a residency status.

// How the level of detail is chosen. The numbers are those of `Level` in the compiler.
static const int __ImplicitLevel = 0;
static const int __BiasedLevel = 1;
static const int __GivenLevel = 2;
static const int __GradientLevel = 3;
static const int __FirstLevel = 4;

[__intrinsic(TexelsResident)] bool CheckAccessFullyMapped(uint status);

extension<T : ITexelElement, let A : int, let C : int, let S : int, let Combined : int> __Texture<T, A, C, S, Combined>
{
    typealias Coords = vector<float, A>;
    typealias TextureCoord = vector<float, A>;
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(Sample, __ImplicitLevel)] T Sample(SamplerState s, vector<float, C> location);
    [__intrinsic(Sample, __ImplicitLevel)]
    T Sample(SamplerState s, vector<float, C> location, constexpr vector<int, A> offset);
    [__intrinsic(Sample, __ImplicitLevel)]
    T Sample(SamplerState s, vector<float, C> location, constexpr vector<int, A> offset, float clamp);
    [__intrinsic(Sample, __ImplicitLevel)]
    T Sample(SamplerState s, vector<float, C> location, constexpr vector<int, A> offset, float clamp, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(Sample, __GivenLevel)] T SampleLevel(SamplerState s, vector<float, C> location, float level);
    [__intrinsic(Sample, __GivenLevel)]
    T SampleLevel(SamplerState s, vector<float, C> location, float level, constexpr vector<int, A> offset);
    [__intrinsic(Sample, __GivenLevel)] T SampleLevel(
        SamplerState s, vector<float, C> location, float level, constexpr vector<int, A> offset, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(Sample, __BiasedLevel)] T SampleBias(SamplerState s, vector<float, C> location, float bias);
    [__intrinsic(Sample, __BiasedLevel)]
    T SampleBias(SamplerState s, vector<float, C> location, float bias, constexpr vector<int, A> offset);
    [__intrinsic(Sample, __BiasedLevel)]
    T SampleBias(SamplerState s, vector<float, C> location, float bias, constexpr vector<int, A> offset, float clamp);
    [__intrinsic(Sample, __BiasedLevel)] T SampleBias(
        SamplerState s, vector<float, C> location, float bias, constexpr vector<int, A> offset, float clamp,
        out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(Sample, __GradientLevel)]
    T SampleGrad(SamplerState s, vector<float, C> location, vector<float, A> gradX, vector<float, A> gradY);
    [__intrinsic(Sample, __GradientLevel)] T SampleGrad(
        SamplerState s, vector<float, C> location, vector<float, A> gradX, vector<float, A> gradY,
        constexpr vector<int, A> offset);
    [__intrinsic(Sample, __GradientLevel)] T SampleGrad(
        SamplerState s, vector<float, C> location, vector<float, A> gradX, vector<float, A> gradY,
        constexpr vector<int, A> offset, float clamp);
    [__intrinsic(Sample, __GradientLevel)] T SampleGrad(
        SamplerState s, vector<float, C> location, vector<float, A> gradX, vector<float, A> gradY,
        constexpr vector<int, A> offset, float clamp, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(SampleCompare, __ImplicitLevel)]
    float SampleCmp(SamplerComparisonState s, vector<float, C> location, float reference);
    [__intrinsic(SampleCompare, __ImplicitLevel)] float SampleCmp(
        SamplerComparisonState s, vector<float, C> location, float reference, constexpr vector<int, A> offset);
    [__intrinsic(SampleCompare, __ImplicitLevel)] float SampleCmp(
        SamplerComparisonState s, vector<float, C> location, float reference, constexpr vector<int, A> offset,
        float clamp);
    [__intrinsic(SampleCompare, __ImplicitLevel)] float SampleCmp(
        SamplerComparisonState s, vector<float, C> location, float reference, constexpr vector<int, A> offset,
        float clamp, out uint status);

    [__intrinsic(SampleCompare, __FirstLevel)]
    float SampleCmpLevelZero(SamplerComparisonState s, vector<float, C> location, float reference);
    [__intrinsic(SampleCompare, __FirstLevel)] float SampleCmpLevelZero(
        SamplerComparisonState s, vector<float, C> location, float reference, constexpr vector<int, A> offset);
    [__intrinsic(SampleCompare, __FirstLevel)] float SampleCmpLevelZero(
        SamplerComparisonState s, vector<float, C> location, float reference, constexpr vector<int, A> offset,
        out uint status);

    [__intrinsic(SampleCompare, __GivenLevel)]
    float SampleCmpLevel(SamplerComparisonState s, vector<float, C> location, float reference, float level);
    [__intrinsic(SampleCompare, __GivenLevel)] float SampleCmpLevel(
        SamplerComparisonState s, vector<float, C> location, float reference, float level, constexpr vector<int,
        A> offset);
    [__intrinsic(SampleCompare, __GivenLevel)] float SampleCmpLevel(
        SamplerComparisonState s, vector<float, C> location, float reference, float level, constexpr vector<int,
        A> offset, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(SampleCompare, __BiasedLevel)]
    float SampleCmpBias(SamplerComparisonState s, vector<float, C> location, float reference, float bias);
    [__intrinsic(SampleCompare, __BiasedLevel)] float SampleCmpBias(
        SamplerComparisonState s, vector<float, C> location, float reference, float bias, constexpr vector<int,
        A> offset);
    [__intrinsic(SampleCompare, __BiasedLevel)] float SampleCmpBias(
        SamplerComparisonState s, vector<float, C> location, float reference, float bias, constexpr vector<int,
        A> offset, out uint status);

    [__intrinsic(SampleCompare, __GradientLevel)] float SampleCmpGrad(
        SamplerComparisonState s, vector<float, C> location, float reference, vector<float, A> dx, vector<float, A> dy);
    [__intrinsic(SampleCompare, __GradientLevel)] float SampleCmpGrad(
        SamplerComparisonState s, vector<float, C> location, float reference, vector<float, A> dx, vector<float,
        A> dy, constexpr vector<int, A> offset);
    [__intrinsic(SampleCompare, __GradientLevel)] float SampleCmpGrad(
        SamplerComparisonState s, vector<float, C> location, float reference, vector<float, A> dx, vector<float,
        A> dy, constexpr vector<int, A> offset, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(LevelOfDetail, 0)] float CalculateLevelOfDetail(SamplerState s, vector<float, A> location);
    [__intrinsic(LevelOfDetail, 0)] float CalculateLevelOfDetail(SamplerComparisonState s, vector<float, A> location);
    [__intrinsic(LevelOfDetail, 1)] float CalculateLevelOfDetailUnclamped(SamplerState s, vector<float, A> location);
    [__intrinsic(LevelOfDetail, 1)]
    float CalculateLevelOfDetailUnclamped(SamplerComparisonState s, vector<float, A> location);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(Sample, __ImplicitLevel)] T Sample(vector<float, C> location);
    [__intrinsic(Sample, __ImplicitLevel)] T Sample(vector<float, C> location, constexpr vector<int, A> offset);
    [__intrinsic(Sample, __ImplicitLevel)]
    T Sample(vector<float, C> location, constexpr vector<int, A> offset, float clamp);
    [__intrinsic(Sample, __ImplicitLevel)]
    T Sample(vector<float, C> location, constexpr vector<int, A> offset, float clamp, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(Sample, __GivenLevel)] T SampleLevel(vector<float, C> location, float level);
    [__intrinsic(Sample, __GivenLevel)]
    T SampleLevel(vector<float, C> location, float level, constexpr vector<int, A> offset);
    [__intrinsic(Sample, __GivenLevel)]
    T SampleLevel(vector<float, C> location, float level, constexpr vector<int, A> offset, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(Sample, __FirstLevel)] T SampleLevelZero(vector<float, C> location);
    [__intrinsic(Sample, __FirstLevel)] T SampleLevelZero(vector<float, C> location, constexpr vector<int, A> offset);
    [__intrinsic(Sample, __FirstLevel)]
    T SampleLevelZero(vector<float, C> location, constexpr vector<int, A> offset, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(Sample, __BiasedLevel)] T SampleBias(vector<float, C> location, float bias);
    [__intrinsic(Sample, __BiasedLevel)]
    T SampleBias(vector<float, C> location, float bias, constexpr vector<int, A> offset);
    [__intrinsic(Sample, __BiasedLevel)]
    T SampleBias(vector<float, C> location, float bias, constexpr vector<int, A> offset, float clamp);
    [__intrinsic(Sample, __BiasedLevel)]
    T SampleBias(vector<float, C> location, float bias, constexpr vector<int, A> offset, float clamp, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(Sample, __GradientLevel)]
    T SampleGrad(vector<float, C> location, vector<float, A> gradX, vector<float, A> gradY);
    [__intrinsic(Sample, __GradientLevel)] T SampleGrad(
        vector<float, C> location, vector<float, A> gradX, vector<float, A> gradY, constexpr vector<int, A> offset);
    [__intrinsic(Sample, __GradientLevel)] T SampleGrad(
        vector<float, C> location, vector<float, A> gradX, vector<float, A> gradY, constexpr vector<int, A> offset,
        float clamp);
    [__intrinsic(Sample, __GradientLevel)] T SampleGrad(
        vector<float, C> location, vector<float, A> gradX, vector<float, A> gradY, constexpr vector<int, A> offset,
        float clamp, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(SampleCompare, __ImplicitLevel)] float SampleCmp(vector<float, C> location, float reference);
    [__intrinsic(SampleCompare, __ImplicitLevel)]
    float SampleCmp(vector<float, C> location, float reference, constexpr vector<int, A> offset);
    [__intrinsic(SampleCompare, __ImplicitLevel)]
    float SampleCmp(vector<float, C> location, float reference, constexpr vector<int, A> offset, float clamp);
    [__intrinsic(SampleCompare, __ImplicitLevel)] float SampleCmp(
        vector<float, C> location, float reference, constexpr vector<int, A> offset, float clamp, out uint status);

    [__intrinsic(SampleCompare, __FirstLevel)] float SampleCmpLevelZero(vector<float, C> location, float reference);
    [__intrinsic(SampleCompare, __FirstLevel)]
    float SampleCmpLevelZero(vector<float, C> location, float reference, constexpr vector<int, A> offset);
    [__intrinsic(SampleCompare, __FirstLevel)] float SampleCmpLevelZero(
        vector<float, C> location, float reference, constexpr vector<int, A> offset, out uint status);

    [__intrinsic(SampleCompare, __GivenLevel)]
    float SampleCmpLevel(vector<float, C> location, float reference, float level);
    [__intrinsic(SampleCompare, __GivenLevel)]
    float SampleCmpLevel(vector<float, C> location, float reference, float level, constexpr vector<int, A> offset);
    [__intrinsic(SampleCompare, __GivenLevel)] float SampleCmpLevel(
        vector<float, C> location, float reference, float level, constexpr vector<int, A> offset, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(SampleCompare, __BiasedLevel)]
    float SampleCmpBias(vector<float, C> location, float reference, float bias);
    [__intrinsic(SampleCompare, __BiasedLevel)]
    float SampleCmpBias(vector<float, C> location, float reference, float bias, constexpr vector<int, A> offset);
    [__intrinsic(SampleCompare, __BiasedLevel)] float SampleCmpBias(
        vector<float, C> location, float reference, float bias, constexpr vector<int, A> offset, out uint status);

    [__intrinsic(SampleCompare, __GradientLevel)]
    float SampleCmpGrad(vector<float, C> location, float reference, vector<float, A> dx, vector<float, A> dy);
    [__intrinsic(SampleCompare, __GradientLevel)] float SampleCmpGrad(
        vector<float, C> location, float reference, vector<float, A> dx, vector<float, A> dy, constexpr vector<int,
        A> offset);
    [__intrinsic(SampleCompare, __GradientLevel)] float SampleCmpGrad(
        vector<float, C> location, float reference, vector<float, A> dx, vector<float, A> dy, constexpr vector<int,
        A> offset, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(LevelOfDetail, 0)] float CalculateLevelOfDetail(vector<float, A> location);
    [__intrinsic(LevelOfDetail, 1)] float CalculateLevelOfDetailUnclamped(vector<float, A> location);
}
