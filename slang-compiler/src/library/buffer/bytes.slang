// Buffers addressed in bytes. A value lies in them under scalar layout, and is moved a scalar at a time, so a promise
// of alignment changes nothing.

interface __ReadsBytes {}
interface __WritesBytes : __ReadsBytes {}

[__opaque(ByteAddressBuffer, 0)] [__resource] struct ByteAddressBuffer : __ReadsBytes {}
[__opaque(ByteAddressBuffer, 1)] [__resource] struct RWByteAddressBuffer : __WritesBytes {}
[__opaque(ByteAddressBuffer, 3)] [__resource] struct RasterizerOrderedByteAddressBuffer : __WritesBytes {}

[__intrinsic(BytesLength)] internal uint __countBytes<Bytes>(Bytes buffer);

extension<Bytes : __ReadsBytes> Bytes
{
    void GetDimensions(out uint size) { size = __countBytes(this); }
}

extension<Bytes : __ReadsBytes> Bytes
{
    [__intrinsic(BytesLoad)] T Load<T>(uint offset);
    [__intrinsic(BytesLoad)] uint Load(uint offset);
    [__intrinsic(BytesLoad)] uint2 Load2(uint offset);
    [__intrinsic(BytesLoad)] uint3 Load3(uint offset);
    [__intrinsic(BytesLoad)] uint4 Load4(uint offset);
}

extension<Bytes : __ReadsBytes> Bytes
{
    [__intrinsic(BytesLoad)] T LoadAligned<T>(uint offset);
    T LoadAligned<T>(uint offset, constexpr uint alignment) { return Load<T>(offset); }
    [__intrinsic(BytesLoad)] uint2 Load2Aligned(uint offset);
    uint2 Load2Aligned(uint offset, constexpr uint alignment) { return Load2(offset); }
    [__intrinsic(BytesLoad)] uint3 Load3Aligned(uint offset);
    uint3 Load3Aligned(uint offset, constexpr uint alignment) { return Load3(offset); }
    [__intrinsic(BytesLoad)] uint4 Load4Aligned(uint offset);
    uint4 Load4Aligned(uint offset, constexpr uint alignment) { return Load4(offset); }
    [__unsupported("the address of a buffer")] void GetBufferPointer();
}

extension<Bytes : __WritesBytes> Bytes
{
    [__intrinsic(BytesStore)] void Store<T>(uint offset, T value);
    [__intrinsic(BytesStore)] void Store(uint offset, uint value);
    [__intrinsic(BytesStore)] void Store2(uint offset, uint2 value);
    [__intrinsic(BytesStore)] void Store3(uint offset, uint3 value);
    [__intrinsic(BytesStore)] void Store4(uint offset, uint4 value);

    void Store<T>(uint offset, T value, constexpr uint alignment) { Store<T>(offset, value); }
    void Store2(uint offset, uint2 value, constexpr uint alignment) { Store2(offset, value); }
    void Store3(uint offset, uint3 value, constexpr uint alignment) { Store3(offset, value); }
    void Store4(uint offset, uint4 value, constexpr uint alignment) { Store4(offset, value); }
}

extension<Bytes : __WritesBytes> Bytes
{
    [__intrinsic(BytesStore)] void StoreAligned<T>(uint offset, T value);
    [__intrinsic(BytesStore)] void Store2Aligned(uint offset, uint2 value);
    [__intrinsic(BytesStore)] void Store3Aligned(uint offset, uint3 value);
    [__intrinsic(BytesStore)] void Store4Aligned(uint offset, uint4 value);
}

interface IPhysicalBuffer { T LoadByteOffset<T>(int offset); }
interface IRWPhysicalBuffer : IPhysicalBuffer { void StoreByteOffset<T>(int offset, T value); }

extension<Bytes : __ReadsBytes> Bytes : IPhysicalBuffer
{
    T LoadByteOffset<T>(int offset) { return Load<T>(uint(offset)); }
}

extension<Bytes : __WritesBytes> Bytes : IRWPhysicalBuffer
{
    void StoreByteOffset<T>(int offset, T value) { Store<T>(uint(offset), value); }
}
