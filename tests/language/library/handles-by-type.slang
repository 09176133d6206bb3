// A program's own `getDescriptorFromHandle` is used for every handle. This one has a binding for each Vulkan type.
//@ compiles 0:3 0:4 0:5 0:6 0:7
export T getDescriptorFromHandle<T : IOpaqueDescriptor>(DescriptorHandle<T> handle)
{
    static_assert(T.kind != DescriptorKind.Sampler, "no sampler is used");
    return defaultGetDescriptorFromHandle(handle, BindlessDescriptorOptions.None);
}

[shader("compute")] [numthreads(1, 1, 1)]
void main(uint2 at : SV_DispatchThreadID)
{
    let sum = Buffer<float>.Handle(at)[0] + RWBuffer<float>.Handle(at)[0] + *ConstantBuffer<float>.Handle(at);
    RWTexture2D<float>.Handle(at)[at] = sum + ByteAddressBuffer.Handle(at).Load<float>(0);
}
