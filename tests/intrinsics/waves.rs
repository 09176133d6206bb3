//! Operations across a wave. A workgroup of eight invocations is one wave on any device that the tests run on.

use crate::table::Table;

const VALUES: [i64; 8] = [3, 5, 2, 5, 7, 1, 2, 6];
/// The lanes that take part where some do not.
const SOME: u8 = 0b1101_0110;

/// An operation's name, how it combines two numbers, and what it gives for none of type `uint`.
type Operation = (&'static str, fn(i64, i64) -> i64, i64);

const ARITHMETIC: [Operation; 4] =
    [("Sum", |x, y| x + y, 0), ("Product", |x, y| x * y, 1), ("Min", i64::min, u32::MAX as i64), ("Max", i64::max, 0)];
const BITWISE: [Operation; 3] =
    [("BitAnd", |x, y| x & y, u32::MAX as i64), ("BitOr", |x, y| x | y, 0), ("BitXor", |x, y| x ^ y, 0)];

/// Each invocation has its `lane` and its value `v`. Those outside `active` leave at once, with results of zero.
struct Wave {
    table: Table<'static, i64>,
    active: u8,
}

impl Wave {
    fn new(active: u8) -> Self {
        let rows = (0..).zip(VALUES).map(|(lane, value)| vec![lane, value]).collect();
        let prologue = format!("let lane = uint(x[0]); let v = uint(x[1]); if (({active} >> lane & 1) == 0) return;");
        let mut table = Table::new(prologue, rows);
        table.folds = false;
        Wave { table, active }
    }

    /// `reference` takes the lane.
    fn add<const N: usize>(&mut self, expression: &str, reference: impl Fn(usize) -> [i64; N] + 'static) {
        let active = self.active;
        self.table
            .add(expression, move |x| if active >> x[0] & 1 == 1 { reference(x[0] as usize) } else { [0; N] }.into());
    }
}

fn lanes(mask: u8) -> impl Iterator<Item = usize> {
    (0..8).filter(move |lane| mask >> lane & 1 == 1)
}

fn ballot(mask: u8, condition: impl Fn(i64) -> bool) -> u8 {
    lanes(mask).filter(|&lane| condition(VALUES[lane])).map(|lane| 1 << lane).sum()
}

fn before(lane: usize) -> u8 {
    (1 << lane) - 1
}

fn combine((_, operation, identity): Operation, mask: u8) -> i64 {
    lanes(mask).map(|lane| VALUES[lane]).fold(identity, operation)
}

#[test]
fn lanes_know_their_places() {
    let mut wave = Wave::new(SOME);
    wave.add("WaveGetLaneIndex()", |lane| [lane as i64]);
    wave.add("uint3(WaveGetLaneCount() >= 8, WaveGetNumWaves(), WaveGetWaveIndex())", |_| [1, 1, 0]);
    wave.add("WaveIsFirstLane()", |lane| [(lane == 1).into()]);
    wave.add("uint2(WaveGetActiveMask(), WaveGetActiveMulti().x)", |_| [SOME.into(); 2]);
    wave.add("uint3(WaveGetLaneLtMask().x, WaveGetLaneEqMask().x, WaveGetLaneLeMask().x)", |lane| {
        [before(lane).into(), 1 << lane, (2 << lane) - 1]
    });
    wave.add("uint2(WaveGetLaneGeMask().x, WaveGetLaneGtMask().x) & 255", |lane| {
        [255 << lane & 255, 254 << lane & 255]
    });
    wave.add("uint2(uint(WorkgroupSize().x), WorkgroupCount().x)", |_| [8, 1]);
    wave.table.check();
}

#[test]
fn active_lanes_vote() {
    let mut wave = Wave::new(SOME);
    let small = ballot(SOME, |value| value < 6);
    wave.add("bool2(WaveActiveAllTrue(v > 1), WaveActiveAllTrue(v > 2))", |_| [1, 0]);
    wave.add("bool2(WaveActiveAnyTrue(v == 7), WaveActiveAnyTrue(v == 3))", |_| [1, 0]);
    wave.add("bool2(WaveActiveAllEqual(float2(1, v > 1)), WaveActiveAllEqual(uint2x2(1, 1, 1, v)))", |_| [1, 0]);
    wave.add("WaveActiveBallot(v < 6)", move |_| [small.into(), 0, 0, 0]);
    wave.add("WaveActiveCountBits(v < 6)", move |_| [small.count_ones().into()]);
    wave.add("WavePrefixCountBits(v < 6)", move |lane| [(small & before(lane)).count_ones().into()]);
    wave.add("WaveMatch(v).x", |lane| [ballot(SOME, |value| value == VALUES[lane]).into()]);
    wave.add("bool2(WaveActiveBitAnd(v > 2), WaveActiveBitOr(v > 2))", |_| [0, 1]);
    wave.table.check();
}

#[test]
fn active_lanes_combine_their_values() {
    let mut wave = Wave::new(SOME);
    for operation @ (name, ..) in ARITHMETIC.into_iter().chain(BITWISE) {
        wave.add(&format!("WaveActive{name}(v)"), move |_| [combine(operation, SOME)]);
        wave.add(&format!("WavePrefix{name}(uint2(v))"), move |lane| [combine(operation, SOME & before(lane)); 2]);
    }
    for operation @ (name, ..) in ARITHMETIC {
        wave.add(&format!("WaveActive{name}(float2x2(v))"), move |_| [combine(operation, SOME); 4]);
        wave.add(&format!("WaveActive{name}(int64_t(v))"), move |_| [combine(operation, SOME)]);
    }
    wave.add("int2(WaveActiveMin(int(v) - 4), WaveActiveMax(int(v) - 4))", |_| [-2, 3]);
    wave.table.check();
}

#[test]
fn partitions_combine_their_values_apart() {
    let partition = |lane: usize| SOME & ballot(!0, |value| value % 2 == VALUES[lane] % 2);
    for operation @ (name, ..) in ARITHMETIC.into_iter().chain(BITWISE) {
        let mut wave = Wave::new(SOME);
        wave.table.prologue += "let mask = WaveMatch(v % 2);";
        let within = move |among: fn(usize) -> u8| move |lane| [combine(operation, partition(lane) & among(lane))];
        wave.add(&format!("WaveMulti{name}(v, mask)"), within(|_| !0));
        wave.add(&format!("WaveMask{name}(mask.x, v)"), within(|_| !0));
        wave.add(&format!("WaveMultiPrefixInclusive{name}(v, mask)"), within(|lane| before(lane) | 1 << lane));
        wave.add(&format!("WaveMultiPrefixExclusive{name}(v, mask)"), within(before));
        wave.add(&format!("WaveMaskPrefix{name}(mask.x, v)"), within(before));
        wave.add("WaveMultiPrefixCountBits(true, mask)", move |lane| {
            [(partition(lane) & before(lane)).count_ones().into()]
        });
        wave.table.check();
    }
}

#[test]
fn lanes_read_one_another() {
    let mut wave = Wave::new(SOME);
    wave.add("WaveReadLaneFirst(uint2(v, lane))", |_| [VALUES[1], 1]);
    wave.add("WaveBroadcastLaneAt(float(v), 4)", |_| [VALUES[4]]);
    wave.table.check();

    let mut wave = Wave::new(!0);
    wave.add("WaveReadLaneAt(v, int(v))", |lane| [VALUES[VALUES[lane] as usize]]);
    wave.add("WaveShuffle(int2x2(v), int(7 - lane))", |lane| [VALUES[7 - lane]; 4]);
    wave.add("lane < 5 & WaveRotate(v, 3) == WaveReadLaneAt(v, int(lane + 3) & 7)", |lane| [(lane < 5).into()]);
    wave.add("WaveClusteredRotate(v, 3, 4)", |lane| [VALUES[lane & 4 | (lane + 3) & 3]]);
    wave.add("uint3(QuadReadAcrossX(v), QuadReadAcrossY(v), QuadReadAcrossDiagonal(v))", |lane| {
        [1, 2, 3].map(|flip| VALUES[lane ^ flip])
    });
    wave.add("QuadReadLaneAt(v, 2)", |lane| [VALUES[lane & 4 | 2]]);
    wave.add("bool2(QuadAny(v == 7), QuadAll(v > 1))", |lane| [(lane >= 4).into(), (lane < 4).into()]);
    wave.table.check();
}
