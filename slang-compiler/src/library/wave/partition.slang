// Operations within partitions of a wave: each lane names the lanes of its own partition by a mask.
// The partitions take turns, so that no extension of the device is needed.

[__intrinsic(WaveCombine, Operation, Scan)]
internal T __combineLanes<let Operation : int, let Scan : int, T : __Values>(T value);

// Whether this lane's `key` equals the first active lane's. That lane always agrees, even if its key is NaN.
internal bool __agreesWithFirstLane<T : __Values>(T key)
{
    return all(key == WaveReadLaneFirst(key)) | WaveIsFirstLane();
}

internal T __combineWithin<let Operation : int, let Scan : int, T : __Values>(T value, uint4 mask)
{
    let partition = mask & WaveActiveBallot(true);
    var result = value;
    var waiting = true;
    while (WaveActiveAnyTrue(waiting))
    {
        if (waiting && __agreesWithFirstLane(partition))
        {
            result = __combineLanes<Operation, Scan, T>(value);
            waiting = false;
        }
    }
    return result;
}

uint4 WaveMatch<T : __Values>(T value)
{
    uint4 result = 0;
    var waiting = true;
    while (WaveActiveAnyTrue(waiting))
    {
        if (waiting && __agreesWithFirstLane(value))
        {
            result = WaveActiveBallot(true);
            waiting = false;
        }
    }
    return result;
}

uint WaveMultiPrefixCountBits(bool value, uint4 mask) { return __countEarlierLanes(WaveActiveBallot(value) & mask); }

T WaveMultiSum<T : __Numbers>(T value, uint4 mask) { return __combineWithin<__Add, __Total, T>(value, mask); }
T WaveMultiProduct<T : __Numbers>(T value, uint4 mask) { return __combineWithin<__Multiply, __Total, T>(value, mask); }
T WaveMultiMin<T : __Numbers>(T value, uint4 mask) { return __combineWithin<__Min, __Total, T>(value, mask); }
T WaveMultiMax<T : __Numbers>(T value, uint4 mask) { return __combineWithin<__Max, __Total, T>(value, mask); }
T WaveMultiBitAnd<T : __Bits>(T value, uint4 mask) { return __combineWithin<__And, __Total, T>(value, mask); }
T WaveMultiBitOr<T : __Bits>(T value, uint4 mask) { return __combineWithin<__Or, __Total, T>(value, mask); }
T WaveMultiBitXor<T : __Bits>(T value, uint4 mask) { return __combineWithin<__Xor, __Total, T>(value, mask); }

T WaveMultiPrefixInclusiveSum<T : __Numbers>(T value, uint4 mask)
{ return __combineWithin<__Add, __Inclusive, T>(value, mask); }
T WaveMultiPrefixInclusiveProduct<T : __Numbers>(T value, uint4 mask)
{ return __combineWithin<__Multiply, __Inclusive, T>(value, mask); }
T WaveMultiPrefixInclusiveMin<T : __Numbers>(T value, uint4 mask)
{ return __combineWithin<__Min, __Inclusive, T>(value, mask); }
T WaveMultiPrefixInclusiveMax<T : __Numbers>(T value, uint4 mask)
{ return __combineWithin<__Max, __Inclusive, T>(value, mask); }
T WaveMultiPrefixInclusiveBitAnd<T : __Bits>(T value, uint4 mask)
{ return __combineWithin<__And, __Inclusive, T>(value, mask); }
T WaveMultiPrefixInclusiveBitOr<T : __Bits>(T value, uint4 mask)
{ return __combineWithin<__Or, __Inclusive, T>(value, mask); }
T WaveMultiPrefixInclusiveBitXor<T : __Bits>(T value, uint4 mask)
{ return __combineWithin<__Xor, __Inclusive, T>(value, mask); }

T WaveMultiPrefixExclusiveSum<T : __Numbers>(T value, uint4 mask)
{ return __combineWithin<__Add, __Exclusive, T>(value, mask); }
T WaveMultiPrefixExclusiveProduct<T : __Numbers>(T value, uint4 mask)
{ return __combineWithin<__Multiply, __Exclusive, T>(value, mask); }
T WaveMultiPrefixExclusiveMin<T : __Numbers>(T value, uint4 mask)
{ return __combineWithin<__Min, __Exclusive, T>(value, mask); }
T WaveMultiPrefixExclusiveMax<T : __Numbers>(T value, uint4 mask)
{ return __combineWithin<__Max, __Exclusive, T>(value, mask); }
T WaveMultiPrefixExclusiveBitAnd<T : __Bits>(T value, uint4 mask)
{ return __combineWithin<__And, __Exclusive, T>(value, mask); }
T WaveMultiPrefixExclusiveBitOr<T : __Bits>(T value, uint4 mask)
{ return __combineWithin<__Or, __Exclusive, T>(value, mask); }
T WaveMultiPrefixExclusiveBitXor<T : __Bits>(T value, uint4 mask)
{ return __combineWithin<__Xor, __Exclusive, T>(value, mask); }

T WaveMultiPrefixSum<T : __Numbers>(T value, uint4 mask) { return __combineWithin<__Add, __Exclusive, T>(value, mask); }
T WaveMultiPrefixProduct<T : __Numbers>(T value, uint4 mask)
{ return __combineWithin<__Multiply, __Exclusive, T>(value, mask); }
T WaveMultiPrefixBitAnd<T : __Bits>(T value, uint4 mask) { return __combineWithin<__And, __Exclusive, T>(value, mask); }
T WaveMultiPrefixBitOr<T : __Bits>(T value, uint4 mask) { return __combineWithin<__Or, __Exclusive, T>(value, mask); }
T WaveMultiPrefixBitXor<T : __Bits>(T value, uint4 mask) { return __combineWithin<__Xor, __Exclusive, T>(value, mask); }
