// Several small numbers in one 32-bit word, the first in its lowest bits.

[__intrinsic(PackUnorm4x8)] uint packUnorm4x8(float4 value);
uint packUnorm4x8(half4 value) { return packUnorm4x8(float4(value)); }
[__intrinsic(UnpackUnorm4x8)] float4 unpackUnorm4x8ToFloat(uint packed);
half4 unpackUnorm4x8ToHalf(uint packed) { return half4(unpackUnorm4x8ToFloat(packed)); }

[__intrinsic(PackSnorm4x8)] uint packSnorm4x8(float4 value);
uint packSnorm4x8(half4 value) { return packSnorm4x8(float4(value)); }
[__intrinsic(UnpackSnorm4x8)] float4 unpackSnorm4x8ToFloat(uint packed);
half4 unpackSnorm4x8ToHalf(uint packed) { return half4(unpackSnorm4x8ToFloat(packed)); }

[__intrinsic(PackUnorm2x16)] uint packUnorm2x16(float2 value);
uint packUnorm2x16(half2 value) { return packUnorm2x16(float2(value)); }
[__intrinsic(UnpackUnorm2x16)] float2 unpackUnorm2x16ToFloat(uint packed);
half2 unpackUnorm2x16ToHalf(uint packed) { return half2(unpackUnorm2x16ToFloat(packed)); }

[__intrinsic(PackSnorm2x16)] uint packSnorm2x16(float2 value);
uint packSnorm2x16(half2 value) { return packSnorm2x16(float2(value)); }
[__intrinsic(UnpackSnorm2x16)] float2 unpackSnorm2x16ToFloat(uint packed);
half2 unpackSnorm2x16ToHalf(uint packed) { return half2(unpackSnorm2x16ToFloat(packed)); }

[__intrinsic(PackHalf2x16)] uint packHalf2x16(float2 value);
uint packHalf2x16(half2 value) { return packHalf2x16(float2(value)); }
[__intrinsic(UnpackHalf2x16)] float2 unpackHalf2x16ToFloat(uint packed);
half2 unpackHalf2x16ToHalf(uint packed) { return half2(unpackHalf2x16ToFloat(packed)); }

// These two go through the packing instructions, so that they need no 16-bit types of the device.
uint f32tof16(float value) { return packHalf2x16(float2(value, 0)); }

vector<uint, N> f32tof16<let N : int>(vector<float, N> value)
{
    vector<uint, N> result = 0;
    [ForceUnroll] for (int i = 0; i < N; i++)
        result[i] = f32tof16(value[i]);
    return result;
}

float f16tof32(uint value) { return unpackHalf2x16ToFloat(value).x; }

vector<float, N> f16tof32<let N : int>(vector<uint, N> value)
{
    vector<float, N> result = 0;
    [ForceUnroll] for (int i = 0; i < N; i++)
        result[i] = f16tof32(value[i]);
    return result;
}

float f16tof32(half value) { return float(value); }
vector<float, N> f16tof32<let N : int>(vector<half, N> value) { return vector<float, N>(value); }
half f32tof16_(float value) { return half(value); }
vector<half, N> f32tof16_<let N : int>(vector<float, N> value) { return vector<half, N>(value); }

typealias int8_t4_packed = uint;
typealias uint8_t4_packed = uint;

uint4 unpackUint4x8ToUint32(uint packed) { return (uint4(packed) >> uint4(0, 8, 16, 24)) & 0xFFu; }
uint16_t4 unpackUint4x8ToUint16(uint packed) { return uint16_t4(unpackUint4x8ToUint32(packed)); }
int4 unpackInt4x8ToInt32(uint packed) { return (int4(int(packed)) << int4(24, 16, 8, 0)) >> 24; }
int16_t4 unpackInt4x8ToInt16(uint packed) { return int16_t4(unpackInt4x8ToInt32(packed)); }

uint packUint4x8(uint4 value)
{
    let bytes = (value & 0xFFu) << uint4(0, 8, 16, 24);
    return bytes.x | bytes.y | bytes.z | bytes.w;
}

uint packUint4x8(uint16_t4 value) { return packUint4x8(uint4(value)); }
uint packInt4x8(int4 value) { return packUint4x8(uint4(value)); }
uint packInt4x8(int16_t4 value) { return packUint4x8(uint4(value)); }
uint packUint4x8Clamp(int4 value) { return packInt4x8(clamp(value, 0, 255)); }
uint packUint4x8Clamp(int16_t4 value) { return packUint4x8Clamp(int4(value)); }
uint packInt4x8Clamp(int4 value) { return packInt4x8(clamp(value, -128, 127)); }
uint packInt4x8Clamp(int16_t4 value) { return packInt4x8Clamp(int4(value)); }

// HLSL's names for the same.
uint4 unpack_u8u32(uint packed) { return unpackUint4x8ToUint32(packed); }
uint16_t4 unpack_u8u16(uint packed) { return unpackUint4x8ToUint16(packed); }
int4 unpack_s8s32(uint packed) { return unpackInt4x8ToInt32(packed); }
int16_t4 unpack_s8s16(uint packed) { return unpackInt4x8ToInt16(packed); }
uint pack_u8(uint4 value) { return packUint4x8(value); }
uint pack_u8(uint16_t4 value) { return packUint4x8(value); }
uint pack_s8(int4 value) { return packInt4x8(value); }
uint pack_s8(int16_t4 value) { return packInt4x8(value); }
uint pack_clamp_u8(int4 value) { return packUint4x8Clamp(value); }
uint pack_clamp_u8(int16_t4 value) { return packUint4x8Clamp(value); }
uint pack_clamp_s8(int4 value) { return packInt4x8Clamp(value); }
uint pack_clamp_s8(int16_t4 value) { return packInt4x8Clamp(value); }

uint dot4add_u8packed(uint x, uint y, uint sum) { return sum + dot(unpack_u8u32(x), unpack_u8u32(y)); }
int dot4add_i8packed(uint x, uint y, int sum) { return sum + dot(unpack_s8s32(x), unpack_s8s32(y)); }
float dot2add(half2 x, half2 y, float sum) { return sum + dot(float2(x), float2(y)); }

// Sums of absolute differences between the non-zero bytes of `reference` and four windows on `source`.
uint4 msad4(uint reference, uint2 source, uint4 sums)
{
    let wanted = int4(unpack_u8u32(reference));
    let counted = int4(wanted != 0);
    var window = source;
    var result = sums;
    [ForceUnroll] for (int i = 0; i < 4; i++)
    {
        result[i] += uint(dot(abs(wanted - int4(unpack_u8u32(window.x))), counted));
        window = uint2((window.x >> 8) | (window.y << 24), window.y >> 8);
    }
    return result;
}

int4 D3DCOLORtoUBYTE4(float4 color) { return int4(color.zyxw * 255.001953); }
