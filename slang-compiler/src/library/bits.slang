// Counting and moving bits. Vulkan has these instructions for 32 bits only; other widths are built on them.

[__intrinsic(BitCount)] internal T __countBits<T : __Integers>(T word);
[__intrinsic(BitReverse)] internal T __reverseBits<T : __Integers>(T word);
[__intrinsic(LowestBit)] internal T __lowestBit<T : __Integers>(T word);
[__intrinsic(HighestBit)] internal T __highestBit<T : __Integers>(T word);

// The low 32 bits, with zeros above a narrower value whatever its sign.
internal __Reshape<T, uint> __lowWord<T : __Integers>(T value)
{
    if (sizeof(__Element<T>) >= 4)
        return __Reshape<T, uint>(value);
    else
        return __Reshape<T, uint>(value) & (sizeof(__Element<T>) == 2 ? 0xFFFFu : 0xFFu);
}

internal __Reshape<T, uint> __highWord<T : __Integers>(T value) { return __Reshape<T, uint>(value >> T(32)); }

__Reshape<T, uint> countbits<T : __Integers>(T value)
{
    if (sizeof(__Element<T>) == 8)
        return __countBits(__lowWord(value)) + __countBits(__highWord(value));
    else
        return __countBits(__lowWord(value));
}

T reversebits<T : __Integers>(T value)
{
    let low = __reverseBits(__lowWord(value));
    if (sizeof(__Element<T>) == 8)
        return (T(low) << T(32)) | T(__reverseBits(__highWord(value)));
    else
        return T(low >> uint(32 - 8 * sizeof(__Element<T>)));
}

// Both searches give all ones where there is no such bit. Setting bit 5 adds 32 to a position, and leaves that alone.
__Reshape<T, uint> firstbitlow<T : __Integers>(T value)
{
    let low = __lowestBit(__lowWord(value));
    if (sizeof(__Element<T>) == 8)
        return min(low, __lowestBit(__highWord(value)) | 32u);
    else
        return low;
}

// In a negative number, this finds the highest zero.
__Reshape<T, uint> firstbithigh<T : __Integers>(T value)
{
    if (sizeof(__Element<T>) == 4)
        return __Reshape<T, uint>(__highestBit(value));
    var bits = value;
    if (__Element<T> is __BuiltinSignedArithmeticType)
        bits ^= value >> T(8 * sizeof(__Element<T>) - 1);
    let low = __highestBit(__lowWord(bits));
    if (sizeof(__Element<T>) < 8)
        return low;
    else
        return __Reshape<T, uint>(
            max(__Reshape<T, int>(low), __Reshape<T, int>(__highestBit(__highWord(bits)) | 32u)));
}

[__intrinsic(BitFieldExtract)] internal T __extractField<T : __Integers>(T word, uint offset, uint bits);
[__intrinsic(BitFieldInsert)] internal T __insertField<T : __Integers>(T word, T insert, uint offset, uint bits);

// A field of a signed number is extended by its sign.
T bitfieldExtract<T : __Integers>(T value, uint offset, uint bits)
{
    let width = uint(8 * sizeof(__Element<T>));
    if (sizeof(__Element<T>) == 4)
        return __extractField(value, offset, bits);
    else
        return bits == 0 ? T(0) : (value << T(width - offset - bits)) >> T(width - bits);
}

T bitfieldInsert<T : __Integers>(T base, T insert, uint offset, uint bits)
{
    if (sizeof(__Element<T>) == 4)
        return __insertField(base, insert, offset, bits);
    if (bits == 0)
        return base;
    // Two shifts, because one by the whole width is undefined.
    let mask = ~(~T(0) << T(bits - 1) << T(1)) << T(offset);
    return (base & ~mask) | ((insert << T(offset)) & mask);
}

[__shapes(int, uint, float)] interface __Words {}
[__shapes(int16_t, uint16_t, half)] interface __HalfWords {}

__Reshape<T, float> asfloat<T : __Words>(T x) { return bit_cast<__Reshape<T, float>>(x); }
__Reshape<T, int> asint<T : __Words>(T x) { return bit_cast<__Reshape<T, int>>(x); }
__Reshape<T, uint> asuint<T : __Words>(T x) { return bit_cast<__Reshape<T, uint>>(x); }
__Reshape<T, half> asfloat16<T : __HalfWords>(T x) { return bit_cast<__Reshape<T, half>>(x); }
__Reshape<T, int16_t> asint16<T : __HalfWords>(T x) { return bit_cast<__Reshape<T, int16_t>>(x); }
__Reshape<T, uint16_t> asuint16<T : __HalfWords>(T x) { return bit_cast<__Reshape<T, uint16_t>>(x); }

void asuint(double value, out uint lowbits, out uint highbits)
{
    let words = bit_cast<uint2>(value);
    lowbits = words.x;
    highbits = words.y;
}

double asdouble(uint lowbits, uint highbits) { return bit_cast<double>(uint2(lowbits, highbits)); }

double2 asdouble(uint2 lowbits, uint2 highbits)
{
    return double2(asdouble(lowbits.x, highbits.x), asdouble(lowbits.y, highbits.y));
}
