struct Light { float4 color; }

DescriptorHandle<ParameterBlock<Light>> block; //~ error IOpaqueDescriptor
DescriptorHandle<Light> plain; //~ error IOpaqueDescriptor

void convert(Texture2D.Handle flat)
{
    Texture3D deep = flat; //~ error Texture3D<float4>
    SamplerState sampler = ResourceDescriptorHeap[0]; //~ error UntypedResourceHandle
    RWTexture2DArray<int> layers = SamplerDescriptorHeap[0]; //~ error RWTexture2DArray<int>
}
