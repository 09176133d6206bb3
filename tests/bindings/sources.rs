//! Shaders in files, and types that blocks share.

use crate::gpu::with_gpu;

mod producer {
    inline_slang::slang! {
        #include "tests/bindings/shaders/produce.slang"
    }
}

mod types {
    inline_slang::slang! {
        struct Verdict { bool passed; float score; }
        struct Court { RWStructuredBuffer<Verdict> verdicts; }
    }
}

mod consumer {
    inline_slang::slang! {
        import "shaders/parts/sample.slang";
        struct Verdict { bool passed; float score; }
        use super::producer::Sample;
        struct Court { RWStructuredBuffer<Verdict> verdicts; }
        use crate::sources::types::Court;

        [numthreads(1, 1, 1)]
        void consume(uniform StructuredBuffer<Sample<float>> samples, uniform Court court)
        {
            court.verdicts[0] = Verdict(samples[0].quality == Quality.Fine, samples[0].value);
        }
    }
}

#[test]
fn a_type_from_a_file_or_a_block_of_types_is_shared() {
    with_gpu(|gpu| {
        let (mut samples, mut verdicts) = (gpu.zeroed(1)?, gpu.zeroed(1)?);
        gpu.run(1, producer::Produce { samples: &mut samples })?;
        gpu.run(1, consumer::Consume { samples: &samples, court: types::Court { verdicts: &mut verdicts } })?;
        assert_eq!(verdicts.read()?, [types::Verdict { passed: true, score: 3.0 }]);
        Ok(())
    });
}
