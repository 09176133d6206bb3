// `GetDimensions`. Each result may be of an integer or floating-point type.

// The level counts only for a texture that has levels; any other has one.
[__intrinsic(ImageSize)] internal Size __sizeOfImage<Size, Image>(Image image, uint level);
[__intrinsic(ImageLevels)] internal uint __countLevels<Image>(Image image);
[__intrinsic(ImageSamples)] internal uint __countSamples<Image>(Image image);

[__scalars(int16_t, uint16_t, int, uint, half, float)] interface __Count : __BuiltinArithmeticType {}

// A texture of `S` sizes.
interface __Measured<let S : int> {}
interface __Multisampled<let S : int> {}

extension<T : ITexelElement, let A : int, let C : int, let S : int, let Combined : int>
    __Texture<T, A, C, S, Combined> : __Measured<S> {}
extension<T : ITexelElement, let A : int, let C : int, let Access : int>
    __StorageTexture<T, A, C, Access> : __Measured<C> {}
extension<T : ITexelElement, let A : int, let C : int> __WriteOnlyTexture<T, A, C> : __Measured<C> {}
extension<T : ITexelElement, let C : int, let Combined : int>
    __MultisampledTexture<T, C, Combined> : __Multisampled<C> {}
extension<T : ITexelElement, let C : int> __MultisampledStorageTexture<T, C> : __Multisampled<C> {}

extension<Image : __Measured<1>> Image
{
    void GetDimensions<X : __Count>(out X width)
    {
        let size = __sizeOfImage<uint, This>(this, 0);
        width = X(size);
    }

    void GetDimensions<X : __Count, N : __Count>(uint mipLevel, out X width, out N levels)
    {
        let size = __sizeOfImage<uint, This>(this, mipLevel);
        width = X(size);
        levels = N(__countLevels(this));
    }
}

extension<Image : __Measured<2>> Image
{
    void GetDimensions<X : __Count, Y : __Count>(out X width, out Y height)
    {
        let size = __sizeOfImage<uint2, This>(this, 0);
        width = X(size.x);
        height = Y(size.y);
    }

    void GetDimensions<X : __Count, Y : __Count, N : __Count>(uint mipLevel, out X width, out Y height, out N levels)
    {
        let size = __sizeOfImage<uint2, This>(this, mipLevel);
        width = X(size.x);
        height = Y(size.y);
        levels = N(__countLevels(this));
    }
}

extension<Image : __Measured<3>> Image
{
    void GetDimensions<X : __Count, Y : __Count, Z : __Count>(out X width, out Y height, out Z depth)
    {
        let size = __sizeOfImage<uint3, This>(this, 0);
        width = X(size.x);
        height = Y(size.y);
        depth = Z(size.z);
    }

    void GetDimensions<X : __Count, Y : __Count, Z : __Count, N : __Count>(
        uint mipLevel, out X width, out Y height, out Z depth, out N levels)
    {
        let size = __sizeOfImage<uint3, This>(this, mipLevel);
        width = X(size.x);
        height = Y(size.y);
        depth = Z(size.z);
        levels = N(__countLevels(this));
    }
}

extension<Image : __Multisampled<2>> Image
{
    void GetDimensions<X : __Count, Y : __Count, N : __Count>(out X width, out Y height, out N samples)
    {
        let size = __sizeOfImage<uint2, This>(this, 0);
        width = X(size.x);
        height = Y(size.y);
        samples = N(__countSamples(this));
    }
}

extension<Image : __Multisampled<3>> Image
{
    void GetDimensions<X : __Count, Y : __Count, Z : __Count, N : __Count>(
        out X width, out Y height, out Z depth, out N samples)
    {
        let size = __sizeOfImage<uint3, This>(this, 0);
        width = X(size.x);
        height = Y(size.y);
        depth = Z(size.z);
        samples = N(__countSamples(this));
    }
}
