//! Kernels that misbehave. On a device that is a CPU, any access that escaped would end this process.

use crate::gpu::with_gpu;
use crate::{assert_fails, assert_usable};
use inline_slang::{DeviceKind, ErrorKind, Filter, Wrap, slang};

const WILD: [i32; 7] = [-1, 4, 1 << 12, 1 << 20, 1 << 28, i32::MAX, i32::MIN];

#[test]
fn wild_indices_into_variables_and_arguments_stay_inside_them() {
    slang! {
        struct Nest { float4 rows[2]; float3x3 frame; }
        groupshared Nest tile[2];
        groupshared Atomic<uint> counts[4];
        static float kept[4];
        static const float table[4] = { 1, 2, 3, 4 };

        void poke(inout float values[4], int at) { values[at] += 1; }

        [numthreads(8, 1, 1)]
        void wander(uint lane : SV_GroupIndex, uniform int at, uniform float pushed[4], uniform ConstantBuffer<Nest> block, uniform RWStructuredBuffer<float> got)
        {
            float local[4] = pushed;
            poke(local, at);
            poke(kept, at + lane);
            tile[at].rows[at][at] = table[at];
            tile[at].frame[at][at] = pushed[at];
            counts[at].add(1);
            GroupMemoryBarrierWithGroupSync();
            got[lane] = local[uint64_t(at) << 20] + kept[at] + tile[at + 1].frame[at].x + block.rows[at][at] + block.frame[at][at];
        }
    }
    with_gpu(|gpu| {
        let (block, mut got) = (Nest { rows: [[1.0; 4]; 2], frame: [[1.0; 3]; 3] }, gpu.zeroed(8)?);
        WILD.into_iter().try_for_each(|at| gpu.run(8, Wander { at, pushed: [1.0; 4], block, got: &mut got }))?;
        assert_usable(gpu)
    });
}

#[test]
fn wild_indices_into_a_buffer_leave_its_neighbours_alone() {
    slang! {
        struct Wide { uint values[4]; }

        [numthreads(8, 1, 1)]
        void scribble(
            uint lane : SV_GroupIndex,
            uniform int at,
            uniform RWStructuredBuffer<Wide> wide,
            uniform RWStructuredBuffer<Atomic<uint>> atomics,
            uniform RWByteAddressBuffer bytes,
            uniform RWStructuredBuffer<uint> several[2],
            uniform AppendStructuredBuffer<uint> appended)
        {
            wide[at + lane].values[at] = wide[at].values[lane] | 1;
            wide[0].values[at] = 1;
            atomics[at + lane].add(1);
            bytes.Store4(at * 4, bytes.Load4(at) | 1);
            several[at][at] = 1;
            appended.Append(1);
        }
    }
    with_gpu(|gpu| {
        let mut guards = Vec::new();
        let mut guard = || gpu.zeroed::<u32>(4096).map(|guard| guards.push(guard));
        let mut wide = guard().and_then(|()| gpu.zeroed(1))?;
        let [mut atomics, mut bytes, mut first, mut second, mut items] =
            [(); 5].map(|()| guard().and_then(|()| gpu.zeroed::<u32>(4)).unwrap());
        guard()?;
        for at in WILD {
            let (several, appended) = ([&mut first, &mut second], (&mut items, &mut gpu.upload(&[at])?));
            gpu.run(8, Scribble { at, wide: &mut wide, atomics: &mut atomics, bytes: &mut bytes, several, appended })?;
        }
        gpu.wait()?;
        guards.iter().try_for_each(|guard| guard.read().map(|values| assert!(values == [0; 4096])))
    });
}

#[test]
fn wild_coordinates_stay_inside_a_texture() {
    slang! {
        [numthreads(8, 1, 1)]
        void roam(
            uniform int at,
            uniform Texture3D<float> volume,
            uniform Texture2D<float> plane,
            uniform SamplerState sampler,
            [format("r32ui")] uniform RWTexture2D<uint> target)
        {
            uint width, height, levels;
            plane.GetDimensions(at, width, height, levels);
            float value = volume.Load(int4(at)) + volume.Load(int4(0, 0, 0, at)) + plane[int2(0, at)];
            value += volume.SampleLevel(sampler, float3(at, asfloat(at), 1e38 * at), asfloat(at));
            target[int2(at)] = uint(value) + target[int2(0, at)] + width;
            InterlockedAdd(target[int2(at, 0)], 1);
        }
    }
    with_gpu(|gpu| {
        let (volume, plane) = (gpu.zeroed_texture::<f32, 3>([3; 3])?, gpu.zeroed_texture::<f32, 2>([3; 2])?);
        let mut target = gpu.zeroed_texture::<u32, 2>([3; 2])?;
        for (at, wrap) in WILD.into_iter().flat_map(|at| [(at, Wrap::Repeat), (at, Wrap::Mirror), (at, Wrap::Zero)]) {
            let sampler = &gpu.sampler(Filter::Nearest, wrap)?;
            gpu.run(8, Roam { at, volume: &volume, plane: &plane, sampler, target: &mut target })?;
        }
        assert_eq!(target.read::<u32>()?, [0; 9]);
        Ok(())
    });
}

#[test]
fn division_and_wild_lanes_do_not_trap() {
    slang! {
        [numthreads(8, 1, 1)]
        void divide(uniform int a, uniform int b, uniform RWStructuredBuffer<int> got)
        {
            let wide = int64_t(a) << 32;
            got[0] = a / b + a % b + int(uint(a) / uint(b)) + int(wide / b >> 32) + int(wide % b);
            got[1] = WaveReadLaneAt(got[2], a) + WaveReadLaneAt(got[2], a + got[3] * WaveGetLaneIndex());
        }
    }
    with_gpu(|gpu| {
        let mut got = gpu.upload(&[1; 4])?;
        [(1, 0), (i32::MIN, -1), (1 << 28, 1)]
            .into_iter()
            .try_for_each(|(a, b)| gpu.run(8, Divide { a, b, got: &mut got }))?;
        assert_usable(gpu)
    });
}

#[test]
fn variables_that_would_overflow_a_cpu_devices_stack_are_refused() {
    slang! {
        [SpecializationConstant] const int length = 1;

        [numthreads(8, 1, 1)]
        void hoard(uint lane : SV_GroupIndex, uniform RWStructuredBuffer<uint> data)
        {
            uint values[length];
            values[data[lane]] = 7;
            data[lane] = values[data[lane] + lane];
        }
    }
    with_gpu(|gpu| {
        let mut data = gpu.zeroed(8)?;
        gpu.run(8, Hoard { length: 64, data: &mut data })?;
        assert_eq!(data.read()?[0], 7);
        if gpu.info().kind == DeviceKind::Cpu {
            let result = gpu.run(8, Hoard { length: 1 << 24, data: &mut data });
            assert_fails(result, ErrorKind::LimitExceeded, &["`hoard`", "67108864 bytes of variables"]);
        }
        Ok(())
    });
}
