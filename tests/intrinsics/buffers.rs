//! Byte-address, structured, append and consume buffers.

use crate::table::run;

fn noise(length: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(12);
    // No float made of such bytes is a NaN or subnormal, which a copy might change.
    (0..length).map(|_| random.u8(0x11..0x7B)).collect()
}

fn words(bytes: &[u8]) -> Vec<u32> {
    bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect()
}

/// Runs `body` once. `zero` is known only at run time.
fn once<const N: usize>(declarations: &str, body: &str, buffers: [Vec<u8>; N]) -> [Vec<u8>; N] {
    run(&format!("{declarations} [numthreads(1, 1, 1)] void main(uint zero : SV_GroupIndex) {{ {body} }}"), buffers)
}

#[test]
fn a_value_of_any_type_is_moved_and_no_byte_beside_it() {
    let declarations = "struct Mixed { half2 pair; float3 point; uint16_t small[4]; double wide; }
        ByteAddressBuffer source; RWByteAddressBuffer target;";
    for (ty, size, alignment) in [
        ("uint8_t3", 3, 1),
        ("half", 2, 2),
        ("int16_t3", 6, 2),
        ("float3", 12, 4),
        ("float2x3", 24, 4),
        ("uint[5]", 20, 4),
        ("double2", 16, 8),
        ("Mixed", 32, 8),
    ] {
        let (from, to) = (3 * alignment, 5 * alignment);
        for origin in ["0", "zero"] {
            let body = format!("target.Store({origin} + {to}, source.Load<{ty}>({origin} + {from}));");
            let [source, target] = once(declarations, &body, [noise(96), vec![0; 96]]);
            let mut wanted = vec![0; 96];
            wanted[to..to + size].copy_from_slice(&source[from..from + size]);
            assert_eq!(target, wanted, "{body}");
        }
    }
}

#[test]
fn members_lie_at_their_natural_offsets() {
    let body = "let value = bytes.Load<Pair>(8); uint size; bytes.GetDimensions(size);
        results.Store4(0, uint4(value.small, value.triple.z, value.last, size));
        results.Store2(16, bytes.Load3(zero + 4).yz); results.Store3Aligned(24, bytes.Load4Aligned(16).wzy);
        copy(bytes, results);";
    let declarations = "struct Pair { uint16_t small; uint3 triple; uint8_t last; }
        ByteAddressBuffer bytes; RWByteAddressBuffer results;
        void copy<S : IPhysicalBuffer, T : IRWPhysicalBuffer>(S s, T t) { t.StoreByteOffset(36, s.LoadByteOffset<int>(0)); }";
    let [bytes, results] = once(declarations, body, [noise(48), vec![0; 40]]);
    let w = words(&bytes);
    assert_eq!(words(&results), [w[2] & 0xFFFF, w[5], w[6] & 0xFF, 48, w[2], w[3], w[7], w[6], w[5], w[0]]);
}

#[test]
fn structured_buffers_know_their_counts_and_strides() {
    let declarations = "StructuredBuffer<uint3> padded; StructuredBuffer<uint3, ScalarDataLayout> tight;
        RWStructuredBuffer<uint> results;";
    let body = "padded.GetDimensions(results[0], results[1]); tight.GetDimensions(results[2], results[3]);
        results[4] = padded.Load(2).y; results[5] = tight[zero + 2].y; results[6] = results.getCount();";
    let [input, _, results] = once(declarations, body, [noise(96), noise(96), vec![0; 28]]);
    assert_eq!(words(&results), [6, 16, 8, 12, words(&input)[9], words(&input)[7], 7]);
}

#[test]
fn what_is_consumed_is_appended_once() {
    let source = "ConsumeStructuredBuffer<uint> source; AppendStructuredBuffer<uint2> target;
        [numthreads(12, 1, 1)] void main()
        { uint room, stride; target.GetDimensions(room, stride); target.Append(uint2(source.Consume(), room)); }";
    let buffers = [noise(64), 15u32.to_le_bytes().into(), vec![0; 128], vec![0; 4]];
    let [source, left, target, count] = run(source, buffers).map(|bytes| words(&bytes));
    assert_eq!((left[0], count[0]), (3, 12));
    let mut appended = Vec::from_iter(target[..24].chunks(2).map(|pair| (pair[0], pair[1])));
    let mut consumed = Vec::from_iter(source[3..15].iter().map(|&word| (word, 16)));
    appended.sort();
    consumed.sort();
    assert_eq!(appended, consumed);
}
