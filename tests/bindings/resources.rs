//! Each kind of resource, and each place where arguments go.

use crate::gpu::{with_gpu, with_options};
use inline_slang::texel::Unorm8;
use inline_slang::{BindingKind, Filter, Gpu, Kernel, Wrap, slang};

#[test]
fn a_byte_address_buffer_takes_any_buffer() {
    slang! {
        [numthreads(1, 1, 1)]
        void shift(uniform ByteAddressBuffer from, uniform RWByteAddressBuffer to) { to.Store<float>(4, float(from.Load(4))); }
    }
    with_gpu(|gpu| {
        let mut to = gpu.zeroed::<f32>(2)?;
        gpu.run(1, Shift { from: &gpu.upload(&[0u8, 0, 0, 0, 1, 1, 0, 0])?, to: &mut to })?;
        assert_eq!(to.read()?, [0.0, 257.0]);
        Ok(())
    });
}

#[test]
fn blocks_arrays_and_explicit_numbers_are_bound() {
    slang! {
        struct Layer { float gain; StructuredBuffer<float> samples; }
        struct Scene { float bias; Layer layers[2]; ConstantBuffer<float2> extra; }
        ParameterBlock<Scene> scene;
        [[vk::binding(5, 3)]] RWStructuredBuffer<float> mixed;

        [numthreads(1, 1, 1)]
        void mix()
        {
            float2 extra = scene.extra;
            mixed[0] = scene.bias + extra.y;
            mixed[0] += scene.layers[0].gain * scene.layers[0].samples[0];
            mixed[0] += scene.layers[1].gain * scene.layers[1].samples[0];
        }
    }
    let binding = Mix::DESCRIPTION.binding("mixed").unwrap();
    assert_eq!((binding.binding, binding.set, binding.is_written), (5, 3, true));
    with_gpu(|gpu| {
        let (near, far, mut mixed) = (gpu.upload(&[2.0])?, gpu.upload(&[3.0])?, gpu.zeroed(1)?);
        let layers = [Layer { gain: 10.0, samples: &near }, Layer { gain: 100.0, samples: &far }];
        gpu.run(1, Mix { scene: Scene { bias: 0.5, layers, extra: [0.0, 4.0] }, mixed: &mut mixed })?;
        assert_eq!(mixed.read()?, [324.5]);
        Ok(())
    });
}

#[test]
fn arguments_spill_when_too_large_or_beside_the_users_push_constants() {
    slang! {
        [numthreads(1, 1, 1)]
        void large(uniform uint table[100], uniform uint at, uniform RWStructuredBuffer<uint> got) { got[0] = table[at]; }
    }
    slang! {
        [[vk::push_constant]] ConstantBuffer<uint2> pushed;

        [numthreads(1, 1, 1)]
        void beside(uniform uint small, uniform RWStructuredBuffer<uint> got)
        {
            uint2 pair = pushed;
            got[1] = pair.y + small;
        }
    }
    for description in [Large::DESCRIPTION, Beside::DESCRIPTION] {
        assert_eq!(description.bindings.last().unwrap().kind, BindingKind::SpilledArguments);
    }
    with_gpu(|gpu| {
        let mut got = gpu.zeroed(2)?;
        gpu.run(1, Large { table: std::array::from_fn(|index| index as u32 * 3), at: 99, got: &mut got })?;
        gpu.run(1, Beside { small: 1, pushed: [0, 20], got: &mut got })?;
        assert_eq!(got.read()?, [297, 21]);
        Ok(())
    });
}

#[test]
fn a_specialisation_constant_is_a_field() {
    slang! {
        [SpecializationConstant] const uint width = 1;
        [[vk::constant_id(7)]] const bool negate = false;
        [SpecializationConstant] const float step = 1;

        [numthreads(width, 1, 1)]
        void ramp(uint3 id : SV_DispatchThreadID, uniform RWStructuredBuffer<float> data)
        {
            data[id.x] = (negate ? -step : step) * float(id.x + 1);
        }
    }
    with_gpu(|gpu| {
        let mut data = gpu.zeroed(5)?;
        gpu.run(3, Ramp { width: 4, negate: true, step: 0.5, data: &mut data })?;
        gpu.run(1, Ramp { width: 2, negate: false, step: 2.0, data: &mut data })?;
        assert_eq!(data.read()?, [2.0, 4.0, -1.5, -2.0, 0.0]);
        Ok(())
    });
}

