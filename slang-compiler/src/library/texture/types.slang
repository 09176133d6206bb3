// The texture and sampler types, and unfiltered access to texels.
//
// A shape is three counts: `A` axes, `C` coordinates (the axes, and a layer if there are layers), and `S` sizes (as
// many as coordinates, but for a cube, whose three axes have two). The aliases take a count of samples and a format
// as Slang's do, and drop them: Vulkan needs no count, and `[format]` gives the format.

[__shapes(int8_t, uint8_t, int16_t, uint16_t, int, uint, int64_t, uint64_t, half, float)]
interface ITexelElement : __Numbers {}

[__opaque(Sampler, 0)] [__resource] struct SamplerState {}
[__opaque(Sampler, 1)] [__resource] struct SamplerComparisonState {}

[__opaque(Texture, A, C, S, Combined)] [__resource]
struct __Texture<T : ITexelElement, let A : int, let C : int, let S : int, let Combined : int>
{
    __subscript(vector<uint, S> location) -> T { [__intrinsic(TexelLoad)] get; }

    // The last component of the location is the mip level.
    [__intrinsic(TexelLoad)] T Load(vector<int, S + 1> location);
    [__intrinsic(TexelLoad)] T Load(vector<int, S + 1> location, constexpr vector<int, A> offset);
    [__intrinsic(TexelLoad)] T Load(vector<int, S + 1> location, constexpr vector<int, A> offset, out uint status);
}

typealias Texture1D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 1, 1, 1, 0>;
typealias Texture1DArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 1, 2, 2, 0>;
typealias Texture2D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 2, 2, 2, 0>;
typealias Texture2DArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 2, 3, 3, 0>;
typealias Texture3D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 3, 3, 3, 0>;
typealias TextureCube<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 3, 3, 2, 0>;
typealias TextureCubeArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 3, 4, 3, 0>;

typealias Sampler1D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 1, 1, 1, 1>;
typealias Sampler1DArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 1, 2, 2, 1>;
typealias Sampler2D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 2, 2, 2, 1>;
typealias Sampler2DArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 2, 3, 3, 1>;
typealias Sampler3D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 3, 3, 3, 1>;
typealias SamplerCube<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 3, 3, 2, 1>;
typealias SamplerCubeArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __Texture<T, 3, 4, 3, 1>;

// Vulkan decides by the instruction, not by the type, whether a read compares depths.
typealias DepthTexture1D = Texture1D<float>;
typealias DepthTexture1DArray = Texture1DArray<float>;
typealias DepthTexture2D = Texture2D<float>;
typealias DepthTexture2DArray = Texture2DArray<float>;
typealias DepthTexture3D = Texture3D<float>;
typealias DepthTextureCube = TextureCube<float>;
typealias DepthTextureCubeArray = TextureCubeArray<float>;
typealias DepthTexture2DMS = Texture2DMS<float>;
typealias DepthTexture2DMSArray = Texture2DMSArray<float>;
typealias Sampler1DShadow = Sampler1D<float>;
typealias Sampler1DArrayShadow = Sampler1DArray<float>;
typealias Sampler2DShadow = Sampler2D<float>;
typealias Sampler2DArrayShadow = Sampler2DArray<float>;
typealias Sampler3DShadow = Sampler3D<float>;
typealias SamplerCubeShadow = SamplerCube<float>;
typealias SamplerCubeArrayShadow = SamplerCubeArray<float>;
typealias Sampler2DMSShadow = Sampler2DMS<float>;
typealias Sampler2DMSArrayShadow = Sampler2DMSArray<float>;

// `texture.mips[level][location]`.
extension<T : ITexelElement, let A : int, let C : int, let S : int, let Combined : int> __Texture<T, A, C, S, Combined>
{
    property __Levels<This, T, S> mips { get { return { this }; } }
}

struct __Levels<Image, T, let S : int>
{
    Image image;
    __subscript(uint level) -> __Level<Image, T, S> { get { return { image, level }; } }
}

