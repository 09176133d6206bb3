// Barriers. The numbers are SPIR-V's scopes and memory semantics.

static const int __DeviceScope = 1;
static const int __GroupScope = 2;
static const int __WaveScope = 3;

static const int __GroupMemory = 0x100;
static const int __DeviceMemory = 0x840;
static const int __AllMemory = 0x940;

[__intrinsic(MemoryBarrier, __GroupScope, __GroupMemory)] [__stages(compute)] void GroupMemoryBarrier();
[__intrinsic(MemoryBarrier, __DeviceScope, __DeviceMemory)] void DeviceMemoryBarrier();
[__intrinsic(MemoryBarrier, __DeviceScope, __AllMemory)] void AllMemoryBarrier();

[__intrinsic(ControlBarrier, __GroupScope, __GroupScope, __GroupMemory)] [__stages(compute)]
void GroupMemoryBarrierWithGroupSync();

[__intrinsic(ControlBarrier, __GroupScope, __DeviceScope, __DeviceMemory)] [__stages(compute)]
void DeviceMemoryBarrierWithGroupSync();

[__intrinsic(ControlBarrier, __GroupScope, __DeviceScope, __AllMemory)] [__stages(compute)]
void AllMemoryBarrierWithGroupSync();

[__intrinsic(ControlBarrier, __WaveScope, __WaveScope, __AllMemory)] void AllMemoryBarrierWithWaveSync();
[__intrinsic(ControlBarrier, __WaveScope, __WaveScope, __AllMemory)] void GroupMemoryBarrierWithWaveSync();
void __subgroupBarrier() { AllMemoryBarrierWithWaveSync(); }
void AllMemoryBarrierWithWaveMaskSync(WaveMask mask) { AllMemoryBarrierWithWaveSync(); }
void GroupMemoryBarrierWithWaveMaskSync(WaveMask mask) { GroupMemoryBarrierWithWaveSync(); }

[__stages(compute)]
T workgroupUniformLoad<T>(__ref T place)
{
    GroupMemoryBarrierWithGroupSync();
    let value = place;
    GroupMemoryBarrierWithGroupSync();
    return value;
}
