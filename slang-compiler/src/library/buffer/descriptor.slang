// Choosing among descriptors at run time: by an index into an array of them, or by a handle into the bindless set.

// Marks an index into an array of resources as differing between the lanes of a wave.
[__intrinsic(NonUniform)] T NonUniformResourceIndex<T : __Numbers>(T index);
DescriptorHandle<T> NonUniformResourceIndex<T : IOpaqueDescriptor>(DescriptorHandle<T> handle)
{
    return nonuniform(handle);
}
[OverloadRank(-1)] T NonUniformResourceIndex<T>(T value) { return value; }

enum DescriptorKind
{
    Unknown,
    Texture,
    CombinedTextureSampler,
    ConstantBuffer,
    StorageBuffer,
    Buffer = 4,
    Sampler,
    AccelerationStructure,
    UniformTexelBuffer,
    StorageTexelBuffer,
}

enum DescriptorAccess { Unknown = -1, Read, ReadWrite, Write, RasterizerOrdered, Feedback }

interface IOpaqueDescriptor
{
    static const DescriptorKind kind;
    static const DescriptorAccess descriptorAccess;
}

extension<T : IOpaqueDescriptor> T
{
    typealias Handle = DescriptorHandle<T>;
}

// Plain data that stands for a descriptor wherever one is wanted. The checker then calls `getDescriptorFromHandle`.
[__deref(T)]
struct DescriptorHandle<T : IOpaqueDescriptor> : IComparable
{
    uint2 value;

    __init(uint2 words) { value = words; }
    __init(uint64_t bits) { value = uint2(uint(bits), uint(bits >> 32)); }
    __implicit_conversion(150) __init(UntypedResourceHandle handle) { value = uint2(handle.index, 0); }
    __implicit_conversion(150) __init(UntypedSamplerHandle handle) { value = uint2(handle.index, 0); }

    bool equals(This other) { return all(value == other.value); }
    bool lessThan(This other) { return value.x == other.value.x ? value.y < other.value.y : value.x < other.value.x; }
    bool lessThanOrEquals(This other) { return !other.lessThan(this); }
}

// The checker calls these two for a cast of a handle to a number, and for the use of an untyped one as a descriptor.
internal To __handleBits<To : __Integers, T : IOpaqueDescriptor>(DescriptorHandle<T> handle)
{
    return bit_cast<To>(handle.value);
}
internal T __fromUntyped<T : IOpaqueDescriptor, Untyped>(Untyped handle)
{
    return DescriptorHandle<T>(uint2(bit_cast<uint>(handle), 0));
}

DescriptorHandle<T> nonuniform<T : IOpaqueDescriptor>(DescriptorHandle<T> handle)
{
    return DescriptorHandle<T>(NonUniformResourceIndex(handle.value));
}

// A program may `export` its own.
extern T getDescriptorFromHandle<T : IOpaqueDescriptor>(DescriptorHandle<T> handle)
{
    return defaultGetDescriptorFromHandle(handle);
}

enum BindlessDescriptorOptions { None, VkMutable }

// The bindings in the bindless set, by Vulkan's types of descriptor.
enum DefaultVkBindlessBindings
{
    Sampler,
    CombinedTextureSampler,
    SampledImage,
    StorageImage,
    UniformTexelBuffer,
    StorageTexelBuffer,
    ConstantBuffer_Read,
    StorageBuffer_Read,
    StorageBuffer_ReadWrite = 7,
    Unknown,
}

// The same, where one binding of mutable descriptors holds all that has no sampler.
enum VkMutableBindlessBindings
{
    Sampler,
    CombinedTextureSampler,
    SampledImage,
    StorageImage = 2,
    UniformTexelBuffer = 2,
    StorageTexelBuffer = 2,
    ConstantBuffer_Read = 2,
    StorageBuffer_Read = 2,
    StorageBuffer_ReadWrite = 2,
    Unknown,
}

[__intrinsic(HeapDescriptor, IsMutable)] internal T __heapDescriptor<T, let IsMutable : int>(uint index);

T defaultGetDescriptorFromHandle<T : IOpaqueDescriptor>(
    DescriptorHandle<T> handle, constexpr BindlessDescriptorOptions options = BindlessDescriptorOptions.VkMutable)
{
    if (options == BindlessDescriptorOptions.None)
        return __heapDescriptor<T, 0>(handle.value.x);
    else
        return __heapDescriptor<T, 1>(handle.value.x);
}

// HLSL's way to the same descriptors. Their elements convert to any descriptor or handle of their kind.
struct UntypedResourceHandle { uint index; }
struct UntypedSamplerHandle { uint index; }
struct __ResourceHeap { __subscript(uint index) -> UntypedResourceHandle { get { return { index }; } } }
struct __SamplerHeap { __subscript(uint index) -> UntypedSamplerHandle { get { return { index }; } } }
static const __ResourceHeap ResourceDescriptorHeap = {};
static const __SamplerHeap SamplerDescriptorHeap = {};
