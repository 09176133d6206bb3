// Atomic operations on buffers addressed in bytes.

[__intrinsic(BytesUpdate, Operation)]
internal T __updateBytes<let Operation : int, T, Bytes>(Bytes buffer, uint offset, T value);

[__intrinsic(BytesCompareExchange)]
internal T __compareExchangeBytes<T, Bytes>(Bytes buffer, uint offset, T compareValue, T value);

extension<Bytes : __WritesBytes> Bytes
{
    void InterlockedAdd(uint offset, uint value)
    { __updateBytes<__Add, uint>(this, offset, value); }
    void InterlockedAdd(uint offset, uint value, out uint original)
    { original = __updateBytes<__Add, uint>(this, offset, value); }

    void InterlockedMin(uint offset, uint value)
    { __updateBytes<__Min, uint>(this, offset, value); }
    void InterlockedMin(uint offset, uint value, out uint original)
    { original = __updateBytes<__Min, uint>(this, offset, value); }

    void InterlockedMax(uint offset, uint value)
    { __updateBytes<__Max, uint>(this, offset, value); }
    void InterlockedMax(uint offset, uint value, out uint original)
    { original = __updateBytes<__Max, uint>(this, offset, value); }

    void InterlockedAnd(uint offset, uint value)
    { __updateBytes<__And, uint>(this, offset, value); }
    void InterlockedAnd(uint offset, uint value, out uint original)
    { original = __updateBytes<__And, uint>(this, offset, value); }

    void InterlockedOr(uint offset, uint value)
    { __updateBytes<__Or, uint>(this, offset, value); }
    void InterlockedOr(uint offset, uint value, out uint original)
    { original = __updateBytes<__Or, uint>(this, offset, value); }

    void InterlockedXor(uint offset, uint value)
    { __updateBytes<__Xor, uint>(this, offset, value); }
    void InterlockedXor(uint offset, uint value, out uint original)
    { original = __updateBytes<__Xor, uint>(this, offset, value); }

    void InterlockedExchange(uint offset, uint value)
    { __updateBytes<__Replace, uint>(this, offset, value); }
    void InterlockedExchange(uint offset, uint value, out uint original)
    { original = __updateBytes<__Replace, uint>(this, offset, value); }

    void InterlockedCompareExchange(uint offset, uint compareValue, uint value, out uint original)
    { original = __compareExchangeBytes(this, offset, compareValue, value); }
    void InterlockedCompareStore(uint offset, uint compareValue, uint value)
    { __compareExchangeBytes(this, offset, compareValue, value); }
}

extension<Bytes : __WritesBytes> Bytes
{
    void InterlockedAdd64<T : __BuiltinInt64Type>(uint offset, T value)
    { __updateBytes<__Add, T>(this, offset, value); }
    void InterlockedAdd64<T : __BuiltinInt64Type>(uint offset, T value, out T original)
    { original = __updateBytes<__Add, T>(this, offset, value); }

    void InterlockedMin64<T : __BuiltinInt64Type>(uint offset, T value)
    { __updateBytes<__Min, T>(this, offset, value); }
    void InterlockedMin64<T : __BuiltinInt64Type>(uint offset, T value, out T original)
    { original = __updateBytes<__Min, T>(this, offset, value); }

    void InterlockedMax64<T : __BuiltinInt64Type>(uint offset, T value)
    { __updateBytes<__Max, T>(this, offset, value); }
    void InterlockedMax64<T : __BuiltinInt64Type>(uint offset, T value, out T original)
    { original = __updateBytes<__Max, T>(this, offset, value); }

    void InterlockedAnd64<T : __BuiltinInt64Type>(uint offset, T value)
    { __updateBytes<__And, T>(this, offset, value); }
    void InterlockedAnd64<T : __BuiltinInt64Type>(uint offset, T value, out T original)
    { original = __updateBytes<__And, T>(this, offset, value); }

    void InterlockedOr64<T : __BuiltinInt64Type>(uint offset, T value)
    { __updateBytes<__Or, T>(this, offset, value); }
    void InterlockedOr64<T : __BuiltinInt64Type>(uint offset, T value, out T original)
    { original = __updateBytes<__Or, T>(this, offset, value); }

    void InterlockedXor64<T : __BuiltinInt64Type>(uint offset, T value)
    { __updateBytes<__Xor, T>(this, offset, value); }
    void InterlockedXor64<T : __BuiltinInt64Type>(uint offset, T value, out T original)
    { original = __updateBytes<__Xor, T>(this, offset, value); }

    void InterlockedExchange64<T : __BuiltinInt64Type>(uint offset, T value)
    { __updateBytes<__Replace, T>(this, offset, value); }
    void InterlockedExchange64<T : __BuiltinInt64Type>(uint offset, T value, out T original)
    { original = __updateBytes<__Replace, T>(this, offset, value); }

