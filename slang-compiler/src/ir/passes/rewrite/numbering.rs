//! Finding an earlier instruction that gives the same value.

use crate::ir::{Function, Op, TypeId, Value};

/// A hash table of instructions that can forget the latest ones, as they go out of sight.
#[derive(Debug)]
pub(super) struct Numbering {
    /// For each bucket, one more than the index of its latest entry.
    buckets: Vec<u32>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    hash: u32,
    value: Value,
    earlier: u32,
}

impl Numbering {
    pub fn new() -> Self {
        Numbering { buckets: vec![0; 256], entries: Vec::new() }
    }

    #[inline(always)]
    pub fn hash(function: &Function, op: Op, ty: TypeId) -> u32 {
        let detail = match op {
            Op::Extract(_, index) | Op::Field(_, index) => index,
            Op::Binary(operator, ..) => operator as u32,
            _ => 0,
        };
        // Neither product can overflow, and `wrapping_mul` would be a call.
        let mut hash = (ty.0 ^ detail << 12) as u64;
        function.each_operand(op, |operand| hash = ((hash ^ operand.0 as u64) * 0x9e37_79b1) >> 16 & 0xffff_ffff);
        hash as u32
    }

    pub fn find(&self, function: &Function, hash: u32, op: Op, ty: TypeId) -> Option<Value> {
        let (buckets, entries) = (self.buckets.as_slice(), self.entries.as_slice());
        let mut next = buckets[hash as usize & (buckets.len() - 1)];
        while next != 0 {
            let entry = entries[next as usize - 1];
            if entry.hash == hash && function[entry.value].ty.0 == ty.0 && same(function, function[entry.value].op, op)
            {
                return Some(entry.value);
            }
            next = entry.earlier;
        }
        None
    }

    pub fn insert(&mut self, hash: u32, value: Value) {
        if self.entries.len() == self.buckets.len() {
            self.buckets = vec![0; self.buckets.len() * 8];
            for entry in std::mem::take(&mut self.entries) {
                self.insert(entry.hash, entry.value);
            }
        }
        let buckets = self.buckets.as_mut_slice();
        let bucket = &mut buckets[hash as usize & (buckets.len() - 1)];
        self.entries.push(Entry { hash, value, earlier: *bucket });
        *bucket = self.entries.len() as u32;
    }

    #[inline(always)]
    pub fn mark(&self) -> usize {
        self.entries.len()
    }

    pub fn forget_since(&mut self, mark: usize) {
        let buckets = self.buckets.as_mut_slice();
        let mut entries = &self.entries.as_slice()[mark..];
        while let [earlier @ .., entry] = entries {
            buckets[entry.hash as usize & (buckets.len() - 1)] = entry.earlier;
            entries = earlier;
        }
        self.entries.truncate(mark);
    }
}

fn same(function: &Function, first: Op, second: Op) -> bool {
    match (first, second) {
        (Op::Construct(a), Op::Construct(b)) => function[a] == function[b],
        (Op::Intrinsic(row, a, x), Op::Intrinsic(other, b, y)) => {
            row == other && function[a] == function[b] && function[x] == function[y]
        }
        _ => first == second,
    }
}
