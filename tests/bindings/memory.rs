//! Access through device pointers, and which layouts ask for a feature of the device.

use crate::gpu::with_gpu;
use inline_slang::{Kernel, slang};

#[test]
fn every_shape_is_reached_through_a_pointer() {
    slang! {
        struct Record { float first; float3 vector; float2x2 matrix; bool truth; float list[2]; }

        [numthreads(1, 1, 1)]
        void shuffle(uint zero : SV_GroupIndex, uniform float* words)
        {
            let records = (Record*)words;
            var copy = records[0];
            copy.first = records->matrix[zero][1];
            copy.truth = false;
            records[1] = copy;
            records[1].matrix[zero + 1] = records->vector.zy;
            let last = &records[zero + 1].list[zero];
            last[1] = records->truth ? *(&records->vector.x + 2) : -1;
            words[0] = ((float2x2*)(words + 1))[0][1][zero];
        }
    }
    with_gpu(|gpu| {
        let words = gpu.upload(&Vec::from_iter((0..22).map(|index| index as f32)))?;
        // SAFETY: the kernel stays within the two records that the buffer holds.
        unsafe { gpu.run_unchecked(1, Shuffle { words: words.address()? })? };
        let words = words.read()?;
        assert_eq!(words[..11], [2.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0]);
        assert_eq!(words[11..], [6.0, 1.0, 2.0, 3.0, 4.0, 3.0, 6.0, 2.0, 0.0, 9.0, 3.0]);
        Ok(())
    });
}

#[test]
fn only_a_layout_that_breaks_std430_needs_the_scalar_feature() {
    slang! {
        struct Aligned { float4 color; float2 size; float2 origin; }
        struct Skewed { float weight; float4 color; }

        [numthreads(1, 1, 1)]
        void even(RWStructuredBuffer<Aligned, ScalarDataLayout> items) { items[0].size = 1; }

        [numthreads(1, 1, 1)]
        void uneven(RWStructuredBuffer<Skewed, ScalarDataLayout> items) { items[0].weight = 1; }

        [numthreads(1, 1, 1)]
        void tight(RWStructuredBuffer<float3, ScalarDataLayout> items) { items[0] = 1; }

        [numthreads(1, 1, 1)]
        void padded(RWStructuredBuffer<Skewed> items, RWStructuredBuffer<float3x3> turns) { turns[0] = items[0].weight; }
    }
    let descriptions = [Even::DESCRIPTION, Uneven::DESCRIPTION, Tight::DESCRIPTION, Padded::DESCRIPTION];
    assert_eq!(descriptions.map(|description| description.uses_scalar_layout), [false, true, true, false]);
}
