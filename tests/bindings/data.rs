//! Each kind of data, under each layout.

use crate::gpu::with_gpu;
use inline_slang::{Array, CLayout, ErrorKind, ScalarLayout, Std140Layout, f16, slang};

#[test]
fn one_struct_passes_through_every_layout() {
    slang! {
        enum Kind : int16_t { Low = -1, High = 7 }
        struct Inner { double wide; uint8_t narrow; }
        struct Mixed
        {
            bool flag;
            float3 direction;
            half2 pair;
            Inner inner[2];
            int2x3 whole;
            row_major float3x2 rows;
            float3x2 columns;
            Optional<float[2]> maybe;
            Tuple<uint8_t, float3> both;
            Kind kind;
        }
        ConstantBuffer<Mixed> fromBlock;

        [numthreads(1, 1, 1)]
        void relay(
            uniform Mixed fromArgument,
            uniform RWStructuredBuffer<Mixed> plain,
            uniform RWStructuredBuffer<Mixed, Std140DataLayout> padded,
            uniform RWStructuredBuffer<Mixed, ScalarDataLayout> tight,
            uniform RWStructuredBuffer<Mixed, CDataLayout> likeC)
        {
            plain[0] = fromBlock;
            padded[0] = fromArgument;
            tight[0] = plain[1];
            likeC[0] = padded[1];
            plain[1] = tight[1];
            padded[1] = likeC[1];
        }
    }
    let value = |k: u8| {
        let x = f32::from(k);
        Mixed {
            flag: k.is_multiple_of(2),
            direction: [x, 2.0, 3.0],
            pair: [f16::from_f32(x), f16::ONE],
            inner: [Inner { wide: 0.1, narrow: k }, Inner { wide: x.into(), narrow: 9 }],
            whole: [[1, 2, 3], [4, 5, k.into()]],
            rows: [[1.0, x], [3.0, 4.0], [5.0, 6.0]],
            columns: [[7.0, 8.0], [x, 10.0], [11.0, 12.0]],
            maybe: (k > 2).then_some([x, -x]),
            both: (k, [1.0, x, 3.0]),
            kind: if k > 3 { Kind::Low } else { Kind::High },
        }
    };
    with_gpu(|gpu| {
        let mut plain = gpu.upload(&[0, 3].map(value))?;
        let mut padded = gpu.upload(&[0, 4].map(value).map(Std140Layout))?;
        let mut tight = gpu.upload(&[0, 5].map(value).map(ScalarLayout))?;
        let mut like_c = gpu.upload(&[0, 6].map(value).map(CLayout))?;
        let (from_block, from_argument) = (value(1), value(2));
        gpu.run(
            1,
            Relay {
                from_block,
                from_argument,
                plain: &mut plain,
                padded: &mut padded,
                tight: &mut tight,
                like_c: &mut like_c,
            },
        )?;
        assert_eq!(plain.read()?, [1, 5].map(value));
        assert_eq!(padded.read()?, [2, 6].map(value).map(Std140Layout));
        assert_eq!((tight.read()?[0].0, like_c.read()?[0].0), (value(3), value(4)));
        Ok(())
    });
}

#[test]
fn an_element_that_looks_like_a_vector_is_wrapped() {
    slang! {
        [numthreads(1, 1, 1)]
        void pick(
            uniform float loose[3],
            uniform StructuredBuffer<float3> vectors,
            uniform StructuredBuffer<float[3]> arrays,
            uniform StructuredBuffer<float2x3> matrices,
            uniform StructuredBuffer<float3[2]> pairs,
            uniform StructuredBuffer<row_major float2x3> byRows,
            uniform StructuredBuffer<float[5]> longer,
            uniform RWStructuredBuffer<float, ScalarDataLayout> picked)
        {
            picked[0] = loose[2];
            picked[1] = vectors[1].y;
            picked[2] = arrays[1][1];
            picked[3] = matrices[0][1][0];
            picked[4] = pairs[0][1][0];
            picked[5] = longer[0][4];
            picked[6] = byRows[0][0][1];
        }
    }
    with_gpu(|gpu| {
        let rows = [[1.0f32, 2.0, 3.0], [4.0, 5.0, 6.0]];
        let mut picked = gpu.zeroed::<f32>(7)?;
        let kernel = Pick {
            loose: rows[0],
            vectors: &gpu.upload(&rows)?,
            arrays: &gpu.upload(&rows.map(Array))?,
            matrices: &gpu.upload(&[rows])?,
            pairs: &gpu.upload(&[Array(rows)])?,
            by_rows: &gpu.upload(&[Array(rows)])?,
            longer: &gpu.upload(&[[0.0, 0.0, 0.0, 0.0, 7.0]])?,
            picked: &mut picked,
        };
        gpu.run(1, kernel)?;
        assert_eq!(picked.read()?, [3.0, 5.0, 5.0, 4.0, 4.0, 7.0, 2.0]);
        Ok(())
    });
}

