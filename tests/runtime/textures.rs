//! Textures and samplers.

use crate::gpu::with_gpu;
use crate::{assert_fails, assert_usable, with_each_memory};
use inline_slang::ErrorKind::{InvalidArgument, LimitExceeded};
use inline_slang::texel::{Float16, Snorm8, Texel, Uint8, Unorm8, Unorm16};
use inline_slang::{Filter, Gpu, Result, Wrap, f16, slang};
use std::fmt::Debug;

slang! {
    [numthreads(1, 1, 1)]
    void stir(uint3 id : SV_DispatchThreadID, uniform Texture3D<uint> from, [format("r32ui")] uniform RWTexture3D<uint> to)
    {
        to[id] = to[id] * 10 + from[id];
    }
}

fn round_trip<X: Texel + PartialEq + Debug>(gpu: &Gpu, texel: impl Fn(u8) -> X) -> Result<()> {
    let texels: Vec<_> = (0..15).map(texel).collect();
    assert_eq!(gpu.upload_texture([5, 3], &texels)?.read::<X>()?, texels);
    assert_eq!(gpu.upload_texture([1, 5, 3], &texels)?.read::<X>()?, texels);
    Ok(())
}

#[test]
fn texels_of_each_size_come_back() {
    with_each_memory(|gpu| {
        round_trip(gpu, |value| value)?;
        round_trip(gpu, |value| Snorm8([-(value as i8), 1]))?;
        round_trip(gpu, |value| Unorm8([value, 1, 2]))?;
        round_trip(gpu, |value| Uint8([value, 1, 2, 3]))?;
        round_trip(gpu, |value| Unorm16([value.into()]))?;
        round_trip(gpu, |value| Float16([f16::from(value); 4]))?;
        round_trip(gpu, |value| [f32::from(value), 1.0, 2.0])
    });
}

#[test]
fn transfers_and_dispatches_keep_their_order() {
    with_each_memory(|gpu| {
        let (mut from, mut to) = (gpu.upload_texture([1, 1, 2], &[1u32, 2])?, gpu.zeroed_texture::<u32, 3>([1, 1, 2])?);
        gpu.run(to.size(), Stir { from: &from, to: &mut to })?;
        from.write(&[3u32, 4])?;
        gpu.run(to.size(), Stir { from: &from, to: &mut to })?;
        gpu.run(to.size(), Stir { from: &to, to: &mut from })?;
        assert_eq!((to.read::<u32>()?, from.read::<u32>()?), (vec![13, 24], vec![43, 64]));
        Ok(())
    });
}

#[test]
fn samplers_filter_and_wrap() {
    slang! {
        [numthreads(1, 1, 1)]
        void probe(uniform float at, uniform Sampler2D<float> row, uniform RWStructuredBuffer<float> got)
        {
            got[0] = row.SampleLevel(float2(at / 4, 0.5), 0) * 255;
        }
    }
    let cases = [
        (Filter::Nearest, Wrap::Clamp, 5.5, 80.0),
        (Filter::Nearest, Wrap::Repeat, 5.5, 40.0),
        (Filter::Nearest, Wrap::Mirror, 5.5, 60.0),
        (Filter::Nearest, Wrap::Zero, 5.5, 0.0),
        (Filter::Linear, Wrap::Clamp, 1.0, 30.0),
    ];
    with_gpu(|gpu| {
        let (row, mut got) = (gpu.upload_texture([4, 1], &[20, 40, 60, 80].map(|it| Unorm8([it])))?, gpu.zeroed(1)?);
        for (filter, wrap, at, expected) in cases {
            gpu.run(1, Probe { at, row: (&row, &gpu.sampler(filter, wrap)?), got: &mut got })?;
            assert_eq!(got.read()?[0].round(), expected, "{filter:?} {wrap:?}");
        }
        Ok(())
    });
}

#[test]
fn a_texture_of_the_wrong_size_or_format_is_an_error() {
    with_gpu(|gpu| {
        assert_fails(gpu.upload_texture([2, 2], &[0u32; 3]), InvalidArgument, &["3 texels", "[2, 2]"]);
        assert_fails(gpu.zeroed_texture::<u32, 2>([2, 0]), InvalidArgument, &["empty"]);
        assert_fails(gpu.zeroed_texture::<u32, 2>([usize::MAX, 1]), LimitExceeded, &["maxExtent"]);
        assert_fails(gpu.zeroed_texture::<[f32; 4], 3>([2048; 3]), LimitExceeded, &[]);

        let (from, mut to) = (gpu.zeroed_texture::<u32, 3>([1; 3])?, gpu.zeroed_texture::<Uint8<1>, 3>([1; 3])?);
        assert_fails(to.read::<u32>(), InvalidArgument, &["R8ui", "R32ui"]);
        assert_fails(to.write(&[Uint8([1]); 2]), InvalidArgument, &["2 texels"]);
        assert_fails(gpu.run(1, Stir { from: &from, to: &mut to }), InvalidArgument, &["`to` of `stir`", "R8ui"]);
        assert_usable(gpu)
    });
}
