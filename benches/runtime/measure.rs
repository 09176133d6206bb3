//! Timing contenders in turns, so that a change in the machine's load meets them all alike.

use std::time::{Duration, Instant};

pub fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

pub fn heading(title: &str, names: &[&str]) {
    println!("{title:<36}{}", names.iter().map(|name| format!("{name:>24}")).collect::<String>());
}

/// Prints each contender's median over `rounds` turns, after one to warm up, and its ratio to the first's.
pub fn row(title: &str, contenders: usize, rounds: usize, mut turn: impl FnMut(usize) -> Duration) {
    let mut times = vec![Vec::new(); contenders];
    for round in 0..=rounds {
        for contender in (0..contenders).map(|place| (place + round) % contenders) {
            times[contender].push(turn(contender));
        }
    }
    let median = |times: &mut Vec<Duration>| *times[1..].select_nth_unstable(rounds / 2).1;
    let medians: Vec<_> = times.iter_mut().map(median).collect();
    let cell = |time: &Duration| format!("{:>24}", format!("{time:.2?} ({:.2})", time.div_duration_f64(medians[0])));
    println!("{title:<36}{}", medians.iter().map(cell).collect::<String>());
}
