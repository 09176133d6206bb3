//! A generic program that passes the checker never fails later, and computes what its plain twin does.

mod generate;
#[path = "../support/mod.rs"]
mod support;

use ash::vk::DescriptorType;
use generate::{INPUTS, Programs, generate};
use support::compute::{Binding, Dispatch};

/// `GENERIC_PROGRAMS=500` tries more.
const PROGRAMS: u64 = 16;

fn run(source: &str, inputs: &[u32], results: usize) -> Vec<u8> {
    let report = support::compile(source);
    let Some(compiled) = &report.value else { panic!("{}\n{source}", support::describe_all(&report)) };
    let buffers = [vec![0; 4 * results], inputs.iter().flat_map(|input| input.to_le_bytes()).collect()];
    let bindings =
        (0..).zip(buffers).map(|(at, bytes)| ((0, at), Binding { kind: DescriptorType::STORAGE_BUFFER, bytes }));
    let dispatch = Dispatch { bindings: bindings.collect(), ..Dispatch::default() };
    let outcome = support::validate(&compiled.words).and_then(|()| dispatch.run(&compiled.words));
    outcome.unwrap_or_else(|fault| panic!("{fault}\n{source}"))[&(0, 0)].clone()
}

#[test]
fn generic_programs_agree_with_their_plain_twins() {
    let count = std::env::var("GENERIC_PROGRAMS").map_or(PROGRAMS, |count| count.parse().expect("a number"));
    for seed in 0..count {
        let Programs { generic, plain, results } = generate(seed);
        let mut rng = fastrand::Rng::with_seed(!seed);
        let inputs: Vec<u32> = (0..INPUTS).map(|_| rng.u32(1..=100)).collect();
        let expected = run(&plain, &inputs, results);
        assert!(expected.iter().any(|&byte| byte != 0), "seed {seed} computes nothing");
        assert_eq!(run(&generic, &inputs, results), expected, "seed {seed}, inputs {inputs:?}\n{generic}\n{plain}");
    }
}
