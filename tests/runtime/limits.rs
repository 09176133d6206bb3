//! Kernels and resources that a device cannot take: each error names its cause, and the `Gpu` goes on.

use crate::disguise::Disguise;
use crate::gpu::with_gpu;
use crate::{Mix, assert_fails, assert_usable};
use inline_slang::ErrorKind::{InvalidArgument, LimitExceeded, Unsupported};
use inline_slang::ash::vk::PhysicalDeviceLimits;
use inline_slang::{Gpu, Groups, Result, slang};

#[test]
fn sizes_past_the_device_are_errors() {
    with_gpu(|gpu| {
        assert_fails(gpu.zeroed::<u32>(usize::MAX), LimitExceeded, &[]);
        assert_fails(gpu.zeroed::<u8>(usize::MAX), LimitExceeded, &["maxMemoryAllocationSize"]);
        let (from, mut to) = (gpu.zeroed(1)?, gpu.zeroed(1)?);
        assert_fails(
            gpu.run(Groups(usize::MAX), Mix { salt: 0, from: &from, to: &mut to }),
            LimitExceeded,
            &["32 bits"],
        );
        assert_usable(gpu)
    });
}

#[test]
fn each_limit_on_a_kernel_is_named() {
    slang! {
        [[vk::binding(0, 1)]] ConstantBuffer<uint4> offset;
        groupshared uint tile[64];

        [numthreads(8, 8, 1)]
        void needy(uint at : SV_GroupIndex, uniform uint by, uniform RWStructuredBuffer<uint> data)
        {
            uint4 added = offset;
            tile[at] = data[at];
            GroupMemoryBarrierWithGroupSync();
            data[at] = tile[63 - at] * by + added.w;
        }
    }
    type Change = fn(&mut PhysicalDeviceLimits);
    let cases: [(&str, Change); 10] = [
        ("maxStorageBufferRange", |it| it.max_storage_buffer_range = 255),
        ("maxUniformBufferRange", |it| it.max_uniform_buffer_range = 15),
        ("maxPushConstantsSize", |it| it.max_push_constants_size = 0),
        ("maxBoundDescriptorSets", |it| it.max_bound_descriptor_sets = 1),
        ("maxPerStageDescriptorStorageBuffers", |it| it.max_per_stage_descriptor_storage_buffers = 0),
        ("maxPerStageDescriptorUniformBuffers", |it| it.max_per_stage_descriptor_uniform_buffers = 0),
        ("maxPerStageResources", |it| it.max_per_stage_resources = 1),
        ("maxComputeSharedMemorySize", |it| it.max_compute_shared_memory_size = 255),
        ("maxComputeWorkGroupSize", |it| it.max_compute_work_group_size[1] = 7),
        ("maxComputeWorkGroupInvocations", |it| it.max_compute_work_group_invocations = 63),
    ];
    for (name, change) in cases {
        Disguise { limits: Some(change), ..Default::default() }.run(|gpu| {
            let result = gpu.run(1, Needy { offset: [0; 4], by: 1, data: &mut gpu.zeroed(64)? });
            assert_fails(result, LimitExceeded, &["`needy`", name]);
            Ok(())
        });
    }
}

#[test]
fn sizes_that_specialisation_constants_give_are_checked_by_value() {
    slang! {
        [SpecializationConstant] const int rows = 1;
        [SpecializationConstant] const int threads = 1;
        groupshared uint tile[rows * 4 - 4 + 1];

        [numthreads(threads, 1, 1)]
        void tiled(uint at : SV_GroupIndex, uniform RWStructuredBuffer<uint> data)
        {
            tile[at] = at;
            GroupMemoryBarrierWithGroupSync();
            data[at] = tile[data[at]];
        }
    }
    with_gpu(|gpu| {
        let mut data = gpu.upload(&[2, 1, 0])?;
        let mut run = |rows, threads| gpu.run(1, Tiled { rows, threads, data: &mut data });
        assert_fails(run(1 << 24, 1), LimitExceeded, &["`tiled`", "maxComputeSharedMemorySize"]);
        assert_fails(run(0, 1), InvalidArgument, &["`tiled`", "array without elements"]);
        assert_fails(run(2, 0), InvalidArgument, &["`tiled`", "without threads"]);
        assert_fails(run(2, -1), LimitExceeded, &["maxComputeWorkGroupSize"]);
        run(2, 3)?;
        assert_eq!(data.read()?, [2, 1, 0]);
        Ok(())
    });
}

#[test]
fn a_missing_feature_is_named_with_its_kernel() {
    slang! {
        [numthreads(1, 1, 1)]
        void exact(uniform RWStructuredBuffer<double> data) { data[0] *= 2; }

        groupshared Atomic<float> partial;
        [numthreads(1, 1, 1)]
        void sharedAdd(uniform RWStructuredBuffer<float> data) { data[0] = partial.add(1); }

        [numthreads(1, 1, 1)]
        void bufferMax(uniform RWStructuredBuffer<Atomic<uint64_t>> data) { data[0].max(1); }

        [numthreads(1, 1, 1)]
        void narrowWave(uniform RWStructuredBuffer<uint> data) { data[0] = WaveActiveSum(uint16_t(data[0])); }

        [numthreads(1, 1, 1)]
        void clock(uniform RWStructuredBuffer<uint> data) { data[0] = getRealtimeClock().x; }
    }
    let lacks = |result: Result<()>, parts: [&str; 2]| assert_fails(result, Unsupported, &parts);
    Disguise::default().run(|gpu: &Gpu| {
        lacks(gpu.run(1, Exact { data: &mut gpu.zeroed(1)? }), ["`exact`", "shaderFloat64"]);
        lacks(gpu.run(1, SharedAdd { data: &mut gpu.zeroed(1)? }), ["`sharedAdd`", "shaderSharedFloat32AtomicAdd"]);
        lacks(gpu.run(1, BufferMax { data: &mut gpu.zeroed(1)? }), ["`bufferMax`", "shaderBufferInt64Atomics"]);
        lacks(gpu.run(1, NarrowWave { data: &mut gpu.zeroed(1)? }), ["`narrowWave`", "shaderSubgroupExtendedTypes"]);
        lacks(gpu.run(1, Clock { data: &mut gpu.zeroed(1)? }), ["`clock`", "shaderDeviceClock"]);
        lacks(gpu.zeroed::<u32>(1)?.address().map(drop), ["pointers", "bufferDeviceAddress"]);
        assert_usable(gpu)
    });
}

#[test]
fn a_descriptor_handle_is_refused() {
    slang! {
        [numthreads(1, 1, 1)]
        void bindless(uniform DescriptorHandle<RWStructuredBuffer<int>> handle) { (*handle)[0] = 1; }
    }
    with_gpu(|gpu| {
        let result = gpu.run(1, Bindless { handle: DescriptorHandle { value: [0, 0] } });
        assert_fails(result, Unsupported, &["`bindless`", "without a length"]);
        Ok(())
    });
}
