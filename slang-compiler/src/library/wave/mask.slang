// The wave operations that take the taking-part lanes as a mask, for waves of up to 32 lanes.

typealias WaveMask = uint;

WaveMask WaveGetActiveMask() { return WaveActiveBallot(true).x; }
WaveMask WaveGetConvergedMask() { return WaveActiveBallot(true).x; }

// Every lane that makes one of these calls is in its mask, so the active lanes serve for it.
bool WaveMaskIsFirstLane(WaveMask mask) { return WaveIsFirstLane(); }
bool WaveMaskAllTrue(WaveMask mask, bool condition) { return WaveActiveAllTrue(condition); }
bool WaveMaskAnyTrue(WaveMask mask, bool condition) { return WaveActiveAnyTrue(condition); }
bool WaveMaskAllEqual<T : __Values>(WaveMask mask, T value) { return WaveActiveAllEqual(value); }
WaveMask WaveMaskBallot(WaveMask mask, bool condition) { return WaveActiveBallot(condition).x; }
WaveMask WaveMaskMatch<T : __Values>(WaveMask mask, T value) { return WaveMatch(value).x; }
uint WaveMaskCountBits(WaveMask mask, bool value) { return WaveActiveCountBits(value); }
uint WaveMaskPrefixCountBits(WaveMask mask, bool value) { return WavePrefixCountBits(value); }
T WaveMaskReadLaneFirst<T : __Values>(WaveMask mask, T value) { return WaveReadLaneFirst(value); }
T WaveMaskReadLaneAt<T : __Values>(WaveMask mask, T value, int lane) { return __shuffle(value, uint(lane)); }
T WaveMaskShuffle<T : __Values>(WaveMask mask, T value, int lane) { return __shuffle(value, uint(lane)); }

T WaveMaskBroadcastLaneAt<T : __Values>(WaveMask mask, T value, constexpr int lane)
{
    return __broadcast(value, uint(lane));
}

internal uint4 __wideMask(WaveMask mask) { return uint4(mask, 0, 0, 0); }

T WaveMaskSum<T : __Numbers>(WaveMask mask, T value) { return WaveMultiSum(value, __wideMask(mask)); }
T WaveMaskProduct<T : __Numbers>(WaveMask mask, T value) { return WaveMultiProduct(value, __wideMask(mask)); }
T WaveMaskMin<T : __Numbers>(WaveMask mask, T value) { return WaveMultiMin(value, __wideMask(mask)); }
T WaveMaskMax<T : __Numbers>(WaveMask mask, T value) { return WaveMultiMax(value, __wideMask(mask)); }
T WaveMaskBitAnd<T : __Bits>(WaveMask mask, T value) { return WaveMultiBitAnd(value, __wideMask(mask)); }
T WaveMaskBitOr<T : __Bits>(WaveMask mask, T value) { return WaveMultiBitOr(value, __wideMask(mask)); }
T WaveMaskBitXor<T : __Bits>(WaveMask mask, T value) { return WaveMultiBitXor(value, __wideMask(mask)); }

T WaveMaskPrefixSum<T : __Numbers>(WaveMask mask, T value)
{ return WaveMultiPrefixExclusiveSum(value, __wideMask(mask)); }
T WaveMaskPrefixProduct<T : __Numbers>(WaveMask mask, T value)
{ return WaveMultiPrefixExclusiveProduct(value, __wideMask(mask)); }
T WaveMaskPrefixMin<T : __Numbers>(WaveMask mask, T value)
{ return WaveMultiPrefixExclusiveMin(value, __wideMask(mask)); }
T WaveMaskPrefixMax<T : __Numbers>(WaveMask mask, T value)
{ return WaveMultiPrefixExclusiveMax(value, __wideMask(mask)); }
T WaveMaskPrefixBitAnd<T : __Bits>(WaveMask mask, T value)
{ return WaveMultiPrefixExclusiveBitAnd(value, __wideMask(mask)); }
T WaveMaskPrefixBitOr<T : __Bits>(WaveMask mask, T value)
{ return WaveMultiPrefixExclusiveBitOr(value, __wideMask(mask)); }
T WaveMaskPrefixBitXor<T : __Bits>(WaveMask mask, T value)
{ return WaveMultiPrefixExclusiveBitXor(value, __wideMask(mask)); }
