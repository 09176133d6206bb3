// What kind of descriptor each resource is. One that takes several descriptors, as an append buffer does, has no
// handle.

extension SamplerState : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.Sampler;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.Read;
}

extension SamplerComparisonState : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.Sampler;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.Read;
}

extension<T, L : IBufferDataLayout> ConstantBuffer<T, L> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.ConstantBuffer;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.Read;
}

extension<T> TextureBuffer<T> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.StorageBuffer;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.Read;
}

extension<T, L : IBufferDataLayout> StructuredBuffer<T, L> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.StorageBuffer;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.Read;
}

extension<T, L : IBufferDataLayout> RWStructuredBuffer<T, L> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.StorageBuffer;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.ReadWrite;
}

extension<T, L : IBufferDataLayout> RasterizerOrderedStructuredBuffer<T, L> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.StorageBuffer;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.ReadWrite;
}

extension ByteAddressBuffer : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.StorageBuffer;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.Read;
}

extension RWByteAddressBuffer : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.StorageBuffer;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.ReadWrite;
}

extension RasterizerOrderedByteAddressBuffer : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.StorageBuffer;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.ReadWrite;
}

extension<T : ITexelElement> Buffer<T> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.UniformTexelBuffer;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.Read;
}

extension<T : ITexelElement, let Access : int> __StorageTexelBuffer<T, Access> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.StorageTexelBuffer;
    static const DescriptorAccess descriptorAccess = DescriptorAccess(Access);
}

extension<T : ITexelElement, let A : int, let C : int, let S : int, let Combined : int>
    __Texture<T, A, C, S, Combined> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind(1 + Combined);
    static const DescriptorAccess descriptorAccess = DescriptorAccess.Read;
}

extension<T : ITexelElement, let C : int, let Combined : int> __MultisampledTexture<T, C, Combined> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind(1 + Combined);
    static const DescriptorAccess descriptorAccess = DescriptorAccess.Read;
}

extension<T : ITexelElement, let A : int, let C : int, let Access : int>
    __StorageTexture<T, A, C, Access> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.Texture;
    static const DescriptorAccess descriptorAccess = DescriptorAccess(Access);
}

extension<T : ITexelElement, let A : int, let C : int> __WriteOnlyTexture<T, A, C> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.Texture;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.Write;
}

extension<T : ITexelElement, let C : int> __MultisampledStorageTexture<T, C> : IOpaqueDescriptor
{
    static const DescriptorKind kind = DescriptorKind.Texture;
    static const DescriptorAccess descriptorAccess = DescriptorAccess.ReadWrite;
}
