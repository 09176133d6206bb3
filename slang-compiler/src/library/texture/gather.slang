// One component of the four texels that filtering would blend: first with a separate sampler, then combined.
// `a` to `d` are constant offsets, one for each of the four.

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> Gather(SamplerState s, vector<float, C> location);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> Gather(SamplerState s, vector<float, C> location, out uint status);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> Gather(SamplerState s, vector<float, C> location, int2 offset);
    [__intrinsic(Gather, 0)]
    vector<__Element<T>, 4> Gather(SamplerState s, vector<float, C> location, int2 offset, out uint status);
    [__intrinsic(Gather, 0)]
    vector<__Element<T>, 4> Gather(SamplerState s, vector<float, C> location, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> Gather(
        SamplerState s, vector<float, C> location, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> GatherRed(SamplerState s, vector<float, C> location);
    [__intrinsic(Gather, 0)]
    vector<__Element<T>, 4> GatherRed(SamplerState s, vector<float, C> location, out uint status);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> GatherRed(SamplerState s, vector<float, C> location, int2 offset);
    [__intrinsic(Gather, 0)]
    vector<__Element<T>, 4> GatherRed(SamplerState s, vector<float, C> location, int2 offset, out uint status);
    [__intrinsic(Gather, 0)]
    vector<__Element<T>, 4> GatherRed(SamplerState s, vector<float, C> location, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> GatherRed(
        SamplerState s, vector<float, C> location, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(Gather, 1)] vector<__Element<T>, 4> GatherGreen(SamplerState s, vector<float, C> location);
    [__intrinsic(Gather, 1)]
    vector<__Element<T>, 4> GatherGreen(SamplerState s, vector<float, C> location, out uint status);
    [__intrinsic(Gather, 1)]
    vector<__Element<T>, 4> GatherGreen(SamplerState s, vector<float, C> location, int2 offset);
    [__intrinsic(Gather, 1)]
    vector<__Element<T>, 4> GatherGreen(SamplerState s, vector<float, C> location, int2 offset, out uint status);
    [__intrinsic(Gather, 1)]
    vector<__Element<T>, 4> GatherGreen(SamplerState s, vector<float, C> location, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(Gather, 1)] vector<__Element<T>, 4> GatherGreen(
        SamplerState s, vector<float, C> location, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(Gather, 2)] vector<__Element<T>, 4> GatherBlue(SamplerState s, vector<float, C> location);
    [__intrinsic(Gather, 2)]
    vector<__Element<T>, 4> GatherBlue(SamplerState s, vector<float, C> location, out uint status);
    [__intrinsic(Gather, 2)] vector<__Element<T>, 4> GatherBlue(SamplerState s, vector<float, C> location, int2 offset);
    [__intrinsic(Gather, 2)]
    vector<__Element<T>, 4> GatherBlue(SamplerState s, vector<float, C> location, int2 offset, out uint status);
    [__intrinsic(Gather, 2)]
    vector<__Element<T>, 4> GatherBlue(SamplerState s, vector<float, C> location, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(Gather, 2)] vector<__Element<T>, 4> GatherBlue(
        SamplerState s, vector<float, C> location, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(Gather, 3)] vector<__Element<T>, 4> GatherAlpha(SamplerState s, vector<float, C> location);
    [__intrinsic(Gather, 3)]
    vector<__Element<T>, 4> GatherAlpha(SamplerState s, vector<float, C> location, out uint status);
    [__intrinsic(Gather, 3)]
    vector<__Element<T>, 4> GatherAlpha(SamplerState s, vector<float, C> location, int2 offset);
    [__intrinsic(Gather, 3)]
    vector<__Element<T>, 4> GatherAlpha(SamplerState s, vector<float, C> location, int2 offset, out uint status);
    [__intrinsic(Gather, 3)]
    vector<__Element<T>, 4> GatherAlpha(SamplerState s, vector<float, C> location, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(Gather, 3)] vector<__Element<T>, 4> GatherAlpha(
        SamplerState s, vector<float, C> location, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(GatherCompare)]
    vector<__Element<T>, 4> GatherCmp(SamplerComparisonState s, vector<float, C> location, float reference);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmp(
        SamplerComparisonState s, vector<float, C> location, float reference, out uint status);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmp(
        SamplerComparisonState s, vector<float, C> location, float reference, int2 offset);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmp(
        SamplerComparisonState s, vector<float, C> location, float reference, int2 offset, out uint status);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmp(
        SamplerComparisonState s, vector<float, C> location, float reference, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmp(
        SamplerComparisonState s, vector<float, C> location, float reference, int2 a, int2 b, int2 c, int2 d,
        out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 0>
{
    [__intrinsic(GatherCompare)]
    vector<__Element<T>, 4> GatherCmpRed(SamplerComparisonState s, vector<float, C> location, float reference);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmpRed(
        SamplerComparisonState s, vector<float, C> location, float reference, out uint status);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmpRed(
        SamplerComparisonState s, vector<float, C> location, float reference, int2 offset);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmpRed(
        SamplerComparisonState s, vector<float, C> location, float reference, int2 offset, out uint status);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmpRed(
        SamplerComparisonState s, vector<float, C> location, float reference, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmpRed(
        SamplerComparisonState s, vector<float, C> location, float reference, int2 a, int2 b, int2 c, int2 d,
        out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> Gather(vector<float, C> location);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> Gather(vector<float, C> location, out uint status);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> Gather(vector<float, C> location, int2 offset);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> Gather(vector<float, C> location, int2 offset, out uint status);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> Gather(vector<float, C> location, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(Gather, 0)]
    vector<__Element<T>, 4> Gather(vector<float, C> location, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> GatherRed(vector<float, C> location);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> GatherRed(vector<float, C> location, out uint status);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> GatherRed(vector<float, C> location, int2 offset);
    [__intrinsic(Gather, 0)] vector<__Element<T>, 4> GatherRed(vector<float, C> location, int2 offset, out uint status);
    [__intrinsic(Gather, 0)]
    vector<__Element<T>, 4> GatherRed(vector<float, C> location, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(Gather, 0)]
    vector<__Element<T>, 4> GatherRed(vector<float, C> location, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(Gather, 1)] vector<__Element<T>, 4> GatherGreen(vector<float, C> location);
    [__intrinsic(Gather, 1)] vector<__Element<T>, 4> GatherGreen(vector<float, C> location, out uint status);
    [__intrinsic(Gather, 1)] vector<__Element<T>, 4> GatherGreen(vector<float, C> location, int2 offset);
    [__intrinsic(Gather, 1)]
    vector<__Element<T>, 4> GatherGreen(vector<float, C> location, int2 offset, out uint status);
    [__intrinsic(Gather, 1)]
    vector<__Element<T>, 4> GatherGreen(vector<float, C> location, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(Gather, 1)]
    vector<__Element<T>, 4> GatherGreen(vector<float, C> location, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(Gather, 2)] vector<__Element<T>, 4> GatherBlue(vector<float, C> location);
    [__intrinsic(Gather, 2)] vector<__Element<T>, 4> GatherBlue(vector<float, C> location, out uint status);
    [__intrinsic(Gather, 2)] vector<__Element<T>, 4> GatherBlue(vector<float, C> location, int2 offset);
    [__intrinsic(Gather, 2)]
    vector<__Element<T>, 4> GatherBlue(vector<float, C> location, int2 offset, out uint status);
    [__intrinsic(Gather, 2)]
    vector<__Element<T>, 4> GatherBlue(vector<float, C> location, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(Gather, 2)]
    vector<__Element<T>, 4> GatherBlue(vector<float, C> location, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(Gather, 3)] vector<__Element<T>, 4> GatherAlpha(vector<float, C> location);
    [__intrinsic(Gather, 3)] vector<__Element<T>, 4> GatherAlpha(vector<float, C> location, out uint status);
    [__intrinsic(Gather, 3)] vector<__Element<T>, 4> GatherAlpha(vector<float, C> location, int2 offset);
    [__intrinsic(Gather, 3)]
    vector<__Element<T>, 4> GatherAlpha(vector<float, C> location, int2 offset, out uint status);
    [__intrinsic(Gather, 3)]
    vector<__Element<T>, 4> GatherAlpha(vector<float, C> location, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(Gather, 3)]
    vector<__Element<T>, 4> GatherAlpha(vector<float, C> location, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmp(vector<float, C> location, float reference);
    [__intrinsic(GatherCompare)]
    vector<__Element<T>, 4> GatherCmp(vector<float, C> location, float reference, out uint status);
    [__intrinsic(GatherCompare)]
    vector<__Element<T>, 4> GatherCmp(vector<float, C> location, float reference, int2 offset);
    [__intrinsic(GatherCompare)]
    vector<__Element<T>, 4> GatherCmp(vector<float, C> location, float reference, int2 offset, out uint status);
    [__intrinsic(GatherCompare)]
    vector<__Element<T>, 4> GatherCmp(vector<float, C> location, float reference, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmp(
        vector<float, C> location, float reference, int2 a, int2 b, int2 c, int2 d, out uint status);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int> __Texture<T, A, C, S, 1>
{
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmpRed(vector<float, C> location, float reference);
    [__intrinsic(GatherCompare)]
    vector<__Element<T>, 4> GatherCmpRed(vector<float, C> location, float reference, out uint status);
    [__intrinsic(GatherCompare)]
    vector<__Element<T>, 4> GatherCmpRed(vector<float, C> location, float reference, int2 offset);
    [__intrinsic(GatherCompare)]
    vector<__Element<T>, 4> GatherCmpRed(vector<float, C> location, float reference, int2 offset, out uint status);
    [__intrinsic(GatherCompare)]
    vector<__Element<T>, 4> GatherCmpRed(vector<float, C> location, float reference, int2 a, int2 b, int2 c, int2 d);
    [__intrinsic(GatherCompare)] vector<__Element<T>, 4> GatherCmpRed(
        vector<float, C> location, float reference, int2 a, int2 b, int2 c, int2 d, out uint status);
}