// One mip level of a texture, or one sample of a multisampled one.
struct __Level<Image, T, let S : int>
{
    Image image;
    uint level;
    __subscript(vector<uint, S> location) -> T { get { return __loadAtLevel<T, Image, S>(image, location, level); } }
}

[__intrinsic(TexelLoadAtLevel)]
internal T __loadAtLevel<T, Image, let S : int>(Image image, vector<uint, S> location, uint level);

[__opaque(MultisampledTexture, C, 0, Combined)] [__resource]
struct __MultisampledTexture<T : ITexelElement, let C : int, let Combined : int>
{
    __subscript(vector<uint, C> location) -> T { get { return Load(vector<int, C>(location), 0); } }
    __subscript(vector<uint, C> location, int sampleIndex) -> T { [__intrinsic(TexelLoadAtLevel)] get; }
    property __Levels<This, T, C> sample { get { return { this }; } }

    [__intrinsic(TexelLoadAtLevel)] T Load(vector<int, C> location, int sampleIndex);
    [__intrinsic(TexelLoadAtLevel)] T Load(vector<int, C> location, int sampleIndex, constexpr int2 offset);
    [__intrinsic(TexelLoad)] T Load(vector<int, C + 1> locationAndSample);
    [__unsupported("a query that Vulkan lacks")] void GetSamplePosition();
    [__intrinsic(TexelLoadAtLevel)]
    T Load(vector<int, C> location, int sampleIndex, constexpr int2 offset, out uint status);
}

typealias Texture2DMS<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __MultisampledTexture<T, 2, 0>;
typealias Texture2DMSArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __MultisampledTexture<T, 3, 0>;
typealias Sampler2DMS<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __MultisampledTexture<T, 2, 1>;
typealias Sampler2DMSArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __MultisampledTexture<T, 3, 1>;

// `Access` is 1 to read and write, and 3 to do so in the rasteriser's order.
[__opaque(StorageTexture, A, C, Access)] [__resource]
struct __StorageTexture<T : ITexelElement, let A : int, let C : int, let Access : int>
{
    __subscript(vector<uint, C> location) -> T
    {
        [__intrinsic(TexelLoad)] get;
        [__intrinsic(TexelStore)] [nonmutating] set;
        [__intrinsic(TexelReference)] [nonmutating] ref;
    }

    [__intrinsic(TexelLoad)] T Load(vector<int, C> location);
    [__intrinsic(TexelLoad)] T Load(vector<int, C> location, out uint status);
    T Load(vector<int, C> location, vector<int, C> offset) { return Load(location + offset); }
    T Load(vector<int, C> location, vector<int, C> offset, out uint status) { return Load(location + offset, status); }
    [__intrinsic(TexelStore)] void Store(vector<uint, C> location, T value);
}

extension<let A : int, let C : int, let Access : int> __StorageTexture<float, A, C, Access>
{
    float InterlockedAddF32(vector<uint, C> location, float value) { return __atomic_add(this[location], value); }

    void InterlockedAddF32(vector<uint, C> location, float value, out float original)
    {
        original = __atomic_add(this[location], value);
    }
}

[__opaque(StorageTexture, A, C, 2)] [__resource]
struct __WriteOnlyTexture<T : ITexelElement, let A : int, let C : int>
{
    [__intrinsic(TexelStore)] void Store(vector<uint, C> location, T value);
}

typealias RWTexture1D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __StorageTexture<T, 1, 1, 1>;
typealias RWTexture1DArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __StorageTexture<T, 1, 2, 1>;
typealias RWTexture2D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __StorageTexture<T, 2, 2, 1>;
typealias RWTexture2DArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __StorageTexture<T, 2, 3, 1>;
typealias RWTexture3D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __StorageTexture<T, 3, 3, 1>;