mod enums {
    inline_slang::slang! {
        enum Level { Off = 1, Dim, Default = Dim, FULL_POWER = 9 }
        [Flags] enum Access : uint8_t { Read, Write, CopyOut }

        [numthreads(1, 1, 1)]
        void set(uniform int raw, uniform RWStructuredBuffer<Level> levels, uniform RWStructuredBuffer<Access> access)
        {
            levels[0] = Level(raw);
            access[0] = access[0] | Access.CopyOut;
        }
    }
}

#[test]
fn flags_combine_and_a_bad_tag_is_an_error() {
    use enums::{Access, Level, Set};
    with_gpu(|gpu| {
        let (mut levels, mut access) = (gpu.upload(&[Level::Default])?, gpu.upload(&[Access::READ])?);
        assert_eq!(levels.read()?, [Level::Dim]);
        gpu.run(1, Set { raw: 9, levels: &mut levels, access: &mut access })?;
        assert_eq!((levels.read()?[0], access.read()?[0]), (Level::FullPower, Access::READ | Access::COPY_OUT));
        gpu.run(1, Set { raw: 5, levels: &mut levels, access: &mut access })?;
        let error = levels.read().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidData);
        assert_eq!(error.to_string(), "element 0 holds 5, which is no case of the enum `Level`");
        Ok(())
    });
}

#[test]
fn an_interface_crosses_both_ways_and_within_a_struct() {
    slang! {
        interface IShape { float size(); }
        struct Dot : IShape { float size() { return 0.5; } }
        struct Slab : IShape
        {
            uint8_t layers;
            double depth;
            float2x3 frame;
            float size() { return float(layers) * float(depth) + frame[1][0]; }
        }
        struct Placed { float scale; IShape shape; float offset; }

        [numthreads(1, 1, 1)]
        void measure(uniform IShape extra, uniform RWStructuredBuffer<Placed> placed, uniform RWStructuredBuffer<float> sizes)
        {
            for (uint i = 0; i < 2; i++)
                sizes[i] = placed[i].scale * placed[i].shape.size() + placed[i].offset + extra.size();
            placed[0].shape = Slab(1, 2.0, float2x3(1, 2, 3, 4, 5, 6));
        }
    }
    with_gpu(|gpu| {
        let slab = |layers| IShape::Slab(Slab { layers, depth: 2.0, frame: [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]] });
        let shapes = [IShape::Dot(Dot), slab(3)];
        let mut placed = gpu.upload(&shapes.map(|shape| Placed { scale: 2.0, shape, offset: 100.0 }))?;
        let mut sizes = gpu.zeroed::<f32>(2)?;
        gpu.run(1, Measure { extra: slab(0), placed: &mut placed, sizes: &mut sizes })?;
        assert_eq!(sizes.read()?, [105.0, 124.0]);
        assert_eq!(placed.read()?[0].shape, slab(1));
        Ok(())
    });
}

#[test]
fn bases_bit_fields_and_offsets_keep_their_places() {
    slang! {
        struct Parent { uint id; }
        struct Child : Parent { uint low : 4; uint high : 4; }
        struct Spaced { uint first; [[vk::offset(32)]] uint second; }
        cbuffer Settings { float gain; float2 bias : packoffset(c2); }

        [numthreads(1, 1, 1)]
        void gather(uniform Child child, uniform StructuredBuffer<Spaced> spaced, uniform RWStructuredBuffer<uint> got)
        {
            got[0] = child.id;
            got[1] = child.high;
            got[2] = spaced[1].second;
            got[3] = uint(gain + bias.y);
        }
    }
    with_gpu(|gpu| {
        let mut got = gpu.zeroed::<u32>(4)?;
        let spaced = gpu.upload(&[Spaced { first: 1, second: 2 }, Spaced { first: 3, second: 4 }])?;
        let child = Child { base: Parent { id: 7 }, bits1: 0x50 };
        gpu.run(
            1,
            Gather { child, spaced: &spaced, got: &mut got, settings: Settings { gain: 1.0, bias: [2.0, 8.0] } },
        )?;
        assert_eq!(got.read()?, [7, 5, 4, 9]);
        Ok(())
    });
}

#[test]
fn a_pointer_needs_an_unsafe_call() {
    slang! {
        struct Link { uint value; Link* next; }

        [numthreads(1, 1, 1)]
        void total(uniform Link* first, uniform uint* sum)
        {
            for (Link* link = first; link != nullptr; link = link->next)
                *sum += link->value;
        }
    }
    with_gpu(|gpu| {
        let last = gpu.upload(&[ScalarLayout(Link { value: 2, next: inline_slang::Address::NULL })])?;
        let first = gpu.upload(&[ScalarLayout(Link { value: 40, next: last.address()? })])?;
        let sum = gpu.zeroed::<u32>(1)?;
        // SAFETY: every pointer leads into a live buffer of this `Gpu`.
        unsafe { gpu.run_unchecked(1, Total { first: first.address()?, sum: sum.address()? })? };
        drop((first, last));
        assert_eq!(sum.read()?, [42]);
        Ok(())
    });
}