    void InterlockedCompareExchange64<T : __BuiltinInt64Type>(uint offset, T compareValue, T value, out T original)
    { original = __compareExchangeBytes(this, offset, compareValue, value); }
    void InterlockedCompareStore64<T : __BuiltinInt64Type>(uint offset, T compareValue, T value)
    { __compareExchangeBytes(this, offset, compareValue, value); }
}

extension<Bytes : __WritesBytes> Bytes
{
    uint64_t InterlockedAddU64(uint offset, uint64_t value)
    { return __updateBytes<__Add, uint64_t>(this, offset, value); }
    void InterlockedAddU64(uint offset, uint64_t value, out uint64_t original)
    { original = __updateBytes<__Add, uint64_t>(this, offset, value); }

    uint64_t InterlockedMinU64(uint offset, uint64_t value)
    { return __updateBytes<__Min, uint64_t>(this, offset, value); }
    void InterlockedMinU64(uint offset, uint64_t value, out uint64_t original)
    { original = __updateBytes<__Min, uint64_t>(this, offset, value); }

    uint64_t InterlockedMaxU64(uint offset, uint64_t value)
    { return __updateBytes<__Max, uint64_t>(this, offset, value); }
    void InterlockedMaxU64(uint offset, uint64_t value, out uint64_t original)
    { original = __updateBytes<__Max, uint64_t>(this, offset, value); }

    uint64_t InterlockedAndU64(uint offset, uint64_t value)
    { return __updateBytes<__And, uint64_t>(this, offset, value); }
    void InterlockedAndU64(uint offset, uint64_t value, out uint64_t original)
    { original = __updateBytes<__And, uint64_t>(this, offset, value); }

    uint64_t InterlockedOrU64(uint offset, uint64_t value)
    { return __updateBytes<__Or, uint64_t>(this, offset, value); }
    void InterlockedOrU64(uint offset, uint64_t value, out uint64_t original)
    { original = __updateBytes<__Or, uint64_t>(this, offset, value); }

    uint64_t InterlockedXorU64(uint offset, uint64_t value)
    { return __updateBytes<__Xor, uint64_t>(this, offset, value); }
    void InterlockedXorU64(uint offset, uint64_t value, out uint64_t original)
    { original = __updateBytes<__Xor, uint64_t>(this, offset, value); }

    uint64_t InterlockedExchangeU64(uint offset, uint64_t value)
    { return __updateBytes<__Replace, uint64_t>(this, offset, value); }
    void InterlockedExchangeU64(uint offset, uint64_t value, out uint64_t original)
    { original = __updateBytes<__Replace, uint64_t>(this, offset, value); }

    void InterlockedAddI64(uint offset, int64_t value)
    { __updateBytes<__Add, int64_t>(this, offset, value); }
    void InterlockedAddI64(uint offset, int64_t value, out int64_t original)
    { original = __updateBytes<__Add, int64_t>(this, offset, value); }

    void InterlockedCompareExchangeU64(uint offset, uint64_t compareValue, uint64_t value, out uint64_t original)
    { original = __compareExchangeBytes(this, offset, compareValue, value); }
}

extension<Bytes : __WritesBytes> Bytes
{
    void InterlockedAddF16(uint offset, half value)
    { __updateBytes<__Add, half>(this, offset, value); }
    void InterlockedAddF16(uint offset, half value, out half original)
    { original = __updateBytes<__Add, half>(this, offset, value); }

    void InterlockedAddF32(uint offset, float value)
    { __updateBytes<__Add, float>(this, offset, value); }
    void InterlockedAddF32(uint offset, float value, out float original)
    { original = __updateBytes<__Add, float>(this, offset, value); }

    void InterlockedAddF64(uint offset, double value)
    { __updateBytes<__Add, double>(this, offset, value); }
    void InterlockedAddF64(uint offset, double value, out double original)
    { original = __updateBytes<__Add, double>(this, offset, value); }

    void InterlockedExchangeFloat(uint offset, float value, out float original)
    { original = asfloat(__updateBytes<__Replace, uint>(this, offset, asuint(value))); }

    void InterlockedCompareExchangeFloatBitwise(uint offset, float compareValue, float value, out float original)
    { original = asfloat(__compareExchangeBytes(this, offset, asuint(compareValue), asuint(value))); }
    void InterlockedCompareStoreFloatBitwise(uint offset, float compareValue, float value)
    { __compareExchangeBytes(this, offset, asuint(compareValue), asuint(value)); }

    [__unsupported("atomics on vectors")] void _NvInterlockedAddFp16x2();

    // For devices without 16-bit atomics: swaps the word that holds the half until nobody else has got in between.
    void InterlockedAddF16Emulated(uint offset, half value, out half original)
    {
        let word = offset & ~3u;
        let shift = (offset & 2u) * 8u;
        var seen = Load(word);
        for (;;)
        {
            let expected = seen;
            original = half(f16tof32(expected >> shift));
            let updated = bitfieldInsert(expected, f32tof16(float(original + value)), shift, 16u);
            seen = __compareExchangeBytes(this, word, expected, updated);
            if (seen == expected)
                break;
        }
    }
}
