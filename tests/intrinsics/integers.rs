//! The functions of integers that go component by component, in every width.

use crate::table::{Table, shapes};

#[derive(Clone, Copy)]
struct Integer {
    bits: u32,
    is_signed: bool,
}

impl Integer {
    /// The number that the low bits of `word` stand for.
    fn value(self, word: i64) -> i128 {
        let high = word << (64 - self.bits);
        if self.is_signed { (high >> (64 - self.bits)).into() } else { self.unsigned(word).into() }
    }

    fn unsigned(self, word: i64) -> u64 {
        word as u64 & u64::MAX >> (64 - self.bits)
    }

    fn wrap(self, number: i128) -> i64 {
        self.value(number as i64) as i64
    }
}

/// `a` and `b` have any bits, often few of them; `c` is a position of a bit.
fn check_every_type(fill: fn(&mut Table<i64>, Integer)) {
    let random = &mut fastrand::Rng::with_seed(3);
    for (bits, is_signed) in [8, 16, 32, 64].into_iter().flat_map(|bits| [(bits, false), (bits, true)]) {
        let (integer, name) = (Integer { bits, is_signed }, format!("{}int{bits}_t", if is_signed { "" } else { "u" }));
        for (ty, size) in shapes(&name) {
            let sample = || {
                let [a, b] = [(); 2].map(|()| match random.u8(..8) {
                    0 => 0,
                    1 => -1,
                    2 => 1 << random.u32(..bits),
                    _ => random.i64(..) >> random.u32(64 - bits..64) << random.u32(..bits / 2),
                });
                [integer.wrap(a.into()), integer.wrap(b.into()), random.i64(0..bits.into())]
            };
            let mut table = Table::of_operands(&ty, size, sample);
            fill(&mut table, integer);
            table.check();
        }
    }
}

#[test]
fn signs_and_order() {
    check_every_type(|table, it| {
        table.each("abs(a)", move |a, _, _| it.wrap(it.value(a).abs()));
        table.each("sign(a)", move |a, _, _| it.value(a).signum() as i64);
        table.each("min(a, b)", move |a, b, _| it.value(a).min(it.value(b)) as i64);
        table.each("max(a, b)", move |a, b, _| it.value(a).max(it.value(b)) as i64);
        table.each("clamp(a, c, T(99))", move |a, _, c| it.value(a).clamp(c.into(), 99) as i64);
        table.each("mad(a, b, c)", move |a, b, c| it.wrap(a.wrapping_mul(b).wrapping_add(c).into()));
        table.each("and(a, b)", |a, b, _| (a != 0 && b != 0).into());
        table.each("or(a, b)", |a, b, _| (a != 0 || b != 0).into());
        table.add("all(a)", |row| vec![row.chunks(3).all(|it| it[0] != 0).into()]);
    });
}

#[test]
fn bits_are_counted_found_and_reversed() {
    const NO_BIT: i64 = u32::MAX as i64;
    check_every_type(|table, it| {
        table.each("countbits(a)", move |a, _, _| it.unsigned(a).count_ones().into());
        table.each("reversebits(a)", move |a, _, _| it.wrap((a.reverse_bits() >> (64 - it.bits)).into()));
        table.each("firstbitlow(a)", |a, _, _| if a == 0 { NO_BIT } else { a.trailing_zeros().into() });
        table.each("firstbithigh(a)", move |a, _, _| {
            it.unsigned(if it.value(a) < 0 { !a } else { a }).checked_ilog2().map_or(NO_BIT, i64::from)
        });
    });
}

#[test]
fn fields_of_bits_are_read_and_written() {
    check_every_type(|table, it| {
        table.prologue +=
            &format!("let offset = uint(x[2]); let count = uint(x[1] & 255) % ({} - offset);", it.bits + 1);
        let field = move |row: &[i64]| (row[2] as u32, (row[1] & 255) as u32 % (it.bits + 1 - row[2] as u32));
        table.add("bitfieldExtract(a, offset, count)", move |row| {
            let (offset, bits) = field(row);
            let extract = |a: i64| if bits == 0 { 0 } else { Integer { bits, ..it }.wrap((a >> offset).into()) };
            row.chunks(3).map(|operands| extract(operands[0])).collect()
        });
        table.add("bitfieldInsert(a, b, offset, count)", move |row| {
            let (offset, count) = field(row);
            let mask = ((1i128 << count) - 1) << offset;
            row.chunks(3).map(|x| it.wrap(i128::from(x[0]) & !mask | i128::from(x[1]) << offset & mask)).collect()
        });
    });
}
