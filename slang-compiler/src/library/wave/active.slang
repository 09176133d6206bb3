// Operations across the active lanes of a wave, which Vulkan calls a subgroup.

// Which lanes contribute to a lane's result: all, those up to it, or those before it.
static const int __Total = 0;
static const int __Inclusive = 1;
static const int __Exclusive = 2;

[__intrinsic(LaneCount)] uint WaveGetLaneCount();
[__intrinsic(LaneIndex)] uint WaveGetLaneIndex();
[__intrinsic(WaveCount)] [__stages(compute)] uint WaveGetNumWaves();
[__intrinsic(WaveIndex)] [__stages(compute)] uint WaveGetWaveIndex();
[__intrinsic(WaveElect)] bool WaveIsFirstLane();

[__intrinsic(LaneEqualMask)] uint4 WaveGetLaneEqMask();
[__intrinsic(LaneGreaterEqualMask)] uint4 WaveGetLaneGeMask();
[__intrinsic(LaneGreaterMask)] uint4 WaveGetLaneGtMask();
[__intrinsic(LaneLessEqualMask)] uint4 WaveGetLaneLeMask();
[__intrinsic(LaneLessMask)] uint4 WaveGetLaneLtMask();

[__intrinsic(WaveAll)] bool WaveActiveAllTrue(bool condition);
[__intrinsic(WaveAny)] bool WaveActiveAnyTrue(bool condition);
bool WaveActiveAllEqual<T : __Values>(T value) { return WaveActiveAllTrue(all(value == WaveReadLaneFirst(value))); }

[__intrinsic(WaveBallot)] uint4 WaveActiveBallot(bool condition);
uint4 WaveGetActiveMulti() { return WaveActiveBallot(true); }
uint4 WaveGetConvergedMulti() { return WaveActiveBallot(true); }

[__intrinsic(WaveBallotCount, __Total)] uint _WaveCountBits(uint4 ballot);
[__intrinsic(WaveBallotCount, __Exclusive)] internal uint __countEarlierLanes(uint4 ballot);
uint WaveActiveCountBits(bool value) { return _WaveCountBits(WaveActiveBallot(value)); }
uint WavePrefixCountBits(bool value) { return __countEarlierLanes(WaveActiveBallot(value)); }

[__intrinsic(WaveCombine, __Add, __Total)] T WaveActiveSum<T : __Numbers>(T value);
[__intrinsic(WaveCombine, __Multiply, __Total)] T WaveActiveProduct<T : __Numbers>(T value);
[__intrinsic(WaveCombine, __Min, __Total)] T WaveActiveMin<T : __Numbers>(T value);
[__intrinsic(WaveCombine, __Max, __Total)] T WaveActiveMax<T : __Numbers>(T value);
[__intrinsic(WaveCombine, __And, __Total)] T WaveActiveBitAnd<T : __Bits>(T value);
[__intrinsic(WaveCombine, __Or, __Total)] T WaveActiveBitOr<T : __Bits>(T value);
[__intrinsic(WaveCombine, __Xor, __Total)] T WaveActiveBitXor<T : __Bits>(T value);

[__intrinsic(WaveCombine, __Add, __Exclusive)] T WavePrefixSum<T : __Numbers>(T value);
[__intrinsic(WaveCombine, __Multiply, __Exclusive)] T WavePrefixProduct<T : __Numbers>(T value);
[__intrinsic(WaveCombine, __Min, __Exclusive)] T WavePrefixMin<T : __Numbers>(T value);
[__intrinsic(WaveCombine, __Max, __Exclusive)] T WavePrefixMax<T : __Numbers>(T value);
[__intrinsic(WaveCombine, __And, __Exclusive)] T WavePrefixBitAnd<T : __Bits>(T value);
[__intrinsic(WaveCombine, __Or, __Exclusive)] T WavePrefixBitOr<T : __Bits>(T value);
[__intrinsic(WaveCombine, __Xor, __Exclusive)] T WavePrefixBitXor<T : __Bits>(T value);

[__intrinsic(WaveReadFirst)] T WaveReadLaneFirst<T : __Values>(T value);
[__intrinsic(WaveShuffle)] internal T __shuffle<T : __Values>(T value, uint lane);
[__intrinsic(WaveBroadcast)] internal T __broadcast<T : __Values>(T value, uint lane);
T WaveReadLaneAt<T : __Values>(T value, int lane) { return __shuffle(value, uint(lane)); }
T WaveShuffle<T : __Values>(T value, int lane) { return __shuffle(value, uint(lane)); }
T WaveBroadcastLaneAt<T : __Values>(T value, constexpr int lane) { return __broadcast(value, uint(lane)); }

// Rotations are shuffles, which need no extension of the device.
T WaveRotate<T : __Values>(T value, uint delta)
{
    return __shuffle(value, (WaveGetLaneIndex() + delta) & (WaveGetLaneCount() - 1));
}

T WaveClusteredRotate<T : __Values>(T value, uint delta, constexpr uint clusterSize)
{
    let lane = WaveGetLaneIndex();
    return __shuffle(value, (lane & ~(clusterSize - 1)) | ((lane + delta) & (clusterSize - 1)));
}

[__intrinsic(QuadBroadcast)] T QuadReadLaneAt<T : __Values>(T value, uint quadLane);
[__intrinsic(QuadSwap, 0)] T QuadReadAcrossX<T : __Values>(T value);
[__intrinsic(QuadSwap, 1)] T QuadReadAcrossY<T : __Values>(T value);
[__intrinsic(QuadSwap, 2)] T QuadReadAcrossDiagonal<T : __Values>(T value);

bool QuadAny(bool condition)
{
    let row = condition | QuadReadAcrossX(condition);
    return row | QuadReadAcrossY(row);
}

bool QuadAll(bool condition) { return !QuadAny(!condition); }