typealias WTexture1D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __WriteOnlyTexture<T, 1, 1>;
typealias WTexture1DArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __WriteOnlyTexture<T, 1, 2>;
typealias WTexture2D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __WriteOnlyTexture<T, 2, 2>;
typealias WTexture2DArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __WriteOnlyTexture<T, 2, 3>;
typealias WTexture3D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __WriteOnlyTexture<T, 3, 3>;

typealias RasterizerOrderedTexture1D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __StorageTexture<T, 1, 1, 3>;
typealias RasterizerOrderedTexture1DArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __StorageTexture<T, 1, 2, 3>;
typealias RasterizerOrderedTexture2D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __StorageTexture<T, 2, 2, 3>;
typealias RasterizerOrderedTexture2DArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __StorageTexture<T, 2, 3, 3>;
typealias RasterizerOrderedTexture3D<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __StorageTexture<T, 3, 3, 3>;

[__opaque(MultisampledTexture, C, 1, 0)] [__resource]
struct __MultisampledStorageTexture<T : ITexelElement, let C : int>
{
    __subscript(vector<uint, C> location, int sampleIndex) -> T
    {
        [__intrinsic(TexelLoadAtLevel)] get;
        [__intrinsic(TexelStore)] [nonmutating] set;
        [__intrinsic(TexelReference)] [nonmutating] ref;
    }

    [__intrinsic(TexelLoadAtLevel)] T Load(vector<int, C> location, int sampleIndex);
    [__intrinsic(TexelLoadAtLevel)] T Load(vector<int, C> location, int sampleIndex, out uint status);
    T Load(vector<int, C> location, int sampleIndex, vector<int, C> offset)
    {
        return Load(location + offset, sampleIndex);
    }

    T Load(vector<int, C> location, int sampleIndex, vector<int, C> offset, out uint status)
    {
        return Load(location + offset, sampleIndex, status);
    }
}

typealias RWTexture2DMS<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __MultisampledStorageTexture<T, 2>;
typealias RWTexture2DMSArray<T : ITexelElement = float4, let sampleCount : int = 0, let format : int = 0> =
    __MultisampledStorageTexture<T, 3>;

[__opaque(TexelBuffer, 0)] [__resource]
struct Buffer<T : ITexelElement>
{
    __subscript(uint index) -> T { [__intrinsic(TexelLoad)] get; }
    [__intrinsic(TexelLoad)] T Load(int index);
    [__intrinsic(TexelLoad)] T Load(int index, out uint status);
    void GetDimensions(out uint count) { count = __sizeOfImage<uint, This>(this, 0); }
}

[__opaque(TexelBuffer, Access)] [__resource]
struct __StorageTexelBuffer<T : ITexelElement, let Access : int>
{
    __subscript(uint index) -> T
    {
        [__intrinsic(TexelLoad)] get;
        [__intrinsic(TexelStore)] [nonmutating] set;
        [__intrinsic(TexelReference)] [nonmutating] ref;
    }

    [__intrinsic(TexelLoad)] T Load(int index);
    [__intrinsic(TexelLoad)] T Load(int index, out uint status);
    [__intrinsic(TexelStore)] void Store(uint index, T value);
    void GetDimensions(out uint count) { count = __sizeOfImage<uint, This>(this, 0); }
}

typealias RWBuffer<T : ITexelElement, let format : int = 0> = __StorageTexelBuffer<T, 1>;
typealias RasterizerOrderedBuffer<T : ITexelElement, let format : int = 0> = __StorageTexelBuffer<T, 3>;

[__opaque(SubpassInput, 0)] [__resource]
struct SubpassInput<T : ITexelElement = float4>
{
    [__stages(fragment)] T SubpassLoad() { return __loadAtLevel<T, This, 2>(this, uint2(0), 0); }
}

[__opaque(SubpassInput, 1)] [__resource]
struct SubpassInputMS<T : ITexelElement = float4>
{
    [__stages(fragment)] T SubpassLoad(int sampleIndex)
    {
        return __loadAtLevel<T, This, 2>(this, uint2(0), sampleIndex);
    }
}