#[test]
fn an_append_buffer_comes_with_its_counter() {
    slang! {
        [numthreads(8, 1, 1)]
        void keepOdd(uint3 id : SV_DispatchThreadID, uniform AppendStructuredBuffer<uint> kept)
        {
            if (id.x % 2 == 1)
                kept.Append(id.x);
        }
    }
    with_gpu(|gpu| {
        let (mut kept, mut count) = (gpu.zeroed(4)?, gpu.zeroed(1)?);
        gpu.run(8, KeepOdd { kept: (&mut kept, &mut count) })?;
        assert_eq!((kept.read()?.iter().sum::<u32>(), count.read()?[0]), (16, 4));
        Ok(())
    });
}

#[test]
fn textures_are_sampled_loaded_and_stored() {
    slang! {
        [numthreads(1, 1, 1)]
        void blend(
            uniform Texture2D<float4> color,
            uniform SamplerState smooth,
            uniform Sampler2D<float> combined,
            uniform Texture3D<uint> volume,
            uniform RWTexture2D<float4> target)
        {
            float middle = color.SampleLevel(smooth, float2(0.5, 0.5), 0).r;
            float wrapped = combined.SampleLevel(float2(1.75, 0.5), 0);
            target[uint2(1, 0)] = float4(middle, wrapped, float(volume[uint3(0, 0, 1)]), 1);
        }
    }
    with_gpu(|gpu| {
        let mut target = gpu.zeroed_texture::<[f32; 4], 2>([2, 1])?;
        let kernel = Blend {
            color: &gpu.upload_texture([2, 1], &[Unorm8([0; 4]), Unorm8([255; 4])])?,
            smooth: &gpu.sampler(Filter::Linear, Wrap::Clamp)?,
            combined: (&gpu.upload_texture([2, 1], &[3.0f32, 4.0])?, &gpu.sampler(Filter::Nearest, Wrap::Repeat)?),
            volume: &gpu.upload_texture([1, 1, 2], &[5u32, 6])?,
            target: &mut target,
        };
        gpu.run(1, kernel)?;
        let [untouched, [middle, rest @ ..]] = target.read::<[f32; 4]>()?[..] else { panic!("two texels") };
        assert!((middle - 0.5).abs() < 0.01, "{middle}");
        assert_eq!((untouched, rest), ([0.0; 4], [4.0, 6.0, 1.0]));
        Ok(())
    });
}

#[test]
fn a_texture_and_a_sampler_may_share_a_binding() {
    slang! {
        [[vk::binding(0)]] SamplerState nearest;
        [[vk::binding(0)]] Texture2D<float> heights;

        [numthreads(1, 1, 1)]
        void look(uniform RWStructuredBuffer<float> got) { got[0] = heights.SampleLevel(nearest, float2(0.75, 0), 0); }
    }
    assert_eq!(Look::DESCRIPTION.bindings[0].kind, BindingKind::CombinedTextureSampler);
    with_gpu(|gpu| {
        let (heights, mut got) = (gpu.upload_texture([2, 1], &[3.0f32, 4.0])?, gpu.zeroed(1)?);
        gpu.run(1, Look { heights: &heights, nearest: &gpu.sampler(Filter::Nearest, Wrap::Clamp)?, got: &mut got })?;
        assert_eq!(got.read()?, [4.0]);
        Ok(())
    });
}

#[test]
fn printf_reaches_the_host() {
    slang! {
        [numthreads(1, 1, 1)]
        void greet(uniform int count, uniform float2 at) { printf("%d at %.1f, %.1f\n", count, at.x, at.y); }
    }
    let (sender, printed) = std::sync::mpsc::channel();
    with_options(Gpu::builder().on_print(move |text| sender.send(text.to_owned()).unwrap()), |gpu| {
        gpu.run(1, Greet { count: -3, at: [1.0, 2.5] })?;
        gpu.wait()
    });
    assert_eq!(printed.iter().collect::<String>(), "-3 at 1.0, 2.5\n");
}
