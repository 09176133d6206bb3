//! Atomics in each of their spellings, with many invocations on one cell, and the barriers round them.

use crate::table::run;

const THREADS: usize = 64;
const START: i32 = 0x0F0F_0F0F;

/// HLSL's name for an operation, the method of `Atomic<T>`, its operator if it has one, and what it does.
type Operation = (&'static str, &'static str, Option<&'static str>, fn(i32, i32) -> i32);

const OPERATIONS: [Operation; 6] = [
    ("Add", "add", Some("+="), i32::wrapping_add),
    ("Min", "min", None, i32::min),
    ("Max", "max", None, i32::max),
    ("And", "and", Some("&="), |x, y| x & (y | 0x0101_0101)),
    ("Or", "or", Some("|="), |x, y| x | (y & 0x1111_1111)),
    ("Xor", "xor", Some("^="), |x, y| x ^ y),
];

fn operands() -> Vec<i32> {
    let mut random = fastrand::Rng::with_seed(11);
    (0..THREADS).map(|_| random.i32(..)).collect()
}

/// Runs `body` in every thread, with its operand `v` and a result `seen`. Gives the cell, and what each has seen.
fn contend(cells: &str, body: &str) -> (i32, Vec<i32>) {
    let source = format!(
        "RWStructuredBuffer<int> data; {cells} cells; groupshared int plain; groupshared Atomic<int> boxed;
        [numthreads({THREADS}, 1, 1)] void main(uint thread : SV_GroupIndex)
        {{ let v = data[thread]; int seen = 0; {body}; data[thread] = seen; }}"
    );
    let bytes = |words: &[i32]| words.iter().flat_map(|word| word.to_le_bytes()).collect();
    let [seen, cell] = run(&source, [bytes(&operands()), bytes(&[START])])
        .map(|bytes| Vec::from_iter(bytes.as_chunks().0.iter().map(|&word| i32::from_le_bytes(word))));
    (cell[0], seen)
}

/// Moves the cell to `groupshared` memory for the time of `body`.
fn shared(load: &str, store: &str, body: &str) -> (i32, Vec<i32>) {
    let body = format!(
        "if (thread == 0) {store}; GroupMemoryBarrierWithGroupSync(); {body};
        AllMemoryBarrierWithGroupSync(); if (thread == 9) cells[0] = {load}"
    );
    contend("RWStructuredBuffer<int>", &body)
}

#[test]
fn every_update_counts() {
    for (name, method, operator, apply) in OPERATIONS {
        // Without a mask, so many operands would leave all bits clear or all set.
        let v = match name {
            "And" => "(v | 0x01010101)",
            "Or" => "(v & 0x11111111)",
            _ => "v",
        };
        let wanted = operands().into_iter().fold(START, apply);
        let (plain, boxed) = ("RWStructuredBuffer<int>", "RWStructuredBuffer<Atomic<int>>");
        assert_eq!(contend(plain, &format!("Interlocked{name}(cells[0], {v})")).0, wanted, "{name}");
        assert_eq!(contend(boxed, &format!("cells[0].{method}({v}, MemoryOrder.AcquireRelease)")).0, wanted, "{name}");
        assert_eq!(shared("plain", "plain = cells[0]", &format!("Interlocked{name}(plain, {v})")).0, wanted, "{name}");
        assert_eq!(shared("boxed.load()", "boxed.store(cells[0])", &format!("boxed.reduce{name}({v})")).0, wanted);
        if let Some(operator) = operator {
            assert_eq!(contend(boxed, &format!("cells[0] {operator} {v}")).0, wanted, "{operator}");
            assert_eq!(contend("RWByteAddressBuffer", &format!("cells.Interlocked{name}(0, {v})")).0, wanted, "{name}");
        }
    }
}

#[test]
fn extremes_follow_the_sign_of_the_type() {
    let most = operands().into_iter().map(|operand| operand as u32).max().unwrap() as i32;
    assert!(most < 0);
    assert_eq!(contend("RWStructuredBuffer<uint>", "InterlockedMax(cells[0], v)").0, most);
    assert_eq!(contend("RWByteAddressBuffer", "cells.InterlockedMax(0, v)").0, most);
}

#[test]
fn each_step_sees_a_value_of_its_own() {
    let count = THREADS as i32;
    for (body, first, end) in [
        ("seen = cells[0]++", 0, count),
        ("seen = ++cells[0]", 1, count),
        ("seen = cells[0] += 1", 1, count),
        ("seen = cells[0].increment()", 0, count),
        ("seen = cells[0]--", 1 - count, -count),
        ("seen = --cells[0]", -count, -count),
        ("seen = cells[0] -= 1", -count, -count),
        ("seen = cells[0].sub(1)", 1 - count, -count),
    ] {
        let (cell, mut seen) = contend("RWStructuredBuffer<Atomic<int>>", body);
        seen.sort();
        assert_eq!((cell, seen), (START + end, (0..count).map(|step| START + first + step).collect()), "{body}");
    }
}

#[test]
fn exchanges_lose_no_value() {
    for (cells, body) in [
        ("RWStructuredBuffer<int>", "InterlockedExchange(cells[0], v, seen)"),
        ("RWStructuredBuffer<Atomic<int>>", "seen = cells[0].exchange(v)"),
        ("RWByteAddressBuffer", "cells.InterlockedExchange(0, v, seen)"),
    ] {
        let ((cell, mut seen), mut given) = (contend(cells, body), operands());
        seen.push(cell);
        given.push(START);
        seen.sort();
        given.sort();
        assert_eq!(seen, given, "{body}");
    }
}

#[test]
fn one_comparison_wins() {
    for (cells, body) in [
        ("RWStructuredBuffer<int>", "InterlockedCompareExchange(cells[0], START, v, seen)"),
        ("RWStructuredBuffer<Atomic<int>>", "seen = cells[0].compareExchange(START, v)"),
        ("RWByteAddressBuffer", "cells.InterlockedCompareExchange(0, START, v, seen)"),
        (
            "RWByteAddressBuffer",
            "float old; cells.InterlockedCompareExchangeFloatBitwise(0, asfloat(START), asfloat(v), old); seen = asint(old)",
        ),
    ] {
        let (cell, seen) = contend(cells, &body.replace("START", &START.to_string()));
        let winner = seen.iter().position(|&seen| seen == START).expect("a thread finds the first value");
        assert_eq!(cell, operands()[winner], "{body}");
        assert_eq!(seen.iter().filter(|&&seen| seen == cell).count(), THREADS - 1, "{body}");
    }
}

#[test]
fn halves_are_added_without_atomics_of_their_width() {
    let body = "if (thread == 0) cells.Store(0, 0u); DeviceMemoryBarrierWithGroupSync();
        half old; cells.InterlockedAddF16Emulated(thread % 2 * 2, half(1 + thread % 2), old)";
    let (thirty_two, sixty_four) = (0x5000, 0x5400);
    assert_eq!(contend("RWByteAddressBuffer", body).0, sixty_four << 16 | thirty_two);
}

#[test]
fn a_barrier_shows_every_thread_what_one_wrote() {
    let (cell, seen) = shared("plain", "plain = v", "seen = workgroupUniformLoad(plain)");
    assert_eq!((cell, seen), (operands()[0], vec![operands()[0]; THREADS]));
}
