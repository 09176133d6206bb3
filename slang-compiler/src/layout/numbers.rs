//! Hands out bindings, sets, locations and ids around those that the source chose.

/// The numbers taken so far, as sorted ranges that do not touch.
#[derive(Debug, Default)]
pub(super) struct Numbers {
    taken: Vec<(u64, u64)>,
}

impl Numbers {
    /// Takes `count` numbers from `first`, and says whether all were free.
    pub fn reserve(&mut self, first: u32, count: u32) -> bool {
        if count == 0 {
            return true;
        }
        let (start, end) = (first as u64, first as u64 + count as u64);
        let from = self.taken.partition_point(|range| range.1 < start);
        let to = self.taken.partition_point(|range| range.0 <= end);
        let touched = &self.taken[from..to];
        let free = touched.iter().all(|range| range.1 == start || range.0 == end);
        let merged = touched.iter().fold((start, end), |all, range| (all.0.min(range.0), all.1.max(range.1)));
        self.taken.splice(from..to, [merged]);
        free
    }

    /// Takes the first run of `count` free numbers.
    pub fn allocate(&mut self, count: u32) -> u32 {
        let mut first = 0;
        for &(start, end) in &self.taken {
            if first + count as u64 <= start {
                break;
            }
            first = end;
        }
        self.reserve(first as u32, count);
        first as u32
    }

    /// Takes `count` numbers above all that are taken, or if there is no room there the first that are free.
    pub fn append(&mut self, count: u32) -> u32 {
        let first = self.taken.last().map_or(0, |range| range.1);
        if first + count as u64 > u32::MAX as u64 {
            return self.allocate(count);
        }
        self.reserve(first as u32, count);
        first as u32
    }
}

#[cfg(test)]
mod tests {
    use super::Numbers;

    #[test]
    fn allocation_fills_the_first_gap_that_fits() {
        let mut numbers = Numbers::default();
        assert!(numbers.reserve(2, 1));
        assert!(numbers.reserve(6, 2));
        assert_eq!(numbers.allocate(3), 3);
        assert_eq!(numbers.allocate(1), 0);
        assert_eq!(numbers.allocate(2), 8);
        assert_eq!(numbers.append(1), 10);
        assert_eq!(numbers.allocate(1), 1);
    }

    #[test]
    fn appending_never_wraps_onto_a_taken_number() {
        let mut numbers = Numbers::default();
        assert!(numbers.reserve(0, 1) && numbers.reserve(u32::MAX, 1));
        assert_eq!(numbers.append(6), 1);
    }

    #[test]
    fn overlap_is_reported_and_adjacency_is_not() {
        let mut numbers = Numbers::default();
        assert!(numbers.reserve(4, 2));
        assert!(numbers.reserve(6, 1));
        assert!(numbers.reserve(3, 1));
        assert!(!numbers.reserve(0, 4));
        assert!(!numbers.reserve(5, 1));
    }
}
